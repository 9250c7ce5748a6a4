"""Lecture 14a: rockets and budgets."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

outrun = prediction(
    "14a-outrun",
    title="Faster than its exhaust?",
    question="""
        A rocket starts from rest in empty space, and its exhaust leaves it at 3 km/s. In time the
        rocket itself reaches 3 km/s, with propellant to spare. What does the engine do for it then?
    """,
    options=[
        Option(
            "Nothing more, since the exhaust is now left at rest.",
            "That gas was moving at 3 km/s in the tank. Stopping it takes a push, and it pushes "
            "back.",
        ),
        Option(
            "It pushes just as hard as at the start.",
            "The engine cannot know how fast it is going.",
        ),
        Option(
            "It still pushes, but more and more weakly.",
            "That is true of a propeller, which must catch the air first. A rocket brings its own.",
        ),
    ],
    right="b",
    explanation="""
        Ride along with the rocket, and every second looks like the first: the same mass goes out
        at the same speed. So the thrust is steady, and as the tanks empty the acceleration even
        grows. Every launcher that reaches orbit ends up well ahead of its own exhaust speed.
    """,
)


@define(
    "14a-tank",
    title="into orbit at Mars",
    statement="""
        A probe of <<mass_kg>> kg arrives at Mars, and must slow by <<dv_km_s>> km/s. Its engine has
        a specific impulse of <<isp_s>> s. How much propellant does it burn?
    """,
    given={"mass_kg": 2200, "dv_km_s": 1.0, "isp_s": 230},
    hints=[r"Find $c$ in km/s. The fraction $e^{-\Delta v/c}$ of the mass is left."],
    answers=[Answer("propellant", "kg", ask="the propellant burnt")],
    slips=[
        Slip(
            "That is the mass that is left. The rest was burnt.",
            lambda mass_kg, propellant: {"propellant": mass_kg - propellant},
        ),
        Slip(
            "You took the given mass as that after the burn. It is the mass before.",
            lambda mass_kg, propellant: {"mass_kg": mass_kg**2 / (mass_kg - propellant)},
        ),
        Slip(
            "With Δv in km/s, c must be in km/s too: g₀ is 0.00980665 km/s².",
            lambda isp_s: {"isp_s": 1000 * isp_s},
        ),
    ],
)
def tank(mass_kg: float, dv_km_s: float, isp_s: float) -> dict:
    """More than a third of all that was sent to Mars is spent on stopping there."""
    c = 9.80665e-3 * isp_s
    propellant = mass_kg * (1 - np.exp(-dv_km_s / c))
    return {"propellant": propellant}


@define(
    "14a-climb",
    title="the rocket equation, uphill",
    statement=r"""
        Going straight up, the weight joins in: $m\,\dot v = F - mg$. The thrust is still $F = qc$,
        and $\dot m = -q$. Show that the rate of $v + c\ln m + gt$ is zero. Type the logarithm as
        `log(m)`, and a rate as `D(v, t)`.
    """,
    hints=[
        "Divide by $m$, and write $q/m$ as the rate of something.",
        "Or open `D(v + c log(m) + g t, t)` into three terms, and put in each rate.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation("design.rockets.CLIMB", "D(m, t) = -q", "D(v + c log(m) + g t, t) = 0"),
        )
    ],
)
def climb() -> dict:
    r"""So $\Delta v = c\ln(m_0/m_1) - gt$. The first term does not care how long the burn takes,
    and the second cares about nothing else.
    """
    lines = """
    D(v + c log(m) + g t, t) = D(v, t) + c D(m, t) / m + g
    = (q c / m - g) - c q / m + g
    = 0
    """
    return {"lines": lines}


hydrogen = prediction(
    "14a-hydrogen",
    title="A better second stage",
    context="""
        A launcher's stages have the exhaust speed $c$ = 3.0 km/s, and 8% of each is structure.
    """,
    question="""
        Two like stages share 9.4 km/s equally. Now give the second stage hydrogen, so that its
        exhaust leaves at 4.4 km/s against the first's 3.0. The structure stays at 8%. For the most
        payload, how much should the second stage add?
    """,
    options=[
        Option("Half, as before.", "The proof of that needed one $c$ for both stages."),
        Option(
            "All of it, since its engine is the better one.",
            "Its last km/s would be very dear, with a great empty tank to push.",
        ),
        Option(
            "Less than half, since hydrogen is wasted on a light load.",
            "It is worth most there. Each tonne saved on top saves several underneath.",
        ),
        Option("Most of it, but not all.", "About 7.4 km/s."),
    ],
    right="d",
    explanation="""
        Speed is cheaper from the better engine, so buy more of it there. But the price rises as a
        stage nears its limit, until the poorer engine is the better bargain. At the best share
        the payload is 5.4%, against 4.1% for the hydrogen stage alone.
    """,
    elsewhere={"The proof of that needed": "Equal shares are best only with"},
)


@define(
    "14a-load",
    title="what can this stage send?",
    statement="""
        A stage has already been built. It weighs `dry` when empty, holds the mass `propellant`, and
        has the exhaust speed `c`. Write a function that gives the greatest payload to which it can
        add the speed `dv`. If it cannot do that even with no payload, return 0.
    """,
    hints=[
        "Write the masses at ignition and burnout, with the payload in both.",
        r"They differ by the propellant, and their ratio is $e^{\Delta v/c}$.",
    ],
    answers=[
        Answer(
            "payload",
            "function",
            ask="The greatest payload, or 0.",
            task={
                "draw": lambda rng: rng.uniform([1, 2, 10, 1], [9, 4.5, 30, 4]).round(1),
                "fair": lambda dv, c, propellant, dry: 0.1 < dv / c < 6,
                "outputs": "mass",
            },
        )
    ],
)
def load() -> dict:
    """Drawn against `dv`, this is the curve that a launch company shows its customers. It falls to
    zero at a finite speed, however light the probe, because the stage must also send itself.
    """

    def payload(dv: float, c: float, propellant: float, dry: float) -> float:
        at_burnout = propellant / (np.exp(dv / c) - 1)
        return max(at_burnout - dry, 0.0)

    return {"payload": payload}
