"""Lecture 13a: Lambert's problem in three variables."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "13a-lengths",
    title="a triangle to Mars",
    statement="""
        A probe goes from <<r1_au>> AU to <<r2_au>> AU, through <<theta_deg>>°. Find $k$, and from
        it the chord $d$.
    """,
    given={"r1_au": 1.0, "r2_au": 1.524, "theta_deg": 143},
    hints=["NumPy's cosine wants radians, and $k$ has *half* the angle."],
    answers=[Answer("k", "AU", ask="the length k"), Answer("d", "AU", ask="the chord")],
    slips=[
        Slip("k has the cosine of half the angle.", lambda theta_deg: {"theta_deg": 2 * theta_deg}),
        Slip("That is the square of the chord.", lambda d: {"d": d**2}),
    ],
)
def lengths(r1_au: float, r2_au: float, theta_deg: float) -> dict:
    """At 180° $k$ would be zero, and the chord would be $m$ itself."""
    m = r1_au + r2_au
    k = np.sqrt(r1_au * r2_au) * np.cos(np.radians(theta_deg) / 2)
    d = np.sqrt(m**2 - 4 * k**2)
    return {"k": k, "d": d}


@define(
    "13a-axis",
    title="the size of the ellipse",
    statement=r"""
        From $m = 2a(1 - e\cos E\cos x)$ and $k = a(\cos x - e\cos E)$, eliminate $e\cos E$, and
        show that $a = (m - 2k\cos x)/(2\sin^2x)$. This is the report's equation 3.
    """,
    hints=[
        r"Solve the second for $e\cos E$, and put it in the first. Or subtract $2\cos x$ times "
        r"the second from the first."
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "nswc.steps.LUMP",
                "m = 2 a (1 - e cos(E) cos(x))",
                "a = (m - 2 k cos(x)) / (2 sin(x)^2)",
                known=["k = a (cos(x) - e cos(E))"],
            ),
        )
    ],
)
def axis() -> dict:
    """A guess at $x$ gives the size of the ellipse at once, with no root to choose."""
    lines = """
    e cos(E) = cos(x) - k / a
    m = 2 a (1 - (cos(x) - k / a) cos(x))
    m = 2 a sin(x)^2 + 2 k cos(x)
    a = (m - 2 k cos(x)) / (2 sin(x)^2)
    """
    return {"lines": lines}


theorem = prediction(
    "13a-theorem",
    title="Two different triangles",
    context=r"""
        Davis writes the time between two points with $m = r_1 + r_2$,
        $k = \sqrt{r_1r_2}\cos(\theta/2)$, $a$, and $x$, which is half the change of eccentric
        anomaly.
    """,
    question="""
        One transfer joins two equal radii. Another climbs from a small radius to a large one, but
        has the same sum of radii and the same chord. Each takes the quicker of the ellipses of a
        given $a$. Which arrives first?
    """,
    options=[
        Option(
            "The one that starts low, as it starts faster.",
            "It does, but it also ends slower. Look for $r_1$ alone in the time equation.",
        ),
        Option(
            "Whichever has the rounder ellipse.",
            "Their eccentricities do differ. But $e$ left with the lump.",
        ),
        Option("They take the same time.", "They share $m$, $k$ and $a$, and so $x$."),
    ],
    right="c",
    explanation="""
        The two radii and the angle survive only as $m$ and $k$, or, if you prefer, as their sum and
        the chord. Any two triangles that share those take the same time for the same $a$, whatever
        the eccentricities. That is **Lambert's theorem**, and it is how the problem got its name.
    """,
    elsewhere={"But $e$ left with the lump.": "But $e$ is not in the time equation."},
)


@define(
    "13a-time",
    title="one function for both conics",
    statement="""
        Write a function that gives the time of flight from `x2`, which is $x^2$, and the lengths
        `m` and `k`. A negative `x2` means a hyperbola, with $y^2 = -x^2$. It will not be zero.
    """,
    hints=[
        "Only $S$ and $G$ differ between the conics. Work them out in the two arms of an `if`.",
        r"On a hyperbola $S = m - 2k\cosh y$. Take care over the order of the two terms in $G$.",
    ],
    answers=[
        Answer(
            "flight_time",
            "function",
            ask="The time along the conic with this x squared.",
            task={
                "draw": lambda rng: rng.uniform([-2, 2, 0.1, 0.5], [4, 5, 0.9, 3]).round(1),
                "fair": lambda x2, m, k, mu: (
                    0.05 < abs(x2) < 8 and m > 2.2 * k * np.cosh(np.sqrt(max(-x2, 0)))
                ),
                "outputs": "t",
            },
        )
    ],
)
def time() -> dict:
    """Try `x2` at 0.001 and at -0.001: the two arms meet at the parabolic time. Much nearer to zero
    the top of $G$ is lost in round-off, and a careful program uses its series.
    """

    def flight_time(x2: float, m: float, k: float, mu: float) -> float:
        x = np.sqrt(abs(x2))
        if x2 > 0:
            S = m - 2 * k * np.cos(x)
            G = (x - np.sin(x) * np.cos(x)) / np.sin(x) ** 3
        else:
            S = m - 2 * k * np.cosh(x)
            G = (np.sinh(x) * np.cosh(x) - x) / np.sinh(x) ** 3
        return np.sqrt(S / (2 * mu)) * (S * G + 2 * k)

    return {"flight_time": flight_time}


wall = prediction(
    "13a-wall",
    title="The slowest trip",
    context=r"""
        A craft coasts between two points, with the transverse speed $v$ at the start. Half its
        change of eccentric anomaly is $x$. Davis writes $S = m - 2k\cos x$, where $m$ and $k$ are
        lengths that the points fix.
    """,
    question="""
        Allow more and more time between the same two points, so that $x$ climbs toward 180°. What
        does the transverse speed $v$ do?
    """,
    options=[
        Option("It falls, but only to a limit.", "$S$ can never pass $m + 2k$."),
        Option(
            "It falls to zero, since the trip takes for ever.",
            "With no transverse speed you would go straight up and down, and never sweep the "
            "angle.",
        ),
        Option(
            "It rises, since the ellipse is growing.",
            "The *whole* speed rises, toward escape speed. But ever more of it is radial.",
        ),
    ],
    right="a",
    explanation="""
        By equation 9, $v^2$ goes as $1/S$, so $v$ and $p$ stop at a wall. The slowest trip is not
        one that barely moves sideways. It leaves at all but escape speed, climbs enormously high,
        and falls back onto the end point. All three graphs are strongly bent, so none of the
        unknowns is ideal; but none of them ever turns round.
    """,
    elsewhere={
        "By equation 9, $v^2$": "Now $v^2$",
        (
            " All three graphs are strongly bent, so none of the unknowns is ideal; but none of "
            "them ever turns round."
        ): "",
    },
)
