"""Lecture 2b: a radar on a turning Earth."""

import numpy as np

from bate_astro.book import Answer, Derivation, Option, Slip, define, prediction

puck = prediction(
    "2b-puck",
    title="A puck on a turning table",
    question="""
        A puck slides without friction across a table that turns anticlockwise, as the Earth does
        seen from the north. What does someone who rides on the table see it do?
    """,
    options=[
        Option("It veers to its right.", "The table turns to the left beneath it."),
        Option(
            "It veers to its left, the way that the table turns.",
            "That needs the table to drag it along, and there is no friction.",
        ),
        Option(
            "It goes straight, since no force acts on it.",
            "So it does, seen from the room. But the rider's idea of straight ahead keeps turning.",
        ),
    ],
    right="a",
    explanation="""
        The rider's axes swing to the left, so a fixed direction seems to swing to the right. The
        puck is also moving on to parts of the table that have a different sideways speed. These
        two effects are equal, as you are about to prove.
    """,
    elsewhere={", as you are about to prove": ", and together make the Coriolis term"},
)


@define(
    "2b-coriolis",
    title="where the 2 comes from",
    statement=r"""
        Differentiate $\dot{\mathbf r} = \mathbf v_R + \boldsymbol\omega\times\mathbf r$ with
        $\boldsymbol\omega$ constant, and show that $\ddot{\mathbf r} = \mathbf a_R +
        2\boldsymbol\omega\times\mathbf v_R +
        \boldsymbol\omega\times(\boldsymbol\omega\times\mathbf r)$. The rule holds for any vector,
        so you may quote $\dot{\mathbf v}_R = \mathbf a_R + \boldsymbol\omega\times\mathbf v_R$,
        where $\mathbf a_R$ is the acceleration that the rider sees. Begin with `D(r_vec, t, 2) =`,
        and type `v_rotating`, `a_rotating` and `omega`.
    """,
    hints=[
        "The first line is `D(r_vec, t, 2) = D(v_rotating, t) + Cross(omega, D(r_vec, t))`.",
        "Replace each of the two rates by the rule, and open the bracket.",
    ],
    answers=[
        Answer(
            "lines",
            "derivation",
            ask="the derivation",
            task=Derivation(
                "chapter2.STEADY_SPIN",
                "D(r_vec, t) = v_rotating + Cross(omega, r_vec)",
                "D(r_vec,t,2) = a_rotating + 2 Cross(omega, v_rotating) + Cross(omega, "
                "Cross(omega, r_vec))",
                known=["D(v_rotating, t) = a_rotating + Cross(omega, v_rotating)"],
            ),
        )
    ],
)
def coriolis() -> dict:
    r"""One $\boldsymbol\omega\times\mathbf v_R$ comes from the turning of the velocity that the
    rider sees, and the other from moving to where the frame's own velocity is different.
    """
    lines = """
    D(r_vec, t, 2) = D(v_rotating, t) + Cross(omega, D(r_vec, t))
    = a_rotating + Cross(omega, v_rotating) + Cross(omega, D(r_vec, t))
    = a_rotating + Cross(omega, v_rotating) + Cross(omega, v_rotating + Cross(omega, r_vec))
    = a_rotating + 2 Cross(omega, v_rotating) + Cross(omega, Cross(omega, r_vec))
    """
    return {"lines": lines}


noon = prediction(
    "2b-noon",
    title="One turn later",
    question="""
        It is noon on a planet that spins the same way as it goes round its sun, as the Earth does.
        The planet makes exactly one turn against the stars. What time is it?
    """,
    options=[
        Option(
            "Noon again: that is what a day means.",
            "It would be, if the planet had stayed in the same place.",
        ),
        Option(
            "A little after noon.", "That is so on a planet that spins against its orbital motion."
        ),
        Option(
            "A little before noon.",
            "The sun has moved on, and the planet must turn further to face it.",
        ),
    ],
    right="c",
    explanation="""
        The planet has moved along its orbit, so its sun stands a little to the east of where it
        was. Over a year, the extra bits of turning add up to exactly one turn.
    """,
)


@define(
    "2b-clock",
    title="the sidereal time of a site",
    statement=r"""
        At 0 h UT on 1 January 1971, $\theta_g$ was <<start_deg>>°. Find the local sidereal time,
        in degrees from 0 to 360, at <<hour>> h UT on <<date>> January, at a site <<west_deg>>°
        west of Greenwich.
    """,
    given={"start_deg": 99.991, "hour": 18, "date": 21, "west_deg": 75},
    hints=[
        "How many days have *passed* since the year began?",
        "A west longitude is a negative east one.",
    ],
    answers=[
        Answer("theta", "deg", ask="the local sidereal time"),
    ],
    slips=[
        Slip(
            "1 January is day 0, so the 21st begins after 20 days.", lambda date: {"date": date + 1}
        ),
        Slip(
            "The site is west of Greenwich, so subtract its longitude.",
            lambda west_deg: {"west_deg": -west_deg},
        ),
        Slip(
            "The Earth makes 1.0027379093 turns in a day, not one.",
            lambda start_deg, hour, west_deg: {"theta": start_deg + 15 * hour - west_deg},
        ),
    ],
)
def clock(start_deg: float, hour: float, date: float, west_deg: float) -> dict:
    """Three weeks of the extra four minutes a day have already added 20°."""
    days = date - 1 + hour / 24
    theta = (start_deg + 1.0027379093 * 360 * days - west_deg) % 360
    return {"theta": theta}


@define(
    "2b-pointing",
    title="point the dish",
    statement="""
        Run the chain backward. An object lies along the vector `rho` from a site, in IJK
        components. The site has the latitude `lat` and the local sidereal time `theta`. Write a
        function that gives the azimuth and the elevation. All angles are in radians.
    """,
    hints=[
        "The site's three axes are the columns of the matrix from SEZ to IJK. Dot `rho` with each.",
        "Azimuth runs from north toward east, and north is minus south. Use "
        "`np.arctan2(east, north)`.",
    ],
    answers=[
        Answer(
            "look",
            "function",
            ask="The azimuth and the elevation.",
            task={
                "draw": lambda rng: (
                    rng.uniform(-3, 3, 3).round(1),
                    *rng.uniform([-1.3, 0], [1.3, 6.2]).round(1),
                ),
                "fair": lambda rho, lat, theta: (
                    abs(lat) < 1.5
                    and np.linalg.norm(np.cross(rho, [np.cos(theta), np.sin(theta), np.tan(lat)]))
                    > 0.3
                ),
                "outputs": "az, el",
                "angles": "lat, theta, az, el",
            },
        )
    ],
)
def pointing() -> dict:
    """A negative elevation means that the object is below the horizon. Finding when it changes
    sign is how passes are predicted.
    """

    def look(rho: np.ndarray, lat: float, theta: float) -> tuple[float, float]:
        up = np.array([np.cos(lat) * np.cos(theta), np.cos(lat) * np.sin(theta), np.sin(lat)])
        east = np.array([-np.sin(theta), np.cos(theta), 0])
        north = np.cross(up, east)
        return np.arctan2(rho @ east, rho @ north), np.arcsin(rho @ up / np.linalg.norm(rho))

    return {"look": look}
