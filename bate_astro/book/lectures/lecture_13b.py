"""Lecture 13b: the Q matrix."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

halve = prediction(
    "13b-halve",
    title="Half the error",
    context=r"""
        A craft must reach a given place at a given time. If it is off course by $\delta\mathbf r$,
        it corrects its velocity by $Q\,\delta\mathbf r$, where the matrix $Q$ is the derivative of
        the required velocity with respect to position.
    """,
    question=r"""
        $Q$ is only a first derivative, so a correction made with it leaves a small miss. If the
        error of position is halved, what happens to that miss?
    """,
    options=[
        Option(
            "It is halved, like the error.",
            "That is what happens if you make no correction. The burn removes the part that is "
            "in proportion to the error.",
        ),
        Option("It falls to a quarter.", "What a first derivative leaves out is of second order."),
        Option(
            "It stays much the same.",
            "$Q$ itself is exact. With no error there is no miss, so the miss must shrink with "
            "the error.",
        ),
    ],
    right="b",
    explanation=r"""
        The required velocity is $\mathbf v_1 + Q\,\delta\mathbf r$, plus terms in the square of
        $\delta\mathbf r$. The burn supplies all but those. So a tenth of the error leaves a
        hundredth of the miss, and for real errors one matrix is all that a navigator needs.
    """,
)


@define(
    "13b-door",
    title="above the plane",
    statement=r"""
        A probe is <<radius_km>> km from the Sun, with <<theta_deg>>° still to go. Its radial speed
        is <<radial_km_s>> km/s and its transverse speed <<transverse_km_s>> km/s. Tracking finds it
        <<height_km>> km above the planned plane. What velocity normal to that plane does it need,
        in m/s, counting upward as positive?
    """,
    given={
        "radius_km": 160_000_000,
        "theta_deg": 125,
        "radial_km_s": 4.0,
        "transverse_km_s": 30.5,
        "height_km": 5000,
    },
    hints=[r"Only $Q_{33}$ acts on a step out of the plane. Mind the sign of $\cot\theta$."],
    answers=[Answer("normal", "m/s", ask="the normal velocity")],
    slips=[
        Slip(
            "It is natural to aim back at the plane, but with over 90° to go gravity already "
            "does too much of that. Check the signs in Q33.",
            lambda normal: {"normal": -normal},
        ),
        Slip(
            "Beyond 90° the cotangent is negative, so the two terms add.",
            lambda theta_deg: {"theta_deg": 180 - theta_deg},
        ),
        Slip(
            "The radial velocity is tilted out of the plane too: Q33 has a term U/R.",
            lambda: {"radial_km_s": 0},
        ),
    ],
)
def door(
    radius_km: float, theta_deg: float, radial_km_s: float, transverse_km_s: float, height_km: float
) -> dict:
    """It must move *away* from the plane. Left alone it would swing down through the plane well
    before the end, and arrive below it.
    """
    q33 = (radial_km_s - transverse_km_s / np.tan(np.radians(theta_deg))) / radius_km
    normal = 1000 * q33 * height_km
    return {"normal": normal}


late = prediction(
    "13b-late",
    title="The last moments",
    context=r"""
        A craft must reach a given place at a given time. If it is off course by $\delta\mathbf r$,
        it corrects its velocity by $Q\,\delta\mathbf r$, where the matrix $Q$ is the derivative of
        the required velocity with respect to position.
    """,
    question="""
        The time to go, $t$, is running out, and you are still a fixed small distance off course.
        What happens to $Q$?
    """,
    options=[
        Option(
            "It fades to zero, as gravity has no time to act.",
            "Gravity's share does fade. But you must still cover the distance, in less and less "
            "time.",
        ),
        Option(
            "It settles to a value set by the local gravity.",
            "Take gravity away altogether, and you would still need a burn.",
        ),
        Option(
            "Only the entries across the path grow.",
            "That would do if you could be late. To be on time, you must mend an error along the "
            "path too.",
        ),
        Option(
            "Its whole diagonal grows like −1/<i>t</i>.", "The last stretch is a straight line."
        ),
    ],
    right="d",
    explanation=r"""
        To undo $\delta\mathbf r$ along a straight line takes the velocity $-\delta\mathbf r/t$,
        whatever its direction. So $Qt$ tends to minus the unit matrix, and the same error costs
        ever more as you leave it later.
    """,
)


@define(
    "13b-slide",
    title="how S slides",
    statement=r"""
        The rates of $m$, $k$ and $x$ with $\tau$ are $2k$, $m - k\cos x$ and $-\sin x$.
        Differentiate $S = m - 2k\cos x$, and show that $dS/d\tau = -2S\cos x$. Type a rate as
        `D(k, tau)`.
    """,
    hints=[
        "The product rule gives three terms. Then put in the three rates.",
        r"Two of the terms make $2k(1 - \sin^2x)$. After that, everything has the factor $\cos x$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation("nswc.symmetry.SLIDE", "S = m - 2 k cos(x)", "D(S, tau) = -2 S cos(x)"),
        )
    ],
)
def slide() -> dict:
    """$S$ comes back as a factor of its own rate. That is the first sign that this slide is no
    accident of the algebra.
    """
    lines = """
    D(S, tau) = D(m, tau) - 2 cos(x) D(k, tau) + 2 k sin(x) D(x, tau)
    = 2 k - 2 cos(x) (m - k cos(x)) - 2 k sin(x)^2
    = -2 cos(x) (m - 2 k cos(x))
    = -2 S cos(x)
    """
    return {"lines": lines}


@define(
    "13b-blocks",
    title="the navigator's burn",
    statement=r"""
        Small errors `dr` and `dv` in your position and velocity now will move your place on arrival
        by $M\,\delta\mathbf r + N\,\delta\mathbf v$, where `M` and `N` are 3 × 3 arrays. Write a
        function that gives the burn, as a vector, that cancels this miss. What is $Q$, in terms of
        $M$ and $N$?
    """,
    hints=[
        r"After the burn the error of velocity is $\delta\mathbf v$ plus the burn. Set the miss "
        r"to zero.",
        "`np.linalg.solve(N, y)` gives $N^{-1}y$, and `@` multiplies a matrix by a vector.",
    ],
    answers=[
        Answer(
            "burn",
            "function",
            ask="The change of velocity that cancels the miss.",
            task={
                "draw": lambda rng: (
                    (np.eye(3) + rng.uniform(-0.6, 0.6, (3, 3))).round(1),
                    (2 * np.eye(3) + rng.uniform(-0.9, 0.9, (3, 3))).round(1),
                    *rng.uniform(-1, 1, (2, 3)).round(2),
                ),
                "fair": lambda M, N, dr, dv: np.linalg.cond(N) < 10,
                "outputs": "change",
            },
        )
    ],
)
def blocks() -> dict:
    r"""The burn is $Q\,\delta\mathbf r - \delta\mathbf v$, with $Q = -N^{-1}M$. At 180° no push out
    of the plane moves the place of arrival, so $N$ has no inverse: that is why $Q_{33}$ ran away.
    """

    def burn(M: np.ndarray, N: np.ndarray, dr: np.ndarray, dv: np.ndarray) -> np.ndarray:
        required = -np.linalg.solve(N, M @ dr)
        return required - dv

    return {"burn": burn}
