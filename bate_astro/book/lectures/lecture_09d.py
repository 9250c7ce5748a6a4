"""Lecture 9d: the bulge, the air and the light."""

import numpy as np

from bate_astro.book import Answer, Option, Slip, define, prediction

poles = prediction(
    "9d-poles",
    title="Over the pole",
    context="The Earth is not quite a sphere, but has an equatorial bulge.",
    question="""
        The bulge moves mass toward the equator. At the same distance from the centre, how does
        gravity over a pole compare with that of a sphere of the same mass?
    """,
    options=[
        Option(
            "It is stronger, as it is for someone standing at the pole.",
            "That person is nearer the centre. Here the distance is held fixed.",
        ),
        Option("It is weaker.", "The mass has moved away from beneath you."),
        Option("It is the same, since the mass is the same.", "Only a sphere pulls like a point."),
    ],
    right="b",
    explanation="""
        Think of the bulge as a ring round the equator. From above a pole all of the ring is
        farther off than the centre, and pulls at a slant. From above the equator its near side
        more than makes up for its far side.
    """,
)


polar = prediction(
    "9d-polar",
    title="Over the poles",
    context="The Earth's equatorial bulge moves the nodes of most orbits.",
    question="""
        The bulge does not move the node of a polar orbit at all. Why not?
    """,
    options=[
        Option(
            "The bulge exerts no torque on a polar orbit.",
            "It does. At middle latitudes the pull toward the equator speeds the satellite up or "
            "slows it down.",
        ),
        Option(
            "The plane swings east in one hemisphere and back in the other.",
            "On a tilted orbit the two hemispheres *add*. On a polar one the plane does not "
            "swing at all.",
        ),
        Option(
            "The torque lies along <b>h</b>.",
            r"So it changes the length of $\mathbf h$, and not its direction.",
        ),
    ],
    right="c",
    explanation=r"""
        The plane of a polar orbit contains the axis, so both parts of the force lie in that plane.
        There is a torque, $rF_s$, but it lies along $\mathbf h$, and so cannot turn the plane. It
        makes $h$ swell and shrink twice in each revolution.
    """,
)


@define(
    "9d-sinking",
    title="how fast it sinks",
    statement=r"""
        Write $B$ for $C_DA/m$, and let the air be still. Drag then drains the energy at the rate
        $\dot{\mathcal E} = -B\rho v^3/2$. For a nearly circular orbit, where $\mathcal E =
        -\mu/2a$ and $v^2 = \mu/a$, find $\dot a$ in terms of `B`, `rho`, `a` and `v`.
    """,
    hints=[
        r"Differentiate $\mathcal E = -\mu/2a$, and set the two rates equal.",
        r"Solve for $\dot a$, and then put $\mu = av^2$.",
    ],
    answers=[Answer("a_rate", "formula", ask="the rate of a")],
    slips=[
        Slip(
            "The rate of -mu/(2a) has a half in it too, and the two halves cancel.",
            lambda a_rate: {"a_rate": a_rate / 2},
        ),
        Slip("Less energy means a smaller orbit.", lambda a_rate: {"a_rate": -a_rate}),
    ],
)
def sinking() -> dict:
    r"""The energy changes at the rate $\mu\dot a/2a^2$. In the result, $a$ and $v$ hardly change
    on the way down. The density changes by many powers of ten, and it alone shapes the fall.
    """
    import sympy as sp

    B, rho, a, v = sp.symbols("B rho a v", positive=True)
    power, gravity = -B * rho * v**3 / 2, a * v**2
    a_rate = 2 * a**2 * power / gravity
    return {"a_rate": a_rate}


@define(
    "9d-daily",
    title="a day's loss",
    statement="""
        A satellite of <<mass_kg>> kg shows <<area_m2>> m² to air of density <<density>> kg/m³. Its
        orbit's radius is <<radius_km>> km, and its speed <<speed_kms>> km/s. With $C_D = 2.2$, how
        many metres does it sink in a day? Take the air as still.
    """,
    given={"mass_kg": 260, "area_m2": 4, "density": 3.7e-12, "radius_km": 6778, "speed_kms": 7.67},
    hints=["Use your formula from the last turn, with every length in metres."],
    answers=[Answer("loss", "m", ask="the height lost in a day, as a positive number")],
    slips=[
        Slip(
            "The density is per cubic metre, so both the radius and the speed must be in metres.",
            lambda loss: {"loss": loss / 1e6},
        ),
        Slip(
            "One of the radius and the speed is still in kilometres, or the answer is.",
            lambda loss: {"loss": loss / 1e3},
        ),
        Slip(
            "The half in the force is cancelled by the 2 in the energy.",
            lambda loss: {"loss": loss / 2},
        ),
    ],
)
def daily(
    mass_kg: float, area_m2: float, density: float, radius_km: float, speed_kms: float
) -> dict:
    """Air that is a good laboratory vacuum still takes half a kilometre a day from it."""
    B = 2.2 * area_m2 / mass_kg
    loss = B * density * (1000 * radius_km) * (1000 * speed_kms) * 86400
    return {"loss": loss}


half = prediction(
    "9d-half",
    title="Half a life",
    context="Drag brings every low circular orbit down in the end.",
    question="""
        A satellite starts 400 km up. How high is it when half of its life has gone?
    """,
    options=[
        Option("Above 350 km.", "Most of a life is spent near the top."),
        Option(
            "At about 200 km, half way down.",
            "That needs a steady rate of sinking, and the air there is some seventy times as "
            "dense.",
        ),
        Option(
            "At about 150 km, since it sinks fastest at first.",
            "It sinks fastest at the end, where the air is thick.",
        ),
    ],
    right="a",
    explanation="""
        At half its life it is still above 360 km. Sinking brings denser air, which brings faster
        sinking, and the last 200 km go in about a day. From 600 km it lasts over thirty times as
        long. Mass over area only stretches the clock: twice the loading, twice the life.
    """,
)


@define(
    "9d-air",
    title="drag in air that turns",
    statement="""
        Write the drag acceleration for the NumPy vectors `r` and `v`. The air turns with the
        planet, at the rate `spin` about the $z$ axis. `B` is $C_DA/m$ and `rho` the density, and
        all are in consistent units.
    """,
    hints=[
        "The air's velocity is the cross product of `[0, 0, spin]` with `r`.",
        "Drag goes as the square of the speed through the air: one factor is its size, and the "
        "other the vector.",
    ],
    answers=[
        Answer(
            "drag_force",
            "function",
            ask="The acceleration, as a vector.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-2, 2, 3).round(1),
                    rng.uniform(-1, 1, 3).round(1),
                    *rng.uniform([0.02, 0.5, 0.1], [0.1, 3, 0.9]).round(2),
                ),
                "fair": lambda r, v, spin, B, rho: (
                    np.linalg.norm(r) > 1 and np.linalg.norm(v) > 0.5 and spin < 0.15
                ),
                "outputs": "acceleration",
            },
        )
    ],
)
def air() -> dict:
    """On a low eastward orbit over the equator, the air follows at 6% of the satellite's speed,
    and so takes 12% off the drag.
    """

    def drag_force(r: np.ndarray, v: np.ndarray, spin: float, B: float, rho: float) -> np.ndarray:
        through_air = v - np.cross([0, 0, spin], r)
        return -B * rho * np.linalg.norm(through_air) * through_air / 2

    return {"drag_force": drag_force}
