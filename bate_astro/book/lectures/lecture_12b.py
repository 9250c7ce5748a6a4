"""Lecture 12b: steering by trial."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

nudge = prediction(
    "12b-nudge",
    title="The smaller the better?",
    context="""
        To aim a transfer, you measure the Jacobian of the miss: nudge each component of the
        starting velocity, integrate the flight again, and divide the change in the miss by the
        nudge.
    """,
    question="""
        A derivative is a limit, so suppose that we shrink the nudge from $10^{-5}$ km/s to
        $10^{-15}$. What happens to the measured Jacobian?
    """,
    options=[
        Option("It turns to noise.", "The two flights differ only in their rounding."),
        Option(
            "It gains ten more correct digits.",
            "The error from curvature does shrink. But another error is divided by the nudge, "
            "and grows.",
        ),
        Option(
            "Nothing, since the miss is linear in so small a nudge.",
            "The true miss is. The computed one has only sixteen digits.",
        ),
    ],
    right="a",
    explanation="""
        A velocity near 7 km/s is stored to about $10^{-15}$ km/s, so such a nudge is barely there
        at all. Whatever error the integration makes is then divided by it. A good nudge is small
        enough to be linear, and large enough to stand well clear of that error.
    """,
)


@define(
    "12b-inverse",
    title="update the inverse",
    statement=r"""
        In one dimension a step $d$ leaves the miss $q$, and the update is $J_1 = J_0 + q/d$. With
        $H_0 = 1/J_0$ and $H_1 = 1/J_1$, show that $H_1 = H_0 - H_0^2\,q/(d + H_0\,q)$.
    """,
    hints=[
        "Write $H_1 = 1/(1/H_0 + q/d)$, and clear the small fractions.",
        r"Then add and subtract $H_0^2\,q$ on top.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "aries.SECANT", "J_1 = J_0 + q / d", "H_1 = H_0 - H_0^2 q / (d + H_0 q)"
            ),
        )
    ],
)
def inverse() -> dict:
    """The new inverse is the old one less a correction, which vanishes if the step left no miss."""
    lines = """
    H_1 = 1 / (J_0 + q / d)
    = 1 / (1 / H_0 + q / d)
    = H_0 d / (d + H_0 q)
    = H_0 - H_0^2 q / (d + H_0 q)
    """
    return {"lines": lines}


opposite = prediction(
    "12b-opposite",
    title="Nearly half a turn",
    context="""
        A transfer in low orbit is aimed by two-body theory, and the Earth's bulge makes it miss. A
        change of the starting velocity is to cancel that miss.
    """,
    question="""
        Lengthen the transfer from 120° to 175°. The bulge's miss stays near 13 km. What happens to
        the burn that corrects it?
    """,
    options=[
        Option(
            "It shrinks, since it has longer to act.",
            "That holds in free space. In orbit, gravity brings a sideways push back.",
        ),
        Option(
            "It stays much the same, like the miss.",
            "The burn is the miss times the inverse of the Jacobian, and that changes too.",
        ),
        Option("It grows about tenfold.", "One direction has almost stopped responding."),
    ],
    right="c",
    explanation="""
        A sideways push tilts the orbit about the line through the starting point, and the point
        opposite lies on that same line. Near 180°, then, no modest push can move the arrival
        sideways, and yet sideways is one of the ways in which the bulge has moved it. The Jacobian
        is nearly singular.
    """,
)


@define(
    "12b-sideways",
    title="the price of a kilometre",
    statement="""
        On a circular orbit of radius <<radius_km>> km and speed <<speed_kms>> km/s, you must move
        your arrival <<miss_km>> km out of the plane. It lies <<angle_deg>>° ahead. How large a
        sideways burn does that take now, in m/s?
    """,
    given={"radius_km": 6978, "speed_kms": 7.56, "miss_km": 2, "angle_deg": 172},
    hints=[
        r"The burn tilts the plane by $\Delta v/v$ radians, about the line from the centre to you.",
        "How far from that line is the point of arrival?",
    ],
    answers=[Answer("burn", "m/s", ask="the size of the burn")],
    slips=[
        Slip(
            "That is the miss over the time of flight, as in free space. The tilt moves a point "
            "in proportion to its distance from the hinge.",
            lambda radius_km, speed_kms, miss_km, angle_deg: {
                "burn": 1000 * miss_km * speed_kms / (radius_km * np.radians(angle_deg))
            },
        ),
        Slip(
            "That is the price a quarter of a turn ahead, where the arrival is a whole radius "
            "from the hinge.",
            lambda: {"angle_deg": 90},
        ),
    ],
)
def sideways(radius_km: float, speed_kms: float, miss_km: float, angle_deg: float) -> dict:
    """The same move costs a seventh as much if you wait until the arrival is a quarter of a turn
    ahead.
    """
    lever = radius_km * np.sin(np.radians(angle_deg))
    burn = 1000 * speed_kms * miss_km / lever
    return {"burn": burn}


@define(
    "12b-slope",
    title="the slope that the air sees",
    statement="""
        A capsule is at `r` with the inertial velocity `v`, both NumPy vectors. The planet is a
        sphere, and turns at the rate `spin` about the $z$ axis. Return the speed through the air,
        and the angle of the path above the level as the air sees it, in radians.
    """,
    hints=[
        "Take away the air's velocity, which is `[0, 0, spin]` crossed with `r`.",
        "The sine of the angle is the rate of climb over the speed.",
    ],
    answers=[
        Answer(
            "entry_conditions",
            "function",
            ask="The speed and the flight-path angle, relative to the air.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-2, 2, 3).round(1),
                    rng.uniform(-1, 1, 3).round(1),
                    round(rng.uniform(0.02, 0.1), 2),
                ),
                "fair": lambda r, v, spin: (
                    np.linalg.norm(r) > 1 and np.linalg.norm(np.cross(r, v)) > 0.8 and spin < 0.15
                ),
                "outputs": "speed, angle",
                "angles": "angle",
            },
        )
    ],
)
def slope() -> dict:
    """Flying east, a capsule has the same rate of descent and less speed, so the air sees a
    steeper path than the stars do.
    """

    def entry_conditions(r: np.ndarray, v: np.ndarray, spin: float) -> tuple:
        through_air = v - np.cross([0, 0, spin], r)
        speed = np.linalg.norm(through_air)
        return speed, np.arcsin(through_air @ r / (np.linalg.norm(r) * speed))

    return {"entry_conditions": entry_conditions}


brake = prediction(
    "12b-brake",
    title="Coming down",
    question="""
        A capsule in a circular orbit 420 km up is moving at 7,660 m/s. How much of that must it
        shed to come down to 122 km?
    """,
    options=[
        Option(
            "Most of it, or it will stay in orbit.",
            "It need not stop. It need only lower the far side of its orbit into the air.",
        ),
        Option("About a hundredth.", "A small burn moves the far side a long way."),
        Option("About a tenth.", "That would put perigee well over 1,000 km underground."),
    ],
    right="b",
    explanation="""
        About 84 m/s is enough, which is one part in ninety. The burn does not stop the capsule. It
        only lowers the far side of the orbit into the air, and the fall of 300 km gives the
        capsule some 350 m/s, more than the burn took away.
    """,
)
