"""Lecture 2d: an orbit from three positions."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "2d-plane",
    title="the conic through three points",
    statement=r"""
        A satellite passes through (<<first_du>>, 0), then (0, <<second_du>>), and then
        (−<<third_du>>, 0), in DU. Write $\mathbf e\cdot\mathbf r = p - r$ for each point, and
        solve by hand for $p$ and the length $e$.
    """,
    given={"first_du": 1.2, "second_du": 1.8, "third_du": 2.0},
    hints=["The first and third equations hold only $p$ and $e_x$. Then the second gives $e_y$."],
    answers=[
        Answer("p", "DU", ask="the parameter"),
        Answer("e", "1", ask="the eccentricity"),
    ],
    slips=[
        Slip(
            "That is the mean of the first and third radii. Neither point need be an apse, "
            "and p is not a.",
            lambda first_du, third_du: {"p": (first_du + third_du) / 2},
        ),
        Slip(
            "That is only the first component of e. The middle point gives a second.",
            lambda p, first_du: {"e": p / first_du - 1},
        ),
    ],
)
def plane(first_du: float, second_du: float, third_du: float) -> dict:
    """No angle and no time was needed. Gibbs's sums do the same for points that lie anywhere."""
    p = 2 / (1 / first_du + 1 / third_du)
    e_x, e_y = p / first_du - 1, p / second_du - 1
    e = np.hypot(e_x, e_y)
    return {"p": p, "e": e}


@define(
    "2d-third-sum",
    title="Gibbs's third sum",
    statement=r"""
        Treat all three terms of $\mathbf D$ in that way, and show that $\mathbf D\times\mathbf e =
        \mathbf S$, where $\mathbf S = (r_2 - r_3)\,\mathbf r_1 + (r_3 - r_1)\,\mathbf r_2 + (r_1 -
        r_2)\,\mathbf r_3$. Start from `Cross(D_vec, e_vec)`, and end at `S_vec`. Type the
        positions as `r1_vec` and so on, and their lengths as `r_1`.
    """,
    hints=[
        "Write `D_vec` out as three cross products, and cross each with `e_vec`.",
        "The other two terms follow from the first by turning 1 to 2, 2 to 3 and 3 to "
        "1. Then collect what multiplies each position.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter2.THREE_POINTS",
                "Cross(D_vec, e_vec)",
                "Cross(D_vec, e_vec) = S_vec",
                known=[
                    "Dot(e_vec, r1_vec) = p - r_1",
                    "Dot(e_vec, r2_vec) = p - r_2",
                    "Dot(e_vec, r3_vec) = p - r_3",
                ],
            ),
        )
    ],
)
def third_sum() -> dict:
    """Each position turns up twice, once with $+p$ and once with $-p$. So $p$ drops out, and
    only measured lengths are left.
    """
    lines = """
    Cross(D_vec, e_vec)
    = Cross(Cross(r1_vec, r2_vec) + Cross(r2_vec, r3_vec) + Cross(r3_vec, r1_vec), e_vec)
    = (p - r_3 - (p - r_2)) r1_vec + (p - r_1 - (p - r_3)) r2_vec + (p - r_2 - (p - r_1)) r3_vec
    = (r_2 - r_3) r1_vec + (r_3 - r_1) r2_vec + (r_1 - r_2) r3_vec
    = S_vec
    """
    return {"lines": lines}


flatter = prediction(
    "2d-flatter",
    title="A flatter path",
    context="""
        Gibbs's method finds the orbit that passes through three positions, with no times given.
    """,
    question="""
        Hold the outer two points still, and slide the middle one in toward the straight line
        between them. What must the satellite's speed do?
    """,
    options=[
        Option(
            "Fall, since the path is now shorter.",
            "No times are given, so a shorter path says nothing about the speed.",
        ),
        Option(
            "Rise, without any limit.", "Gravity must be given less and less time to bend the path."
        ),
        Option(
            "Rise, as far as the speed of escape.",
            "A parabola is still well curved. Flatter paths are hyperbolas.",
        ),
    ],
    right="b",
    explanation=r"""
        The pull at that distance is fixed, and the bend that it makes goes as the square of the
        time taken. Half the bend needs about $\sqrt 2$ times the speed, and a straight line needs
        an infinite one.
    """,
)


@define(
    "2d-herrick",
    title="Herrick's velocity",
    statement="""
        A satellite is at `r1` at the time `-tau`, and at `r3` at the time `tau`. Write a function
        that estimates its velocity at time zero by the formula above, with gravity for the
        accelerations. The positions are NumPy arrays.
    """,
    hints=[
        r"The acceleration at $\mathbf r$ is $-\mu\mathbf r/r^3$, with that position's "
        r"own length.",
        "The formula holds for each component, and so for the whole vectors.",
    ],
    answers=[
        Answer(
            "middle_velocity",
            "function",
            ask="The velocity at the middle time.",
            task={
                "draw": lambda rng: (
                    rng.uniform([1, -1, -1], [2, 0, 1]).round(1),
                    rng.uniform([1, 0, -1], [2, 1, 1]).round(1),
                    *rng.uniform([0.2, 0.5], [0.9, 3]).round(1),
                ),
                "fair": lambda r1, r3, tau, mu: (
                    min(r1 @ r1, r3 @ r3) > 0.5 and np.linalg.norm(r3 - r1) > 0.1
                ),
                "outputs": "v2",
            },
        )
    ],
)
def herrick() -> dict:
    """On a circle the chord is shorter than the arc, so the plain estimate is too slow. The
    correction points forward, and makes up the difference.
    """

    def middle_velocity(r1: np.ndarray, r3: np.ndarray, tau: float, mu: float) -> np.ndarray:
        a1 = -mu * r1 / np.linalg.norm(r1) ** 3
        a3 = -mu * r3 / np.linalg.norm(r3) ** 3
        return (r3 - r1) / (2 * tau) - tau * (a3 - a1) / 12

    return {"middle_velocity": middle_velocity}


better_radar = prediction(
    "2d-better-radar",
    title="A better radar",
    context="""
        A radar gives three positions of a satellite. Gibbs's method finds the velocity from their
        geometry alone, and Herrick's fits a polynomial in time to them.
    """,
    question="""
        With errors of 10 m, Herrick's formula beats Gibbs's until the points are about 10° apart.
        You buy a radar that is a hundred times as accurate. Where is the changeover now?
    """,
    options=[
        Option(
            "At a wider spacing, since both methods improve.",
            "Noise is only one of Herrick's two errors, and the other has not changed.",
        ),
        Option(
            "Still near 10°, since both methods improve alike.",
            "They would, if noise were the only error in each.",
        ),
        Option("At a closer spacing.", "Gibbs's method is exact, and noise is all that ails it."),
    ],
    right="c",
    explanation="""
        Gibbs's error falls a hundredfold. Herrick's cannot fall below the error of treating an
        orbit as a polynomial, and there is now less noise to hide that. There is no magic angle:
        it depends on your instrument.
    """,
)
