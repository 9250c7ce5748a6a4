"""Lecture 5c: two methods for short arcs."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "5c-rate",
    title="the rate of u",
    statement=r"""
        Differentiate $u = \mu/r^3$, and write the result with $u$ and $p$ alone. Begin with
        `D(u, t) = `.
    """,
    hints=[r"Use the chain rule. Since $\mathbf r\cdot\mathbf v = r\dot r$, $\dot r$ is $rp$."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter5.NEWTON", "u = mu / r^3", "D(u, t) = -3 u p", known=["D(r, t) = r p"]
            ),
        )
    ],
)
def rate() -> dict:
    """So $p$ is the fractional rate of the radius, and any power $r^n$ has the rate $npr^n$."""
    lines = """
    D(u, t) = -3 mu D(r, t) / r^4
    = -3 mu p / r^3
    = -3 u p
    """
    return {"lines": lines}


reach = prediction(
    "5c-reach",
    title="Halfway round",
    context=r"""
        In $\mathbf r = f\,\mathbf r_0 + g\,\mathbf v_0$, the coefficients $f$ and $g$ can be
        expanded as power series in the time.
    """,
    question="""
        On a circle, $f$ and $g$ are the series of a cosine and a sine, which converge for any time.
        With $e = 0.2$, how many terms will take you from periapsis to apoapsis?
    """,
    options=[
        Option(
            "About a dozen, as on a circle.",
            "A dozen do well on a circle. A small eccentricity changes more than you would think.",
        ),
        Option(
            "Several hundred, but they get there.",
            "Smooth motion does not promise a convergent series.",
        ),
        Option("No number of them.", "The series diverge before a quarter of the period."),
    ],
    right="c",
    explanation=r"""
        The radius $a(1 - e\cos E)$ is zero at an imaginary $E$, and so at an imaginary time. A
        power series converges only as far as its nearest singularity, real or not. For the same
        reason the series of $1/(1 + x^2)$ fails at $x = 1$, where the function is perfectly smooth.
    """,
)


@define(
    "5c-chord",
    title="better than the chord",
    statement=r"""
        The terms of $f$ up to $\tau^2$, and of $g$ up to $\tau^3$, need no velocity. Use just those
        in a function that estimates $\mathbf v_1$ from two position vectors a time `tau` apart,
        with no iteration.
    """,
    hints=[r"Take $u = \mu/r_1^3$, at the first position."],
    answers=[
        Answer(
            "first_velocity",
            "function",
            ask="The estimate of the velocity at r1.",
            task={
                "draw": lambda rng: (
                    (r := rng.uniform(0.8, 1.6, 3).round(1)),
                    r + rng.uniform(-0.3, 0.3, 3).round(2),
                    *rng.uniform([0.2, 0.5], [0.6, 3]).round(1),
                ),
                "fair": lambda r1, r2, tau, mu: mu * tau**2 < 1.01 * np.linalg.norm(r1) ** 3,
                "outputs": "v1",
            },
        )
    ],
)
def chord() -> dict:
    """The term in $f$ is the schoolroom drop, half the acceleration times the time squared. It puts
    back what the satellite fell between the fixes.
    """

    def first_velocity(r1: np.ndarray, r2: np.ndarray, tau: float, mu: float) -> np.ndarray:
        u = mu / np.linalg.norm(r1) ** 3
        f, g = 1 - u * tau**2 / 2, tau - u * tau**3 / 6
        return (r2 - f * r1) / g

    return {"first_velocity": first_velocity}


@define(
    "5c-pass",
    title="one pass, as Gauss made it",
    statement=r"""
        With $\mu = 1$, a body goes from the radius <<r1>> to the radius <<r2>>, through
        <<angle_deg>>°, in the time <<t>>. Start from $y = 1$, and make one pass. Keep the three
        terms of $X$ that are written above.
    """,
    given={"r1": 1, "r2": 1.2, "angle_deg": 40, "t": 0.8},
    hints=["Find $B$, $s$ and $w$. Then $x = w - s$, and $s + x$ is just $w$."],
    answers=[
        Answer("x", "1", ask="x, from the first equation"),
        Answer("y", "1", ask="y, from the second"),
    ],
    slips=[
        Slip("B has the cosine of half the angle.", lambda angle_deg: {"angle_deg": 2 * angle_deg}),
        Slip("w has the square of the time.", lambda t: {"t": t**0.5}),
        Slip("X has the factor 4/3 in front of its series.", lambda y: {"y": 1 + 0.75 * (y - 1)}),
    ],
)
def one_pass(r1: float, r2: float, angle_deg: float, t: float) -> dict:
    """A positive $x$ points to an ellipse. This $y$ is a little too large, and the next will be a
    little too small.
    """
    B = 2 * np.sqrt(r1 * r2) * np.cos(np.radians(angle_deg) / 2)
    s, w = (r1 + r2) / (2 * B) - 1 / 2, t**2 / B**3
    x = w - s
    X = 4 / 3 * (1 + 6 / 5 * x + 48 / 35 * x**2)
    return {"x": x, "y": 1 + X * (s + x)}


spoils = prediction(
    "5c-spoils",
    title="What defeats Gauss?",
    context="""
        Gauss's own method for the orbit between two positions iterates on $y$, the ratio of the
        sector swept to the triangle under its chord. It starts from $y = 1$.
    """,
    question="Which of these flights is Gauss's method the more likely to solve?",
    options=[
        Option(
            "A slow lob across 20°, since the angle is small.",
            "The triangle is thin, but the lob sweeps a tall sector. So $y$ is far from 1.",
        ),
        Option("A very quick dash across 120°.", "Its path is nearly the chord."),
        Option(
            "Neither: it needs a small angle and a short time.",
            "That is true of the series. Gauss needs only one thing.",
        ),
    ],
    right="b",
    explanation="""
        What matters is that the sector be not much larger than the triangle. A fast path is nearly
        straight, so its sector is nearly its triangle, even when the angle is wide.
    """,
)
