"""Lecture 5a: the Gauss problem."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "5a-velocity",
    title="from two positions to a velocity",
    statement=r"""
        An orbit with $p$ = <<p>> DU goes the short way from $\mathbf r_1$ = (<<r1>>, 0, 0) to
        $\mathbf r_2$ = (0, <<r2>>, 0) DU. With $\mu = 1$, what is $\mathbf v_1$?
    """,
    given={"p": 1.44, "r1": 1, "r2": 2},
    hints=[r"$\Delta\nu$ is 90°. Find $f$ and $g$, and then $(\mathbf r_2 - f\,\mathbf r_1)/g$."],
    answers=[Answer("v1", "DU/TU", ask="the first velocity")],
    slips=[
        Slip(
            "It is the second radius that stands in f. The first belongs to ġ.",
            lambda p, r1, r2: {"v1": np.array([r1**2 / p - r1, r2, 0]) * p**0.5 / (r1 * r2)},
        ),
        Slip(
            "g has the square root of p beneath it.", lambda p, v1: {"v1": np.multiply(v1, p**0.5)}
        ),
    ],
)
def velocity(p: float, r1: float, r2: float) -> dict:
    r"""As a check, the sideways speed times $r_1$ is $h$, which is $\sqrt p$. So one number does
    settle the whole velocity. All that remains is to find which number goes with our time.
    """
    f, g = 1 - r2 / p, r1 * r2 / np.sqrt(p)
    return {"v1": (np.array([0, r2, 0]) - f * np.array([r1, 0, 0])) / g}


@define(
    "5a-y",
    title="y from z alone",
    statement=r"""
        Now the right side. Work out $\dot fg$ in terms of $y$, with $x = \sqrt{y/C}$. Then set the
        two sides equal, cancel what they share, and solve for $y$. Begin with `f_dot g = `, and
        type the radii as `r1` and `r2`.
    """,
    hints=[
        r"Use $g = A\sqrt{y/\mu}$, so that $\sqrt\mu$ cancels.",
        "Each side has the factor $y/r_1r_2$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "transfers.UNIVERSAL",
                "f g_dot - 1 = f_dot g",
                "y = r1 + r2 - A (1 - z S) / sqrt(C)",
                known=[
                    "f g_dot - 1 = y (y - r1 - r2) / (r1 r2)",
                    "g = A sqrt(y / mu)",
                    "x = sqrt(y / C)",
                ],
            ),
        )
    ],
)
def y_from_z() -> dict:
    """What looked like a quadratic in $y$ is linear, and $x$, $p$ and $a$ have all gone. The right
    side holds only the data and $z$.
    """
    lines = """
    f_dot g = x (z S - 1) A sqrt(y) / (r1 r2)
    = A y (z S - 1) / (r1 r2 sqrt(C))
    y (y - r1 - r2) / (r1 r2) = A y (z S - 1) / (r1 r2 sqrt(C))
    y - r1 - r2 = A (z S - 1) / sqrt(C)
    y = r1 + r2 - A (1 - z S) / sqrt(C)
    """
    return {"lines": lines}


@define(
    "5a-trial",
    title="one trial, on the way to Mars",
    statement=r"""
        Go from a radius of <<r1>> AU to one of <<r2>> AU, through <<angle_deg>>°. How many days
        does the orbit with $z$ = <<z>> take? With the AU as the unit and $\mu = 1$, the unit of
        time is 58.13 days.
    """,
    given={"r1": 1, "r2": 1.524, "angle_deg": 140, "z": 5},
    hints=["In order: $A$; $C$ and $S$; $y$; $x$; $t$."],
    answers=[
        Answer("y", "AU", ask="the length y"),
        Answer("days", "day", ask="the time of flight"),
    ],
    slips=[
        Slip(
            "That is the long way round. A is positive when the angle is under 180°.",
            lambda angle_deg: {"angle_deg": 360 - angle_deg},
        ),
        Slip("C and S take the cosine and sine of √z, and not of z.", lambda z: {"z": z**2}),
        Slip(
            "That is in canonical units. Each is 58.13 days.", lambda days: {"days": days / 58.13}
        ),
    ],
)
def trial(r1: float, r2: float, angle_deg: float, z: float) -> dict:
    """That is a usual time for the trip. To arrive on a chosen day, you would now adjust $z$."""
    A = np.sqrt(2 * r1 * r2) * np.cos(np.radians(angle_deg) / 2)
    w = np.sqrt(z)
    C, S = (1 - np.cos(w)) / z, (w - np.sin(w)) / w**3
    y = r1 + r2 - A * (1 - z * S) / np.sqrt(C)
    x = np.sqrt(y / C)
    return {"y": y, "days": 58.13 * (x**3 * S + A * np.sqrt(y))}


how_many = prediction(
    "5a-how-many",
    title="How many orbits?",
    question="""
        Two points are 110° apart. You must go the short way, with no whole turn, in a given time.
        How many orbits will do it?
    """,
    options=[
        Option(
            "Two: a flat throw and a lob.",
            "Those two can share a *speed*. The lob always takes longer.",
        ),
        Option("One, whatever the time.", "Each way round has exactly one."),
        Option(
            "One if there is time enough, and otherwise none.",
            "No *ellipse* is quick enough below some time. But a hyperbola can be as quick as "
            "you like.",
        ),
        Option(
            "Endlessly many.", "Endlessly many join the points, but each takes a different time."
        ),
    ],
    right="b",
    explanation="""
        The family runs from a straight dash that takes no time to a lob that takes for ever, and
        the time rises all the way. So it passes through each value once.
    """,
)


@define(
    "5a-parabola",
    title="is an ellipse quick enough?",
    statement=r"""
        The parabola divides the family: any quicker flight is a hyperbola. Write a function for its
        time of flight between the radii `r1` and `r2`, through the angle `dnu`. That is in radians,
        and may be more than $\pi$.
    """,
    hints=["At $z = 0$, $C = 1/2$ and $S = 1/6$.", "$A$ must be negative the long way."],
    answers=[
        Answer(
            "parabolic_time",
            "function",
            ask="The time of flight on the parabola.",
            task={
                "draw": lambda rng: rng.uniform([1, 1, 0.3, 0.5], [4, 4, 6, 3]).round(1),
                "fair": lambda r1, r2, dnu, mu: 0.2 < dnu < 6.1,
                "outputs": "t",
                "angles": "dnu",
            },
        )
    ],
)
def parabola() -> dict:
    """One comparison with this tells you the kind of conic, before any iteration."""

    def parabolic_time(r1: float, r2: float, dnu: float, mu: float) -> float:
        A = np.sqrt(2 * r1 * r2) * np.cos(dnu / 2)
        y = r1 + r2 - np.sqrt(2) * A
        x = np.sqrt(2 * y)
        return (x**3 / 6 + A * np.sqrt(y)) / np.sqrt(mu)

    return {"parabolic_time": parabolic_time}


runaway = prediction(
    "5a-runaway",
    title="A long flight",
    context="""
        Newton's method is to solve the Gauss problem, by adjusting the universal variable $z$ until
        the time of flight is right.
    """,
    question="""
        We always start from the parabola, $z = 0$. The time wanted is ten times the parabola's.
        With no safeguard, what may Newton's method do?
    """,
    options=[
        Option(
            "Creep up to the answer from below.",
            "That needs a curve that bends downward. This one bends up, so the tangent overshoots.",
        ),
        Option(
            "Overshoot, but always come back, as the curve only rises.",
            r"It only rises as far as $z = (2\pi)^2$. Beyond that wall is another branch.",
        ),
        Option("Settle on an orbit that makes an extra turn.", "And it will give no warning."),
    ],
    right="c",
    explanation=r"""
        The curve is flat at the parabola, so the first tangent can land beyond $z = (2\pi)^2$,
        among orbits that go right round before they arrive. Those solve the same equation.
    """,
)
