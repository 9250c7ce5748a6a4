"""The exercises of chapter 7 that can be done with a pencil."""

import numpy as np

from bate_astro import bodies, lunar, twobody
from bate_astro.book import Answer, Option, Slip, define


@define(
    "7.1",
    page=352,
    title="A Hohmann transfer to the Moon's orbit",
    statement="""
        A probe burns out <<r_bo_du>> DU from the Earth's centre, on a Hohmann ellipse to a circle
        of radius <<distance_km>> km. How fast is it going? What burn at the far end leaves it on
        that circle, like the Moon? Leave out the Moon's gravity.
    """,
    given={"r_bo_du": 1, "distance_km": 384400},
    vary={"r_bo_du": (1.0, 2.0, 0.02), "distance_km": (360000, 405000, 1000)},
    hints=[
        "The two radii are the apses of the ellipse, so their sum is $2a$.",
        "Use vis-viva at each end. The second burn is circular speed less the speed at apogee.",
    ],
    answers=[
        Answer("v_bo", "km/s", ask="burnout speed"),
        Answer("v_bo_du_tu", "DU/TU"),
        Answer("dv_circularise", "km/s", ask="second burn"),
        Answer("dv_circularise_du_tu", "DU/TU"),
    ],
    slips=[
        Slip(
            "That is the circular speed out there. The probe already has a part of it.",
            lambda distance_km: {
                "dv_circularise": twobody.circular_speed(distance_km, mu=bodies.EARTH.mu)
            },
        ),
        Slip(
            "That is escape speed. The ellipse needs a little less, from vis-viva.",
            lambda r_bo_du: {
                "v_bo": twobody.escape_speed(r_bo_du * bodies.EARTH.radius, mu=bodies.EARTH.mu)
            },
        ),
    ],
)
def hohmann_to_the_moon(r_bo_du: float, distance_km: float) -> dict:
    """The burnout speed is within 1% of escape speed: in energy, the Moon is nearly at infinity.
    The probe arrives with almost no speed left, so the second burn must supply most of the Moon's
    own.
    """
    earth = bodies.EARTH
    r0 = r_bo_du * earth.radius
    v_bo, v_apogee = twobody.vis_viva_speed([r0, distance_km], (r0 + distance_km) / 2, mu=earth.mu)
    dv = twobody.circular_speed(distance_km, mu=earth.mu) - v_apogee
    return {
        "v_bo": v_bo,
        "v_bo_du_tu": v_bo / earth.canonical.speed,
        "dv_circularise": dv,
        "dv_circularise_du_tu": dv / earth.canonical.speed,
    }


@define(
    "7.2",
    page=352,
    title="Just touching the sphere of influence",
    statement="""
        The Moon is <<distance_km>> km away, with a sphere of influence of radius <<r_soi_km>> km.
        An orbit with its perigee at <<r_perigee_du>> DU just reaches that sphere. How eccentric is
        it?
    """,
    given={"r_perigee_du": 1, "distance_km": 384400, "r_soi_km": 66300},
    vary={"r_perigee_du": (1.0, 7.0, 0.05)},
    hints=["Which point of the sphere is nearest to the Earth?", "$e = (r_a - r_p)/(r_a + r_p)$."],
    answers=[Answer("r_apogee", "km"), Answer("e", "1", ask="eccentricity", tolerance=1e-3)],
    slips=[
        Slip(
            "That orbit reaches the Moon itself. It need only touch the near side of the sphere.",
            lambda: {"r_soi_km": 0},
        ),
        Slip(
            "That orbit reaches the far side of the sphere. The near side is enough.",
            lambda r_soi_km: {"r_soi_km": -r_soi_km},
        ),
    ],
)
def touching(r_perigee_du: float, distance_km: float, r_soi_km: float) -> dict:
    """The nearest point of the sphere lies on the line to the Moon, at $D - R_s$. Make that the
    apogee, and the two apses give $e$.
    """
    earth = bodies.EARTH
    orbit = twobody.conic(rp=r_perigee_du * earth.radius, ra=distance_km - r_soi_km, mu=earth.mu)
    return {"r_apogee": orbit.ra, "e": orbit.e}


@define(
    "7.3",
    page=352,
    title="Slow enough to hit",
    statement=r"""
        A probe enters the Moon's sphere of influence with $\epsilon_2$ = <<epsilon2_deg>>°. What is
        the greatest $v_2$ at which it still strikes the Moon? The Moon has $\mu_m$ = 4902.87 km³/s²
        and a radius of 1738 km, and $R_s$ = 66,300 km.
    """,
    aside="""
        (The book's angle is blurred in our scan, and we read it as 20°.)
    """,
    given={"epsilon2_deg": 20},
    vary={"epsilon2_deg": (4, 60, 0.5)},
    hints=[
        "In the limiting case the perilune is on the surface, and the velocity there is level.",
        r"So $R_s v_2\sin\epsilon_2 = r_m v_p$. Energy gives a second relation of $v_p$ to $v_2$.",
    ],
    answers=[Answer("v2_max", "km/s", ask="greatest entry speed")],
    slips=[
        Slip(
            "ε₂ is measured from the line to the Moon's centre, so h has its sine, and not its "
            "cosine.",
            lambda epsilon2_deg: {"epsilon2_deg": 90 - epsilon2_deg},
        ),
    ],
)
def slow_enough(epsilon2_deg: float) -> dict:
    r"""For a grazing path, angular momentum gives $v_p = v_2 (R_s/r_m)\sin\epsilon_2$, and energy
    gives $v_p^2 = v_2^2 + 2\mu_m(1/r_m - 1/R_s)$. Eliminate $v_p$. A faster probe gives the Moon
    less time to pull it in, and misses.
    """
    return {"v2_max": lunar.grazing_speed(np.radians(epsilon2_deg), system=lunar.BOOK)}


@define(
    "7.4",
    page=352,
    title="Where is perilune?",
    statement=r"""
        A probe enters the sphere of influence. The book takes all of these as measured from the
        Moon: $\epsilon_2$ = <<epsilon2_deg>>°, $v_1$ = <<v1_km_s>> km/s, $\mathcal E$ =
        <<energy_km2_s2>> km²/s², $h$ = <<h_km2_s>> km²/s, $p$ = <<p_km>> km and $e$ = <<e>>. At
        what angle $\lambda$ is its perilune? Like $\lambda_1$, it is measured at the Moon, from
        where the Earth lay at entry. Take $R_s$ = 66,300 km and $v_m$ = 1.018 km/s.

        **What we assumed.** If $v_1$ is relative to the Moon, as the book says, it is really $v_2$,
        and only repeats the energy. Our scan gives no $\lambda_1$, so all that can then be found is
        the angle from entry to perilune. Find that first. The second part is our own, and departs
        from the book: take $v_1$ as the speed about the *Earth*, on the way out, and find
        $\lambda_1$ from it.
    """,
    given={
        "epsilon2_deg": -30,
        "v1_km_s": 1,
        "energy_km2_s2": 0.426,
        "h_km2_s": 33084,
        "p_km": 224000,
        "e": 6.3,
    },
    vary={"v1_km_s": (0.7, 1.3, 0.01)},
    hints=[
        "The trajectory equation gives the true anomaly at $r = R_s$.",
        r"Add the Moon's velocity back: $v_1^2 = v_2^2 + v_m^2 - 2 v_2 v_m\sin(\lambda_1 + "
        r"\epsilon_2)$.",
        r"A negative $\epsilon_2$ means retrograde motion, in which $\lambda$ grows.",
    ],
    answers=[
        Answer("v2", "km/s"),
        Answer("entry_to_perilune", "deg", ask="angle from entry to perilune", whole_turns=True),
        Answer("r_perilune", "km"),
        Answer("lambda1_if_v1_geocentric", "deg"),
        Answer("lambda_perilune_if_v1_geocentric", "deg", ask="lambda of perilune, as assumed"),
    ],
    slips=[
        Slip(
            "That is the angle from the asymptote. The sphere is not infinitely far, so use the "
            "trajectory equation at R_s.",
            lambda e: {"entry_to_perilune": np.degrees(np.arccos(-1 / e))},
        ),
    ],
)
def where_is_perilune(
    epsilon2_deg: float, v1_km_s: float, energy_km2_s2: float, h_km2_s: float, p_km: float, e: float
) -> dict:
    r"""The angle from entry to perilune is the size of the true anomaly at $r = R_s$. The energy
    gives $v_2$, and with $v_1$ and $v_m$ all three sides of the velocity triangle are known. Its
    angles fix $\lambda_1 + \epsilon_2$; the acute solution is the one on the way out from the
    Earth.

    $\lambda$ is measured from where the Earth lay at entry. The given $h$ is not needed, and agrees
    with $p$ only to the figures given.
    """
    system = lunar.BOOK
    swept = np.degrees(twobody.true_anomaly_at(system.r_soi, p_km, e))
    v2, v_m = np.sqrt(2 * (energy_km2_s2 + system.mu_moon / system.r_soi)), system.moon_speed
    lambda1 = np.degrees(np.arcsin((v2**2 + v_m**2 - v1_km_s**2) / (2 * v2 * v_m))) - epsilon2_deg
    return {
        "v2": v2,
        "entry_to_perilune": swept,
        "r_perilune": p_km / (1 + e),
        "lambda1_if_v1_geocentric": lambda1,
        "lambda_perilune_if_v1_geocentric": lambda1 - np.sign(epsilon2_deg) * swept,
    }


@define(
    "7.5",
    page=353,
    title="Into lunar orbit",
    statement=r"""
        A spacecraft enters the sphere of influence at $v_2$ = <<v2_km_s>> km/s. It is to pass
        <<altitude_km>> km above the Moon, in direct motion. (a) What must $\epsilon_2$ be? (b) How
        large a burn at perilune makes the orbit circular? The Moon has $\mu_m$ = 4902.87 km³/s² and
        a radius of 1738 km, and $R_s$ = 66,300 km.
    """,
    given={"altitude_km": 262, "v2_km_s": 0.5},
    vary={"altitude_km": (50, 1000, 10), "v2_km_s": (0.4, 1.4, 0.05)},
    hints=[
        "Energy gives the speed at perilune. Remember the potential energy at $R_s$.",
        r"Angular momentum is $r_p v_p$ there, and $R_s v_2\sin\epsilon_2$ at entry.",
    ],
    answers=[
        Answer("epsilon2", "deg", ask="entry angle"),
        Answer("v_perilune", "km/s"),
        Answer("dv", "km/s", ask="size of the burn"),
    ],
    slips=[
        Slip(
            "You have used the altitude as the perilune radius. Add the Moon's own radius.",
            lambda altitude_km: {"altitude_km": altitude_km - lunar.BOOK.moon_radius},
        ),
        Slip(
            "That is the speed at perilune. The burn need only bring it down to circular speed.",
            lambda v_perilune: {"dv": v_perilune},
        ),
    ],
)
def into_lunar_orbit(altitude_km: float, v2_km_s: float) -> dict:
    r"""Work backward from perilune. Energy gives $v_p$, and then $h = r_p v_p$ gives $\epsilon_2$,
    positive for direct motion. The burn is a braking one, from $v_p$ down to $\sqrt{\mu_m/r_p}$.
    """
    system = lunar.BOOK
    epsilon2 = lunar.entry_angle(v2_km_s, system.moon_radius + altitude_km, system=system)
    inside = lunar.passage(v2_km_s, epsilon2, system=system)
    return {
        "epsilon2": np.degrees(epsilon2),
        "v_perilune": inside.v_perilune,
        "dv": inside.dv_circularise,
    }


@define(
    "7.6",
    page=353,
    title="Past the Moon, bound for Mars",
    statement="""
        A Mars probe burns out at a radius of <<r_bo_km>> km. Find (a) its speed and (b) its
        flight-path angle as it crosses the Moon's orbit, <<distance_km>> km out. (c) Through what
        angle does the Moon, at <<v_moon_m_s>> m/s, move in the first <<time_h>> hours?

        **What we assumed.** Our scan gives the burnout speed as 1600 m/s, which would fall straight
        back, and gives no angle. A digit seems to be lost. Take a level burnout, and try both
        11,600 and 16,000 m/s. Neither reading is confirmed.
    """,
    given={"r_bo_km": 7972, "v_moon_m_s": 1024, "distance_km": 384400, "time_h": 30},
    vary={"r_bo_km": (6600, 9000, 50), "time_h": (10, 60, 1)},
    hints=[
        "Energy gives the speed at any radius, whatever the direction of burnout.",
        r"$r v\cos\phi$ is the same at both places.",
    ],
    answers=[
        Answer("v_escape", "km/s"),
        Answer("v_at_moon_if_11600", "km/s", ask="speed, from 11,600 m/s"),
        Answer("phi_at_moon_if_11600", "deg", ask="flight-path angle, from 11,600 m/s"),
        Answer("v_at_moon_if_16000", "km/s", ask="speed, from 16,000 m/s"),
        Answer("phi_at_moon_if_16000", "deg", ask="flight-path angle, from 16,000 m/s"),
        Answer("moon_angle", "deg", ask="the Moon's travel", whole_turns=True),
    ],
    slips=[
        Slip(
            "That is the angle from the vertical. The flight-path angle is measured from the "
            "horizontal.",
            lambda phi_at_moon_if_11600, phi_at_moon_if_16000: {
                "phi_at_moon_if_11600": 90 - phi_at_moon_if_11600,
                "phi_at_moon_if_16000": 90 - phi_at_moon_if_16000,
            },
        ),
        Slip(
            "That is the speed at infinity. At the Moon's distance some of 2μ/r is still left.",
            lambda v_escape: {"v_at_moon_if_11600": np.sqrt(11.6**2 - v_escape**2)},
        ),
    ],
)
def bound_for_mars(r_bo_km: float, v_moon_m_s: float, distance_km: float, time_h: float) -> dict:
    """Both speeds are above escape speed, as a Mars probe's must be. Energy gives the speed at the
    Moon's distance and angular momentum the angle, which is nearly 90°: so far out, the probe is
    moving almost straight away from us. The Moon's angle is its arc divided by its radius.
    """
    mu = bodies.EARTH.mu
    motion = twobody.coast(r_bo_km, [11.6, 16.0], 0, distance_km, mu=mu)
    return {
        "v_escape": twobody.escape_speed(r_bo_km, mu=mu),
        "v_at_moon_if_11600": motion.speed[0],
        "phi_at_moon_if_11600": np.degrees(motion.flight_path_angle[0]),
        "v_at_moon_if_16000": motion.speed[1],
        "phi_at_moon_if_16000": np.degrees(motion.flight_path_angle[1]),
        "moon_angle": np.degrees(v_moon_m_s / 1000 * time_h * 3600 / distance_km),
    }


@define(
    "7.7",
    page=353,
    title="The view from the Moon",
    statement=r"""
        A spacecraft in direct motion about the Earth reaches the sphere of influence at $\lambda_1$
        = <<lambda1_deg>>°, with $v_1$ = <<v1_km_s>> km/s and $\phi_1$ = <<phi1_deg>>°. Find $v_2$
        and $\epsilon_2$. Is its motion about the Moon direct or retrograde? Take $D$ = 384,400 km,
        $R_s$ = 66,300 km and $v_m$ = 1.018 km/s.
    """,
    given={"lambda1_deg": 0, "v1_km_s": 0.2, "phi1_deg": 80},
    vary={"lambda1_deg": (0, 70, 5), "v1_km_s": (0.2, 1.0, 0.05), "phi1_deg": (60, 85, 1)},
    hints=[
        r"Find $\gamma_1$ first, then draw $\mathbf v_2 = \mathbf v_1 - \mathbf v_m$.",
        r"Use equations 7.4-19 and 7.4-20. A positive $\epsilon_2$ means direct motion.",
    ],
    answers=[
        Answer("v2", "km/s", ask="speed relative to the Moon"),
        Answer("epsilon2", "deg", ask="entry angle"),
        Answer("sense", "label", ask="direct or retrograde", also={"direct": ["prograde"]}),
    ],
    slips=[
        Slip(
            "Velocities subtract as vectors. Use the law of cosines.",
            lambda v1_km_s: {"v2": abs(lunar.BOOK.moon_speed - v1_km_s)},
        ),
        Slip(
            "φ₁ is measured from the horizontal, and you have taken it from the vertical.",
            lambda phi1_deg: {"phi1_deg": 90 - phi1_deg},
        ),
    ],
)
def view_from_the_moon(lambda1_deg: float, v1_km_s: float, phi1_deg: float) -> dict:
    """Subtract the Moon's velocity. A slow spacecraft's relative velocity is mostly the Moon's own,
    reversed. If that carries it backward past the side that faces the Earth, it is going round the
    Moon the way the Moon goes round the Earth, which is direct.
    """
    phi1, lambda1 = np.radians([phi1_deg, lambda1_deg])
    inside = lunar.relative_arrival(v1_km_s, phi1, lambda1, system=lunar.BOOK)
    return {"v2": inside.v2, "epsilon2": np.degrees(inside.epsilon2), "sense": inside.sense}


@define(
    "7.8",
    page=353,
    title="Is the azimuth allowed?",
    statement="""
        A probe from latitude <<latitude_deg>>° is to meet the Moon at declination
        +<<declination_deg>>°, after sweeping <<sweep_deg>>° in all. On what azimuth must it be
        launched, and does that lie between the limits of 40° and 115°?

        **What we assumed.** The exercise names no site and no limits. We take those of the Cape,
        from section 7.5, and read the unsigned declination as north. Work it so, and see what
        happens. A minus sign may be missing from our scan, so then work it for the same declination
        south.
    """,
    given={"declination_deg": 15, "sweep_deg": 150, "latitude_deg": 28.5},
    vary={"declination_deg": (8, 18, 1), "sweep_deg": (135, 155, 1)},
    hints=[
        "Equation 7.5-3 gives the cosine of the azimuth. Look at it before you take the arccosine.",
        "After 150° the probe is 30° from the point opposite the launch site. Where is that point?",
    ],
    answers=[
        Answer("cos_azimuth", "1", ask="what equation 7.5-3 gives for the cosine, Moon north"),
        Answer(
            "acceptable",
            "label",
            ask="Moon north: yes, no or no solution",
            also={"no solution": ["none", "impossible"]},
        ),
        Answer("azimuth_if_minus_15", "deg", ask="azimuth, Moon south"),
        Answer("acceptable_if_minus_15", "label", ask="Moon south: yes, no or no solution"),
    ],
    slips=[
        Slip(
            "The cosine of the sweep is negative, so its term adds.",
            lambda cos_azimuth, latitude_deg, sweep_deg: {
                "cos_azimuth": cos_azimuth
                + 2 * np.tan(np.radians(latitude_deg)) / np.tan(np.radians(sweep_deg))
            },
        ),
        Slip(
            "It is worse than out of bounds. Can a cosine be that large?",
            lambda: {"acceptable": "no"},
        ),
    ],
)
def allowed_azimuth(declination_deg: float, sweep_deg: float, latitude_deg: float) -> dict:
    """After 150° the probe is within 30° of the antipode of the Cape, which lies at 28.5° south.
    So no azimuth brings it north of +1.5°, and the formula says so with a cosine above 1. The
    southern declination is within reach, on an azimuth that is allowed.
    """
    delta0, psi = np.radians([latitude_deg, sweep_deg])
    delta1 = np.radians([declination_deg, -declination_deg])
    cosines = (np.sin(delta1) - np.sin(delta0) * np.cos(psi)) / (np.cos(delta0) * np.sin(psi))
    highest, lowest = np.cos(lunar.AZIMUTH_LIMITS)
    north, south = (
        "no solution" if abs(c) > 1 else "yes" if lowest <= c <= highest else "no" for c in cosines
    )
    return {
        "cos_azimuth": cosines[0],
        "acceptable": north,
        "azimuth_if_minus_15": np.degrees(lunar.launch_azimuth(delta0, delta1[1], psi)),
        "acceptable_if_minus_15": south,
    }


@define(
    "7.9",
    page=353,
    title="Standing in the Moon's way",
    statement="""
        A sounding rocket goes straight up, and comes to the top of its climb at the Moon's orbit,
        with the Moon close by. How fast is it moving relative to the Moon? Leave out the Moon's
        gravity and the Earth's spin.
    """,
    hints=["What is the rocket's velocity about the Earth at the top of a vertical climb?"],
    answers=[Answer("v_relative", "km/s", ask="speed relative to the Moon")],
    slips=[
        Slip("The rocket is at rest, but the Moon is not.", lambda: {"v_relative": 0}),
    ],
)
def standing_in_the_way() -> dict:
    """At the top the rocket is at rest. Its velocity relative to the Moon is therefore the Moon's
    own, reversed. Arriving slowly does not make for a gentle meeting: the Moon runs into it.
    """
    return {"v_relative": np.linalg.norm(np.zeros(3) - lunar.BOOK.moon(0).v)}


@define(
    "7.10",
    page=354,
    title="In front of the Moon, or behind?",
    statement="""
        How does a probe's energy about the Earth change if it passes in front of the Moon
        (retrograde), and how if it passes behind (direct)? Which would you choose for a landing?
    """,
    hints=[
        "The passage turns the velocity relative to the Moon, and leaves its size alone.",
        "While the probe is behind the Moon, which way does the Moon pull it?",
    ],
    answers=[
        Answer(
            "energy",
            "choice",
            ask="the energy about the Earth",
            options=[
                Option(
                    "It is unchanged either way, since gravity conserves energy.",
                    "That is so about the Moon. But the Moon moves, and so can do work on the "
                    "probe.",
                ),
                Option(
                    "A pass in front adds energy, and one behind takes it away.",
                    "While the probe is in front, which way does the Moon pull it?",
                ),
                Option(
                    "A pass behind adds energy, and a distant one in front takes it away.",
                    "From behind, the Moon pulls the probe forward along its own motion.",
                ),
            ],
        ),
        Answer(
            "landing",
            "choice",
            ask="the passage for a landing with a crew",
            options=[
                Option(
                    "Retrograde, since it can fall back to the Earth if the engine fails.",
                    "That is the free return.",
                ),
                Option(
                    "Direct, since the landing then needs far less braking.",
                    "The braking depends on v₂, which is nearly the same for both.",
                ),
                Option(
                    "Direct, since the probe then moves with the Moon's rotation.",
                    "The Moon's surface moves at under 5 m/s, which hardly counts.",
                ),
            ],
        ),
    ],
)
def in_front_or_behind() -> dict:
    r"""For a brief passage the energy changes by $\mathbf v_m\cdot(\mathbf v_\text{out} - \mathbf
    v_\text{in})$, in terms of the velocities relative to the Moon. That change of velocity points
    from perilune toward the Moon's centre. So a perilune on the trailing side pulls the probe
    forward and adds energy, often enough to escape. One on the leading side takes energy away.

    A direct passage has its perilune on the trailing side. A retrograde one crosses in front of the
    Moon and is bent round the far side, and what matters is where its perilune ends up. A distant
    pass loses energy. A close one wraps round until perilune is opposite the Earth, so the energy
    is nearly unchanged, and the outward motion has become inward.

    The braking needed to land hardly differs, since it depends on $v_2$, which is nearly the same
    for both. The retrograde passage is the better choice with a crew, because it can be arranged to
    fall back to the Earth if the engine fails (exercise 7.12).
    """
    return {"energy": "c", "landing": "a"}
