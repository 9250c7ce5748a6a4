"""Lecture 2a: six numbers for an orbit."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

plane = prediction(
    "2a-plane",
    title="Which angles move the plane?",
    context=r"""
        An orbit has the inclination $i$, the longitude of the ascending node $\Omega$ and the
        argument of periapsis $\omega$. The satellite is at the true anomaly $\nu$.
    """,
    question=r"""
        You may change any one of $i$, $\Omega$, $\omega$ and $\nu$. Which of them will move the
        *plane* in which the satellite flies?
    """,
    options=[
        Option(
            "Only the inclination.",
            "That sets how steep the plane is. A ramp of a given slope can still face any way.",
        ),
        Option(
            "The inclination and the node.",
            "One tilts the plane, and the other swings it round the pole.",
        ),
        Option(
            "The inclination, the node and the argument of periapsis.",
            r"$\omega$ is measured within the plane. It turns the ellipse like a plate on a "
            r"table.",
        ),
    ],
    right="b",
    explanation=r"""
        A plane through the centre is fixed by the direction of its normal, $\mathbf h$, and a
        direction takes two angles. Then $\omega$ turns the ellipse within the plane, and $\nu$
        moves the satellite along the ellipse.
    """,
)


@define(
    "2a-tilt",
    title="the plane from h",
    statement=r"""
        A satellite has $\mathbf h$ = <<h_km2_s>> km²/s. Find $i$ and $\Omega$, in degrees, with
        $\Omega$ between 0° and 360°.
    """,
    given={"h_km2_s": [-30000, -40000, 20000]},
    hints=[
        r"$\cos i = h_K/h$, and $\mathbf n = \mathbf K\times\mathbf h = (-h_J, h_I, 0)$.",
        "Look at the sign of $n_J$ before you trust an arccosine.",
    ],
    answers=[
        Answer("i", "deg", ask="the inclination"),
        Answer("raan", "deg", ask="the longitude of the ascending node"),
    ],
    slips=[
        Slip(
            "That has the right cosine, but n points to negative J. Take it from 360°.",
            lambda raan: {"raan": 360 - raan},
        ),
        Slip("That is the descending node. The order is K × h.", lambda raan: {"raan": raan - 180}),
    ],
)
def tilt(h_km2_s: list) -> dict:
    """`arctan2` takes both components, and so makes the quadrant test for you."""
    h = np.array(h_km2_s)
    n = np.cross([0, 0, 1], h)
    i = np.degrees(np.arccos(h[2] / np.linalg.norm(h)))
    raan = np.degrees(np.arctan2(n[1], n[0])) % 360
    return {"i": i, "raan": raan}


fragile = prediction(
    "2a-fragile",
    title="A very small push",
    question="""
        A satellite 700 km up has $e = 0.0003$. It gets a push of 10 m/s, about a thousandth of its
        speed. How far round the orbit can that move its perigee?
    """,
    options=[
        Option(
            "About a thousandth of a turn, like the push.",
            "The orbit as a whole does change by about that much. But perigee is only the "
            "lowest point of a nearly level road.",
        ),
        Option(
            "Not at all, since one burn cannot move an apse.",
            "The orbit must still pass through the place of the burn, but that place need "
            "not stay its lowest.",
        ),
        Option("To the far side of the Earth.", "A brake at perigee can turn it into the apogee."),
    ],
    right="c",
    explanation=r"""
        The push adds to $\mathbf e$ a vector one to three thousandths long. When $e$ is 0.1, that
        turns it by a degree or so. When $e$ is 0.0003, the push is nearly all there is, and
        perigee goes wherever it points.
    """,
)


@define(
    "2a-along-q",
    title="the velocity along Q",
    statement=r"""
        Do the same for the other component. Starting from `D(r sin(nu), t)`, show that it is
        $\sqrt{\mu/p}\,(e + \cos\nu)$. You may quote the two rates that we found. Write one step on
        each line; a line that starts with `=` goes on from the one above.
    """,
    hints=[
        "Use the product rule first, and then put in the two rates.",
        r"This time the terms in $e$ add, and $\sin^2\nu + \cos^2\nu = 1$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter2.PERIFOCAL",
                "D(r sin(nu), t)",
                "D(r sin(nu), t) = sqrt(mu / p) (e + cos(nu))",
                known=[
                    "D(r, t) = sqrt(mu / p) e sin(nu)",
                    "r D(nu, t) = sqrt(mu / p) (1 + e cos(nu))",
                ],
            ),
        )
    ],
)
def along_q() -> dict:
    r"""Along $\mathbf P$ the two terms in $e$ cancelled. Along $\mathbf Q$ they add up to a
    constant.
    """
    lines = """
    D(r sin(nu), t) = D(r, t) sin(nu) + r D(nu, t) cos(nu)
    = sqrt(mu / p) (e sin(nu)^2 + (1 + e cos(nu)) cos(nu))
    = sqrt(mu / p) (e + cos(nu))
    """
    return {"lines": lines}


@define(
    "2a-lingering",
    title="where is the apoapsis?",
    statement="""
        A satellite spends most of its time near apoapsis. Write a function that gives the
        declination of that point, in radians, from the state `r`, `v`. The vectors are NumPy
        arrays, and the orbit is an ellipse.
    """,
    hints=[
        "You need none of the four angles. Which vector points away from apoapsis?",
        r"The sine of a direction's declination is its $\mathbf K$ component over its " r"length.",
    ],
    answers=[
        Answer(
            "apoapsis_declination",
            "function",
            ask="The declination of the apoapsis.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-2, 2, 3).round(1),
                    rng.uniform(-1, 1, 3).round(1),
                    rng.integers(1, 4),
                ),
                "fair": lambda r, v, mu: (
                    r @ r > 1
                    and 0.1 < np.linalg.norm(r) * (v @ v) / mu < 0.9
                    and np.linalg.norm(np.cross(r, v)[:2]) > 0.1
                    and np.linalg.norm(r[:2]) > 0.1
                ),
                "outputs": "declination",
                "angles": "declination",
            },
        )
    ],
)
def lingering() -> dict:
    r"""Apoapsis lies along $-\mathbf e$. In elements, the sine of its declination is $-\sin
    i\sin\omega$.
    """

    def apoapsis_declination(r: np.ndarray, v: np.ndarray, mu: float) -> float:
        e = ((v @ v - mu / np.linalg.norm(r)) * r - (r @ v) * v) / mu
        return np.arcsin(-e[2] / np.linalg.norm(e))

    return {"apoapsis_declination": apoapsis_declination}
