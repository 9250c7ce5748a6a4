"""Lecture 5b: guessing the parameter."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "5b-shape",
    title="one p, one eccentricity",
    statement=r"""
        Show that $p$ does fix the conic. Write a function for the eccentricity of the one with the
        parameter `p` that passes the radius `r1`, and then the radius `r2` an angle `dnu` later.
    """,
    hints=[
        r"The trajectory equation gives $e\cos\nu_1$ and $e\cos(\nu_1 + \Delta\nu)$.",
        r"Expand the second to get $e\sin\nu_1$. Then square and add.",
    ],
    answers=[
        Answer(
            "eccentricity",
            "function",
            ask="The eccentricity of the conic through both points.",
            task={
                "draw": lambda rng: rng.uniform([0.5, 1, 1, 0.4], [4, 4, 4, 5.9]).round(1),
                "fair": lambda p, r1, r2, dnu: abs(np.sin(dnu)) > 0.2 and abs(p - r1) > 0.05,
                "outputs": "e",
                "angles": "dnu",
            },
        )
    ],
)
def shape() -> dict:
    """The equations are linear in the two parts of the eccentricity vector, so they have one
    answer. At 180° they fail: there the two radii fix $p$, and it can no longer name the conic.
    """

    def eccentricity(p: float, r1: float, r2: float, dnu: float) -> float:
        e_cos = p / r1 - 1
        e_sin = (e_cos * np.cos(dnu) - (p / r2 - 1)) / np.sin(dnu)
        return np.hypot(e_cos, e_sin)

    return {"eccentricity": eccentricity}


smallest = prediction(
    "5b-smallest",
    title="How small an ellipse?",
    context="""
        The conics through two given points can be labelled by their parameter $p$. Two of them are
        parabolas, and the ellipses lie between those.
    """,
    question="Slide $p$ from one parabola to the other. What does the semi-major axis do between?",
    options=[
        Option(
            "It falls to a least value, and rises again.",
            "It is infinite at both ends, and cannot reach zero between.",
        ),
        Option(
            "It grows steadily, as <i>p</i> does.",
            "So it would at a fixed $e$. But $e$ must change to keep both points on the curve.",
        ),
        Option(
            "It passes through zero, and comes back negative.",
            "An ellipse never gets farther than $2a$ from its focus, and this one must reach "
            "both points.",
        ),
    ],
    right="a",
    explanation=r"""
        The energy is $-\mu/2a$, so the smallest ellipse is the slowest throw that will get there at
        all. With any more speed you have a choice of two paths, a flat one and a lofted one.
    """,
)


@define(
    "5b-slowest",
    title="the slowest throw",
    statement=r"""
        With $\mu = 1$, what is the least speed at the radius <<r1>> DU that will carry you to a
        point at the radius <<r2>> DU and <<angle_deg>>° round?
    """,
    given={"r1": 1.1, "r2": 4, "angle_deg": 100},
    hints=["The law of cosines gives the chord.", "Find the least $a$, and use vis-viva."],
    answers=[Answer("speed", "DU/TU", ask="the least speed")],
    slips=[
        Slip(
            "That is the Hohmann ellipse, which is for points 180° apart.",
            lambda: {"angle_deg": 180},
        ),
        Slip(
            "Check the sign of the cosine in the chord.",
            lambda angle_deg: {"angle_deg": 180 - angle_deg},
        ),
        Slip("That is the speed on arrival.", lambda r1, r2: {"r1": r2, "r2": r1}),
    ],
)
def slowest(r1: float, r2: float, angle_deg: float) -> dict:
    """The least speed is not the least burn. If you are already in orbit, it matters as well which
    way the new velocity points.
    """
    d = np.sqrt(r1**2 + r2**2 - 2 * r1 * r2 * np.cos(np.radians(angle_deg)))
    a = (r1 + r2 + d) / 4
    return {"speed": np.sqrt(2 / r1 - 1 / a)}


@define(
    "5b-slope",
    title="the slope of a",
    statement=r"""
        Newton's method will want $da/dp$. The formula for $a$ is a nasty quotient, but that for
        $1/a$ is easy. Differentiate it with respect to $p$, beginning with `D(1/a, p) = `,
        and then put the terms over a common divisor. Last, bring in the chord: by the law of
        cosines, $d^2 = \ell^2 - 2m$. Type $\ell$ as `ell`.
    """,
    hints=["Multiply out the square first, to leave three powers of $p$."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "transfers.FAMILY",
                "1 / a = 2 p / k - (k - ell p)^2 / (m k p)",
                "D(1 / a, p) = (k^2 - d^2 p^2) / (m k p^2)",
            ),
        )
    ],
)
def slope() -> dict:
    """The slope is zero at $p = k/d$. You have found the bottom of the U."""
    lines = """
    D(1 / a, p) = D((2 m - ell^2) p / (m k) + 2 ell / m - k / (m p), p)
    = (2 m - ell^2) / (m k) + k / (m p^2)
    = (k^2 + (2 m - ell^2) p^2) / (m k p^2)
    = (k^2 - d^2 p^2) / (m k p^2)
    """
    return {"lines": lines}


aim = prediction(
    "5b-aim",
    title="Which way do you fire?",
    context="You want to meet a space station that is on a low circular orbit.",
    question="""
        You are 120 km behind the station and 30 km below it, and want to be there in 25 minutes.
        How should you set off, as seen from the station?
    """,
    options=[
        Option(
            "Straight at it.",
            "That would do in empty space. Here the extra speed lifts your orbit, and you pass "
            "above.",
        ),
        Option(
            "Above it, to allow for the fall.",
            "The station is falling just as you are, so there is no drop to allow for.",
        ),
        Option(
            "Backward, to drop into a quicker orbit.",
            "You would gain a little, but you would end up lower still, and the station is above.",
        ),
        Option("Forward and down.", "Away from it in height, though it is above you."),
    ],
    right="d",
    explanation="""
        Each part does the opposite of what it seems to. The push downward puts you on a lower and
        faster path, which gains ground. The push forward raises your orbit, and so brings you up to
        the station at the end.
    """,
)
