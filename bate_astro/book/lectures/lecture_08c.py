"""Lecture 8c: real planets, real dates."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

when = prediction(
    "8c-when",
    title="When should you turn?",
    question="""
        On a Hohmann leg to Mars, you must tilt your orbit so as to arrive 1.85° north of the
        ecliptic. Where is the smallest tilt enough?
    """,
    options=[
        Option(
            "At the very start, so that it has longest to act.",
            "A tilted orbit comes back to the old plane half a turn later, however steep the tilt.",
        ),
        Option("A quarter of a turn before arrival.", "The tilt needed there is just 1.85°."),
        Option(
            "Just before arrival, where the probe is slowest.",
            "Each degree is cheapest there, but you would need a great many of them.",
        ),
    ],
    right="b",
    explanation="""
        The old plane and the new one cross at the burn, and again on the far side of the Sun. They
        are farthest apart half way between. The rule that an early correction is a cheap one
        belongs to straight lines.
    """,
)


@define(
    "8c-cost",
    title="the price of a tilt",
    statement="""
        The burn turns the level velocity from $(v, 0)$ to $(v\\cos i, v\\sin i)$. Start from the
        square of the difference, which you type as `dv^2`, and bring it to a single sine.
    """,
    hints=[r"Multiply out. Then use $1 - \cos i = 2\sin^2(i/2)$."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter8.TILT", "dv^2 = (v cos(i) - v)^2 + (v sin(i))^2", "dv^2 = (2 v sin(i/2))^2"
            ),
        )
    ],
)
def cost() -> dict:
    """It is the base of an isosceles triangle, as in chapter 3. Only the level part of the velocity
    is turned; the outward part lies along the hinge.
    """
    lines = """
    dv^2 = v^2 (cos(i)^2 - 2 cos(i) + 1 + sin(i)^2)
    = 2 v^2 (1 - cos(i))
    = (2 v sin(i/2))^2
    """
    return {"lines": lines}


@define(
    "8c-launcher",
    title="from the chart to the rocket",
    statement=r"""
        A mission needs $C_3$ = <<c3>> km²/s². Its upper stage waits on a circular orbit of radius
        <<r0_km>> km, and the Earth has $\mu$ = <<mu>> km³/s². How large is its burn?
    """,
    given={"c3": 14.5, "r0_km": 6578, "mu": 398600},
    hints=["$C_3$ is already a square, and is added to the square of escape speed."],
    answers=[Answer("dv", "km/s", ask="the burn")],
    slips=[
        Slip("C₃ is the square of the excess speed already.", lambda c3: {"c3": c3**2}),
        Slip("C₃ is twice the energy, and not the energy.", lambda c3: {"c3": 2 * c3}),
        Slip(
            "That is the speed after the burn. The stage had circular speed before it.",
            lambda dv, r0_km, mu: {"dv": dv + np.sqrt(mu / r0_km)},
        ),
    ],
)
def launcher(c3: float, r0_km: float, mu: float) -> dict:
    """Each further unit of $C_3$ costs about 43 m/s. That is the rate of exchange for the charts
    below.
    """
    return {"dv": np.sqrt(c3 + 2 * mu / r0_km) - np.sqrt(mu / r0_km)}


@define(
    "8c-plane",
    title="the plane that two dates demand",
    statement="""
        Before any orbit is found, the two positions have fixed its plane. Write a function that
        takes the NumPy vectors `r1` and `r2`, in ecliptic axes, and gives the sweep and the
        inclination, in radians. The probe must go round the way the planets do, so the pole of its
        orbit has a positive $z$, and the sweep may be more than half a turn.
    """,
    hints=[
        "The cross product is along the pole for the short way, and opposite to it for the long "
        "way.",
        "If its $z$ is negative, take the short angle from a whole turn.",
    ],
    answers=[
        Answer(
            "transfer_plane",
            "function",
            ask="The angle swept from r1 to r2, and the inclination of their plane.",
            task={
                "draw": lambda rng: tuple(
                    rng.uniform([-2, -2, -0.5], [2, 2, 0.5], (2, 3)).round(1)
                ),
                "fair": lambda r1, r2: (
                    abs(np.cross(r1, r2)[2]) > 0.2 and np.hypot(*np.cross(r1, r2)[:2]) > 0.05
                ),
                "outputs": "sweep, i",
                "angles": "sweep, i",
            },
        )
    ],
)
def plane() -> dict:
    """Try `r1` = [1, 0, 0] with `r2` = [-1.5, y, 0.04], and bring y down from 1 toward 0. The
    second planet is hardly out of the ecliptic, and yet the plane rears up.
    """

    def transfer_plane(r1: np.ndarray, r2: np.ndarray) -> tuple[float, float]:
        pole = np.cross(r1, r2)
        short = np.arctan2(np.linalg.norm(pole), np.dot(r1, r2))
        sweep = short if pole[2] > 0 else 2 * np.pi - short
        return sweep, np.arccos(abs(pole[2]) / np.linalg.norm(pole))

    return {"transfer_plane": transfer_plane}


@define(
    "8c-steep",
    title="five degrees short",
    statement="""
        A probe leaves the ecliptic at launch, and sweeps <<sweep_deg>>° to meet Mars at the
        latitude <<latitude_deg>>°. What is its inclination? Its level speed about the Sun is
        <<v_km_s>> km/s. What $C_3$ is needed for the northward part of that alone?
    """,
    given={"sweep_deg": 175, "latitude_deg": 1.5, "v_km_s": 32.7},
    hints=[
        "The turn is made at the start, so the angle still to fly is the whole sweep.",
        "The Earth has no northward speed to lend, so all of it is excess speed.",
    ],
    answers=[
        Answer("i", "deg", ask="the inclination"),
        Answer("c3", "km^2/s^2", ask="the square of the northward speed"),
    ],
    slips=[
        Slip("The tilt equals the latitude only for a sweep of 90°.", lambda: {"sweep_deg": 90}),
        Slip("That is the speed, and C₃ is its square.", lambda c3: {"c3": np.sqrt(c3)}),
    ],
)
def steep(sweep_deg: float, latitude_deg: float, v_km_s: float) -> dict:
    """The whole of a flat Hohmann leg needs a $C_3$ of 8.7. A planet only a degree and a half out
    of the plane has multiplied that by more than ten.
    """
    sin_i = np.sin(np.radians(latitude_deg)) / np.sin(np.radians(sweep_deg))
    return {"i": np.degrees(np.arcsin(sin_i)), "c3": (v_km_s * sin_i) ** 2}


islands = prediction(
    "8c-islands",
    title="Is every chance as good?",
    question="""
        A chance to go to Mars comes every 26 months. You take the cheapest day of each. How does
        the launch energy compare, from one chance to the next?
    """,
    options=[
        Option(
            "It is the same, since the phase angle is the same.",
            "It would be for circles in one plane. But each chance falls at a new place on the "
            "orbits.",
        ),
        Option(
            "It differs by a few percent, like the Earth's distance from the Sun.",
            "The Earth's orbit is nearly a circle, but that of Mars has $e = 0.09$, and a tilt.",
        ),
        Option("It can differ by half or more.", "Step through the years in the next figure."),
    ],
    right="c",
    explanation="""
        The cost depends on where along its orbit we meet Mars: near the Sun or far from it, near
        the ecliptic or far from it. Each chance comes about a seventh of a turn farther round than
        the last, so the pattern takes some 15 years to repeat.
    """,
    elsewhere={
        "Step through the years in the next figure.": "Some years are much better than others."
    },
)
