"""The exercises of chapter 6 in which the Earth turns."""

import numpy as np

from bate_astro import ballistic, bodies
from bate_astro.book import Answer, Reason, Slip, define

GROUND = r"The ground moves east at $1526\cos L$ ft/s, where $L$ is the latitude."


@define(
    "6.2",
    page=314,
    title="True speed from a platform at sea",
    statement="""
        A rocket leaves a platform that lies still in the ocean at latitude <<lat_deg>>°. Seen from
        the platform it burns out at <<v_e_ft_s>> ft/s, climbing at <<phi_e_deg>>° on an azimuth of
        <<beta_e_deg>>°. How fast is it moving with respect to the Earth's centre?
    """,
    given={"lat_deg": 30, "beta_e_deg": 135, "v_e_ft_s": 16000, "phi_e_deg": 30},
    vary={"beta_e_deg": (45, 135, 5), "v_e_ft_s": (6000, 18000, 100), "phi_e_deg": (20, 60, 5)},
    hints=[GROUND, "Split the velocity into south, east and up, and add that to the east part."],
    answers=[
        Answer(
            "v",
            "ft/s",
            "16840.6",
            Reason(
                "rounding",
                "The chapter takes 1524 ft/s at the equator; Appendix A gives 1525.9.",
                7e-5,
            ),
            ask="true speed",
        )
    ],
    slips=[
        Slip(
            "The ground moves at its full speed only on the equator. Multiply by cos L.",
            lambda: {"lat_deg": 0},
        ),
        Slip(
            "The ground moves east, and its velocity is to be added.",
            lambda beta_e_deg: {"beta_e_deg": -beta_e_deg},
        ),
    ],
    metric={r"$1526\cos L$ ft/s": r"$0.4651\cos L$ km/s"},
)
def true_speed(lat_deg: float, beta_e_deg: float, v_e_ft_s: float, phi_e_deg: float) -> dict:
    r"""Still in the water is not still in space. Add the platform's eastward speed to the east
    component $v_e\cos\phi_e\sin\beta_e$, and take the length. Only the part of it along the flight
    adds much.
    """
    earth = bodies.EARTH.in_units("ft")
    ground = earth.rotation_rate * earth.radius * np.cos(np.radians(lat_deg))
    true = ballistic.to_inertial(
        v_e_ft_s, np.radians(phi_e_deg), np.radians(beta_e_deg), ground_speed=ground
    )
    return {"v": true.speed}


@define(
    "6.24",
    page=318,
    title="What the launch site should see",
    statement="""
        At burnout a booster must have a true velocity of <<v_sez_ft_s>> ft/s, in south, east and up
        components. What speed, elevation and azimuth is that, as measured from its launch site at
        latitude <<lat_deg>>° on the turning Earth?
    """,
    given={"v_sez_ft_s": [-1045.92, -10608.66, 20784.6], "lat_deg": 28},
    vary={"lat_deg": (0, 70, 1)},
    hints=[
        GROUND,
        r"Subtract it from the east component. Then $\sin\phi_e = v_Z/v_e$, and north is $-v_S$.",
    ],
    answers=[
        Answer("v_e", "ft/s", ask="speed"),
        Answer("phi_e", "deg", "60", ask="elevation"),
        Answer("beta_e", "deg", ask="azimuth"),
    ],
    slips=[
        Slip(
            "Going from true to relative, the ground's velocity is subtracted.",
            lambda lat_deg: {"lat_deg": 180 - lat_deg},
        ),
        Slip(
            "Azimuth is measured from the north, but the first component points south.",
            lambda beta_e: {"beta_e": (180 - beta_e) % 360},
        ),
    ],
    metric={r"$1526\cos L$ ft/s": r"$0.4651\cos L$ km/s"},
)
def seen_from_the_site(v_sez_ft_s: list[float], lat_deg: float) -> dict:
    r"""Take the site's own eastward speed away from the east component. This flight heads west, so
    the booster has to supply *more* than the true speed. The azimuth is the angle from north toward
    east: use `arctan2(east, north)` to land in the right quadrant.
    """
    earth = bodies.EARTH.in_units("ft")
    ground = earth.rotation_rate * earth.radius * np.cos(np.radians(lat_deg))
    true = ballistic.Velocity(np.array(v_sez_ft_s))
    seen = ballistic.to_ground(true.speed, true.phi, true.azimuth, ground_speed=ground)
    return {"v_e": seen.speed, "phi_e": np.degrees(seen.phi), "beta_e": np.degrees(seen.azimuth)}


@define(
    "6.25",
    page=318,
    starred=True,
    title="Where the test really ended",
    statement=r"""
        A test from latitude <<lat_deg>>°, longitude <<lon_deg>>° is planned to burn out
        <<h_bo_ft>> ft above the site, with $v_e$ = <<v_e_ft_s>> ft/s, $\beta_e$ = <<beta_e_deg>>°
        and $\phi_e$ = <<phi_e_deg>>° as seen from it. On the day, $\phi_e$ is off by
        <<d_phi_e_arcmin>>′, $\beta_e$ by <<d_beta_e_arcmin>>′, and burnout comes
        <<d_downrange_nmi>> n mi down range. Over what place on the turning Earth does the vehicle
        re-enter?
    """,
    aside="""
        (The scan shows ten times this speed, which would be far above escape.)
    """,
    given={
        "h_bo_ft": 209260,
        "v_e_ft_s": 20489.66,
        "beta_e_deg": 315.2,
        "phi_e_deg": 44.5,
        "lat_deg": 30,
        "lon_deg": -120,
        "d_phi_e_arcmin": 30,
        "d_beta_e_arcmin": -12,
        "d_downrange_nmi": 0.73,
    },
    vary={"v_e_ft_s": (15000, 20000, 100), "beta_e_deg": (200, 290, 1)},
    hints=[
        "You need no influence coefficients. Add the errors to the plan, and fly the result.",
        r"Add the ground's speed; find $Q$, $\Psi$ and $t_{ff}$; and follow the great circle "
        r"of the true azimuth.",
        r"The Earth turns east by $\omega t_{ff}$ meanwhile. Subtract that from the east "
        r"longitude.",
    ],
    answers=[
        Answer("v", "DU/TU"),
        Answer("phi_bo", "deg"),
        Answer("beta", "deg"),
        Answer("q", "1"),
        Answer("psi", "deg"),
        Answer("tff", "min"),
        Answer("lat_re", "deg", "54.52", ask="latitude"),
        Answer("lon_re_east", "deg", "-179.38", ask="longitude, east positive"),
    ],
    slips=[
        Slip(
            "The Earth turns east during the flight, so the end lies farther west.",
            lambda lon_re_east, tff: {"lon_re_east": lon_re_east + tff / 4},
        ),
    ],
)
def where_it_ended(
    h_bo_ft: float,
    v_e_ft_s: float,
    beta_e_deg: float,
    phi_e_deg: float,
    lat_deg: float,
    lon_deg: float,
    d_phi_e_arcmin: float,
    d_beta_e_arcmin: float,
    d_downrange_nmi: float,
) -> dict:
    r"""Correct the two angles, add the site's eastward speed, and find the arc. The late burnout
    slides the whole arc along its great circle, so it simply adds to the range. Last, move the end
    west by the angle that the Earth has turned. The book's answer here uses that rule with the
    right sign, unlike its example on page 313.
    """
    earth = bodies.EARTH.in_units("DU")
    convert, start = earth.canonical.convert, np.radians([lat_deg, lon_deg])
    true = ballistic.to_inertial(
        float(convert(v_e_ft_s, "ft/s", "DU/TU")),
        np.radians(phi_e_deg + d_phi_e_arcmin / 60),
        np.radians(beta_e_deg + d_beta_e_arcmin / 60),
        ground_speed=earth.rotation_rate * np.cos(start[0]),
    )
    arc = ballistic.arc(1 + float(convert(h_bo_ft, "ft", "DU")), true.speed, true.phi, mu=1)
    end = ballistic.travel(
        start, arc.psi + float(ballistic.from_nmi(d_downrange_nmi)), true.azimuth
    )
    longitude = np.degrees(end.longitude - earth.rotation_rate * arc.tof)
    return {
        "v": true.speed,
        "phi_bo": np.degrees(true.phi),
        "beta": np.degrees(true.azimuth),
        "q": arc.q,
        "psi": np.degrees(arc.psi),
        "tff": convert(arc.tof, "TU", "min"),
        "lat_re": np.degrees(end.latitude),
        "lon_re_east": (longitude + 180) % 360 - 180,
    }


def _still_earth(r: float, places_deg: list) -> float:
    """The minutes that the cheapest arc would take if the Earth did not turn."""
    psi = ballistic.great_circle(*np.radians(places_deg)).psi
    return float(
        bodies.EARTH.canonical.convert(ballistic.arc_for_range(r, psi, mu=1).tof, "TU", "min")
    )


@define(
    "6.26",
    page=319,
    starred=True,
    title="An end that moves",
    statement="""
        An arc of least true speed is to join latitude <<lat_start_deg>>°, longitude
        <<lon_start_deg>>° to latitude <<lat_end_deg>>°, longitude <<lon_end_deg>>° on a turning,
        airless, spherical Earth, with burnout at $r$ = <<r_bo_du>> DU. How long does it take?
    """,
    given={
        "lat_start_deg": 60,
        "lon_start_deg": 160,
        "lat_end_deg": 0,
        "lon_end_deg": -115,
        "r_bo_du": 1,
    },
    vary={"lat_start_deg": (10, 45, 1), "lon_end_deg": (-150, -110, 1)},
    hints=[
        "Solve it first for an Earth that stands still, to get a guess at the time.",
        r"In that time the end moves $\omega t$ to the east. Find the new range, and the new time.",
        "Three rounds give four figures.",
    ],
    answers=[
        Answer("psi", "deg"),
        Answer("q", "1"),
        Answer("phi_bo", "deg"),
        Answer(
            "tff",
            "min",
            "32.57",
            Reason(
                "rounding", "The gap is about a second, as from an iteration stopped early.", 7e-4
            ),
            ask="time of flight",
        ),
    ],
    slips=[
        Slip(
            "The end moves east during the flight. Guess a time, move the end, and go round again.",
            lambda lat_start_deg, lon_start_deg, lat_end_deg, lon_end_deg, r_bo_du: {
                "tff": _still_earth(
                    r_bo_du, [[lat_start_deg, lon_start_deg], [lat_end_deg, lon_end_deg]]
                )
            },
        ),
    ],
)
def moving_end(
    lat_start_deg: float,
    lon_start_deg: float,
    lat_end_deg: float,
    lon_end_deg: float,
    r_bo_du: float,
) -> dict:
    r"""The range depends on how far the end moves, which depends on the time, which depends on the
    range. Go round that loop, each time with the arc of maximum range, until the time stops
    changing. It settles quickly because the ground moves far more slowly than the vehicle.
    """
    earth = bodies.EARTH.in_units("DU")
    start, end = np.radians([[lat_start_deg, lon_start_deg], [lat_end_deg, lon_end_deg]])
    arc = ballistic.iterate_flight(start, end, r_bo_du, mu=1, rotation_rate=earth.rotation_rate).arc
    return {
        "psi": np.degrees(arc.psi),
        "q": arc.q,
        "phi_bo": np.degrees(arc.phi),
        "tff": earth.canonical.convert(arc.tof, "TU", "min"),
    }
