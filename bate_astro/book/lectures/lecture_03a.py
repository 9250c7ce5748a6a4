"""Lecture 3a: orbits that drift."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

polar = prediction(
    "3a-polar",
    title="An orbit over the poles",
    context="The Earth's equatorial bulge makes the planes of most orbits drift.",
    question="The plane of an exactly polar orbit does not drift. Why not?",
    options=[
        Option(
            "The bulge exerts no torque on a polar orbit.",
            "The torque vanishes only over the equator and the poles. At 45° of latitude it "
            "is at its greatest.",
        ),
        Option(
            "The torque is always along <b>h</b>.",
            "So it can change the length of that vector, and never its direction.",
        ),
        Option(
            "The plane tips one way in the north, and back in the south.",
            "It does not tip even for a moment. What could push the satellite out of it?",
        ),
    ],
    right="b",
    explanation=r"""
        The bulge pulls along the radius and along the pole, and a polar orbit's plane contains
        both. So the pull never leaves the plane. It does speed the satellite up on the way to the
        equator and slow it afterward, which is a torque; but one along $\mathbf h$ cannot turn
        $\mathbf h$.
    """,
)


@define(
    "3a-node",
    title="the drift of the node",
    statement=r"""
        The tip of $\mathbf h$ moves along the line of nodes at $\dot\Omega\,h\sin i$, and that
        must equal the mean torque, $-\tfrac12 T\sin i\cos i$. On a circle flown at the angular
        rate $n$, $h = nr^2$ and $\mu = n^2r^3$. With $T = 3\mu J_2R_\oplus^2/r^3$, show that
        $\dot\Omega = -\tfrac32 nJ_2(R_\oplus/r)^2\cos i$. Type `node_drift`, `J_2` and `radius`
        for $\dot\Omega$, $J_2$ and $R_\oplus$.
    """,
    hints=[
        "Solve for `node_drift`. The sine cancels.",
        r"Replace $T$, then $h$ and $\mu$, a line at a time.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter3.PRECESSING",
                "node_drift h sin(i) = -T sin(i) cos(i) / 2",
                "node_drift = -3 n J_2 (radius / r)^2 cos(i) / 2",
                known=["T = 3 mu J_2 radius^2 / r^3", "h = n r^2", "mu = n^2 r^3"],
            ),
        )
    ],
)
def node() -> dict:
    r"""The sine cancels because a small tilt has both a small torque and a small circle for
    $\mathbf h$ to go round. So the drift is fastest near the equator.
    """
    lines = """
    node_drift = -T cos(i) / (2 h)
    = -3 mu J_2 radius^2 cos(i) / (2 h r^3)
    = -3 n^2 J_2 radius^2 cos(i) / (2 h)
    = -3 n J_2 (radius / r)^2 cos(i) / 2
    """
    return {"lines": lines}


@define(
    "3a-week",
    title="a week of drift",
    statement=r"""
        A satellite circles <<height_km>> km up, inclined at <<i_deg>>°. Through how many degrees
        does its node move in <<days>> days? East is positive. Take $\mu$ = <<mu_km3_s2>> km³/s²,
        $R_\oplus$ = <<radius_km>> km and $J_2$ = <<j2>>.
    """,
    given={
        "height_km": 540,
        "i_deg": 28.5,
        "days": 7,
        "mu_km3_s2": 398600,
        "radius_km": 6378,
        "j2": 0.001083,
    },
    hints=[r"$n = \sqrt{\mu/r^3}$ is in radians a second, and so is $\dot\Omega$."],
    answers=[
        Answer("drift", "deg", ask="the change in the node"),
    ],
    slips=[
        Slip("An eastward orbit's node moves west.", lambda drift: {"drift": -drift}),
        Slip("The orbit's radius is the Earth's plus the height.", lambda: {"height_km": 0}),
    ],
)
def week(
    height_km: float, i_deg: float, days: float, mu_km3_s2: float, radius_km: float, j2: float
) -> dict:
    """A launch to meet this satellite must wait for its plane to pass overhead, and that comes
    about half an hour earlier each day.
    """
    r = radius_km + height_km
    n = np.sqrt(mu_km3_s2 / r**3)
    rate = -1.5 * n * j2 * (radius_km / r) ** 2 * np.cos(np.radians(i_deg))
    drift = np.degrees(rate * days * 86400)
    return {"drift": drift}


sun = prediction(
    "3a-sun",
    title="Keeping the same hour",
    context="""
        Your satellite is to have a low circular orbit, whose node the Earth's bulge will move.
    """,
    question="""
        You want to cross the equator at ten in the morning all year round. How should the orbit be
        inclined?
    """,
    options=[
        Option(
            "At exactly 90°, so that its plane stays fixed.",
            "Fixed among the stars, yes. But the Sun does not stay fixed among them.",
        ),
        Option("A little below 90°.", "That node drifts west, and the Sun moves east."),
        Option(
            "At 23.4°, to match the ecliptic.", "That node races west by several degrees a day."
        ),
        Option("A little above 90°.", "Only a retrograde orbit's node drifts east."),
    ],
    right="d",
    explanation=r"""
        The node must follow the Sun, eastward by 0.986° a day. Its rate goes as $-\cos i$, so the
        cosine must be negative; and a low orbit needs only about a seventh of the fastest drift.
    """,
)


@define(
    "3a-highest",
    title="the highest orbit that can keep up",
    statement="""
        The drift weakens with height. Write a function that gives the radius of the largest circle
        whose node can be made to drift east at `rate`, in radians per unit of time. The planet has
        the equatorial radius `R`, and the constants `j2` and `mu`.
    """,
    hints=[
        "Which inclination gives the fastest eastward drift?",
        r"Put in $n = \sqrt{\mu/r^3}$, and gather the powers of $r$.",
    ],
    answers=[
        Answer(
            "highest_orbit",
            "function",
            ask="The greatest radius.",
            task={
                "draw": lambda rng: (
                    round(rng.uniform(0.001, 0.005), 3),
                    *rng.uniform([0.5, 0.02, 2], [1.5, 0.09, 5]).round(2),
                ),
                "fair": lambda rate, R, j2, mu: min(rate, R, j2, mu) > 0,
                "outputs": "r",
            },
        )
    ],
)
def highest() -> dict:
    r"""The best that can be done is $\cos i = -1$, and the rate goes as $r^{-7/2}$. For the
    Earth and one turn a year, that is just under 6,000 km above the ground.
    """

    def highest_orbit(rate: float, R: float, j2: float, mu: float) -> float:
        return (1.5 * j2 * R**2 * np.sqrt(mu) / rate) ** (2 / 7)

    return {"highest_orbit": highest_orbit}


loops = prediction(
    "3a-loops",
    title="A lopsided eight",
    question="""
        An inclined synchronous orbit is made eccentric, with its perigee in the south. Which
        hemisphere gets the wider loop of the ground track, and which gets more of the time?
    """,
    options=[
        Option(
            "The north gets both.",
            "The orbit is larger there. But the map shows angles, and it is near perigee "
            "that the angle changes quickly.",
        ),
        Option(
            "The south gets the loop, and the north the time.", "The wide loop is flown in a hurry."
        ),
        Option(
            "The north gets the loop, and each gets half of the time.",
            "Each gets half a turn, but Kepler's second law makes the far half slower.",
        ),
    ],
    right="b",
    explanation="""
        Near perigee the satellite outruns the ground, and sweeps out a wide southern loop. Near
        apogee, in the north, it dawdles, at much the same rate as the ground beneath it.
    """,
)
