"""Lecture 12d: how far to trust it."""

import numpy as np

from bate_astro.book import Answer, Option, Slip, define, prediction


@define(
    "12d-axes",
    title="the cloud's own axes",
    statement=r"""
        The cloud is longest and thinnest where $V$ is level. Set its slope to zero, and find $\tan
        2\theta$ in terms of `P_xx`, `P_xy` and `P_yy`.
    """,
    hints=[
        "Differentiate each of the three terms. The middle one needs the product rule.",
        r"$2\sin\theta\cos\theta = \sin 2\theta$, and $\cos^2\theta - \sin^2\theta = \cos "
        r"2\theta$.",
    ],
    answers=[Answer("tangent", "formula", ask="the tangent of twice the angle")],
    slips=[
        Slip(
            "The middle term has a 2 in it, and keeps it.", lambda tangent: {"tangent": tangent / 2}
        ),
        Slip(
            "The slope of the cosine is minus the sine. Check the order of the two variances.",
            lambda tangent: {"tangent": -tangent},
        ),
    ],
)
def axes() -> dict:
    r"""The slope is $(P_{yy} - P_{xx})\sin 2\theta + 2P_{xy}\cos 2\theta$. It vanishes at two
    angles a quarter of a turn apart, so the longest and thinnest directions are always at right
    angles.
    """
    import sympy as sp

    P_xx, P_xy, P_yy = sp.symbols("P_xx P_xy P_yy", positive=True)
    tangent = 2 * P_xy / (P_xx - P_yy)
    return {"tangent": tangent}


@define(
    "12d-miss",
    title="how many sigmas is a miss?",
    statement="""
        Another object will pass `x` ahead of your satellite and `y` above it. The covariance in
        that plane has the entries `P_xx`, `P_xy` and `P_yy`. Return the miss in sigmas: the factor
        by which the one-sigma ellipse must be enlarged to reach that point.
    """,
    hints=[
        "Along the ellipse's own axes, divide each part of the miss by its semi-axis, and take "
        "the length.",
        r"In any axes, that is $\sqrt{\mathbf m^T\mathbf P^{-1}\mathbf m}$ for the miss $\mathbf "
        r"m$.",
    ],
    answers=[
        Answer(
            "sigmas_away",
            "function",
            ask="The miss, in sigmas.",
            task={
                "draw": lambda rng: rng.uniform([-5, -5, 1, -3, 1], [5, 5, 6, 3, 6]).round(1),
                "fair": lambda x, y, P_xx, P_xy, P_yy: (
                    P_xy**2 < 0.9 * P_xx * P_yy and np.hypot(x, y) > 0.5
                ),
                "outputs": "k",
            },
        )
    ],
)
def miss() -> dict:
    """This is the Mahalanobis distance. Across a thin cloud a small miss may be many sigmas,
    while a far larger one along it is no comfort at all.
    """

    def sigmas_away(x: float, y: float, P_xx: float, P_xy: float, P_yy: float) -> float:
        miss = np.array([x, y])
        return np.sqrt(miss @ np.linalg.solve([[P_xx, P_xy], [P_xy, P_yy]], miss))

    return {"sigmas_away": sigmas_away}


upgrade = prediction(
    "12d-upgrade",
    title="Which radar to buy",
    context="""
        A radar measures range far more finely than it does distance across the beam, so the error
        ellipsoid of a position is a pancake.
    """,
    question="""
        You can afford a radar with half the range noise, or one with half the angle noise. Which
        does more to shrink the region that the next station must search?
    """,
    options=[
        Option(
            "Half the range noise, since range carries the most weight.",
            "It thins a pancake that was thin already.",
        ),
        Option("Half the angle noise.", "That shrinks the pancake's width."),
        Option(
            "They are equal, since each halves a sigma.",
            "The search is set by the longest axis, and only one of them shortens that.",
        ),
    ],
    right="b",
    explanation=r"""
        Better ranging thins a pancake that was thin already, and the sphere round it hardly
        changes. Better angles shrink its width, which is what counts. Improve what you know worst.
    """,
)


@define(
    "12d-drift",
    title="a day later",
    statement="""
        A fit leaves the semi-major axis of a circular orbit uncertain by <<sigma_m>> m. The period
        is <<period_min>> minutes. How uncertain does that make the position along the track,
        <<hours>> hours later?
    """,
    given={"sigma_m": 50, "period_min": 100, "hours": 24},
    hints=[
        r"The mean motion goes as $a^{-3/2}$, so it is wrong by the fraction $\tfrac32\,\delta "
        r"a/a$.",
        r"The distance flown is $2\pi a$ in each revolution.",
    ],
    answers=[Answer("along", "km", ask="the uncertainty along the track")],
    slips=[
        Slip(
            "The period goes as the 3/2 power of a, so its relative error is 3/2 times as large.",
            lambda along: {"along": along / 1.5},
        ),
        Slip(
            "That is the drift in one revolution. It mounts up.",
            lambda period_min: {"hours": period_min / 60},
        ),
    ],
)
def drift(sigma_m: float, period_min: float, hours: float) -> dict:
    r"""Each revolution adds $3\pi$ times the error in $a$, whatever the size of the orbit."""
    revolutions = 60 * hours / period_min
    along = 3 * np.pi * sigma_m * revolutions / 1000
    return {"along": along}


ball = prediction(
    "12d-ball",
    title="From a needle to a ball",
    context="""
        The error of a position is Gaussian, with an error ellipsoid of three semi-axes. The 99%
        radius is that of the sphere which holds 99% of the errors.
    """,
    question="""
        Keep the longest semi-axis fixed, and swell the other two from nothing until all three are
        equal. How much does the 99% radius grow?
    """,
    options=[
        Option("By about a third.", "Large errors seldom come on all three axes at once."),
        Option(
            r"By $\sqrt 3$, as the diagonal of a cube does.",
            "That is true of the root mean square error, but not of the rare large ones.",
        ),
        Option(
            "It triples, since there are three errors.",
            "Errors at right angles add by their squares, and do not peak together.",
        ),
    ],
    right="a",
    explanation="""
        It grows from 2.58 semi-axes to 3.37. Large errors come almost entirely from the longest
        axis, and the others barely matter until they are half its size. So "three times the
        longest semi-axis" is never far wrong.
    """,
)
