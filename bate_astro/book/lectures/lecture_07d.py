"""Lecture 7d: the day and the hour."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction


@define(
    "7d-tilt",
    title="a launch to the north-east",
    statement="""
        A rocket leaves latitude <<latitude_deg>>° on an azimuth of <<azimuth_deg>>°. What is the
        inclination of its orbit? Leave out the speed of the ground.
    """,
    given={"latitude_deg": 28.5, "azimuth_deg": 40},
    hints=["The azimuth is counted from north, so due east is 90°."],
    answers=[Answer("i", "deg", ask="the inclination")],
    slips=[
        Slip(
            "The azimuth is counted from north, so it is its sine that is the eastward part.",
            lambda azimuth_deg: {"azimuth_deg": 90 - azimuth_deg},
        ),
        Slip("That would be so from the equator.", lambda: {"latitude_deg": 0}),
    ],
)
def tilt(latitude_deg: float, azimuth_deg: float) -> dict:
    """It is also the farthest declination, north or south, that this launch can ever reach."""
    delta0, beta0 = np.radians([latitude_deg, azimuth_deg])
    return {"i": np.degrees(np.arccos(np.cos(delta0) * np.sin(beta0)))}


half_turn = prediction(
    "7d-half-turn",
    title="After half a turn",
    question="""
        The cheapest path to the Moon sweeps 180°. You launch from 28.5° north, on any azimuth from
        40° to 115°. Which declinations can you reach with that sweep?
    """,
    options=[
        Option("Only 28.5° south.", "The azimuth makes no difference at all."),
        Option(
            "Any from 28.5° south to 28.5° north.",
            "A launch due east passes through all of those, but each at its own sweep.",
        ),
        Option(
            "Any up to the orbit's inclination, north or south.",
            "Those are the limits of the whole circle, and you have fixed one point of it.",
        ),
    ],
    right="a",
    explanation=r"""
        Every great circle through the Cape passes through the point opposite the Cape. In the
        equation, $\sin\psi_t$ is zero, and it takes the azimuth with it. The choice is widest near
        90° and 270°, where the circles have spread farthest apart.
    """,
    elsewhere={r"equation, $\sin\psi_t$": "equation for the declination, the sine of the sweep"},
)


@define(
    "7d-coast",
    title="how long to coast?",
    statement="""
        A flight needs a total sweep of <<total_deg>>°. The two burns cover <<powered_deg>>° between
        them, and the free flight <<free_deg>>°. The parking orbit has a period of <<period_min>>
        minutes. The crew want at least one whole revolution in it, to check their ship. What is the
        shortest coast that will do?
    """,
    given={"total_deg": 275, "powered_deg": 45, "free_deg": 155, "period_min": 88},
    hints=["A whole revolution brings you back to the same place in the same plane."],
    answers=[Answer("minutes", "min", ask="the length of the coast")],
    slips=[
        Slip(
            "That gives the right sweep, but the crew have not had their revolution.",
            lambda minutes, period_min: {"minutes": minutes - period_min},
        ),
        Slip("The burns sweep some of the angle too.", lambda: {"powered_deg": 0}),
    ],
)
def coast(total_deg: float, powered_deg: float, free_deg: float, period_min: float) -> dict:
    """The chance comes again on each revolution, so a crew that is not ready can go round once
    more.
    """
    angle = total_deg - powered_deg - free_deg + 360
    return {"minutes": period_min * angle / 360}


@define(
    "7d-gain",
    title="the right ascension gained",
    statement=r"""
        The cosine of the sweep is the dot product of those two unit vectors. Multiply it out, and
        solve for $\cos\Delta\alpha$. The names are `delta0`, `delta1`, `delta_alpha` and `psi`.
    """,
    hints=["The site has no $y$ component, so the dot product has only two terms."],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter7.TWO_DIRECTIONS",
                "cos ψ = Dot([cos δ₀, 0, sin δ₀], "
                "[cos δ₁ cos delta_alpha, cos δ₁ sin delta_alpha, sin δ₁])",
                "cos(delta_alpha) = (cos(psi) - sin(delta0) sin(delta1)) / (cos(delta0) "
                "cos(delta1))",
            ),
        )
    ],
)
def gain() -> dict:
    r"""This is the law of cosines for a sphere. A cosine leaves the sign of $\Delta\alpha$ open.
    For an eastward launch it is below 180° just when the sweep is.
    """
    lines = """
    cos(psi) = cos(delta0) cos(delta1) cos(delta_alpha) + sin(delta0) sin(delta1)
    cos(delta_alpha) = (cos(psi) - sin(delta0) sin(delta1)) / (cos(delta0) cos(delta1))
    """
    return {"lines": lines}


@define(
    "7d-where",
    title="where does it end?",
    statement="""
        Write a function that follows the great circle. From the site's latitude `delta0`, the
        azimuth `beta0` and the sweep `psi`, it gives the final declination and the right ascension
        gained, all in radians. It must be right for sweeps beyond 180°.
    """,
    hints=[
        r"Build $\mathbf s$ and $\mathbf d$ as arrays, and from them $\mathbf m$.",
        "Its $z$ gives the declination. Use `np.arctan2` on its $y$ and $x$.",
    ],
    answers=[
        Answer(
            "end_of_sweep",
            "function",
            ask="The declination at the end, and the right ascension gained.",
            task={
                "draw": lambda rng: rng.uniform([-0.9, 0.7, 0.3], [0.9, 2.0, 6.0]).round(1),
                "fair": lambda delta0, beta0, psi: np.cos(delta0) * np.sin(beta0) > 0.2,
                "outputs": "delta1, delta_alpha",
                "angles": "delta0, beta0, psi, delta1, delta_alpha",
            },
        )
    ],
)
def where() -> dict:
    """With vectors there is no quadrant to think about. That is the best reason to prefer them to
    spherical trigonometry in a program.
    """

    def end_of_sweep(delta0: float, beta0: float, psi: float) -> tuple[float, float]:
        site = np.array([np.cos(delta0), 0, np.sin(delta0)])
        north = np.array([-np.sin(delta0), 0, np.cos(delta0)])
        heading = np.cos(beta0) * north + np.sin(beta0) * np.array([0, 1, 0])
        x, y, z = np.cos(psi) * site + np.sin(psi) * heading
        return np.arcsin(z), np.arctan2(y, x)

    return {"end_of_sweep": end_of_sweep}


direct = prediction(
    "7d-direct",
    title="With no parking orbit",
    context="""
        A flight to the Moon starts from Cape Canaveral, at 28.5° north. Its sweep is the angle that
        it covers about the Earth's centre, from launch to arrival.
    """,
    question="""
        Your upper stage cannot be lit twice, so your total sweep is stuck at 165°. On how many days
        of July 1969 can you leave the Cape for the Moon?
    """,
    options=[
        Option(
            "Every day, since the Earth turns you to face any way.",
            "Its turning takes care of the right ascension, but cannot change the declination.",
        ),
        Option(
            "Two, when the Moon crosses the equator.",
            "The equator has no special place here. The flight ends near the point opposite the "
            "Cape.",
        ),
        Option("About seven, all in a row.", "They come when the Moon is at its southernmost."),
    ],
    right="c",
    explanation="""
        After 165° you are within 15° of the point opposite the Cape, so the Moon must be well to
        the south. It is there once a month, and lingers for some days, as the Sun does at a
        solstice.
    """,
)
