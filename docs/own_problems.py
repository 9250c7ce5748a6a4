"""Three problems of a lecturer's own: numbers, a program and a derivation. Change them at will.

bate-astro trial own.py
bate-astro homework 1.3 --problems own.py --students class.csv --seed "any text"
"""

import numpy as np

from bate_astro import book
from bate_astro.book import Answer, Derivation, Slip, programs

MU = 398600.0  # km^3/s^2
RADIUS = 6378.0  # km


@book.define(
    "catching-up",
    title="Catching up with a station",
    statement=r"""
        A supply ship shares a station's circular orbit, <<altitude_km>> km above the Earth, but
        is <<lag_deg>>° behind it. One burn puts the ship on a lower ellipse, so that after
        <<turns>> turns it is back at the point of the burn just as the station passes. Find the
        period of the ellipse and the size of the burn. Take $\mu$ = 398,600 km³/s² and a radius of
        6378 km.
    """,
    given={"altitude_km": 420, "lag_deg": 12, "turns": 6},
    # (low, high, step) for each datum that differs from student to student
    vary={"altitude_km": (400, 900, 10), "lag_deg": (5, 25, 0.5), "turns": (4, 9, 1)},
    answers=[
        Answer("period", "s", ask="the period of the ellipse", tolerance=1),
        Answer("burn", "m/s", ask="the size of the burn"),
    ],
    # A likely mistake, and what the feedback then says. This one misreads a datum.
    slips=[
        Slip(
            "That is for a ship which is ahead. To catch up, it must go round sooner.",
            lambda lag_deg: {"lag_deg": -lag_deg},
        ),
    ],
)
def catching_up(altitude_km: float, lag_deg: float, turns: int) -> dict[str, float]:
    """While the ship makes its turns, the station makes as many less the lag. That gives the
    period, the period gives the semi-major axis, and the energy equation gives the speed.
    """
    r = RADIUS + altitude_km
    period = 2 * np.pi * np.sqrt(r**3 / MU) * (1 - lag_deg / (360 * turns))
    a = (MU * (period / (2 * np.pi)) ** 2) ** (1 / 3)
    burn = abs(np.sqrt(MU / r) - np.sqrt(MU * (2 / r - 1 / a)))
    return {"period": period, "burn": 1000 * burn}


def time_in_shadow(r: float, radius: float, mu: float) -> float:
    return 2 * np.arcsin(radius / r) * np.sqrt(r**3 / mu)


# The student's function is compared with this one, on arguments that `draw` makes.
shadow = programs.Task(
    "time_in_shadow",
    time_in_shadow,
    draw=lambda rng: rng.uniform([2.5, 0.5, 0.5], [9, 2, 4]).round(2),
    title="The longest night",
    statement="""
        A satellite is on a circle of radius `r` about a planet of radius `radius`. The Sun lies in
        the plane of the orbit, and the shadow is a cylinder. Return the time that it spends in the
        shadow on each turn.
    """,
)


@book.define(
    "two-apses",
    title="The shape from the two apses",
    statement="Show that $e = (r_a - r_p)/(r_a + r_p)$.",
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter1.CONIC",  # what the symbols mean: a Setting in bate_astro.derivations
                start="r_p = a (1 - e)",
                goal="e = (r_a - r_p) / (r_a + r_p)",
                known=["r_a = a (1 + e)"],
            ),
        )
    ],
)
def two_apses() -> dict[str, str]:
    """Add the two radii, subtract them, and divide."""
    lines = """
    r_a + r_p = 2 a
    r_a - r_p = 2 a e
    e = (r_a - r_p) / (r_a + r_p)
    """
    return {"lines": lines}
