"""Lecture 4c: f and g, and the classical method."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

zero = prediction(
    "4c-zero",
    title="When is g zero?",
    context=r"""
        A satellite's position is written $\mathbf r = f\,\mathbf r_0 + g\,\mathbf v_0$, where
        $\mathbf r_0$ and $\mathbf v_0$ are its state at the start.
    """,
    question="""
        At the start, $f = 1$ and $g = 0$. On an ellipse, where is the satellite when $g$ is next
        zero?
    """,
    options=[
        Option(
            "Nowhere: <i>g</i> is a time, and so it only grows.",
            "It has the unit of time, and equals $t$ if there is no gravity. But gravity bends "
            "it back.",
        ),
        Option(
            "Opposite its starting point.",
            r"There $\mathbf r$ is a negative multiple of $\mathbf r_0$.",
        ),
        Option(
            "At the next apse, where it flies level.",
            "Only if it started at the other one. These axes know nothing of the apses.",
        ),
        Option(
            "Back at the start, one period later.",
            "It is zero there too, but that is the second time.",
        ),
    ],
    right="b",
    explanation=r"""
        $g = 0$ says that the position needs no help from $\mathbf v_0$, and so lies on the line of
        $\mathbf r_0$. That happens after 180°, however long it takes. Remember it in chapter 5,
        where we shall want to divide by $g$.
    """,
)


@define(
    "4c-fourth",
    title="the fourth for nothing",
    statement=r"""
        For some arc, $f$ = <<f>>, $g$ = <<g>> TU and $\dot f$ = <<f_dot>> per TU. What is
        $\dot g$?
    """,
    given={"f": 0.4, "g": 1.2, "f_dot": -0.6},
    hints=["The angular momentum has not changed."],
    answers=[Answer("g_dot", "1", ask="the rate of g")],
    slips=[
        Slip(
            "Check the sign: it is f ġ − ḟ g that is 1, and ḟ is negative.",
            lambda f_dot: {"f_dot": -f_dot},
        ),
        Slip("That is f ġ. Divide by f.", lambda f, g_dot: {"g_dot": f * g_dot}),
    ],
)
def fourth(f: float, g: float, f_dot: float) -> dict:
    """Any three of the four give the last. But if you get it this way, you have spent your test."""
    return {"g_dot": (1 + f_dot * g) / f}


@define(
    "4c-backward",
    title="the way back",
    statement=r"""
        The same four numbers will take you from the later state to the earlier. Combine the two
        equations so that $\mathbf v_0$ drops out. Type the vectors as `r_vec`, `v_vec`, `r0_vec`
        and `v0_vec`, and the rates as `f_dot` and `g_dot`.
    """,
    hints=[
        r"Multiply the first by $\dot g$ and the second by $g$, and subtract.",
        r"What multiplies $\mathbf r_0$ is an old friend.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter4.MIXTURE",
                "r_vec = f r0_vec + g v0_vec\nv_vec = f_dot r0_vec + g_dot v0_vec",
                "r0_vec = g_dot r_vec - g v_vec",
                known=["f g_dot - f_dot g = 1"],
            ),
        )
    ],
)
def backward() -> dict:
    r"""Going backward, $f$ becomes $\dot g$ and $g$ changes sign. Solve this for $\mathbf v$, and
    you have the velocity at the end of an arc from its two positions, which chapter 5 will use.
    """
    lines = """
    g_dot r_vec - g v_vec = g_dot (f r0_vec + g v0_vec) - g (f_dot r0_vec + g_dot v0_vec)
    = (f g_dot - f_dot g) r0_vec
    = r0_vec
    """
    return {"lines": lines}


start = prediction(
    "4c-start",
    title="Which start is better?",
    context=r"Newton's method is to solve Kepler's equation, $M = E - e\sin E$, for $E$.",
    question=r"""
        Take $e = 0.97$, as for Halley, and $M = 0.5$. The root is near $E = 1.5$. Is it better
        to start from $E = 0$, or from $E = \pi$?
    """,
    options=[
        Option(
            "From 0, because that is nearer the root.",
            "It is nearer, but look at the slope there: $1 - e$ is 0.03.",
        ),
        Option(
            "Either: there is one root, so both go straight to it.",
            "One root means no wrong answer. It does not mean that the steps approach it.",
        ),
        Option("From π.", "It is farther off, but its tangent can be trusted."),
    ],
    right="c",
    explanation=r"""
        From zero the first step is $0.5/0.03$, which lands more than two revolutions away. At $\pi$
        the curve is at its steepest, and between there and the root it bends only one way, so no
        tangent can overshoot.
    """,
)


@define(
    "4c-hour",
    title="an hour after perigee",
    statement="""
        The relay of 4a has a period of <<period_h>> hours, $a$ = <<a_km>> km and $e$ = <<e>>. How
        far is it from the Earth's centre, <<time_h>> hour after perigee?
    """,
    given={"period_h": 12, "a_km": 26610, "e": 0.74, "time_h": 1},
    hints=[
        r"Find $M$, and take half a dozen Newton steps from $E = \pi$.",
        r"$r = a(1 - e\cos E)$.",
    ],
    answers=[Answer("r", "km", ask="the radius")],
    slips=[
        Slip(
            "That uses M in place of E. Solve Kepler's equation first.",
            lambda period_h, a_km, e, time_h: {
                "r": a_km * (1 - e * np.cos(2 * np.pi * time_h / period_h))
            },
        ),
        Slip("M gains 2π in a period, and not π.", lambda time_h: {"time_h": time_h / 2}),
    ],
)
def hour(period_h: float, a_km: float, e: float, time_h: float) -> dict:
    """$M$ is only 30°, but $E$ is 70°, and the satellite is at nearly three times its perigee
    radius.
    """
    M = 2 * np.pi * time_h / period_h
    E = np.pi
    for _ in range(8):
        E += (M - (E - e * np.sin(E))) / (1 - e * np.cos(E))
    return {"r": a_km * (1 - e * np.cos(E))}


@define(
    "4c-open",
    title="Kepler's equation on a hyperbola",
    statement=r"""
        On a hyperbola $M = e\sinh F - F$. Write a function that finds $F$ by Newton's method, for
        an $M$ of either sign. The start at $\pi$ means nothing here, so choose your own.
    """,
    hints=[
        r"The slope is $e\cosh F - 1$.",
        r"Far out, $e\sinh F$ is much larger than $F$. Drop the smaller term for a first guess.",
    ],
    answers=[
        Answer(
            "hyperbolic_anomaly",
            "function",
            ask="The hyperbolic anomaly F.",
            task={
                "draw": lambda rng: rng.uniform([-20, 1.1], [20, 4]).round(1),
                "fair": lambda M, e: e > 1.05,
                "outputs": "F",
            },
        )
    ],
)
def open_orbit() -> dict:
    r"""A start that is much too large is slow to mend, since on an exponential each step takes only
    about 1 off $F$. The inverse $\sinh$ starts close, however large $M$ is.
    """

    def hyperbolic_anomaly(M: float, e: float) -> float:
        F = np.arcsinh(M / e)
        for _ in range(30):
            F += (M - (e * np.sinh(F) - F)) / (e * np.cosh(F) - 1)
        return F

    return {"hyperbolic_anomaly": hyperbolic_anomaly}
