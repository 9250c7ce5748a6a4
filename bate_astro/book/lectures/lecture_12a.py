"""Lecture 12a: what a radar sees."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

height = prediction(
    "12a-height",
    title="How bad is the short cut?",
    context="""
        A true height is measured along the local vertical. The ARIES report takes a short cut, and
        measures it from the Earth's ellipsoid along the radius.
    """,
    question="""
        A satellite is 2,000 km up, and the Earth is flattened by 21 km. At the worst latitude, how
        far is the height along the radius from the true height?
    """,
    options=[
        Option(
            "About 21 km.",
            "That is the error of taking the Earth as a sphere. The short cut does use the right "
            "surface.",
        ),
        Option(
            "About 7 km, which is 0.2° times the height.",
            "That is a sideways distance. A small tilt changes a *length* only by its square.",
        ),
        Option("About 10 m.", "A cosine is very forgiving."),
    ],
    right="c",
    explanation=r"""
        At the equator and the pole the vertical *is* the radius, and there is no error. In between
        the two never differ by more than 0.2°, and a cosine is very forgiving: 8.6 m in 2,000 km,
        or 2.7 m once refined. The report claimed about 10 m and 3 m, so it was right.
    """,
)


@define(
    "12a-elevation",
    title="the rate of elevation",
    statement=r"""
        Differentiate $z = R\sin E$ as it stands, and show that $\dot E = (R\dot z - z\dot
        R)/(RS)$, where $S = R\cos E$. Type a rate as `D(z, t)`.
    """,
    hints=[
        "Differentiate by the product rule: both $R$ and $E$ change.",
        r"Replace $R\cos E$ by $S$ and $\sin E$ by $z/R$, and solve.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "aries.FROM_RAE", "z = R sin(E)", "D(E, t) = (R D(z, t) - z D(R, t)) / (R S)"
            ),
        )
    ],
)
def elevation() -> dict:
    """Part of a climb only lengthens the range. What is left over tilts the beam."""
    lines = """
    D(z, t) = D(R, t) sin(E) + R cos(E) D(E, t)
    = z D(R, t) / R + S D(E, t)
    D(E, t) = (R D(z, t) - z D(R, t)) / (R S)
    """
    return {"lines": lines}


@define(
    "12a-keyhole",
    title="the keyhole",
    statement="""
        A satellite flies level at <<height_km>> km, at <<speed_kms>> km/s over the ground, which
        you may take as flat. A dish can turn in azimuth at <<slew_deg>>° a second. What is the
        highest elevation at which a pass can peak, if the dish is to keep up?
    """,
    given={"height_km": 500, "speed_kms": 7.2, "slew_deg": 3},
    hints=[
        "Azimuth changes fastest at the closest approach, where the velocity is square to the "
        "level range $S$. What does the rate of $A$ come to there?",
        r"Find the least $S$ that the dish allows, and then $\tan E = z/S$.",
    ],
    answers=[Answer("peak", "deg", ask="the greatest peak elevation")],
    slips=[
        Slip(
            "The speed over the level range is in radians a second, so convert the dish's rate.",
            lambda height_km, speed_kms, slew_deg: {
                "peak": np.degrees(np.arctan(height_km * slew_deg / speed_kms))
            },
        ),
        Slip("That is the angle from the zenith.", lambda peak: {"peak": 90 - peak}),
    ],
)
def keyhole(height_km: float, speed_kms: float, slew_deg: float) -> dict:
    """The dish loses any pass that comes within 15° of the zenith, just where the signal is
    strongest.
    """
    nearest = speed_kms / np.radians(slew_deg)
    peak = np.degrees(np.arctan2(height_km, nearest))
    return {"peak": peak}


@define(
    "12a-cosines",
    title="from a dish to an array",
    statement="""
        A dish sees a satellite at the azimuth `A` and the elevation `E`. An array beside it has
        its boresight at `A_p` and `E_p`. Write a function that returns the array's $U$ and $V$.
        All four angles are in radians.
    """,
    hints=[
        r"The unit vector to the satellite is $(\cos E\sin A,\ \cos E\cos A,\ \sin E)$.",
        "Dot it with the first two rows of the matrix. Only the difference of the azimuths "
        "should survive.",
    ],
    answers=[
        Answer(
            "face_cosines",
            "function",
            ask="The two direction cosines.",
            task={
                "draw": lambda rng: rng.uniform([0.1, 0.1, 0.1, 0.1], [6.2, 1.4, 6.2, 1.2]).round(
                    1
                ),
                "fair": lambda A, E, A_p, E_p: (
                    np.cos(A - A_p) > 0.5 and abs(A - A_p) > 0.05 and max(E, E_p) < 1.5
                ),
                "outputs": "U, V",
                "angles": "A, E, A_p, E_p",
            },
        )
    ],
)
def cosines() -> dict:
    """The level edge points to the left as you look out, so $U$ is positive when the azimuth is
    less than the boresight's.
    """

    def face_cosines(A: float, E: float, A_p: float, E_p: float) -> tuple:
        U = np.cos(E) * np.sin(A_p - A)
        V = np.sin(E) * np.cos(E_p) - np.cos(E) * np.sin(E_p) * np.cos(A_p - A)
        return U, V

    return {"face_cosines": face_cosines}


faces = prediction(
    "12a-faces",
    title="Watching the whole sky",
    context="""
        A phased-array radar is a flat face that does not move. Its boresight is the direction
        square to it.
    """,
    question="""
        An array sees 60° of azimuth to each side of its boresight, from the horizon to the zenith.
        How many faces does it take to watch the whole sky?
    """,
    options=[
        Option(
            "Two, back to back.",
            "That would need 90° to each side, where a wall is edge-on and sees nothing.",
        ),
        Option("Three.", "Each has 120° of azimuth."),
        Option("Six, since 360° holds 60° six times.", "The 60° is to *each* side."),
    ],
    right="b",
    explanation="""
        Each sector runs from the horizon to the zenith, like a slice of a cake, and is a third of
        the sky. A pass that sweeps through more than 120° of azimuth must be handed from one face
        to the next.
    """,
)
