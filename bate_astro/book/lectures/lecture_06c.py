"""Lecture 6c: the Earth turns."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "6c-pad",
    title="the speed of standing still",
    statement="""
        The Earth turns once against the stars in <<day_s>> s, and its radius is <<radius_km>> km.
        How fast is a launch pad moving, at latitude <<latitude_deg>>°?
    """,
    given={"day_s": 86164, "radius_km": 6378, "latitude_deg": 68},
    hints=["The pad goes round the Earth's axis, and not round its centre."],
    answers=[Answer("v0", "m/s", ask="the pad's speed")],
    slips=[
        Slip("That is the speed at the equator.", lambda: {"latitude_deg": 0}),
        Slip(
            "The distance from the axis goes with the cosine of the latitude.",
            lambda latitude_deg: {"latitude_deg": 90 - latitude_deg},
        ),
        Slip("That is in km/s.", lambda v0: {"v0": v0 / 1000}),
    ],
)
def pad(day_s: float, radius_km: float, latitude_deg: float) -> dict:
    """Even north of the Arctic Circle, the pad outruns a racing car."""
    omega = 2 * np.pi / day_s
    return {"v0": 1000 * omega * radius_km * np.cos(np.radians(latitude_deg))}


@define(
    "6c-true-speed",
    title="what the ground is worth",
    statement="""
        Multiply out the sum of the three squares, and simplify until only one term has any angles.
        The names to type are `v_e`, `phi_e`, `beta_e` and `v_0`.
    """,
    hints=[
        "Multiply out the east part first.",
        r"Use $\cos^2 + \sin^2 = 1$ twice: for $\beta_e$, and then for $\phi_e$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter6.PAD",
                "v² = (v_e cos(phi_e) cos(beta_e))² + (v_e cos(phi_e) sin(beta_e) + v_0)² "
                "+ (v_e sin(phi_e))²",
                "v^2 = v_e^2 + 2 v_e v_0 cos(phi_e) sin(beta_e) + v_0^2",
            ),
        )
    ],
)
def true_speed() -> dict:
    """The cross term is the gift. It is greatest for a level start due east, which is how
    satellites are launched when their orbits allow it. Going west it is a tax, and going straight
    up it vanishes.
    """
    lines = """
    v^2 = v_e^2 cos(phi_e)^2 + 2 v_e v_0 cos(phi_e) sin(beta_e) + v_0^2 + v_e^2 sin(phi_e)^2
    = v_e^2 + 2 v_e v_0 cos(phi_e) sin(beta_e) + v_0^2
    """
    return {"lines": lines}


straight_up = prediction(
    "6c-straight-up",
    title="Straight up",
    question="""
        A research rocket goes straight up from the equator, as seen from the pad, and burns out at
        3.2 km/s. There is no wind.
        Where does it come down?
    """,
    options=[
        Option(
            "On the pad, like a ball tossed in a train.",
            "A train goes in a straight line. The pad goes round a circle.",
        ),
        Option("Some tens of kilometres to the west.", "It is 39 km."),
        Option(
            "Hundreds of kilometres to the west, as the Earth turns under it.",
            "That would be so if it lost the pad's eastward speed on leaving. It takes it along.",
        ),
        Option(
            "To the east, since it was thrown that way.",
            "It was, but no faster than the pad itself is going.",
        ),
    ],
    right="b",
    explanation="""
        What the rocket keeps is its angular momentum, $r^2$ times its rate of turning. At a greater
        radius it turns more slowly than the ground, and it is at a greater radius for the whole
        flight. Someone on the ground calls this the Coriolis effect. From outside, no new force is
        needed.
    """,
)


@define(
    "6c-capsule",
    title="where should the ship wait?",
    statement="""
        A capsule is tested on an arc along the equator. It burns out over longitude <<start_deg>>°,
        counted positive to the east. Among the stars it sweeps <<psi_deg>>° in <<minutes>> minutes.
        The Earth turns once in <<day_s>> s. Over what longitude does the arc end if it flies east,
        and over what longitude if it flies west?
    """,
    given={"start_deg": -20, "psi_deg": 15, "minutes": 14, "day_s": 86164},
    hints=["Along the equator, the change of longitude on a still Earth is just the range angle."],
    answers=[
        Answer("eastbound", "deg", ask="the longitude, flying east"),
        Answer("westbound", "deg", ask="the longitude, flying west"),
    ],
    slips=[
        Slip("That is for an Earth that stands still.", lambda: {"minutes": 0}),
        Slip(
            "The ground moves east, so the end moves west on the map, whichever way you fly.",
            lambda minutes: {"minutes": -minutes},
        ),
    ],
)
def capsule(start_deg: float, psi_deg: float, minutes: float, day_s: float) -> dict:
    """The same arc covers 11.5° of the map going east, and 18.5° going west. A ship that left the
    turning out would be 390 km from its capsule.
    """
    turned = 360 * 60 * minutes / day_s
    return {"eastbound": start_deg + psi_deg - turned, "westbound": start_deg - psi_deg - turned}


@define(
    "6c-airspeed",
    title="what the air feels",
    statement="""
        A heat shield cares about the velocity through the air, and the air turns with the Earth. A
        capsule comes in with the true speed `v`, flight-path angle `phi` and azimuth `beta`, where
        the air is moving east at `v0`. Write a function that gives the same three things as
        measured against the air. Angles are in radians, and the capsule may be heading any way.
    """,
    hints=[
        "Split the velocity into north, east and up, and change just one of them.",
        "`np.arctan2(east, north)` puts the azimuth in the right quadrant.",
    ],
    answers=[
        Answer(
            "against_air",
            "function",
            ask="The speed, flight-path angle and azimuth relative to the air.",
            task={
                "draw": lambda rng: rng.uniform([2, -1.2, 0, 0.1], [8, -0.1, 6.2, 0.5]).round(1),
                "fair": lambda v, phi, beta, v0: abs(phi) < 1.3 and v * np.cos(phi) > 1.2 * v0,
                "outputs": "v_e, phi_e, beta_e",
                "angles": "phi, beta, phi_e, beta_e",
            },
        )
    ],
)
def airspeed() -> dict:
    """A capsule that comes in level at 7.8 km/s over the equator meets the air at 7.3 km/s if it is
    going east, and at 8.3 if it is going west. The second has over a quarter more energy to lose.
    """

    def against_air(v: float, phi: float, beta: float, v0: float) -> tuple[float, float, float]:
        north = v * np.cos(phi) * np.cos(beta)
        east = v * np.cos(phi) * np.sin(beta) - v0
        up = v * np.sin(phi)
        v_e = np.sqrt(north**2 + east**2 + up**2)
        return v_e, np.arcsin(up / v_e), np.arctan2(east, north)

    return {"against_air": against_air}


east_or_west = prediction(
    "6c-east-or-west",
    title="East, or west?",
    context="""
        A research rocket is to send a capsule from its pad to a recovery ship, on the turning
        Earth.
    """,
    question="""
        At latitude 30° the ground moves at 400 m/s. One ship waits 1,500 km to the east, and
        another as far to the west. Each is reached by its own cheapest arc. How much less speed
        must the rocket supply for the eastern one?
    """,
    options=[
        Option(
            "800 m/s: a gift one way, and a tax the other.",
            "That is the sum for reaching *orbit*, where the goal does not move with the ground.",
        ),
        Option(
            "About 600 m/s, since the start is not level.",
            "That allows for the angle, but forgets that the ships are moving too.",
        ),
        Option(
            "Nothing at all, since the pad and the ships move together.",
            "Nearly. They move together round a circle, though, and that is not uniform motion.",
        ),
        Option("Under 100 m/s.", "It is just under 90."),
    ],
    right="d",
    explanation="""
        The pad gives you its speed, and then the ship runs away at the same speed. Only the
        Coriolis effect is left. It lifts a craft that moves east, which helps a flat arc, but it
        holds a high one back to the west. If you must leave at 60°, the westward trip is the
        cheaper.
    """,
)
