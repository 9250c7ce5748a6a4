"""Lecture 6b: small errors."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

heading = prediction(
    "6b-heading",
    title="A wrong heading",
    question="""
        A hopper sets off across the Moon one degree to the right of its proper heading. For which
        range does it land farthest from the planned place?
    """,
    options=[
        Option(
            "Half way round, since that is the longest trip.",
            "Every great circle through the start passes through the point opposite.",
        ),
        Option(
            "It is the same for all: one degree of the Moon's circumference.",
            "On a hop of one metre, a degree of heading is under two centimetres.",
        ),
        Option("A quarter of the way round.", "The two tracks are then as far apart as they get."),
    ],
    right="c",
    explanation="""
        Think of two meridians leaving the north pole. They spread until the equator, and then draw
        together again. To reach the opposite side of a world, any heading will do. Tracks that
        start *parallel* do the reverse: like meridians leaving the equator, they meet after 90°.
    """,
)


@define(
    "6b-aside",
    title="how far to one side?",
    statement="""
        A hopper is to cover <<distance_km>> km of the Moon, whose radius is <<radius_km>> km. Its
        heading is wrong by <<error_deg>>°. How far to one side does it land?
    """,
    given={"distance_km": 2000, "radius_km": 1737, "error_deg": 0.2},
    hints=[r"$\Delta C$ is an angle at the centre, like $\Psi$. Work in radians throughout."],
    answers=[Answer("aside", "km", ask="the cross-range distance")],
    slips=[
        Slip(
            "That is the answer for flat ground. On a sphere the tracks spread as sin Ψ.",
            lambda distance_km, error_deg: {"aside": distance_km * np.radians(error_deg)},
        ),
        Slip(
            "The cosine belongs to a shifted start. A wrong heading goes with the sine.",
            lambda aside, distance_km, radius_km: {
                "aside": aside / np.tan(distance_km / radius_km)
            },
        ),
        Slip(
            "The error must be in radians.", lambda error_deg: {"error_deg": np.degrees(error_deg)}
        ),
    ],
)
def aside(distance_km: float, radius_km: float, error_deg: float) -> dict:
    """Flat ground would have given 7.0 km. The sphere has already begun to draw the tracks in."""
    psi = distance_km / radius_km
    return {"aside": radius_km * np.radians(error_deg) * np.sin(psi)}


@define(
    "6b-radius",
    title="the influence of the radius",
    statement=r"""
        Do for $r$ what we did for $v$. Differentiate each side of the cotangent form, and solve for
        $\partial\Psi/\partial r$, which you type as `Partial(psi, r)`.
    """,
    hints=[
        r"The left side gives $-\partial\Psi/\partial r$ over $2\sin^2(\Psi/2)$, as before.",
        "On the right, only the first term has $r$ in it, and there it stands as $1/r$.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter6.RANGE",
                "cot(psi/2) = 2 mu / (v^2 r sin(2 phi)) - cot(phi)",
                "Partial(psi, r) = 4 mu sin(psi/2)^2 / (v^2 r^2 sin(2 phi))",
            ),
        )
    ],
)
def radius() -> dict:
    """This is the coefficient of speed, times $v/2r$. They are really one result, since both act
    through $Q$, in which 1% of speed does as much as 2% of radius.
    """
    lines = """
    Partial(cot(psi/2), r) = -2 mu / (v^2 r^2 sin(2 phi))
    -Partial(psi, r) / (2 sin(psi/2)^2) = -2 mu / (v^2 r^2 sin(2 phi))
    Partial(psi, r) = 4 mu sin(psi/2)^2 / (v^2 r^2 sin(2 phi))
    """
    return {"lines": lines}


forgiving = prediction(
    "6b-forgiving",
    title="High road or low road?",
    context=r"""
        Two hops on an airless world differ only in the flight-path angle $\phi$ at burnout.
    """,
    question="""
        A high arc and a low arc have the same speed and the same range. The high one travels much
        farther through space, and for much longer. Both burn out 1% too fast. Which lands farther
        from the planned place?
    """,
    options=[
        Option("The low one.", "Its error is the larger, until the two arcs merge."),
        Option(
            "The high one, since its error has longer to grow.",
            "It does stray farther, but mostly along its own path, which comes down steeply.",
        ),
        Option(
            "Neither: they share the same <i>Q</i> and the same range.",
            r"They do, but the coefficient has $\sin 2\phi$ in it too.",
        ),
    ],
    right="a",
    explanation=r"""
        The low arc comes down at a grazing angle, so a small change in its height moves the
        crossing a long way, like a shadow at sunset. That is the $\sin 2\phi$ under all three
        coefficients. The two angles add up to less than 90°, so the low one is the farther from
        45°, and has the smaller sine.
    """,
    elsewhere={"under all three coefficients": "in the divisor of each influence coefficient"},
)


@define(
    "6b-budget",
    title="long, or short?",
    statement=r"""
        A lunar hopper is to leave the ground at <<v_km_s>> km/s and <<phi_deg>>°, for a range angle
        of <<psi_deg>>°. It leaves <<dv_m_s>> m/s too fast, and <<dphi_deg>>° too steeply. The
        radius is <<radius_km>> km, and $\mu$ = <<mu>> km³/s². By the linear rule, how many
        kilometres does each error add to the range? A loss is negative.
    """,
    given={
        "v_km_s": 1.0,
        "phi_deg": 60,
        "psi_deg": 19.11,
        "dv_m_s": 2,
        "dphi_deg": 0.3,
        "radius_km": 1737,
        "mu": 4903,
    },
    hints=[
        "Each coefficient gives radians of range: per km/s of speed, or per radian of angle.",
        "Multiply by the error, and then by the radius.",
    ],
    answers=[
        Answer("from_speed", "km", ask="the change due to the speed"),
        Answer("from_angle", "km", ask="the change due to the angle"),
    ],
    slips=[
        Slip(
            "The error of speed is in m/s, and all else in km.",
            lambda dv_m_s: {"dv_m_s": 1000 * dv_m_s},
        ),
        Slip(
            "The error of angle must be in radians.",
            lambda dphi_deg: {"dphi_deg": np.degrees(dphi_deg)},
        ),
        Slip(
            "This is a high arc, so a steeper start falls short.",
            lambda from_angle: {"from_angle": -from_angle},
        ),
    ],
)
def budget(
    v_km_s: float,
    phi_deg: float,
    psi_deg: float,
    dv_m_s: float,
    dphi_deg: float,
    radius_km: float,
    mu: float,
) -> dict:
    """The two happen to pull opposite ways, and the hopper lands 1.9 km short. A designer
    cannot count on such luck, since each error may have either sign.
    """
    phi, psi = np.radians([phi_deg, psi_deg])
    by_v = 8 * mu * np.sin(psi / 2) ** 2 / (v_km_s**3 * radius_km * np.sin(2 * phi))
    by_phi = 2 * np.sin(psi + 2 * phi) / np.sin(2 * phi) - 2
    return {
        "from_speed": radius_km * by_v * dv_m_s / 1000,
        "from_angle": radius_km * by_phi * np.radians(dphi_deg),
    }


@define(
    "6b-tolerance",
    title="how good must the engine be?",
    statement="""
        A designer runs the budget backward. A hopper leaves the ground at the radius `r`, with the
        speed `v` and the angle `phi`, in radians. It may land long or short by the distance `miss`.
        Write a function that gives the error of speed that would use up all of that allowance, by
        the linear rule. The speed is below circular.
    """,
    hints=[
        r"The cotangent form gives $\Psi$. In NumPy, $\cot x$ is `1 / np.tan(x)`.",
        r"The miss is $r\,(\partial\Psi/\partial v)\,\Delta v$.",
    ],
    answers=[
        Answer(
            "speed_tolerance",
            "function",
            ask="The error of speed that moves the landing by the distance miss.",
            task={
                "draw": lambda rng: rng.uniform([1, 0.3, 0.2, 0.01, 1], [3, 1, 1.4, 0.09, 4]).round(
                    2
                ),
                "fair": lambda r, v, phi, miss, mu: 0.1 < phi < 1.5 and 0.02 < r * v**2 / mu < 0.95,
                "outputs": "dv",
                "angles": "phi",
            },
        )
    ],
)
def tolerance() -> dict:
    """For the hopper of the last turn, a landing within 100 m needs the speed right to 8 cm/s, or
    one part in twelve thousand. It is easier to steer during the descent than to stop an engine as
    exactly as that.
    """

    def speed_tolerance(r: float, v: float, phi: float, miss: float, mu: float) -> float:
        Q = v**2 * r / mu
        cotangent = 2 / (Q * np.sin(2 * phi)) - 1 / np.tan(phi)
        psi = 2 * np.arctan2(1, cotangent)
        by_v = 8 * mu * np.sin(psi / 2) ** 2 / (v**3 * r * np.sin(2 * phi))
        return miss / (r * by_v)

    return {"speed_tolerance": speed_tolerance}
