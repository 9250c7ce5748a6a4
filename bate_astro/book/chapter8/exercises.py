"""The exercises of chapter 8 that end in a number. DU/TU is the Earth's unit, AU/TU the Sun's."""

import numpy as np

from bate_astro import bodies, interplanetary, lunar, twobody
from bate_astro.book import Answer, Reason, Slip, define

DU_PER_AU_SPEED = bodies.SUN.canonical.speed / bodies.EARTH.canonical.speed  # DU/TU in one AU/TU
_SQUARES = "The excess speed and the escape speed add as squares, since it is energies that add."
_OTHER_UNITS = "The excess speed is still in the Sun's AU/TU. Convert it to the Earth's DU/TU."


@define(
    "8.1",
    page=380,
    title="The synodic period of Venus",
    statement="""
        A planet goes round the Sun at <<rate_rad_yr>> rad a year. How often does its phase angle
        with the Earth repeat?
    """,
    aside="""
        (Table 8.3-2 lists Venus.)
    """,
    given={"rate_rad_yr": 10.217},
    vary={"rate_rad_yr": (8.0, 26.0, 0.1)},
    hints=[r"The Earth's rate is $2\pi$ a year. How long does the faster take to gain a lap?"],
    answers=[Answer("synodic", "yr", "1.60", ask="synodic period")],
    slips=[
        Slip(
            "That is the planet's own year. The Earth moves too, so take the difference of the "
            "rates.",
            lambda rate_rad_yr: {"synodic": 2 * np.pi / rate_rad_yr},
        ),
        Slip(
            "Both planets go the same way round, so their rates subtract.",
            lambda rate_rad_yr: {"synodic": 2 * np.pi / (rate_rad_yr + 2 * np.pi)},
        ),
    ],
)
def synodic_venus(rate_rad_yr: float) -> dict:
    r"""The phase angle changes at the difference of the two rates, and repeats after $2\pi$."""
    return {"synodic": interplanetary.synodic_period(2 * np.pi, rate_rad_yr)}


@define(
    "8.2",
    page=380,
    title="Dropping into the Sun",
    statement="""
        A probe is to fall straight into the Sun from the Earth's orbit. What excess speed does it
        need, and what burnout speed? The book gives no height, so burn out at the surface.
    """,
    hints=[
        "A straight fall has no angular momentum. What must the probe's speed about the Sun be?",
        "Excess speed and escape speed add as squares.",
    ],
    answers=[
        Answer("v_inf", "km/s", ask="excess speed"),
        Answer("v_bo", "km/s", ask="burnout speed"),
        Answer("v_bo_du_tu", "DU/TU"),
    ],
    slips=[
        Slip(_SQUARES, lambda v_inf: {"v_bo": v_inf + np.sqrt(2) * bodies.EARTH.canonical.speed}),
        Slip(
            "That would escape from the Sun. To fall in, the probe must lose all the speed that "
            "it shares with the Earth.",
            lambda v_inf: {"v_inf": (np.sqrt(2) - 1) * v_inf},
        ),
    ],
)
def into_the_sun() -> dict:
    """The probe must cancel the whole of the Earth's orbital speed. To leave the solar system it
    need only add 41% to that speed, so the Sun is much harder to reach than the stars.
    """
    earth, sun = bodies.EARTH, bodies.SUN
    v_inf = twobody.circular_speed(sun.canonical.du, mu=sun.mu)
    v_bo = interplanetary.burnout_speed(earth.radius, v_inf, mu=earth.mu)
    return {"v_inf": v_inf, "v_bo": v_bo, "v_bo_du_tu": v_bo / earth.canonical.speed}


@define(
    "8.3",
    page=380,
    title="The Earth's sphere of influence",
    statement="""
        How large is the Earth's sphere of influence, <<distance_au>> AU from the Sun? The Sun has
        332,953 times the Earth's mass, and one AU is 149.6 million km.
    """,
    given={"distance_au": 1},
    vary={"distance_au": (0.5, 5.0, 0.05)},
    hints=["Use equation 7.4-1, with the Sun as the large body and the Earth as the small one."],
    answers=[Answer("r_soi", "km", ask="radius of the sphere")],
    slips=[
        Slip(
            "That is where the two pulls are equal. The sphere of influence has the power 2/5, "
            "and not 1/2.",
            lambda r_soi: {"r_soi": r_soi * (bodies.EARTH.mu / bodies.SUN.mu) ** 0.1},
        ),
    ],
    metric={", and one AU is 149.6 million km": ""},
)
def earths_sphere(distance_au: float) -> dict:
    """The formula is the Moon's, with the Sun as the large body. The radius is 145 Earth radii and
    yet only 0.6% of an AU: vast from the Earth, and a point from the Sun.
    """
    sun, earth = bodies.SUN, bodies.EARTH
    return {"r_soi": lunar.sphere_of_influence(distance_au * sun.canonical.du, sun.mu / earth.mu)}


@define(
    "8.5",
    page=380,
    title="The burnout speed for Jupiter",
    statement="""
        A launcher burns out <<altitude_du>> DU above the Earth. What speed puts its probe on a
        Hohmann ellipse to Jupiter, taken to be <<r_jupiter_au>> AU from the Sun?
    """,
    given={"altitude_du": 0.05, "r_jupiter_au": 5.203},
    vary={"altitude_du": (0.03, 0.3, 0.01), "r_jupiter_au": (4.95, 5.45, 0.05)},
    hints=[
        "Find the speed at perihelion, and take away the Earth's 1 AU/TU.",
        "One AU/TU is 29.785 km/s, and one DU/TU is 7.905 km/s.",
    ],
    answers=[
        Answer("v_inf", "DU/TU", ask="excess speed"),
        Answer("v_bo", "DU/TU", ask="burnout speed"),
        Answer("v_bo_ft_s", "ft/s"),
    ],
    slips=[
        Slip(_SQUARES, lambda v_inf, altitude_du: {"v_bo": v_inf + np.sqrt(2 / (1 + altitude_du))}),
        Slip(
            _OTHER_UNITS,
            lambda v_inf, altitude_du: {
                "v_bo": np.sqrt((v_inf / DU_PER_AU_SPEED) ** 2 + 2 / (1 + altitude_du))
            },
        ),
        Slip(
            "That is the speed about the Sun. The Earth supplies 1 AU/TU of it.",
            lambda v_inf: {"v_inf": v_inf + DU_PER_AU_SPEED},
        ),
    ],
    metric={"the Earth's 1 AU/TU": "the Earth's own speed"},
)
def burnout_for_jupiter(altitude_du: float, r_jupiter_au: float) -> dict:
    """The steps are those of the Mars example. The excess speed is three times as great, but since
    it adds to escape speed as a square, the burnout speed is only about a quarter more.
    """
    v_inf = interplanetary.hohmann(1, r_jupiter_au, mu=1).v_inf1 * DU_PER_AU_SPEED
    v_bo = interplanetary.burnout_speed(1 + altitude_du, v_inf, mu=1)
    in_feet = bodies.EARTH.canonical.convert(v_bo, "DU/TU", "ft/s")
    return {"v_inf": v_inf, "v_bo": v_bo, "v_bo_ft_s": in_feet}


@define(
    "8.6",
    page=380,
    title="Escape from Jupiter",
    statement=r"""
        Jupiter has $\mu$ = <<mu_km3_s2>> km³/s² and a radius of <<radius_km>> km. Give the escape
        speed at its surface in ft/s, and in the Earth's canonical units.
    """,
    given={"mu_km3_s2": 1.268e8, "radius_km": 71370},
    vary={"radius_km": (66800, 71500, 50)},
    hints=["Work in km/s, and convert at the end."],
    answers=[
        Answer(
            "v_escape",
            "DU/TU",
            "7.62",
            Reason(
                "rounding", "It follows from the mean radius, 69,900 km, not the table's.", 0.011
            ),
            ask="escape speed",
        ),
        Answer("v_escape_ft_s", "ft/s", ask="escape speed"),
    ],
    slips=[
        Slip(
            "That is circular speed. Escape needs √2 times as much.",
            lambda mu_km3_s2: {"mu_km3_s2": mu_km3_s2 / 2},
        ),
        Slip(
            "That is in Jupiter's own canonical units. The Earth's are asked for.",
            lambda: {"v_escape": np.sqrt(2)},
        ),
    ],
    metric={" in ft/s, and in the Earth's canonical units": ""},
)
def escape_from_jupiter(mu_km3_s2: float, radius_km: float) -> dict:
    r"""It is $\sqrt{2\mu/r}$, about 60 km/s. That is also the least speed at which anything from
    afar meets Jupiter's atmosphere.
    """
    speed, earth = twobody.escape_speed(radius_km, mu=mu_km3_s2), bodies.EARTH.canonical
    return {"v_escape": speed / earth.speed, "v_escape_ft_s": earth.convert(speed, "km/s", "ft/s")}


@define(
    "8.7",
    page=380,
    title="A station that comes round on time",
    statement="""
        A station circles the Sun, and its phase angle with the Earth repeats every <<synodic_yr>>
        years. How far is it from the Sun? There are two answers.
    """,
    given={"synodic_yr": 4},
    vary={"synodic_yr": (1.5, 9.0, 0.1)},
    body="sun",
    hints=[
        "In that time the station makes one turn more than the Earth, or one fewer.",
        "In years and AU, Kepler's third law is $T^2 = r^3$.",
    ],
    answers=[
        Answer("r_outer", "AU", ask="radius outside the Earth's orbit"),
        Answer("r_inner", "AU", ask="radius inside it"),
    ],
    slips=[
        Slip(
            "That is the station's period, in years. Kepler's third law turns it into a radius.",
            lambda r_outer, r_inner: {"r_outer": r_outer**1.5, "r_inner": r_inner**1.5},
        ),
        Slip(
            "That takes the synodic period for the station's own.",
            lambda synodic_yr: {"r_outer": synodic_yr ** (2 / 3)},
        ),
    ],
)
def station_on_time(synodic_yr: float) -> dict:
    r"""In turns a year, the station's rate is $1 \mp 1/\tau_s$. The absolute value in equation
    8.3-7 hides the two cases. Each period then gives a radius.
    """
    periods = 1 / (1 + np.array([-1, 1]) / synodic_yr)
    outer, inner = twobody.semi_major_axis_for_period(2 * np.pi * periods, mu=1)
    return {"r_outer": outer, "r_inner": inner}


_ADDED = "The book adds the excess speed to escape speed. They add as squares."


def _speeds_added(
    v_escape: float, dv_escape: float, v_inf_ft_s: float, exhaust_speed_ft_s: float
) -> dict:
    v_b, dv_b = bodies.EARTH.canonical.convert([v_escape, dv_escape], "DU/TU", "ft/s") + v_inf_ft_s
    return {"v_b": v_b, "dv_b": dv_b, "mass_ratio": np.exp(dv_b / exhaust_speed_ft_s)}


@define(
    "8.9",
    page=381,
    title="Can we afford it?",
    statement=r"""
        A vehicle is on a circular orbit of radius <<r_du>> DU. (a) What speed, and what burn, put
        it on a parabola? (b) What speed and burn leave it an excess of <<v_inf_ft_s>> ft/s? (c) A
        burn gives $\Delta v = c\ln M$, where $M$ is the mass before over the mass after. What is
        $M$ for part b, if the exhaust speed $c$ is <<exhaust_speed_ft_s>> ft/s?
    """,
    given={"r_du": 1.1, "v_inf_ft_s": 5000, "exhaust_speed_ft_s": 9000},
    vary={"r_du": (1.05, 1.5, 0.05), "v_inf_ft_s": (3000, 20000, 500)},
    hints=[
        "Each burn starts from circular speed.",
        "Energies add, and speeds do not: use equation 8.3-10.",
    ],
    answers=[
        Answer("v_escape", "DU/TU", "1.348", ask="(a) speed"),
        Answer("dv_escape", "DU/TU", "0.394", ask="(a) burn"),
        Answer("v_b", "ft/s", "39900", Reason("erratum", _ADDED, 0.13), ask="(b) speed"),
        Answer("dv_b", "ft/s", "15100", Reason("erratum", _ADDED, 0.43), ask="(b) burn"),
        Answer("mass_ratio", "1", "5.35", Reason("erratum", _ADDED, 0.65), ask="(c) mass ratio"),
    ],
    slips=[
        Slip(_SQUARES, _speeds_added),
        Slip(
            "The rocket supplies only the burn. The vehicle has circular speed already.",
            lambda v_b, exhaust_speed_ft_s: {"mass_ratio": np.exp(v_b / exhaust_speed_ft_s)},
        ),
    ],
)
def can_we_afford_it(r_du: float, v_inf_ft_s: float, exhaust_speed_ft_s: float) -> dict:
    r"""Escape speed is $\sqrt2$ times circular speed. For the hyperbola, $v^2 = v_{esc}^2 +
    v_\infty^2$, so a small excess costs very little more than the parabola: with the book's data,
    356 ft/s buys 5000. Adding the two speeds would be right only if you first coasted to infinity
    and made a second burn there.
    """
    ft_s = float(bodies.EARTH.canonical.convert(1, "DU/TU", "ft/s"))
    escape = twobody.escape_speed(r_du, mu=1)
    leaving = interplanetary.hyperbola(v_inf_ft_s / ft_s, r_periapsis=r_du, mu=1)
    return {
        "v_escape": escape,
        "dv_escape": escape - twobody.circular_speed(r_du, mu=1),
        "v_b": leaving.v_periapsis * ft_s,
        "dv_b": leaving.dv * ft_s,
        "mass_ratio": interplanetary.mass_ratio(leaving.dv * ft_s, exhaust_speed_ft_s),
    }


@define(
    "8.10",
    page=382,
    title="What is left over",
    statement="""
        A Venus probe burns out at a radius of <<r_du>> DU, moving at <<v_bo_du_tu>> DU/TU. Give its
        excess speed in the Earth's units, in the Sun's, and in ft/s.
    """,
    given={"r_du": 2, "v_bo_du_tu": 1.1},
    vary={"r_du": (1.8, 3.0, 0.1), "v_bo_du_tu": (1.1, 1.4, 0.02)},
    hints=[
        r"$v_\infty^2 = v^2 - 2\mu/r$.",
        "The Sun's TU is not the Earth's. Convert through km/s.",
    ],
    answers=[
        Answer("v_inf", "DU/TU", "0.458", ask="excess speed"),
        Answer("v_inf_au_tu", "AU/TU", "0.122", ask="excess speed"),
        Answer(
            "v_inf_ft_s",
            "ft/s",
            "11900",
            Reason("rounding", "The book gives three figures.", 1.3e-3),
            ask="excess speed",
        ),
    ],
    slips=[
        Slip(_SQUARES, lambda v_bo_du_tu, r_du: {"v_inf": v_bo_du_tu - np.sqrt(2 / r_du)}),
        Slip(
            "The conversion is upside down. An AU/TU is the larger unit.",
            lambda v_inf: {"v_inf_au_tu": v_inf * DU_PER_AU_SPEED},
        ),
    ],
    metric={" in the Earth's units, in the Sun's, and in ft/s": ""},
)
def left_over(r_du: float, v_bo_du_tu: float) -> dict:
    """Take the square of escape speed from the square of the speed. One AU/TU is the Earth's speed
    round the Sun, and is 3.768 of the Earth's own DU/TU.
    """
    v_inf = twobody.excess_speed(r_du, v_bo_du_tu, mu=1)
    in_feet = bodies.EARTH.canonical.convert(v_inf, "DU/TU", "ft/s")
    return {"v_inf": v_inf, "v_inf_au_tu": v_inf / DU_PER_AU_SPEED, "v_inf_ft_s": in_feet}


@define(
    "8.11",
    page=382,
    title="A steep road to Mars",
    statement="""
        A probe is to go to Mars on a heliocentric ellipse with $p$ = <<p_au>> AU and $e$ = <<e>>.
        (a) How fast does it move relative to the Earth, once clear of it? (b) What burnout speed
        does that take at the Earth's surface?
    """,
    given={"p_au": 2 / 3, "e": 2 / 3},
    vary={"p_au": (0.7, 1.3, 0.02), "e": (0.56, 0.8, 0.02)},
    hints=[
        r"At 1 AU, vis-viva gives the speed and $h = \sqrt p$ gives the flight-path angle.",
        "The ellipse is not tangent to the Earth's orbit, so subtract vectors: the law of cosines.",
    ],
    answers=[
        Answer("v_inf", "AU/TU", "0.731", ask="(a) excess speed"),
        Answer("v_bo", "DU/TU", "3.09", ask="(b) burnout speed"),
    ],
    slips=[
        Slip(
            "You have subtracted speeds, but the ellipse crosses the Earth's path at an angle. "
            "Use the law of cosines.",
            lambda p_au, e: {"v_inf": abs(np.sqrt(2 - (1 - e**2) / p_au) - 1)},
        ),
        Slip(_OTHER_UNITS, lambda v_inf: {"v_bo": np.sqrt(v_inf**2 + 2)}),
    ],
    metric={
        r"At 1 AU, vis-viva gives the speed and $h = \sqrt p$": (
            r"At the Earth, vis-viva gives the speed and $h = \sqrt{\mu p}$"
        )
    },
)
def steep_road(p_au: float, e: float) -> dict:
    """The probe's speed about the Sun is not far from the Earth's, but it points another way.
    Nearly all of the excess speed goes into turning, which is why real departures are close to
    tangent.
    """
    v_inf = interplanetary.transfer(1, 1.524, p_au, e, mu=1).v_inf1
    return {"v_inf": v_inf, "v_bo": interplanetary.burnout_speed(1, v_inf * DU_PER_AU_SPEED, mu=1)}


@define(
    "8.12",
    page=382,
    title="Burn high, or burn low?",
    statement="""
        An orbit has its perigee at <<r_perigee_du>> DU and its apogee at <<r_apogee_du>> DU. (a) A
        forward burn of <<dv_du_tu>> DU/TU is made at apogee. Find the energy before and after it,
        and the gain. (b) What would the same burn gain at perigee? What burn escapes from the first
        orbit (c) at apogee and (d) at perigee? (e) Which is the better place?
    """,
    given={"r_apogee_du": 3, "r_perigee_du": 1, "dv_du_tu": 0.1},
    vary={"r_apogee_du": (2.0, 8.0, 0.25), "dv_du_tu": (0.04, 0.2, 0.01)},
    hints=[
        "An impulse changes the kinetic energy alone.",
        r"The gain is $v\,\Delta v + \Delta v^2/2$.",
    ],
    answers=[
        Answer("energy_before", "DU^2/TU^2", ask="(a) energy before"),
        Answer("energy_after_apogee", "DU^2/TU^2", ask="(a) energy after"),
        Answer("d_energy_apogee", "DU^2/TU^2", "0.046", ask="(a) gain at apogee"),
        Answer("d_energy_perigee", "DU^2/TU^2", "0.128", ask="(b) gain at perigee"),
        Answer("dv_escape_apogee", "DU/TU", ask="(c) burn to escape from apogee"),
        Answer("dv_escape_perigee", "DU/TU", ask="(d) burn to escape from perigee"),
        Answer(
            "better_point", "label", ask="(e) apogee or perigee", also={"perigee": ["periapsis"]}
        ),
    ],
    slips=[
        Slip(
            "That is the kinetic energy of the burn alone. (v + Δv)² also has a term in v Δv.",
            lambda dv_du_tu: dict.fromkeys(
                ["d_energy_apogee", "d_energy_perigee"], dv_du_tu**2 / 2
            ),
        ),
        Slip(
            "Escape speed is lower up there, but the craft is slower still. Compare the two burns.",
            lambda: {"better_point": "apogee"},
        ),
        Slip(
            "That is the escape speed itself. The burn need only add what is lacking.",
            lambda r_apogee_du, r_perigee_du: {
                "dv_escape_apogee": np.sqrt(2 / r_apogee_du),
                "dv_escape_perigee": np.sqrt(2 / r_perigee_du),
            },
        ),
    ],
)
def high_or_low(r_apogee_du: float, r_perigee_du: float, dv_du_tu: float) -> dict:
    """The gain grows with the speed that you already have, so a burn is worth most at perigee. This
    is the Oberth effect. Escape speed is higher there, and yet the gap up to it is smaller.
    """
    orbit = twobody.conic(rp=r_perigee_du, ra=r_apogee_du, mu=1)
    radii = np.array([r_apogee_du, r_perigee_du])
    speeds = orbit.h / radii
    gains = speeds * dv_du_tu + dv_du_tu**2 / 2
    to_escape = twobody.escape_speed(radii, mu=1) - speeds
    return {
        "energy_before": orbit.energy,
        "energy_after_apogee": orbit.energy + gains[0],
        "d_energy_apogee": gains[0],
        "d_energy_perigee": gains[1],
        "dv_escape_apogee": to_escape[0],
        "dv_escape_perigee": to_escape[1],
        "better_point": ("apogee", "perigee")[gains.argmax()],
    }


@define(
    "8.13",
    page=382,
    title="All the way to Mars",
    statement=r"""
        A probe leaves a circular orbit of radius <<r_park_du>> DU at <<v_bo_du_tu>> DU/TU. Its
        orbit about the Sun then has the energy <<energy_au2_tu2>> AU²/TU². Find its excess speed
        (a) in the Earth's units and (b) in the Sun's; its speed about the Sun (c) at departure and
        (d) at Mars, <<r_mars_au>> AU out; (e) its excess speed there; and (f) its speed at the
        surface. Mars has $\mu$ = 43,050 km³/s² and a radius of 3380 km, and its own DU/TU is the
        circular speed at that radius. Take the planets' orbits to be circles in the probe's plane.
    """,
    given={"r_park_du": 1.5, "v_bo_du_tu": 1.5, "energy_au2_tu2": -0.28, "r_mars_au": 1.524},
    vary={"v_bo_du_tu": (1.5, 1.7, 0.01), "energy_au2_tu2": (-0.34, -0.26, 0.01)},
    hints=[
        "The excess speed exceeds the gain in speed about the Sun, so departure is not tangent.",
        r"All three sides of the velocity triangle are known. It gives $\phi_1$, and so $h$.",
        r"$h$ gives $\phi_2$, and a second triangle gives the excess speed at Mars.",
    ],
    answers=[
        Answer(
            "v_inf",
            "DU/TU",
            "0.956",
            Reason("rounding", "It is within the accuracy of a slide rule.", 1.6e-3),
            ask="(a) excess speed",
        ),
        Answer("v_inf_au_tu", "AU/TU", "0.254", ask="(b) excess speed"),
        Answer("v1", "AU/TU", "1.2", ask="(c) speed at departure"),
        Answer("v2", "AU/TU", "0.867", ask="(d) speed at Mars"),
        Answer("phi1", "deg"),
        Answer("h", "AU^2/TU"),
        Answer("phi2", "deg"),
        Answer(
            "v_inf_mars",
            "AU/TU",
            "0.373",
            Reason(
                "rounding",
                "It is a small difference of large terms, and steps of three figures give 0.374. "
                "The book shows no working, so this cause is likely but not certain.",
                0.024,
            ),
            ask="(e) excess speed at Mars",
        ),
        Answer(
            "v_surface",
            "DU_mars/TU_mars",
            "3.39",
            Reason(
                "unresolved",
                "The printed 0.373 leads to 3.42, which is most of the gap. We cannot account for "
                "the rest with the constants of Table 8.2-3.",
                0.029,
            ),
            ask="(f) speed at the surface",
        ),
        Answer("v_surface_km_s", "km/s"),
    ],
    slips=[
        Slip(
            "The excess velocity need not lie along the Earth's. Get the speed from the energy "
            "that is given.",
            lambda v_inf_au_tu: {"v1": 1 + v_inf_au_tu},
        ),
        Slip(
            "You have subtracted speeds, but the probe crosses Mars's path at an angle. Use the "
            "law of cosines.",
            lambda v2, r_mars_au: {"v_inf_mars": abs(v2 - r_mars_au**-0.5)},
        ),
    ],
    metric={
        "its excess speed (a) in the Earth's units and (b) in the Sun's": "(a, b) its excess speed",
        ", and its own DU/TU is the circular speed at that radius": "",
    },
)
def all_the_way(
    r_park_du: float, v_bo_du_tu: float, energy_au2_tu2: float, r_mars_au: float
) -> dict:
    r"""There are three conics, and three systems of units. The first hyperbola gives $v_\infty$,
    and the energy about the Sun gives $v_1$. With the Earth's speed of 1 they form a triangle, so
    $h = v_1\cos\phi_1 = (v_1^2 + 1 - v_\infty^2)/2$. Energy and $h$ carry the probe to Mars, where
    we subtract the planet's velocity, and fall down the second hyperbola.
    """
    mars, sun = bodies.BOOK["mars"], bodies.SUN.canonical
    v_inf = twobody.excess_speed(r_park_du, v_bo_du_tu, mu=1)
    h = float(2 * (energy_au2_tu2 + 1) + 1 - (v_inf / DU_PER_AU_SPEED) ** 2) / 2
    orbit = twobody.conic(energy=energy_au2_tu2, h=h, mu=1)
    leg = interplanetary.transfer(1, r_mars_au, orbit.p, orbit.e, mu=1)
    v_surface = interplanetary.burnout_speed(mars.radius, leg.v_inf2 * sun.speed, mu=mars.mu)
    return {
        "v_inf": v_inf,
        "v_inf_au_tu": v_inf / DU_PER_AU_SPEED,
        "v1": leg.v1,
        "v2": leg.v2,
        "phi1": np.degrees(leg.phi1),
        "h": h,
        "phi2": np.degrees(leg.phi2),
        "v_inf_mars": leg.v_inf2,
        "v_surface": v_surface / mars.canonical.speed,
        "v_surface_km_s": v_surface,
    }


@define(
    "8.14",
    page=383,
    title="When to take the steep road",
    statement=r"""
        A probe leaves the Earth, heading outward, on an ellipse with $p$ = <<p_au>> AU and $e$ =
        <<e>>. (a) How long does it take to reach Mars, at <<r_mars_au>> AU? (b) What must the phase
        angle $\gamma_1$ be at departure?
    """,
    given={"p_au": 2 / 3, "e": 2 / 3, "r_mars_au": 1.5},
    vary={"p_au": (0.7, 1.3, 0.02), "e": (0.56, 0.8, 0.02)},
    body="sun",
    hints=[
        "Find the true and eccentric anomalies at both radii, and use Kepler's equation.",
        r"Mars turns at $r^{-3/2}$ rad/TU. Take its travel away from the probe's sweep.",
    ],
    answers=[
        Answer("tof", "TU", "0.87", ask="(a) flight time"),
        Answer("sweep", "deg"),
        Answer("gamma1", "deg", "0", ask="(b) phase angle", tolerance=0.3),
    ],
    slips=[
        Slip(
            "That is the angle that the probe sweeps. Take off what Mars covers in the same time.",
            lambda sweep: {"gamma1": sweep},
        ),
        Slip(
            "That is half the ellipse, as for a Hohmann transfer. This flight runs between two "
            "crossings.",
            lambda p_au, e: {"tof": np.pi * (p_au / (1 - e**2)) ** 1.5},
        ),
    ],
    metric={"$r^{-3/2}$ rad/TU": r"the rate $\sqrt{\mu/r^3}$"},
)
def steep_road_timing(p_au: float, e: float, r_mars_au: float) -> dict:
    """Kepler's equation gives the time between the two anomalies. With the book's data the probe
    sweeps 26.4° while Mars moves 27.2°, so Mars must start 0.8° behind, which the book calls zero.
    """
    leg = interplanetary.transfer(1, r_mars_au, p_au, e, mu=1)
    return {"tof": leg.tof, "sweep": np.degrees(leg.sweep), "gamma1": np.degrees(leg.gamma1)}


@define(
    "8.15",
    page=383,
    title="Closer to the Sun",
    statement="""
        A solar observatory is to have its aphelion at the Earth's orbit, and its perihelion at
        <<r_perihelion_au>> AU. What burnout speed does it need, <<altitude_du>> DU above the Earth?
    """,
    given={"r_perihelion_au": 0.5, "altitude_du": 0.2},
    vary={"r_perihelion_au": (0.2, 0.8, 0.02), "altitude_du": (0.05, 0.3, 0.05)},
    hints=[
        "The probe must go slower than the Earth. The excess speed is the size of the difference."
    ],
    answers=[
        Answer("v_inf", "DU/TU"),
        Answer("v_bo", "DU/TU", "1.464", ask="burnout speed"),
        Answer(
            "v_bo_ft_s",
            "ft/s",
            "38050",
            Reason("rounding", "It fits a conversion at about 26,000 ft/s to the DU/TU.", 2e-3),
            ask="burnout speed",
        ),
    ],
    slips=[
        Slip(_SQUARES, lambda v_inf, altitude_du: {"v_bo": v_inf + np.sqrt(2 / (1 + altitude_du))}),
        Slip(
            _OTHER_UNITS,
            lambda v_inf, altitude_du: {
                "v_bo": np.sqrt((v_inf / DU_PER_AU_SPEED) ** 2 + 2 / (1 + altitude_du))
            },
        ),
    ],
)
def closer_to_the_sun(r_perihelion_au: float, altitude_du: float) -> dict:
    """This is a Hohmann leg inward. The probe leaves against the Earth's motion, but the hyperbola
    does not care which way it points, and the burnout speed is found as before.
    """
    v_inf = interplanetary.hohmann(1, r_perihelion_au, mu=1).v_inf1 * DU_PER_AU_SPEED
    v_bo = interplanetary.burnout_speed(1 + altitude_du, v_inf, mu=1)
    in_feet = bodies.EARTH.canonical.convert(v_bo, "DU/TU", "ft/s")
    return {"v_inf": v_inf, "v_bo": v_bo, "v_bo_ft_s": in_feet}


@define(
    "8.17",
    page=384,
    starred=True,
    title="The price of a landing on Mars",
    statement=r"""
        Estimate the whole $\Delta v$ to go from the Earth to a soft landing on Mars, by a Hohmann
        transfer to <<r_mars_au>> AU, and the $\Delta v$ to come back. For the check, make each burn
        an impulse at a planet's surface, and leave out air and spin. Mars has $\mu$ = 43,050 km³/s²
        and a radius of 3380 km.
    """,
    given={"r_mars_au": 1.524},
    vary={"r_mars_au": (1.38, 1.67, 0.005)},
    hints=[
        "Find the excess speed at each end of the ellipse.",
        "Landing on an airless planet costs the same as leaving it on the same hyperbola.",
    ],
    answers=[
        Answer("dv_earth", "km/s"),
        Answer("v_inf_mars", "km/s"),
        Answer("dv_mars", "km/s"),
        Answer("dv_outbound", "km/s", ask="total, going"),
        Answer("dv_return_powered", "km/s", ask="total, returning on rockets alone"),
        Answer("dv_return_air_braked", "km/s", ask="total, if our air does the braking"),
    ],
    slips=[
        Slip(
            "That is the launch alone. A soft landing must take away the whole speed of the fall.",
            lambda dv_earth: {"dv_outbound": dv_earth},
        ),
        Slip(
            "Cancelling the excess speed is not enough. Mars's gravity adds to it on the way down.",
            lambda dv_earth, v_inf_mars: {"dv_outbound": dv_earth + v_inf_mars},
        ),
    ],
)
def price_of_a_landing(r_mars_au: float) -> dict:
    """Each burn is the speed of a hyperbola at the surface. The way home is the same film run
    backward, so it costs the same. But two thirds of that is braking at the Earth, which a heat
    shield does for nothing.
    """
    earth, mars, sun = bodies.EARTH, bodies.BOOK["mars"], bodies.SUN.canonical
    leg = interplanetary.hohmann(1, r_mars_au, mu=1)
    dv_earth = interplanetary.burnout_speed(earth.radius, leg.v_inf1 * sun.speed, mu=earth.mu)
    dv_mars = interplanetary.burnout_speed(mars.radius, leg.v_inf2 * sun.speed, mu=mars.mu)
    return {
        "dv_earth": dv_earth,
        "v_inf_mars": leg.v_inf2 * sun.speed,
        "dv_mars": dv_mars,
        "dv_outbound": dv_earth + dv_mars,
        "dv_return_powered": dv_mars + dv_earth,
        "dv_return_air_braked": dv_mars,
    }
