"""The exercises of chapter 6 on range, angle and time, over an Earth that does not turn."""

import numpy as np

from bate_astro import ballistic, bodies, twobody
from bate_astro.book import Answer, Reason, Slip, define

TO_ANGLE = "Divide a distance along the ground by the Earth's radius, 3443.9 n mi, to get radians."
LEAST_Q = (
    r"The least $Q$ is the one whose maximum range this is: $Q = 2s/(1 + s)$, with "
    r"$s = \sin(\Psi/2)$."
)
_HALF_RANGE = Slip(
    "The equation gives Ψ/2, which is half of the range.",
    lambda range_ff: {"range_ff": range_ff / 2},
)
_Q_FOR_SPEED = Slip("That is Q. The speed comes from Q = v² r/μ.", lambda q_min: {"v_bo": q_min})
_WHOLE_RANGE = Slip(
    "Only the free flight is an arc of the ellipse. Take off the powered and re-entry ranges "
    "first.",
    lambda: {"range_powered_nmi": 0, "range_reentry_nmi": 0},
)
_HALF_TIME = Slip(
    "That is the time to apogee. The way down takes as long again.", lambda tff: {"tff": tff / 2}
)


@define(
    "6.1",
    page=314,
    title="The whole range",
    statement=r"""
        A test flight burns out with $v$ = <<v_bo_du_tu>> DU/TU, $r$ = <<r_bo_du>> DU and $\phi$ =
        <<phi_bo_deg>>°. It covers <<range_powered_nmi>> n mi under power and
        <<range_reentry_nmi>> n mi during re-entry. Find its total range. (The scan lacks the
        question; this is the one that uses all the data.)
    """,
    given={
        "v_bo_du_tu": 0.926,
        "r_bo_du": 1.05,
        "phi_bo_deg": 10,
        "range_powered_nmi": 60,
        "range_reentry_nmi": 300,
    },
    vary={"v_bo_du_tu": (0.8, 0.93, 0.002), "phi_bo_deg": (10, 40, 1)},
    hints=[
        r"Start with $Q = v^2 r/\mu$.",
        r"$\tan(\Psi/2) = Q\sin\phi\cos\phi/(1 - Q\cos^2\phi)$. One radian is 3443.9 n mi of "
        r"ground.",
    ],
    answers=[
        Answer("q", "1"),
        Answer("psi", "deg"),
        Answer("range_ff", "nmi"),
        Answer("range_total", "nmi", ask="total range"),
        Answer("range_total_60", "nmi"),
    ],
    slips=[
        Slip(
            "That is the free flight alone. Add the powered and re-entry ranges.",
            lambda range_ff: {"range_total": range_ff},
        ),
        Slip(
            "The equation gives Ψ/2, which is half of the free flight.",
            lambda range_total, range_ff: {"range_total": range_total - range_ff / 2},
        ),
    ],
    metric={"3443.9 n mi": "6378 km"},
)
def whole_range(
    v_bo_du_tu: float,
    r_bo_du: float,
    phi_bo_deg: float,
    range_powered_nmi: float,
    range_reentry_nmi: float,
) -> dict:
    r"""$Q$ and $\phi$ give the free-flight angle. Turn it into a distance with the radius of the
    *ground*, not that of burnout, and add the two stretches that our model leaves out.
    """
    arc = ballistic.arc(r_bo_du, v_bo_du_tu, np.radians(phi_bo_deg), mu=1)
    ends = range_powered_nmi + range_reentry_nmi
    return {
        "q": arc.q,
        "psi": np.degrees(arc.psi),
        "range_ff": ballistic.to_nmi(arc.psi),
        "range_total": ballistic.to_nmi(arc.psi) + ends,
        "range_total_60": ballistic.to_nmi(arc.psi, sixty_per_degree=True) + ends,
    }


@define(
    "6.3",
    page=314,
    title="The best angle",
    statement="""
        A rocket burns out at $r$ = <<r_bo_du>> DU with $v$ = <<v_bo_du_tu>> DU/TU. Which
        flight-path angle carries it farthest?
    """,
    given={"r_bo_du": 1.1, "v_bo_du_tu": 0.5},
    vary={"r_bo_du": (1.02, 1.12, 0.01), "v_bo_du_tu": (0.4, 0.9, 0.01)},
    hints=[
        r"Find the greatest range first, from $\sin(\Psi/2) = Q/(2 - Q)$.",
        r"Then $\phi = (180° - \Psi)/4$.",
    ],
    answers=[
        Answer("q", "1"),
        Answer("psi_max", "deg"),
        Answer("phi_bo", "deg", ask="flight-path angle"),
    ],
    slips=[
        Slip(
            "45° is best on a flat Earth. On a round one the ground falls away, and a lower "
            "angle wins.",
            lambda: {"phi_bo": 45},
        ),
        Slip(
            "The equation gives Ψ/2, and the best angle needs the whole of Ψ.",
            lambda psi_max: {"phi_bo": (180 - psi_max / 2) / 4},
        ),
    ],
)
def best_angle(r_bo_du: float, v_bo_du_tu: float) -> dict:
    r"""At the greatest range the high and low arcs merge, so $2\phi + \Psi/2 = 90°$. The angle is
    the familiar 45° of flat ground, less a quarter of the range angle.
    """
    q = ballistic.q_parameter(r_bo_du, v_bo_du_tu, mu=1)
    psi_max = np.degrees(ballistic.max_range(q))
    return {"q": q, "psi_max": psi_max, "phi_bo": (180 - psi_max) / 4}


@define(
    "6.5",
    page=314,
    title="Burnout at the end of the minor axis",
    statement="""
        A rocket burns out at one end of its ellipse's minor axis, and re-enters at the same
        altitude over a spherical Earth. What is $Q$ at re-entry?
    """,
    given={"r_over_a": 1},
    hints=[
        "How far is the end of the minor axis from a focus?",
        "Vis-viva can be written $Q = 2 - r/a$.",
    ],
    answers=[Answer("q_re", "1", ask="Q at re-entry")],
    slips=[
        Slip("That is the Q of escape speed. Put r = a into vis-viva.", lambda: {"q_re": 2}),
    ],
)
def minor_axis(r_over_a: float) -> dict:
    r"""The distances from any point of an ellipse to the two foci add up to $2a$, and at the end of
    the minor axis they are equal, so $r = a$. Re-entry is at the same radius, at the other end of
    that axis. At both, $Q = 2 - r/a = 1$: the speed is circular, though the direction is not.
    """
    speed = twobody.vis_viva_speed(r_over_a, a=1, mu=1)
    return {"q_re": ballistic.q_parameter(r_over_a, speed, mu=1)}


@define(
    "6.6",
    page=314,
    title="The least speed from the ground",
    statement="""
        With no atmosphere, and burnout at $r$ = <<r_bo_du>> DU, what is the least speed that covers
        <<range_ff_nmi>> n mi of the Earth's surface?
    """,
    given={"range_ff_nmi": 5040, "r_bo_du": 1},
    vary={"range_ff_nmi": (2000, 8000, 20)},
    hints=[TO_ANGLE, LEAST_Q],
    answers=[
        Answer("q_min", "1"),
        Answer("v_bo", "DU/TU", ask="least speed"),
        Answer("v_bo_ft_s", "ft/s"),
        Answer("v_bo_60", "DU/TU"),
    ],
    slips=[
        _Q_FOR_SPEED,
        Slip(
            "The sine takes half of the range angle.",
            lambda range_ff_nmi: {"range_ff_nmi": 2 * range_ff_nmi},
        ),
    ],
    metric={"3443.9 n mi": "6378 km"},
)
def least_speed_from_ground(range_ff_nmi: float, r_bo_du: float) -> dict:
    r"""Any faster rocket could overshoot, so the slowest that will do is flying its maximum range.
    That gives $Q$, and $v = \sqrt{Q\mu/r}$. Taking 60 n mi to the degree, as the book often does,
    changes only the fourth figure.
    """
    arc, by_sixty = (
        ballistic.arc_for_range(
            r_bo_du, float(ballistic.from_nmi(range_ff_nmi, sixty_per_degree=rule)), mu=1
        )
        for rule in (False, True)
    )
    ft_s = bodies.EARTH.canonical.convert(arc.speed, "DU/TU", "ft/s")
    return {"q_min": arc.q, "v_bo": arc.speed, "v_bo_ft_s": ft_s, "v_bo_60": by_sixty.speed}


@define(
    "6.9",
    page=315,
    title="The greatest range",
    statement="""
        A rocket can reach <<v_bo_du_tu>> DU/TU at a burnout radius of <<r_bo_du>> DU. Work out its
        longest free flight, in nautical miles.
    """,
    aside="""
        (The book calls that radius an altitude, but its answer shows that a radius is meant.)
    """,
    given={"v_bo_du_tu": 0.83, "r_bo_du": 1.06},
    vary={"v_bo_du_tu": (0.6, 0.92, 0.01), "r_bo_du": (1.02, 1.1, 0.01)},
    hints=[r"$Q = v^2 r/\mu$, and at the greatest range $\sin(\Psi/2) = Q/(2 - Q)$."],
    answers=[
        Answer("q", "1"),
        Answer("psi_max", "deg"),
        Answer(
            "range_ff",
            "nmi",
            "4212",
            Reason("rounding", "The book takes 60 n mi to the degree.", 2e-3),
            ask="greatest range",
        ),
    ],
    slips=[
        _HALF_RANGE,
        Slip("Q is v² r/μ, and the radius is missing.", lambda: {"r_bo_du": 1}),
    ],
    metric={
        "in nautical miles": "in kilometres",
    },
)
def greatest_range(v_bo_du_tu: float, r_bo_du: float) -> dict:
    r"""The flight-path angle equation has a root only while its right side is at most 1. Setting it
    to 1 gives $\sin(\Psi/2) = Q/(2 - Q)$. Remember to double the arcsine.
    """
    q = ballistic.q_parameter(r_bo_du, v_bo_du_tu, mu=1)
    psi = ballistic.max_range(q)
    return {"q": q, "psi_max": np.degrees(psi), "range_ff": ballistic.to_nmi(psi)}


@define(
    "6.10",
    page=315,
    title="The greatest range, from vectors",
    statement=r"""
        On a test, a rocket burns out at $\mathbf r$ = <<r_bo_du>> DU with
        $\mathbf v$ = <<v_bo_du_tu>> DU/TU. How far could the same rocket coast, at best?
    """,
    aside=r"""
        (The last component is garbled in the scan; we read it as $\sqrt{3/5}$.)
    """,
    given={"r_bo_du": [1.0, -0.75, 0.0], "v_bo_du_tu": [0.0, 0.2, 0.7745966692]},
    vary={"v_bo_du_tu": (0.2, 0.5, 0.01)},
    hints=["The direction flown on this test does not matter. Only the lengths of the vectors do."],
    answers=[
        Answer("q", "1"),
        Answer("psi_max", "deg"),
        Answer(
            "range_ff",
            "nmi",
            "5000",
            Reason("rounding", "That is a round figure, or a reading from the chart.", 5.3e-3),
            ask="greatest range",
        ),
    ],
    slips=[
        _HALF_RANGE,
        Slip(
            "That is the range of this test, at the angle that it flew. The best angle does "
            "better.",
            lambda q, r_bo_du, v_bo_du_tu: {
                "range_ff": ballistic.to_nmi(
                    ballistic.range_angle(q, abs(twobody.flight_path_angle(r_bo_du, v_bo_du_tu)))
                )
            },
        ),
    ],
)
def greatest_range_from_vectors(r_bo_du: list[float], v_bo_du_tu: list[float]) -> dict:
    r"""What the rocket *can* do is set by $Q = v^2 r/\mu$, whichever way it happened to point. Take
    the two lengths, and use $\sin(\Psi/2) = Q/(2 - Q)$.
    """
    q = ballistic.q_parameter(np.linalg.norm(r_bo_du), np.linalg.norm(v_bo_du_tu), mu=1)
    psi = ballistic.max_range(q)
    return {"q": q, "psi_max": np.degrees(psi), "range_ff": ballistic.to_nmi(psi)}


@define(
    "6.16",
    page=316,
    title="The least speed for a shorter flight",
    statement="""
        Burnout is at $r$ = <<r_bo_du>> DU. How slow can it be, if the free flight is to span
        <<range_ff_nmi>> n mi?
    """,
    given={"r_bo_du": 1.0, "range_ff_nmi": 1800},
    vary={"range_ff_nmi": (300, 3000, 20)},
    hints=[TO_ANGLE, LEAST_Q],
    answers=[
        Answer("q_min", "1"),
        Answer(
            "v_bo",
            "DU/TU",
            "0.642",
            Reason(
                "rounding", "At 60 n mi to the degree the arc is 30°, and the speed 0.6413.", 2e-3
            ),
            ask="least speed",
        ),
    ],
    slips=[
        _Q_FOR_SPEED,
        Slip(
            "The sine takes half of the range angle.",
            lambda range_ff_nmi: {"range_ff_nmi": 2 * range_ff_nmi},
        ),
    ],
    metric={"3443.9 n mi": "6378 km"},
)
def least_speed_for_short_flight(r_bo_du: float, range_ff_nmi: float) -> dict:
    r"""Find the $Q$ whose maximum range this is, and then $v = \sqrt{Q\mu/r}$. Speed buys little at
    first: a twelfth of the way round the Earth already takes 64% of orbital speed.
    """
    arc = ballistic.arc_for_range(r_bo_du, float(ballistic.from_nmi(range_ff_nmi)), mu=1)
    return {"q_min": arc.q, "v_bo": arc.speed}


@define(
    "6.17",
    page=317,
    title="The quicker of two arcs",
    statement="""
        A rocket whose longest free flight is <<max_range_nmi>> n mi flies, at its full $Q$, from
        latitude <<lat_start_deg>>°, longitude <<lon_start_deg>>° to latitude <<lat_end_deg>>°,
        longitude <<lon_end_deg>>°. Which burnout angle gets it there soonest? Ignore the air. (We
        assume too that the Earth does not turn.)
    """,
    given={
        "max_range_nmi": 3600,
        "lat_start_deg": 0,
        "lon_start_deg": 0,
        "lat_end_deg": 45,
        "lon_end_deg": 30,
    },
    vary={"max_range_nmi": (3300, 5500, 20)},
    hints=[
        "The maximum range tells you $Q$.",
        r"The range angle has $\cos\Psi = \sin L_1\sin L_2 + \cos L_1\cos L_2\cos\Delta N$.",
        "The flight-path angle equation has two roots. Which arc is the shorter path?",
    ],
    answers=[
        Answer("q", "1"),
        Answer("psi", "deg"),
        Answer("phi_bo", "deg", ask="flight-path angle", tolerance=0.15),
        Answer("phi_bo_60", "deg"),
    ],
    slips=[
        Slip(
            "That is the high arc, which takes longer.",
            lambda psi, phi_bo: {"phi_bo": 90 - psi / 2 - phi_bo},
        ),
    ],
)
def quicker_arc(
    max_range_nmi: float,
    lat_start_deg: float,
    lon_start_deg: float,
    lat_end_deg: float,
    lon_end_deg: float,
) -> dict:
    r"""Get $Q$ from the maximum range, and $\Psi$ from the two places. Both arcs start at the same
    speed, but the low one is shorter and, since it climbs less, stays faster. Take the smaller
    root.
    """
    places = np.radians([[lat_start_deg, lon_start_deg], [lat_end_deg, lon_end_deg]])
    psi = ballistic.great_circle(*places).psi
    q, q_60 = (
        float(ballistic.least_q(ballistic.from_nmi(max_range_nmi, sixty_per_degree=rule)))
        for rule in (False, True)
    )
    return {
        "q": q,
        "psi": np.degrees(psi),
        "phi_bo": np.degrees(ballistic.flight_path_angles(q, psi).low),
        "phi_bo_60": np.degrees(ballistic.flight_path_angles(q_60, psi).low),
    }


@define(
    "6.19",
    page=317,
    title="Time on the high arc",
    statement="""
        A test is to span <<range_total_nmi>> n mi in all, on the high arc. Burnout comes
        <<range_powered_nmi>> n mi down range and <<h_bo_nmi>> n mi up, with $Q$ = <<q>>, and
        re-entry takes up the last <<range_reentry_nmi>> n mi. How long does the free flight last?
    """,
    given={
        "range_total_nmi": 4700,
        "range_powered_nmi": 45,
        "range_reentry_nmi": 155,
        "q": 0.8,
        "h_bo_nmi": 150,
    },
    vary={"range_total_nmi": (3000, 4900, 50), "q": (0.8, 0.95, 0.01)},
    hints=[
        r"Take off the two ends to get $\Psi$, and find the larger root $\phi$.",
        r"$a = r/(2 - Q)$, $e^2 = 1 + Q(Q - 2)\cos^2\phi$, and $\cos E_1 = (1 - r/a)/e$.",
        r"$t_{ff} = 2\sqrt{a^3/\mu}\,(\pi - E_1 + e\sin E_1)$, and 1 TU is 13.447 minutes.",
    ],
    answers=[
        Answer("psi", "deg"),
        Answer("phi_bo", "deg"),
        Answer(
            "tff",
            "min",
            "40.4",
            Reason(
                "rounding", "It fits a chart reading of 0.449 for a time ratio of 0.451.", 5.3e-3
            ),
            ask="time of free flight",
        ),
    ],
    slips=[
        _HALF_TIME,
        _WHOLE_RANGE,
    ],
    metric={", and 1 TU is 13.447 minutes": ""},
)
def time_on_high_arc(
    range_total_nmi: float,
    range_powered_nmi: float,
    range_reentry_nmi: float,
    q: float,
    h_bo_nmi: float,
) -> dict:
    r"""The free-flight range and $Q$ give the high angle, and with it the ellipse. By symmetry the
    time is twice that from burnout to apogee, which Kepler's equation supplies.
    """
    convert = bodies.EARTH.canonical.convert
    psi = float(ballistic.from_nmi(range_total_nmi - range_powered_nmi - range_reentry_nmi))
    r = 1 + float(convert(h_bo_nmi, "nmi", "DU"))
    arc = ballistic.arc_for_range(r, psi, mu=1, speed=np.sqrt(q / r), branch="high")
    return {
        "psi": np.degrees(psi),
        "phi_bo": np.degrees(arc.phi),
        "tff": convert(arc.tof, "TU", "min"),
    }


@define(
    "6.20",
    page=317,
    title="The long way round",
    statement="""
        A vehicle burns out over latitude <<lat_bo_deg>>°, longitude <<lon_bo_deg>>°, at
        <<h_bo_ft>> ft and <<v_bo_ft_s>> ft/s. It goes more than half way round a still Earth, and
        is back at that height over latitude <<lat_re_deg>>°, longitude <<lon_re_deg>>°. What was
        its flight-path angle at burnout? (That the Earth stands still is our assumption.)
    """,
    given={
        "lat_bo_deg": 45,
        "lon_bo_deg": 150,
        "lat_re_deg": 45,
        "lon_re_deg": -120,
        "h_bo_ft": 2092574,
        "v_bo_ft_s": 28530,
    },
    vary={"v_bo_ft_s": (26000, 31000, 10)},
    hints=[
        "Find the short great-circle angle, and take it from 360°.",
        r"Of the two roots of $\sin(2\phi + \Psi/2) = \frac{2 - Q}{Q}\sin(\Psi/2)$, only one "
        r"is positive.",
    ],
    answers=[
        Answer("q", "1"),
        Answer("psi", "deg"),
        Answer("phi_bo", "deg", ask="flight-path angle"),
    ],
    slips=[
        Slip(
            "That is for the short way. The range angle is 360° less the angle between the two "
            "places.",
            lambda q, psi: {
                "phi_bo": np.degrees(ballistic.flight_path_angles(q, np.radians(360 - psi)).high)
            },
        ),
    ],
)
def long_way_round(
    lat_bo_deg: float,
    lon_bo_deg: float,
    lat_re_deg: float,
    lon_re_deg: float,
    h_bo_ft: float,
    v_bo_ft_s: float,
) -> dict:
    r"""The places are 60° apart, so the long way is 300°. That takes $Q > 1$, and the high root: a
    calculator's arcsine gives the other one, which starts by going underground.
    """
    convert = bodies.EARTH.canonical.convert
    r, speed = 1 + float(convert(h_bo_ft, "ft", "DU")), float(convert(v_bo_ft_s, "ft/s", "DU/TU"))
    places = np.radians([[lat_bo_deg, lon_bo_deg], [lat_re_deg, lon_re_deg]])
    psi = ballistic.great_circle(*places, long_way=True).psi
    arc = ballistic.arc_for_range(r, psi, mu=1, speed=speed)
    return {"q": arc.q, "psi": np.degrees(psi), "phi_bo": np.degrees(arc.phi)}


@define(
    "6.21",
    page=317,
    title="Range from the two apses",
    statement="""
        An arc is part of an ellipse with an apogee radius of <<r_apogee_du>> DU and a perigee
        radius of <<r_perigee_du>> DU. It starts and ends at sea level, where $r$ = <<r_bo_du>> DU.
        How many nautical miles does it span?
    """,
    given={"r_apogee_du": 1.5, "r_perigee_du": 0.5, "r_bo_du": 1},
    vary={"r_apogee_du": (1.1, 1.8, 0.05), "r_perigee_du": (0.2, 0.8, 0.05)},
    hints=[
        "The apses give $e$ and $p$. At what true anomaly does the ellipse come out of the ground?",
        r"Apogee, at $\nu = 180°$, is the middle of the arc.",
    ],
    answers=[
        Answer("e", "1"),
        Answer("psi", "deg"),
        Answer("range_ff", "nmi", ask="free-flight range"),
        Answer("range_ff_60", "nmi"),
    ],
    slips=[
        _HALF_RANGE,
        Slip(
            "That is the part of the ellipse that lies underground, about perigee.",
            lambda psi: {"range_ff": ballistic.to_nmi(np.radians(360 - psi))},
        ),
    ],
    metric={"nautical miles": "kilometres"},
)
def range_from_apses(r_apogee_du: float, r_perigee_du: float, r_bo_du: float) -> dict:
    r"""No new formula is needed. Solve $r = p/(1 + e\cos\nu)$ for the anomaly at the surface. The
    arc runs from there to apogee and as far again, so $\Psi = 2(180° - \nu)$.
    """
    orbit = twobody.conic(rp=r_perigee_du, ra=r_apogee_du, mu=1)
    psi = 2 * (np.pi - twobody.true_anomaly_at(r_bo_du, orbit.p, orbit.e))
    return {
        "e": orbit.e,
        "psi": np.degrees(psi),
        "range_ff": ballistic.to_nmi(psi),
        "range_ff_60": ballistic.to_nmi(psi, sixty_per_degree=True),
    }


@define(
    "6.27",
    page=319,
    starred=True,
    title="The cheapest long flight",
    statement="""
        A flight is to span <<range_total_nmi>> n mi, of which <<range_powered_nmi>> n mi are under
        power and <<range_reentry_nmi>> n mi in re-entry. Burnout is at a radius of <<r_bo_ft>> ft.
        Find (a) the least burnout speed, (b) the angle that goes with it, and (c) the time of free
        flight. (d) To go farther at that speed, would you "raise" the angle, "lower" it, or
        "neither"?
    """,
    given={
        "range_total_nmi": 7400,
        "range_powered_nmi": 140,
        "range_reentry_nmi": 60,
        "r_bo_ft": 21.8e6,
    },
    vary={"range_total_nmi": (3000, 8000, 50)},
    hints=[
        LEAST_Q,
        r"$\phi = (180° - \Psi)/4$. For the time you need $a$, $e$ and the eccentric anomaly "
        r"at burnout.",
        "For (d), sketch range against angle. Where on that curve are you?",
    ],
    answers=[
        Answer("psi", "deg"),
        Answer("q_min", "1"),
        Answer("v_bo", "DU/TU", ask="least speed"),
        Answer("v_bo_ft_s", "ft/s"),
        Answer("phi_bo", "deg", "15", ask="flight-path angle", tolerance=0.1),
        Answer("tff", "min", ask="time of free flight"),
        Answer("overshoot_by_angle", "label", ask="what to do with the angle"),
        Answer("v_bo_60", "DU/TU"),
        Answer("tff_60", "min"),
    ],
    slips=[
        _Q_FOR_SPEED,
        _WHOLE_RANGE,
        _HALF_TIME,
    ],
)
def cheapest_long_flight(
    range_total_nmi: float, range_powered_nmi: float, range_reentry_nmi: float, r_bo_ft: float
) -> dict:
    r"""The arc of least speed for a range is the arc of greatest range for that speed. So it sits
    on top of the curve of range against angle, and part (d) is a trap: a change either way falls
    short. Only more speed or more height will carry it farther.
    """
    convert = bodies.EARTH.canonical.convert
    r, free = (
        float(convert(r_bo_ft, "ft", "DU")),
        range_total_nmi - range_powered_nmi - range_reentry_nmi,
    )
    arc, by_sixty = (
        ballistic.arc_for_range(r, float(ballistic.from_nmi(free, sixty_per_degree=rule)), mu=1)
        for rule in (False, True)
    )
    ranges = ballistic.range_angle(arc.q, arc.phi + np.array([-1e-3, 0, 1e-3]))
    return {
        "psi": np.degrees(arc.psi),
        "q_min": arc.q,
        "v_bo": arc.speed,
        "v_bo_ft_s": convert(arc.speed, "DU/TU", "ft/s"),
        "phi_bo": np.degrees(arc.phi),
        "tff": convert(arc.tof, "TU", "min"),
        "overshoot_by_angle": ["lower", "neither", "raise"][ranges.argmax()],
        "v_bo_60": by_sixty.speed,
        "tff_60": convert(by_sixty.tof, "TU", "min"),
    }


@define(
    "6.28",
    page=319,
    starred=True,
    title="Range at circular speed",
    statement="""
        A rocket burns out <<h_bo_nmi>> n mi up with $Q$ = <<q>>, and rises to <<h_apogee_nmi>> n
        mi. How many nautical miles does its free flight span?
    """,
    given={"h_bo_nmi": 172.1967, "q": 1, "h_apogee_nmi": 1618.649},
    vary={"h_bo_nmi": (100, 250, 5), "h_apogee_nmi": (800, 2500, 10)},
    hints=[
        "$a = r/(2 - Q)$, and $r_a = a(1 + e)$.",
        r"At $Q = 1$ burnout is at the end of the minor axis, where $\cos\nu = -e$.",
    ],
    answers=[
        Answer("e", "1"),
        Answer("psi", "deg"),
        Answer("range_ff", "nmi", ask="free-flight range"),
        Answer("range_ff_60", "nmi"),
    ],
    slips=[
        _HALF_RANGE,
        Slip(
            "That is the part of the ellipse that lies below the burnout radius.",
            lambda psi: {"range_ff": ballistic.to_nmi(np.radians(360 - psi))},
        ),
    ],
    metric={"nautical miles": "kilometres"},
)
def range_at_circular_speed(h_bo_nmi: float, q: float, h_apogee_nmi: float) -> dict:
    r"""$Q$ gives the semi-major axis, and apogee then gives $e$. With $Q = 1$ the arc is the outer
    half of its ellipse, from one end of the minor axis to the other, and $\cos(\Psi/2) = e$.
    """
    earth = bodies.EARTH.in_units("nmi")
    r = earth.radius + h_bo_nmi
    orbit = twobody.conic(a=r / (2 - q), ra=earth.radius + h_apogee_nmi, mu=earth.mu)
    psi = 2 * (np.pi - twobody.true_anomaly_at(r, orbit.p, orbit.e))
    return {
        "e": orbit.e,
        "psi": np.degrees(psi),
        "range_ff": ballistic.to_nmi(psi),
        "range_ff_60": ballistic.to_nmi(psi, sixty_per_degree=True),
    }


@define(
    "6.30",
    page=320,
    starred=True,
    title="Half way round",
    statement="""
        With $Q$ = 4/3 and burnout at an altitude of <<h_bo_du>> DU, how long does a free flight of
        <<range_ff_nmi>> n mi take? Calculate it; do not use the chart.
    """,
    given={"q": 4 / 3, "range_ff_nmi": 10800, "h_bo_du": 0.02},
    vary={"range_ff_nmi": (7000, 15000, 100), "h_bo_du": (0.02, 0.06, 0.01)},
    hints=[
        r"Only the high root of the flight-path angle equation is positive. From $\phi$ get $e$.",
        r"$\cos E_1 = (1 - r/a)/e$, and $t_{ff} = 2\sqrt{a^3/\mu}\,(\pi - E_1 + e\sin E_1)$.",
    ],
    answers=[
        Answer("phi_bo", "deg"),
        Answer("e", "1"),
        Answer("tff", "min", ask="time of free flight"),
        Answer("phi_bo_60", "deg"),
        Answer("e_60", "1"),
        Answer("tff_60", "min"),
        Answer("a", "DU"),
    ],
    slips=[
        _HALF_TIME,
        Slip(
            "That is half the period. The arc lies about apogee, where the motion is slow.",
            lambda a: {"tff": bodies.EARTH.canonical.convert(np.pi * a**1.5, "TU", "min")},
        ),
    ],
)
def half_way_round(q: float, range_ff_nmi: float, h_bo_du: float) -> dict:
    r"""At 60 n mi to the degree, 10,800 n mi is 180°, so the arc joins the two ends of the latus
    rectum. Then $p = r$, which makes $\cos^2\phi = 1/Q$ and $\phi = 30°$. With $a = r/(2 - Q)$ and
    $e = \tan\phi$, Kepler's equation gives the time. It is longer than a whole low orbit, because
    the arc climbs so high.
    """
    r, minutes = 1 + h_bo_du, bodies.EARTH.canonical.convert(1, "TU", "min")
    found = {}
    for suffix, rule in (("", False), ("_60", True)):
        psi = float(ballistic.from_nmi(range_ff_nmi, sixty_per_degree=rule))
        arc = ballistic.arc_for_range(r, psi, mu=1, speed=np.sqrt(q / r))
        found[f"phi_bo{suffix}"] = np.degrees(arc.phi)
        found[f"e{suffix}"] = arc.e
        found[f"tff{suffix}"] = arc.tof * minutes
    return {**found, "a": arc.a}
