"""Lecture 6a: orbits that meet the ground."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "6a-hopper",
    title="a hop on the Moon",
    statement=r"""
        On the Moon there is no air, so our model holds from the ground up. A hopper leaves the
        surface at <<v_km_s>> km/s, climbing at <<phi_deg>>°. The Moon's radius is <<radius_km>> km,
        and $\mu$ = <<mu>> km³/s². Find $Q$, and the distance along the ground to the landing.
    """,
    given={"v_km_s": 1.0, "phi_deg": 30, "radius_km": 1737, "mu": 4903},
    hints=[
        r"The range equation gives the cosine of *half* the range angle.",
        "The distance is the radius times the whole angle, in radians.",
    ],
    answers=[Answer("Q", "1", ask="Q"), Answer("distance", "km", ask="the distance")],
    slips=[
        Slip(
            "That is the distance to the top of the arc. The equation gives Ψ/2.",
            lambda distance: {"distance": distance / 2},
        ),
        Slip(
            "That is the range over flat ground. This hop is long enough to feel the curve.",
            lambda Q, phi_deg, radius_km: {
                "distance": Q * radius_km * np.sin(np.radians(2 * phi_deg))
            },
        ),
        Slip(
            "The range angle must be in radians before you multiply it by the radius.",
            lambda distance: {"distance": np.degrees(distance)},
        ),
    ],
)
def hopper(v_km_s: float, phi_deg: float, radius_km: float, mu: float) -> dict:
    r"""The schoolroom's $v^2\sin 2\phi/g$ would give 533 km. The ground falls away beneath the
    hopper, and gravity weakens above it, and together they add a third.
    """
    Q = v_km_s**2 * radius_km / mu
    level = np.cos(np.radians(phi_deg)) ** 2
    e = np.sqrt(1 + Q * (Q - 2) * level)
    psi = 2 * np.arccos((1 - Q * level) / e)
    return {"Q": Q, "distance": radius_km * psi}


best_angle = prediction(
    "6a-best-angle",
    title="Is 45° still the best?",
    question="""
        A hopper has enough speed to go a quarter of the way round the Moon, and no more. At what
        angle must it leave?
    """,
    options=[
        Option(
            "45°, as for any thrown thing.",
            "That holds over flat ground, which is the limit of a very short hop.",
        ),
        Option(
            "Steeper than 45°, to get up into weaker gravity.",
            "Gravity is weaker up there, but the climb uses speed that could have gone forward.",
        ),
        Option(
            "Level, so that no speed is wasted on climbing.",
            "Below circular speed, a level start meets the ground at once.",
        ),
        Option("Flatter than 45°, but not level.", "It is 22.5°."),
    ],
    right="d",
    explanation="""
        The ground curves away beneath a fast craft, so forward speed does some of the work of
        holding it up. The faster it is, the flatter it should start. In the next figure the top of
        the curve is always to the left of 45°, and it slides toward zero as $Q$ nears 1.
    """,
    elsewhere={
        (
            "In the next figure the top of the curve is always to the left of 45°, and it slides "
            "toward zero as $Q$ nears 1"
        ): (
            "The best angle is always below 45°, and it slides toward zero as the speed nears "
            "circular"
        )
    },
)


@define(
    "6a-least-q",
    title="the least speed for a range",
    statement=r"""
        On the best arc $\phi = (\pi - \Psi)/4$. Put that into the flight-path angle equation, and
        solve for $Q$. Type $\Psi$ as `psi`, and write one step on each line.
    """,
    hints=[
        r"What is $2\phi + \Psi/2$ at that angle, and what is its sine?",
        "Multiply through by $Q$, and gather its two terms.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter6.BEST",
                "sin(2 phi + psi/2) = (2 - Q) / Q sin(psi/2)",
                "Q = 2 sin(psi/2) / (1 + sin(psi/2))",
            ),
        )
    ],
)
def least_q() -> dict:
    r"""Anything slower falls short at every angle. At $\Psi = 180°$ it gives $Q = 1$: to reach the
    far side of a world takes as much speed as to orbit it.
    """
    lines = """
    1 = (2 - Q) / Q sin(psi/2)
    Q = 2 sin(psi/2) - Q sin(psi/2)
    Q = 2 sin(psi/2) / (1 + sin(psi/2))
    """
    return {"lines": lines}


@define(
    "6a-cheapest",
    title="the cheapest hop",
    statement="""
        A lander is to visit a second site, `distance` away along the ground of an airless world,
        and less than half way round it. Write a function that gives the least take-off speed, and
        the angle in radians that goes with it.
    """,
    hints=[r"Turn the distance into $\Psi$. That gives $Q$ and $\phi$, and $Q$ gives the speed."],
    answers=[
        Answer(
            "cheapest_hop",
            "function",
            ask="The least speed that covers the distance, and its flight-path angle.",
            task={
                "draw": lambda rng: rng.uniform([0.3, 1.5, 0.5], [4, 4, 3]).round(1),
                "fair": lambda distance, radius, mu: 0.05 * radius < distance < 3 * radius,
                "outputs": "v, phi",
                "angles": "phi",
            },
        )
    ],
)
def cheapest() -> dict:
    """Try it on the Moon. A hop of 100 km takes 0.40 km/s, and one of 1000 km only 1.12, since the
    speed grows no faster than the root of the distance. One long hop is therefore much cheaper than
    ten short ones. With no air to brake in, each landing costs as much again.
    """

    def cheapest_hop(distance: float, radius: float, mu: float) -> tuple[float, float]:
        psi = distance / radius
        Q = 2 * np.sin(psi / 2) / (1 + np.sin(psi / 2))
        return np.sqrt(Q * mu / radius), (np.pi - psi) / 4

    return {"cheapest_hop": cheapest_hop}


@define(
    "6a-aloft",
    title="how long is the hopper aloft?",
    statement=r"""
        The hopper of your first turn left the Moon at <<v_km_s>> km/s and <<phi_deg>>°. The radius
        is <<radius_km>> km, and $\mu$ = <<mu>> km³/s². For how many minutes does it coast, and how
        high above the ground does it rise?
    """,
    given={"v_km_s": 1.0, "phi_deg": 30, "radius_km": 1737, "mu": 4903},
    hints=[
        r"Find $Q$, $a$ and $e$. Since $Q < 1$, $\cos E_1$ is negative, and $E_1$ is obtuse.",
        "The top of the arc is the far end of the ellipse, at the radius $a(1 + e)$.",
    ],
    answers=[
        Answer("minutes", "min", ask="the time of free flight"),
        Answer("height", "km", ask="the greatest height"),
    ],
    slips=[
        Slip("That is the climb alone.", lambda minutes: {"minutes": minutes / 2}),
        Slip(
            "That is measured from the Moon's centre. Take off its radius.",
            lambda height, radius_km: {"height": height + radius_km},
        ),
        Slip("That is in seconds.", lambda minutes: {"minutes": 60 * minutes}),
    ],
)
def aloft(v_km_s: float, phi_deg: float, radius_km: float, mu: float) -> dict:
    """Most of this ellipse is inside the Moon. The hopper flies only its far tip, where the motion
    is slowest.
    """
    Q = v_km_s**2 * radius_km / mu
    a = radius_km / (2 - Q)
    e = np.sqrt(1 + Q * (Q - 2) * np.cos(np.radians(phi_deg)) ** 2)
    E1 = np.arccos((Q - 1) / e)
    seconds = 2 * np.sqrt(a**3 / mu) * (np.pi - E1 + e * np.sin(E1))
    return {"minutes": seconds / 60, "height": a * (1 + e) - radius_km}


longest = prediction(
    "6a-longest",
    title="Which flight lasts longest?",
    question="""
        Your rocket has a fixed speed at burnout, well short of orbit, and your experiment wants as
        long a coast as it can get. Which way should you point it?
    """,
    options=[
        Option(
            "At the angle of greatest range.",
            "Range and time are different prizes. That arc is long, but it is also quick.",
        ),
        Option("Straight up.", "It gets nowhere, and takes the longest to do so."),
        Option(
            "Any way: the same energy gives the same time.",
            "The same energy gives the same *period*, but only a part of the ellipse is flown.",
        ),
    ],
    right="b",
    explanation="""
        The ellipse keeps its period as you steepen it, and more and more of that period is spent
        above the ground. So the time only grows with the angle. On the chart below, each curve has
        its low arcs underneath and its high arcs on top: of two arcs to one place, the high one is
        always the slower.
    """,
    elsewhere={
        (
            "On the chart below, each curve has its low arcs underneath and its high arcs on top:"
            " of"
        ): "Of"
    },
)
