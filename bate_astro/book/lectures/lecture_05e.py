"""Lecture 5e: an orbit from three sightings."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "5e-line",
    title="a line of sight",
    statement=r"""
        A comet is seen at a right ascension of <<hours>> h <<minutes>> m, and a declination of
        <<dec_deg>>°. What is $\mathbf L$?
    """,
    given={"hours": 8, "minutes": 40, "dec_deg": -20},
    hints=["Twenty-four hours of right ascension are a whole turn."],
    answers=[Answer("line", "1", ask="the unit vector")],
    slips=[
        Slip(
            "An hour of right ascension is 15°.",
            lambda hours, minutes: {"hours": hours / 15, "minutes": minutes / 15},
        ),
        Slip(
            "There are 60 minutes in an hour, and not 100.",
            lambda minutes: {"minutes": 0.6 * minutes},
        ),
        Slip("The comet is south of the equator.", lambda dec_deg: {"dec_deg": -dec_deg}),
    ],
)
def line(hours: float, minutes: float, dec_deg: float) -> dict:
    """Three components, but only two facts, since the length is 1."""
    ra, dec = np.radians(15 * (hours + minutes / 60)), np.radians(dec_deg)
    return {"line": np.array([np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)])}


luck = prediction(
    "5e-luck",
    title="Ten seconds of arc",
    context="""
        The orbit of Ceres is found from just three sightings of its direction, spread over about
        six weeks. It is used to predict the direction a year later.
    """,
    question="""
        Move the middle sighting north by ten seconds of arc, the width of a coin seen from half a
        kilometre. How far does next year's prediction move?
    """,
    options=[
        Option(
            "About ten seconds, like the error itself.",
            "That holds between the sightings. Outside them the error grows.",
        ),
        Option(
            "About three minutes, as a year is 18 times the half arc.",
            "That would be a wrong direction of motion. This error changes the *distance*, and "
            "so the period.",
        ),
        Option(
            "Not at all: the other two outvote it.",
            "There is no vote. Six numbers fix six elements, and the orbit obeys each one.",
        ),
        Option("About two degrees.", "That is a magnification of 700."),
    ],
    right="d",
    explanation="""
        The middle sighting measures how much the track bends, and the bend is our only measure of
        the distance. A wrong distance is a wrong period, whose effect mounts up all year.
    """,
)


@define(
    "5e-range",
    title="the middle range",
    statement=r"""
        Put $\mathbf R_i + \rho_i\mathbf L_i$ for each position. There are three unknown ranges, but
        one dot product, with $\mathbf N = \mathbf L_1\times\mathbf L_3$, removes two. Find
        $\rho_2$. Type `rho2`, `c1`, `R1`, `L1`, `N` and so on.
    """,
    hints=[r"What are $\mathbf L_1\cdot\mathbf N$ and $\mathbf L_3\cdot\mathbf N$?"],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "transfers.COPLANAR",
                "R2 + rho2 L2 = c1 (R1 + rho1 L1) + c3 (R3 + rho3 L3)",
                "rho2 = Dot(c1 R1 + c3 R3 - R2, N) / Dot(L2, N)",
            ),
        )
    ],
)
def middle_range() -> dict:
    """The divisor says how far the middle sighting is from the great circle through the other two.
    It *is* the bend of the track, and it is tiny, which is why errors in it matter so much.
    """
    lines = """
    Dot(L1, N) = 0
    Dot(L3, N) = 0
    Dot(R2, N) + rho2 Dot(L2, N) = c1 Dot(R1, N) + c3 Dot(R3, N)
    rho2 = Dot(c1 R1 + c3 R3 - R2, N) / Dot(L2, N)
    """
    return {"lines": lines}


@define(
    "5e-weights",
    title="the two weights",
    statement=r"""
        Write a function for $c_1$ and $c_3$, from a guess `r2` at the distance from the centre. The
        times `tau1` and `tau3` are measured from the middle sighting, so the first is negative. Use
        $f = 1 - u\tau^2/2$ and $g = \tau - u\tau^3/6$, with no further approximation.
    """,
    hints=[r"$u = \mu/r_2^3$. Both weights have the divisor $f_1g_3 - f_3g_1$."],
    answers=[
        Answer(
            "weights",
            "function",
            ask="The weights of the first and last positions.",
            task={
                "draw": lambda rng: rng.uniform([-0.6, 0.1, 1, 0.5], [-0.1, 0.6, 2.5, 2]).round(1),
                "fair": lambda tau1, tau3, r2, mu: (
                    tau1 < 0 < tau3 and mu * (tau3 - tau1) ** 2 < 4.1 * r2**3
                ),
                "outputs": "c1, c3",
            },
        )
    ],
)
def two_weights() -> dict:
    """With no gravity they add up to 1, and the middle point is on the chord. Gravity makes their
    sum a little more, since the arc bulges outward. That excess is what measures the distance.
    """

    def weights(tau1: float, tau3: float, r2: float, mu: float) -> tuple:
        u = mu / r2**3
        f1, g1 = 1 - u * tau1**2 / 2, tau1 - u * tau1**3 / 6
        f3, g3 = 1 - u * tau3**2 / 2, tau3 - u * tau3**3 / 6
        return g3 / (f1 * g3 - f3 * g1), -g1 / (f1 * g3 - f3 * g1)

    return {"weights": weights}


choose = prediction(
    "5e-choose",
    title="Which is the real one?",
    context="An asteroid's orbit is sought from three sightings of its direction.",
    question="Two quite different orbits pass through all three lines of sight. How can you "
    "choose?",
    options=[
        Option(
            "Take a fourth sighting.", "The two orbits agree on three nights, and on no others."
        ),
        Option("Keep the one that misses the sightings by less.", "Both miss by nothing at all."),
        Option(
            "Keep the one on which the iteration settles.",
            "That depends on your first guess, and on which root happens to attract the passes.",
        ),
        Option(
            "Measure the same three more finely.",
            "Both roots would move a little, and both would still fit.",
        ),
    ],
    right="a",
    explanation="""
        Six equations in six unknowns can have several exact answers when they are not linear.
        Nothing in those six numbers can favour one of them.
    """,
)
