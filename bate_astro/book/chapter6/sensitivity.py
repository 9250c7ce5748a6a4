"""The exercises of chapter 6 on errors at burnout."""

import numpy as np

from bate_astro import ballistic, bodies
from bate_astro.book import Answer, Reason, Slip, define

SENSES = {"long": ["overshoot", "longer", "farther"], "short": ["undershoot", "shorter"]}


@define(
    "6.11",
    page=315,
    title="Which side?",
    statement="""
        A test range at latitude <<lat_start_deg>>° fires a rocket due south, to come down at
        latitude <<lat_end_deg>>°. It burns out a little east of the planned point, on a parallel
        track. Does it come down "east" or "west" of the planned end? (The book gives no longitude
        for the end; due south is our assumption.)
    """,
    given={"lat_start_deg": 30, "lat_end_deg": -70},
    hints=[
        "Two great circles that start out parallel do not stay so. Where do they cross?",
        r"$\Delta C \approx \Delta X\cos\Psi$. Look at the sign.",
    ],
    answers=[
        Answer("psi", "deg"),
        Answer("cross_range_per_unit_shift", "1"),
        Answer("direction", "label", ask="the side"),
    ],
    slips=[
        Slip(
            "Parallel tracks on a sphere cross after a quarter turn, and this flight is longer "
            "than that.",
            lambda: {"direction": "east"},
        ),
    ],
)
def which_side(lat_start_deg: float, lat_end_deg: float) -> dict:
    r"""Parallel great circles meet after 90°, as meridians do between equator and pole. This flight
    is longer than that, so the tracks have crossed, $\cos\Psi$ is negative, and the error is on the
    other side.

    It matters that the track is *parallel*. A rocket that steered due south by the compass from the
    wrong point would follow its own meridian, and stay to the east.
    """
    psi_deg = lat_start_deg - lat_end_deg
    factor = ballistic.cross_range_from_shift(1, np.radians(psi_deg), exact=False)
    return {
        "psi": psi_deg,
        "cross_range_per_unit_shift": factor,
        "direction": "east" if factor > 0 else "west",
    }


@define(
    "6.12",
    page=315,
    title="How much sideways error is allowed?",
    statement=r"""
        After a free flight of <<range_ff_nmi>> n mi, the end may be at most <<cross_range_nmi>> n
        mi to one side. Taking each alone, how large may the azimuth error $\Delta\beta$ be, and is
        the sideways shift $\Delta X$ of burnout "limited" or "unlimited"? Use 60 n mi to the
        degree.
    """,
    given={"cross_range_nmi": 1.0, "range_ff_nmi": 5400},
    vary={"cross_range_nmi": (0.5, 10, 0.1)},
    hints=[
        r"$\Delta C \approx \Delta X\cos\Psi$ and $\Delta C \approx \Delta\beta\sin\Psi$, "
        r"all as angles."
    ],
    answers=[
        Answer(
            "d_x_60",
            "label",
            ask="sideways shift: limited or unlimited",
            also={"unlimited": ["any", "infinite"]},
        ),
        Answer("d_beta", "deg"),
        Answer("d_beta_60", "deg", ask="greatest azimuth error, at 60 n mi a degree"),
    ],
    slips=[
        Slip(
            "That is in minutes of arc. Give it in degrees.",
            lambda d_beta_60: {"d_beta_60": 60 * d_beta_60},
        ),
        Slip("The miss is ΔX cos Ψ. What is Ψ here?", lambda: {"d_x_60": "limited"}),
    ],
    metric={
        "Use 60 n mi to the degree": "Use 111.12 km to the degree",
        ", at 60 n mi a degree": "",
    },
)
def allowed_sideways_error(cross_range_nmi: float, range_ff_nmi: float) -> dict:
    r"""The range is 90°. Think of starting on the equator for the pole: any starting point will do,
    so the shift has no limit. An error of azimuth, though, has its greatest effect here, with
    $\Delta C = \Delta\beta$. Each nautical mile allowed is one minute of arc.
    """
    found: dict = {}
    for name, rule in (("d_beta", False), ("d_beta_60", True)):
        allowed, psi = ballistic.from_nmi([cross_range_nmi, range_ff_nmi], sixty_per_degree=rule)
        found[name] = np.degrees(
            allowed / abs(ballistic.cross_range_from_azimuth(1, psi, exact=False))
        )
    per_shift = ballistic.cross_range_from_shift(1, np.radians(range_ff_nmi / 60), exact=False)
    return {**found, "d_x_60": "unlimited" if abs(per_shift) < 1e-12 else "limited"}


@define(
    "6.13",
    page=316,
    title="A little too steep",
    statement="""
        A fault makes the flight-path angle at burnout slightly greater than planned. Does the
        flight go "long" or "short" if the planned angle was (a) below the one for maximum range,
        (b) above it, (c) equal to it?
    """,
    hints=[r"Sketch $\Psi$ against $\phi$ at fixed $Q$, and take a small step to the right."],
    answers=[
        Answer("a_low", "label", ask="(a)", also=SENSES),
        Answer("b_high", "label", ask="(b)", also=SENSES),
        Answer("c_max_range", "label", ask="(c)", also=SENSES),
    ],
    slips=[
        Slip(
            "That is so on the low arc. Above the best angle, which way does the range curve "
            "slope?",
            lambda: {"b_high": "long"},
        ),
        Slip(
            "At the best angle the range is already as great as it can be.",
            lambda: {"c_max_range": "long"},
        ),
    ],
)
def too_steep() -> dict:
    r"""Range against angle is a single hill. A step to the right climbs it from the low side, and
    descends it on the high side. From the top every step leads down, though only by an amount in
    the *square* of the error. Any $Q$ below 1 shows this.
    """
    best = ballistic.arc_for_range(1, np.radians(60), mu=1)
    found = {}
    for name, phi in (
        ("a_low", best.phi - 0.2),
        ("b_high", best.phi + 0.2),
        ("c_max_range", best.phi),
    ):
        planned, flown = ballistic.range_angle(best.q, [phi, phi + 0.001])
        found[name] = "long" if flown > planned else "short"
    return found


@define(
    "6.14",
    page=316,
    title="A miss from given coefficients",
    statement=r"""
        At burnout the errors are $\Delta r$ = <<d_r_nmi>> n mi, $\Delta v$ = <<d_v_ft_s>> ft/s and
        $\Delta\phi$ = <<assumed_d_phi_deg>>°. The influence coefficients are
        $\partial\Psi/\partial\phi$ = <<dpsi_dphi>>, $\partial\Psi/\partial r$ =
        <<dpsi_dr_per_du>> per DU and $\partial\Psi/\partial v$ = <<assumed_dpsi_dv_tu_du>> per
        DU/TU. (a) How far long does the flight go? (b) Is the arc "high", "low" or "maximum range"?
    """,
    aside=r"""
        *The scan has lost the book's $\Delta\phi$ and $\partial\Psi/\partial v$. We assume 0.25°
        and 5, a round pair that leads to its printed answer, so that answer is no check on ours.*
    """,
    given={
        "d_r_nmi": 0.6888,
        "d_v_ft_s": -25.936,
        "assumed_d_phi_deg": 0.25,
        "dpsi_dphi": 1.5,
        "dpsi_dr_per_du": 3.0,
        "assumed_dpsi_dv_tu_du": 5.0,
    },
    vary={"d_r_nmi": (0.2, 2.0, 0.1), "d_v_ft_s": (-20, 20, 1)},
    hints=[
        "Put each error in DU, DU/TU or radians, multiply by its coefficient, and add.",
        r"What does the sign of $\partial\Psi/\partial\phi$ say about which side of the "
        r"maximum you are on?",
    ],
    answers=[
        Answer("miss_from_radius", "nmi"),
        Answer("d_v", "DU/TU"),
        Answer(
            "miss",
            "nmi",
            "7.346",
            Reason(
                "unresolved",
                "Two of the six data are lost from the scan. Our assumed pair gives 7.346 "
                "if the angle's share is taken at 60 n mi to the degree and the others at "
                "3444 n mi to the radian, but we chose it for that, and cannot confirm it.",
                6e-3,
            ),
            ask="distance long",
            tolerance=0.06,
        ),
        Answer("trajectory", "label", ask="the kind of arc"),
    ],
    caveat="Two of the data are ours, chosen to match the printed miss, so the match shows "
    "nothing.",
    slips=[
        Slip(
            "The error of speed is in ft/s, and its coefficient wants DU/TU.",
            lambda d_v_ft_s: {"d_v_ft_s": d_v_ft_s * 25936.24},
        ),
        Slip("The error of radius has been left out.", lambda: {"d_r_nmi": 0}),
    ],
    metric={"DU, DU/TU or radians": "km, km/s or radians"},
)
def miss_from_coefficients(
    d_r_nmi: float,
    d_v_ft_s: float,
    assumed_d_phi_deg: float,
    dpsi_dphi: float,
    dpsi_dr_per_du: float,
    assumed_dpsi_dv_tu_du: float,
) -> dict:
    r"""Each error, in canonical units, times its coefficient is a change of range angle in radians.
    Add the three, keeping their signs, and multiply by the Earth's radius. Since
    $\partial\Psi/\partial\phi$ is positive, a steeper start would go farther: this is a low arc.
    """
    convert = bodies.EARTH.canonical.convert
    d_v = convert(d_v_ft_s, "ft/s", "DU/TU")
    from_radius = dpsi_dr_per_du * convert(d_r_nmi, "nmi", "DU")
    d_psi = from_radius + assumed_dpsi_dv_tu_du * d_v + dpsi_dphi * np.radians(assumed_d_phi_deg)
    return {
        "miss_from_radius": ballistic.to_nmi(from_radius),
        "d_v": d_v,
        "miss": ballistic.to_nmi(d_psi),
        "trajectory": "low" if dpsi_dphi > 0 else "high" if dpsi_dphi < 0 else "maximum range",
    }


@define(
    "6.23",
    page=317,
    title="A miss from the burnout state",
    statement=r"""
        The plan is $v$ = <<v_bo_du_tu>> DU/TU, $r$ = <<r_bo_du>> DU and $\phi$ = <<phi_bo_deg>>°.
        The errors are $\Delta v$ = <<d_v_du_tu>> DU/TU, $\Delta r$ = <<d_r_du>> DU and $\Delta\phi$
        = <<d_phi_rad>> rad. (a) By what distance is the planned end missed? (b) Is that "long" or
        "short"? (c) Is the arc "high", "low" or "maximum range"?
    """,
    given={
        "v_bo_du_tu": 0.905,
        "r_bo_du": 1.1,
        "phi_bo_deg": 30,
        "d_v_du_tu": -5e-5,
        "d_r_du": 5e-4,
        "d_phi_rad": -1e-4,
    },
    vary={"v_bo_du_tu": (0.8, 0.92, 0.005), "phi_bo_deg": (12, 45, 1)},
    hints=[
        r"Calculate $\Psi$ from the range equation. A chart is not accurate enough for three "
        r"figures.",
        r"$\partial\Psi/\partial r = 4\mu\sin^2(\Psi/2)/(v^2 r^2\sin 2\phi)$, and "
        r"$\partial\Psi/\partial v$ is $2r/v$ times that.",
        r"$\partial\Psi/\partial\phi = 2\sin(\Psi + 2\phi)/\sin 2\phi - 2$. Its sign answers (c).",
    ],
    answers=[
        Answer("miss", "nmi", "4.02", ask="distance missed"),
        Answer("sense", "label", ask="long or short", also=SENSES),
        Answer("trajectory", "label", ask="the kind of arc"),
    ],
    slips=[
        Slip(
            "The three errors keep their signs, and partly cancel.",
            lambda d_v_du_tu: {"d_v_du_tu": -d_v_du_tu},
        ),
        Slip(
            "That is the error of Ψ, in radians. Multiply by the Earth's radius.",
            lambda miss: {"miss": ballistic.from_nmi(miss)},
        ),
    ],
)
def miss_from_state(
    v_bo_du_tu: float,
    r_bo_du: float,
    phi_bo_deg: float,
    d_v_du_tu: float,
    d_r_du: float,
    d_phi_rad: float,
) -> dict:
    r"""Work out the three influence coefficients on the planned arc, and add their effects. The
    extra height outweighs the lost speed. The arc is a high one if $\partial\Psi/\partial\phi$ is
    negative, and then a start that is too flat adds range as well.
    """
    arc = ballistic.arc(r_bo_du, v_bo_du_tu, np.radians(phi_bo_deg), mu=1)
    d_psi = ballistic.influence(arc).range_error(dr=d_r_du, dv=d_v_du_tu, dphi=d_phi_rad)
    return {
        "miss": ballistic.to_nmi(abs(d_psi)),
        "sense": "long" if d_psi > 0 else "short",
        "trajectory": arc.kind,
    }
