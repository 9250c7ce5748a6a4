"""Lecture 11: Marscher's five problems."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "11-numbers",
    title="a state in Marscher's numbers",
    statement=r"""
        A spacecraft is <<r_km>> km from the Earth's centre, moving at <<v_km_s>> km/s, with
        $\gamma$ = <<gamma_deg>>°. Take $\mu$ = <<mu_km>> km³/s². Find $g_0$, $A$ and $P$.
    """,
    given={"r_km": 7000, "v_km_s": 9.2, "gamma_deg": 70, "mu_km": 398600},
    hints=[
        r"The unit of speed is $\sqrt{\mu/r_0}$. Vis-viva gives $A$, and then equation 2 gives $P$."
    ],
    answers=[
        Answer("g0", "1", ask="the cotangent of gamma"),
        Answer("A", "1", ask="the radius over the semi-major axis"),
        Answer("P", "1", ask="the parameter over the radius"),
    ],
    slips=[
        Slip(
            "Marscher's angle is measured from the vertical, so g0 is its cotangent.",
            lambda gamma_deg: {"gamma_deg": 90 - gamma_deg},
        ),
        Slip(
            "That is a over r0. A is the other way up, so that a parabola has A = 0.",
            lambda A: {"A": 1 / A},
        ),
    ],
)
def numbers(r_km: float, v_km_s: float, gamma_deg: float, mu_km: float) -> dict:
    """$A$ and $g_0$ are positive, so the spacecraft is climbing on an ellipse."""
    g0 = 1 / np.tan(np.radians(gamma_deg))
    A = 2 - r_km * v_km_s**2 / mu_km
    P = (2 - A) / (1 + g0**2)
    return {"g0": g0, "A": A, "P": P}


@define(
    "11-key",
    title="the key relation",
    statement=r"""
        Go on from that quotient. Split its right side in two, bring in the half angles, and show
        that $\cot(\theta/2) = r_0\cot(\Delta E/2)/\sqrt{ap} + g_0$. Type $\Delta E$ as `dE`, and
        the others as `r_0`, `g_0` and `theta`.
    """,
    hints=[
        r"In the term with $g_0$, the whole of $ap(1 - \cos\Delta E)$ cancels.",
        r"For any angle $u$, $\sin u/(1 - \cos u) = \cot(u/2)$. Use it on both sides.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "marscher.PRODUCTS",
                "sin(theta)/(1-cos(theta)) = "
                "(r_0 sqrt(a p) sin(dE) + a p g_0 (1-cos(dE)))/(a p (1-cos(dE)))",
                "cot(theta / 2) = r_0 cot(dE / 2) / sqrt(a p) + g_0",
            ),
        )
    ],
)
def key() -> dict:
    """The division removed the final radius, and left the same function of each angle."""
    lines = """
    sin(theta) / (1 - cos(theta)) = r_0 sin(dE) / (sqrt(a p) (1 - cos(dE))) + g_0
    sin(theta) / (1 - cos(theta)) = cot(theta / 2)
    sin(dE) / (1 - cos(dE)) = cot(dE / 2)
    cot(theta / 2) = r_0 cot(dE / 2) / sqrt(a p) + g_0
    """
    return {"lines": lines}


@define(
    "11-periapsis",
    title="problem IV",
    statement="""
        A spacecraft on an ellipse has the numbers `g0` and `P`. Write a function that gives the
        time $T$, in Marscher's units, until it next passes periapsis. It may be climbing or
        falling now.
    """,
    hints=[
        "At periapsis $g_1 = 0$, and $R = (1 + e)/P$ with $e^2 = 1 - PA$. Equation 5 gives the "
        "cotangent of half the angle.",
        r"Equation 18b gives $\Delta E$, by `np.arctan2`. For equation 4, $X = \Delta E/\sqrt A$.",
    ],
    answers=[
        Answer(
            "to_periapsis",
            "function",
            ask="The time until the next periapsis.",
            task={
                "draw": lambda rng: rng.uniform([-1, 0.3], [1, 1.7]).round(2),
                "fair": lambda g0, P: abs(g0) > 0.05 and 0.2 < P * (1 + g0**2) < 1.8,
                "outputs": "T",
            },
        )
    ],
)
def periapsis() -> dict:
    """There is no `if` in it. A climbing spacecraft must go over the top first, and the cotangents
    see to that by themselves.
    """

    def to_periapsis(g0: float, P: float) -> float:
        A = 2 - P * (1 + g0**2)
        R = (1 + np.sqrt(1 - P * A)) / P
        cot_half = g0 / (1 - R)
        dE = 2 * np.arctan2(np.sqrt(A), np.sqrt(P) * (cot_half - g0))
        X, C, S = dE / np.sqrt(A), (1 - np.cos(dE)) / dE**2, (dE - np.sin(dE)) / dE**3
        return np.sqrt(P) * g0 * X**2 * C + (1 - A) * X**3 * S + X

    return {"to_periapsis": to_periapsis}


chord = prediction(
    "11-chord",
    title="Aim straight at it",
    context=r"""
        You are to coast from one point to another, through the angle $\theta$. In Marscher's
        notation $g_0$ is the slope of your aim above the level, $R$ is the first radius over the
        last, and $P$ is the parameter over the first radius.
    """,
    question="""
        The end point is less than 180° ahead. You lower your aim toward the straight line to it,
        always choosing the speed that gets you there. What does the time of flight do?
    """,
    options=[
        Option(
            "It levels off at the time of the parabola.",
            "The parabola is no barrier. Beyond it lie the hyperbolas, which are quicker still.",
        ),
        Option(
            "It passes a least value, and rises again.",
            "The *speed* needed has a least value, at a higher aim. The time has none.",
        ),
        Option("It falls all the way to zero.", "Only an infinite speed goes straight."),
    ],
    right="c",
    explanation=r"""
        Along the chord, gravity must have no time to act. That is where the divisor of equation 1
        is zero, at $g_0 = (\cos\theta - R)/\sin\theta$. Aim below it and $P$ is negative: you would
        need gravity to push. So this is the lower limit on $g_0$. (The memo's summary prints it
        with the wrong sign; its appendix is right.)
    """,
    elsewhere={"of equation 1": "in the equation for $P$"},
)

climb = prediction(
    "11-climb",
    title="Up, and then down",
    context="""
        A craft must arrive at a given radius, falling at a given angle, and may sweep any angle on
        the way. If that radius is smaller than the first, exactly one arc takes each time of
        flight.
    """,
    question="""
        Now make the final radius *larger* than the first, and still arrive falling at a given
        angle. How many arcs take a given time?
    """,
    options=[
        Option("It may be none, one or two.", "The time no longer runs from zero to infinity."),
        Option(
            "Exactly one, as for a descent.",
            "Try a very short time. A fast, straight path to a larger radius arrives rising.",
        ),
        Option(
            "Always two: a low road and a high one.",
            "That is so for a given *speed* in Lambert's problem. Here even one is not certain.",
        ),
    ],
    right="a",
    explanation="""
        To arrive falling you must first go over the top, which takes time, so a short time has no
        solution. And a shallow arrival limits how high the top can be, so a long time may have none
        either. The memo says little more than that the limits for a climb are very complex.
    """,
)
