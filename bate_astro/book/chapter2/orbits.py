"""The examples and exercises of chapter 2 that end in a set of orbital elements."""

from typing import Any

import numpy as np

from bate_astro import determination, elements, twobody
from bate_astro.bodies import EARTH
from bate_astro.book import Answer, Option, Reason, Slip, define

ANGLES = {
    "i": "i",
    "raan": "raan",
    "argp": "argp",
    "lon_periapsis": "longitude_of_periapsis",
    "true_anomaly": "nu",
    "arg_latitude": "argument_of_latitude",
    "true_longitude": "true_longitude",
}
_WORDS = {
    "p": "parameter",
    "a": "semi-major axis",
    "e": "eccentricity",
    "i": "inclination",
    "raan": "longitude of the ascending node",
    "argp": "argument of periapsis",
    "lon_periapsis": "longitude of periapsis",
    "true_anomaly": "true anomaly",
    "arg_latitude": "argument of latitude",
    "true_longitude": "true longitude",
}
_NO_NODE = "raan argp arg_latitude"
_NO_PERIAPSIS = "argp lon_periapsis true_anomaly"
_NEITHER = f"{_NO_NODE} {_NO_PERIAPSIS}"
_CLASSICAL = "p e i raan argp true_anomaly"
_SAY_UNDEFINED = (
    r"Which of $\Omega$, $\omega$ and $\nu$ does this orbit not have? To test your answer, add "
    'each of those to the check as `raan`, `argp` or `true_anomaly`, with the value "undefined".'
)
_ALONG_THE_MOTION = "Measure longitudes from $\\mathbf I$ in the direction of motion."
_OLDER_RADIUS = Reason("rounding", "It follows from the older Earth radius, 6378.165 km.", 4e-6)
_NODE_REVERSED = Slip(
    "That is the descending node. The ascending one lies along K × h, in that order.",
    lambda raan: {"raan": (raan + 180) % 360},
)
_NO_TEST_OF_NU = Slip(
    "An arccosine stops at 180°. Look at the sign of r · v: is the body climbing or falling?",
    lambda true_anomaly: {"true_anomaly": 360 - true_anomaly},
)
_NO_TEST_OF_ARGP = Slip(
    "An arccosine stops at 180°. Look at the sign of e_K: is periapsis north or south?",
    lambda argp: {"argp": 360 - argp},
)
_ANGLE_TO_GO = Slip(
    "That is the angle travelled from the pole. Latitude is measured from the equator.",
    lambda impact_latitude: {"impact_latitude": 90 - impact_latitude},
)


def report(orbit: elements.Elements, prefix: str = "") -> dict:
    """The elements as the book lists them: in degrees, or else "undefined"."""
    values: dict = {"p": orbit.p, "e": orbit.e}
    if orbit.conic != "parabola":
        values["a"] = orbit.a
    for name, field in ANGLES.items():
        missing = field in orbit.undefined
        values[name] = "undefined" if missing else np.degrees(getattr(orbit, field))
    return {prefix + name: value for name, value in values.items()}


def _element_answers(
    ask: str = "", undefined: str = "", *, prefix: str = "", parabola: bool = False, **printed: Any
) -> list[Answer]:
    """The answers that `report` fills. A printed value is its text, or its text and a reason."""
    answers = []
    for name, words in _WORDS.items():
        unit = {"p": "DU", "a": "DU", "e": "1"}.get(name, "deg")
        entry = printed.get(name)
        text, reason = entry if isinstance(entry, tuple) else (entry, None)
        unit = "label" if name in undefined.split() else unit
        if not (parabola and name == "a"):
            answers.append(Answer(prefix + name, unit, text, reason, words * (name in ask.split())))
    return answers


@define(
    "ex-2.4a",
    page=65,
    title="A retrograde equatorial ellipse",
    statement=r"""
        An ellipse with $p$ = <<p_du>> DU and $e$ = <<e>> lies in the equator's plane and is flown
        westward. The satellite's true anomaly is <<true_anomaly_deg>>° and its true longitude
        <<true_longitude_deg>>°. What are the other angles?
    """,
    given={"p_du": 1.5, "e": 0.2, "true_anomaly_deg": 270, "true_longitude_deg": 315},
    answers=[
        Answer("i", "deg"),
        Answer("raan", "label", "undefined"),
        Answer("argp", "label"),
        Answer("arg_latitude", "label", "undefined"),
        Answer("lon_periapsis", "deg"),
    ],
)
def retrograde_ellipse(
    p_du: float, e: float, true_anomaly_deg: float, true_longitude_deg: float
) -> dict:
    r"""Westward in the equator means that $\mathbf h$ points south, so $i = 180°$. The orbit never
    crosses the equator, so there is no node, and no angle that starts from one. What survives is
    $\Pi = \ell - \nu$.
    """
    nu, longitude = np.radians([true_anomaly_deg, true_longitude_deg])
    found = report(elements.Elements(p_du, e, i=np.pi, raan=0, argp=longitude - nu, nu=nu))
    return {name: found[name] for name in ("i", "raan", "argp", "arg_latitude", "lon_periapsis")}


@define(
    "ex-2.4b",
    page=66,
    title="A polar ellipse",
    statement=r"""
        An ellipse with $p$ = <<p_du>> DU and $e$ = <<e>> passes over both poles. What are its
        inclination and its semi-major axis?
    """,
    given={"p_du": 1.5, "e": 0.2},
    answers=[Answer("a", "DU"), Answer("i", "deg")],
)
def polar_ellipse(p_du: float, e: float) -> dict:
    r"""The plane contains $\mathbf K$, so $\mathbf h$ is at right angles to it. The size follows
    from $p = a(1 - e^2)$.
    """
    over_the_pole = elements.from_state([0, 0, p_du / (1 + e)], [(1 + e) / p_du**0.5, 0, 0], mu=1)
    return {"a": over_the_pole.a, "i": np.degrees(over_the_pole.i)}


@define(
    "ex-2.4c",
    page=67,
    title="An inclined circle",
    statement=r"""
        On a direct, inclined circle of radius <<p_du>> DU, a satellite has an argument of latitude
        of <<arg_latitude_deg>>° and a true longitude of <<true_longitude_deg>>°. Find the node.
        Which elements are undefined?
    """,
    given={"p_du": 1.5, "arg_latitude_deg": 270, "true_longitude_deg": 420},
    answers=[
        Answer("raan", "deg"),
        Answer("argp", "label", "undefined"),
        Answer("true_anomaly", "label", "undefined"),
    ],
)
def inclined_circle(p_du: float, arg_latitude_deg: float, true_longitude_deg: float) -> dict:
    r"""$\Omega = \ell - u$. A circle has no periapsis, so it has neither $\omega$ nor $\nu$, but
    their sum $u$ still places the satellite. The size of the inclination plays no part.
    """
    u, longitude = np.radians([arg_latitude_deg, true_longitude_deg])
    found = report(elements.Elements(p_du, e=0, i=1.0, raan=longitude - u, argp=0, nu=u))
    return {name: found[name] for name in ("raan", "argp", "true_anomaly")}


@define(
    "ex-2.4d",
    page=68,
    title="Elements of a meteoroid",
    statement=r"""
        A radar finds a meteoroid at $\mathbf r$ = <<r_du>> DU with $\mathbf v$ = <<v_du_tu>> DU/TU.
        What are its orbital elements?
    """,
    given={"r_du": [2, 0, 0], "v_du_tu": [0, 1, 0]},
    answers=[
        Answer("h_vec", "DU^2/TU"),
        Answer("e_vec", "1", ["1", "0", "0"], Reason("scan", "The scan runs 1 I together as 11.")),
        Answer("p_nmi", "nmi", "13775.74", _OLDER_RADIUS),
        *_element_answers(
            undefined=_NO_NODE,
            parabola=True,
            p="4",
            e="1",
            i="0",
            raan="undefined",
            argp="undefined",
            lon_periapsis="0",
            true_anomaly="0",
            true_longitude="0",
        ),
        Answer("conic", "label", "parabola"),
    ],
)
def meteoroid(r_du: list[float], v_du_tu: list[float]) -> dict:
    r"""$\mathbf h$ lies along $\mathbf K$, so the orbit is equatorial and has no node. The vector
    $\mathbf e$ has length 1 and lies along both $\mathbf I$ and $\mathbf r$: this is a parabola,
    caught at perigee.
    """
    orbit = elements.from_state(r_du, v_du_tu, mu=1)
    return report(orbit) | {
        "h_vec": twobody.angular_momentum(r_du, v_du_tu),
        "e_vec": twobody.eccentricity_vector(r_du, v_du_tu, mu=1),
        "p_nmi": EARTH.canonical.convert(orbit.p, "DU", "nmi"),
        "conic": orbit.conic,
    }


@define(
    "ex-2.4e",
    page=70,
    title="Elements of an inclined ellipse",
    statement=r"""
        Find the elements of a satellite with $\mathbf r = (3\sqrt3, 3, 0)/4$ DU and
        $\mathbf v = (-1, \sqrt3, 2)/(2\sqrt2)$ DU/TU. (Our scan lacks the velocity. This is the one
        that gives the book's $\mathbf h$ and $\mathbf e$.)
    """,
    given={
        "r_du": [0.75 * 3**0.5, 0.75, 0],
        "v_du_tu": [-(0.125**0.5), 0.375**0.5, 0.5**0.5],
    },
    answers=[
        Answer(
            "h_vec",
            "DU^2/TU",
            ["0.5303", "-0.9186", "1.0607"],
            Reason("scan", "It is printed in surds, the last of which the scan has garbled."),
        ),
        Answer("e_vec", "1", ["0.4330", "0.2500", "0"]),
        Answer("n_vec", "DU^2/TU", ["0.9186", "0.5303", "0"]),
        Answer("p_nmi", "nmi", "7748.85", _OLDER_RADIUS),
        *_element_answers(p="2.25", e="0.5", argp="0"),
    ],
)
def inclined_ellipse(r_du: list[float], v_du_tu: list[float]) -> dict:
    r"""Form $\mathbf h$, $\mathbf n = \mathbf K\times\mathbf h$ and $\mathbf e$. Here $\mathbf n$,
    $\mathbf e$ and $\mathbf r$ all point the same way, so the satellite is at perigee and at the
    ascending node at once.
    """
    orbit, h_vec = elements.from_state(r_du, v_du_tu, mu=1), np.cross(r_du, v_du_tu)
    return report(orbit) | {
        "h_vec": h_vec,
        "n_vec": np.cross([0, 0, 1], h_vec),
        "e_vec": twobody.eccentricity_vector(r_du, v_du_tu, mu=1),
        "p_nmi": EARTH.canonical.convert(orbit.p, "DU", "nmi"),
    }


@define(
    "2.1",
    page=144,
    title="Over the pole",
    statement=r"""
        Find the elements of the Earth orbit through $\mathbf r$ = <<r_du>> DU with
        $\mathbf v$ = <<v_du_tu>> DU/TU.
    """
    + f"    {_SAY_UNDEFINED}",
    given={"r_du": [0, 0, 1], "v_du_tu": [1, 0, 0]},
    hints=[
        "Compare the speed with the circular speed at this radius. Is the velocity horizontal?",
        r"$\mathbf n = \mathbf K\times\mathbf h$ points to where the satellite last came north.",
    ],
    answers=_element_answers(
        "a e i raan arg_latitude", _NO_PERIAPSIS, a="1", i="90", argp="undefined"
    ),
    slips=[
        _NODE_REVERSED,
        Slip(
            "That is the angle still to go to the ascending node. u is the angle travelled since "
            "it.",
            lambda arg_latitude: {"arg_latitude": 360 - arg_latitude},
        ),
    ],
)
def over_the_pole(r_du: list[float], v_du_tu: list[float]) -> dict:
    r"""The velocity is level and of circular size, so $e = 0$ and there is no periapsis to measure
    $\omega$ or $\nu$ by. $\mathbf h = \mathbf K\times\mathbf I = \mathbf J$ makes the orbit polar.
    The satellite is heading for $+\mathbf I$, so it came up across the equator at $-\mathbf I$, a
    quarter turn ago: $\Omega = 180°$ and $u = 90°$.
    """
    return report(elements.from_state(r_du, v_du_tu, mu=1))


@define(
    "2.2",
    page=144,
    title="A slow orbit in the equator",
    statement=r"""
        A body at $\mathbf r$ = <<r_du>> DU moves along $+\mathbf J$ at <<speed_du_tu>> DU/TU. Find
        its elements, and sketch the orbit.
    """
    + f"    {_SAY_UNDEFINED} {_ALONG_THE_MOTION}",
    given={"r_du": [-0.707, 0.707, 0], "speed_du_tu": 0.5},
    vary={"speed_du_tu": (0.4, 1.2, 0.01)},
    hints=[
        r"The sign of $h_K$ says which way round it goes.",
        r"$\cos\nu = \mathbf e\cdot\mathbf r/er$, and $\nu < 180°$ while the body is climbing.",
    ],
    answers=[
        *_element_answers(
            "p e i lon_periapsis true_anomaly",
            _NO_NODE,
            p=("0.125", Reason("scan", "The scan turns the fraction 1/8 into 118.")),
            e=("0.885", Reason("rounding", "The gap is of a slide rule's size.", 1.3e-3)),
            true_anomaly=(
                "173",
                Reason(
                    "erratum",
                    "The arccosine and the arctangent both give 171.9°, and the book's own p and e "
                    "give 171.4°. So near 180°, an error of 0.003 in the cosine makes the gap.",
                    7e-3,
                ),
            ),
        ),
        Answer("lon_periapsis_eastward", "deg"),
        Answer("true_longitude_eastward", "deg"),
    ],
    slips=[
        _NO_TEST_OF_NU,
        Slip(
            "That is measured eastward. This orbit runs westward, and so do its longitudes.",
            lambda lon_periapsis_eastward: {"lon_periapsis": lon_periapsis_eastward},
        ),
        Slip("That is h. The parameter is h²/μ.", lambda p: {"p": np.sqrt(p)}),
    ],
)
def slow_equatorial(r_du: list[float], speed_du_tu: float) -> dict:
    r"""$\mathbf h$ points along $-\mathbf K$: the orbit is equatorial and retrograde, with no node,
    and so with no $\Omega$ or $\omega$. Since $\mathbf r\cdot\mathbf v > 0$ the body is still
    climbing, so $\nu$ is below 180°.

    For the sketch, look down from the north. Perigee lies $\Pi$ clockwise from $\mathbf I$, and the
    body is $\nu$ farther on. At the book's speed the ellipse is thin and nearly all underground,
    and the body is close to its top. Longitudes measured eastward are 360° less these.
    """
    found = report(elements.from_state(r_du, [0, speed_du_tu, 0], mu=1))
    return found | {
        "lon_periapsis_eastward": -found["lon_periapsis"] % 360,
        "true_longitude_eastward": -found["true_longitude"] % 360,
    }


@define(
    "2.5",
    page=144,
    title="Three orbits by inspection",
    statement=r"""
        Give the elements of each object, by thought alone if you can.

        - A is on an eastward circle in the equator, <<a_altitude_du>> DU above the surface, and is
          crossing the $-\mathbf J$ axis.
        - B leaves $\mathbf r = -\mathbf K$ DU at escape speed, heading along $-\mathbf I$.
        - C leaves $\mathbf r = \mathbf K$ DU with $\mathbf v = (\sqrt2, \sqrt2, 0)$ DU/TU.
    """,
    given={"a_altitude_du": 1},
    vary={"a_altitude_du": (0.1, 6.0, 0.1)},
    hints=[
        r"All three move horizontally. So each is at an apse or on a circle, and $p = (rv)^2$.",
        "B and C are over a pole. Run the film on or back to where each would cross the equator.",
    ],
    answers=[
        *_element_answers("p e i true_longitude", _NEITHER, prefix="a_"),
        *_element_answers(_CLASSICAL, prefix="b_", parabola=True),
        *_element_answers(_CLASSICAL, prefix="c_"),
    ],
    slips=[
        Slip(
            "That is the altitude. On a circle, p is the radius.",
            lambda a_altitude_du: {"a_p": a_altitude_du},
        ),
        Slip(
            "That is the descending node. Where does it cross the equator going north?",
            lambda b_raan, c_raan: {"b_raan": b_raan - 180, "c_raan": c_raan - 180},
        ),
        Slip(
            "ω is measured from the ascending node in the direction of motion, so it exceeds "
            "180° for a southern periapsis.",
            lambda b_argp: {"b_argp": 360 - b_argp},
        ),
    ],
    metric={
        r"$\mathbf r = -\mathbf K$ DU": "the south pole",
        r"$\mathbf r = \mathbf K$ DU with $\mathbf v = (\sqrt2, \sqrt2, 0)$ DU/TU": (
            r"the north pole along $\mathbf I + \mathbf J$, at twice circular speed"
        ),
        "$p = (rv)^2$": r"$p = (rv)^2/\mu$",
    },
)
def by_inspection(a_altitude_du: float) -> dict:
    r"""A has neither node nor periapsis, and only its true longitude places it: $-\mathbf J$ is
    270° east of $\mathbf I$.

    B and C move horizontally at more than circular speed, so each is at periapsis, with
    $p = (rv)^2$ and $e = p/r - 1$. Each is over a pole, so $i = 90°$. B is under the south pole and
    will come north through $-\mathbf I$ a quarter turn on: $\Omega = 180°$, $\omega = 270°$. C is
    over the north pole, and came north a quarter turn ago on the side opposite to its heading:
    $\Omega = 225°$, $\omega = 90°$.
    """
    radius, root2 = 1 + a_altitude_du, np.sqrt(2)
    a = elements.from_state([0, -radius, 0], [radius**-0.5, 0, 0], mu=1)
    b = elements.from_state([0, 0, -1], [-root2, 0, 0], mu=1)
    c = elements.from_state([0, 0, 1], [root2, root2, 0], mu=1)
    return report(a, "a_") | report(b, "b_") | report(c, "c_")


_FALLING = {"radius_du": 1.2, "across_du_tu": 0.4, "down_du_tu": 0.3}
_FALLING_RANGES = {
    "radius_du": (1.1, 1.5, 0.05),
    "across_du_tu": (0.25, 0.65, 0.05),
    "down_du_tu": (0.1, 0.4, 0.05),
}
_IN_KM = {r"$\mathbf K$ DU/TU": r"$\mathbf K$ km/s", r"$\mathbf K$ DU": r"$\mathbf K$ km"}
_IMPACT = Answer("impact_latitude", "deg", ask="latitude of impact, north positive", tolerance=0.1)


@define(
    "2.6",
    page=145,
    title="Coming down from the pole",
    statement=r"""
        Radar places an object at <<radius_du>> $\mathbf K$ DU, with the velocity
        <<across_du_tu>> $\mathbf I$ − <<down_du_tu>> $\mathbf K$ DU/TU. Find $p$, $e$, $i$,
        $\Omega$, $\omega$, $\nu$, $u$ and $\ell$. At what latitude does it land, if we assume
        a round and airless Earth?
    """,
    given=_FALLING,
    vary=_FALLING_RANGES,
    hints=[
        r"It is descending, so $\nu > 180°$. And $e_K < 0$, so $\omega > 180°$ too.",
        r"Set $r = 1$ in the trajectory equation, and take the descending value of $\nu$.",
        r"It starts over the pole and follows a meridian: latitude falls as fast as $\nu$ grows.",
    ],
    answers=[
        *_element_answers(
            f"{_CLASSICAL} arg_latitude true_longitude",
            e=(
                "0.82075",
                Reason("rounding", "It is exactly √0.6736; four-digit work leaves this gap.", 3e-5),
            ),
            true_longitude=("270", Reason("scan", "The scan shows the degree sign as a 0.")),
        ),
        Answer("impact_true_anomaly", "deg"),
        _IMPACT,
    ],
    slips=[
        _NODE_REVERSED,
        _NO_TEST_OF_ARGP,
        _NO_TEST_OF_NU,
        _ANGLE_TO_GO,
    ],
    metric=_IN_KM,
)
def coming_down(radius_du: float, across_du_tu: float, down_du_tu: float) -> dict:
    r"""The plane holds $\mathbf I$ and $\mathbf K$, so the orbit is polar, with its ascending node
    at $-\mathbf I$ and $u = 90°$. The orbit meets $r = 1$ at two true anomalies, and the landing is
    the one beyond 180°. The angle still to go is travelled straight down a meridian from the pole.
    The Earth's turning changes the longitude of the landing, but not its latitude.
    """
    orbit = elements.from_state([0, 0, radius_du], [across_du_tu, 0, -down_du_tu], mu=1)
    landing = 2 * np.pi - twobody.true_anomaly_at(1, orbit.p, orbit.e)
    return report(orbit) | {
        "impact_true_anomaly": np.degrees(landing),
        "impact_latitude": 90 - np.degrees(landing - orbit.nu),
    }


@define(
    "2.7",
    page=145,
    title="Elements with every quadrant to settle",
    statement=r"""
        Tracking gives $\mathbf r$ = <<r_du>> DU and
        $\mathbf v = (\mathbf I - \mathbf J + \mathbf K)/3$ DU/TU. Find the orbital elements.
    """,
    given={"r_du": [-1, -1, -1]},
    vary={"r_du": (-1.8, -0.8, 0.1)},
    hints=[
        r"Form $\mathbf h$, then $\mathbf n = \mathbf K\times\mathbf h$, then $\mathbf e$.",
        r"$\Omega$ exceeds 180° if $n_J < 0$, $\omega$ if $e_K < 0$, and $\nu$ on the way down.",
    ],
    answers=_element_answers(
        _CLASSICAL,
        p="0.8889",
        argp=(
            "104.85",
            Reason("rounding", "It is 104° 51′, which is arccos(−0.133/0.519).", 3e-4),
        ),
    ),
    slips=[
        Slip(
            "An arccosine stops at 180°. Look at the sign of n_J.",
            lambda raan: {"raan": 360 - raan},
        ),
        _NO_TEST_OF_NU,
        Slip(
            "The velocity's components are thirds, and the 3 has been left out of h.",
            lambda p: {"p": 9 * p},
        ),
    ],
    metric={
        r"$\mathbf v = (\mathbf I - \mathbf J + \mathbf K)/3$ DU/TU": (
            r"$\mathbf v = 2.63512\,(\mathbf I - \mathbf J + \mathbf K)$ km/s"
        )
    },
)
def general_state(r_du: list[float]) -> dict:
    r"""Three vectors carry everything: $\mathbf h$ gives $p$ and $i$, the node vector $\mathbf n$
    gives $\Omega$, and $\mathbf e$ gives $e$, $\omega$ and $\nu$. An arccosine stops at 180°, so
    each of the last three angles needs its test. With the book's data $n_J < 0$ and
    $\mathbf r\cdot\mathbf v < 0$, which puts $\Omega$ and $\nu$ in the second half turn.
    """
    return report(elements.from_state(r_du, np.array([1, -1, 1]) / 3, mu=1))


@define(
    "2.12",
    page=146,
    title="A backward circle",
    statement=r"""
        An object on a retrograde circle in the equator, <<altitude_du>> DU above the surface, is
        crossing the $+\mathbf J$ axis. Give its elements by inspection.
    """
    + f"    {_SAY_UNDEFINED} {_ALONG_THE_MOTION}",
    given={"altitude_du": 1},
    vary={"altitude_du": (0.2, 6.0, 0.1)},
    hints=[r"Which way does $\mathbf h$ point? Is there a node? Is there a periapsis?"],
    answers=[
        *_element_answers("p e i true_longitude", _NEITHER),
        Answer("true_longitude_eastward", "deg"),
    ],
    slips=[
        Slip(
            "That is the altitude. On a circle, p is the radius.",
            lambda altitude_du: {"p": altitude_du},
        ),
        Slip(
            "That is measured eastward. This object goes westward, and so does its longitude.",
            lambda true_longitude_eastward: {"true_longitude": true_longitude_eastward},
        ),
    ],
)
def backward_circle(altitude_du: float) -> dict:
    r"""On a circle $p$ is the radius and $e = 0$. Retrograde in the equator is $i = 180°$. With no
    node and no periapsis, the true longitude is the only angle left. Going westward from
    $\mathbf I$, as the object does, $+\mathbf J$ comes after 270°. Measured eastward it would be
    90°; the book does not choose, but only the first keeps $\ell = \Pi + \nu$.
    """
    radius = 1 + altitude_du
    found = report(elements.from_state([0, radius, 0], [radius**-0.5, 0, 0], mu=1))
    return found | {"true_longitude_eastward": -found["true_longitude"] % 360}


def _gibbs_answers(part: str, ask: str, undefined: str = "", **printed: str) -> list[Answer]:
    return [
        Answer(f"{part}_orbit", "label", ask=f"the verdict on {part}"),
        Answer(f"{part}_v2", "DU/TU"),
        *_element_answers(ask, undefined, prefix=f"{part}_", parabola=False, **printed),
    ]


@define(
    "2.13",
    page=146,
    title="Seven trials for Gibbs",
    statement=r"""
        Each of the sets a to g in the next cell holds three successive positions, in DU. Make
        Gibbs's tests on it, and give a verdict: "circle", "ellipse", "parabola", "hyperbola",
        "straight line" or "impossible". Sets d and f have no orbit, for different reasons. For
        the others, find the elements at the second position.
        (Any element can be checked, under a name such as `b_raan`.)
    """,
    given={
        "a_du": [
            [1.41422511, 0, 1.414202],
            [1.81065659, 1.06066883, 0.3106515],
            [1.35353995, 1.41422511, -0.6464495],
        ],
        "b_du": [
            [0.70711255, 0, 0.70710101],
            [-0.89497879, 0.56568081, -0.09496418],
            [-0.09497879, -0.56568081, -0.89497724],
        ],
        "c_du": [[1, 0, 0], [-0.8, 0.6, 0], [0.8, -0.6, 0]],
        "d_du": [
            [0.20709623, 3.53552813, 1.2071255],
            [0.91420062, 4.9497417, 1.91423467],
            [1.62130501, 6.36395526, 2.62134384],
        ],
        "e_du": [[1, 0, 0], [0, 1, 0], [-1, 0, 0]],
        "f_du": [[7, 2, 0], [1, 1, 0], [2, 7, 0]],
        "g_du": [[0, 2.7, 0], [2.97, 0, 0], [-2.97, 0, 0]],
    },
    hints=[
        r"Write one function that returns $\mathbf D$, $\mathbf N$ and $\mathbf S$.",
        r"Rounded data never give an exact zero: a $D$ of $10^{-8}$ means a straight line.",
        r"$p = N/D$ and $e = S/D$, provided that $\mathbf D\cdot\mathbf N > 0$.",
    ],
    answers=[
        *_gibbs_answers("a", "p e i", p="1.76", e="0.171"),
        *_gibbs_answers("b", "p e i"),
        *_gibbs_answers("c", "p e i", _NEITHER),
        Answer("d_orbit", "label", "straight line", ask="the verdict on d"),
        *_gibbs_answers("e", "p e i", _NEITHER),
        Answer("f_orbit", "label", ask="the verdict on f"),
        Answer("f_d_dot_n", "DU^5"),
        *_gibbs_answers("g", "p e i", _NO_NODE),
        Answer("g_lon_periapsis_eastward", "deg"),
    ],
    slips=[
        Slip(
            "Look at the order of the three points: which way round do they go, seen from +K?",
            lambda g_i: {"g_i": 180 - g_i},
        ),
        Slip(
            "Look at the sign of D · N first. A negative p is no orbit at all.",
            lambda: {"f_orbit": "hyperbola"},
        ),
        Slip(
            "D is not exactly zero only because the data are rounded. Plot the three points.",
            lambda: {"d_orbit": "hyperbola"},
        ),
    ],
)
def seven_trials(
    a_du: list, b_du: list, c_du: list, d_du: list, e_du: list, f_du: list, g_du: list
) -> dict:
    r"""All seven sets are coplanar with the centre, so the tests on $\mathbf D$ and $\mathbf N$
    decide. $D$ is twice the area of the triangle that the three points make, and in d it vanishes:
    they lie on a line, which only infinite speed could fly. In f, $\mathbf D\cdot\mathbf N < 0$
    would make $p$ negative: the path bends away from the Earth, as if repelled.

    In c and e the three radii are equal, so $\mathbf S = 0$ and the orbit is a circle. Set g runs
    clockwise, from $+\mathbf J$ to $+\mathbf I$ to $-\mathbf I$, and so has $i = 180°$.
    """
    found: dict = {}
    for part, positions in zip("abcdefg", (a_du, b_du, c_du, d_du, e_du, f_du, g_du), strict=True):
        r1, r2, r3 = r = np.array(positions, dtype=float)
        crosses = np.cross([r2, r3, r1], [r3, r1, r2])
        D, N = crosses.sum(axis=0), np.linalg.norm(r, axis=1) @ crosses
        if np.linalg.norm(D) < 1e-6:
            found[f"{part}_orbit"] = "straight line"
        elif D @ N <= 0:
            found |= {f"{part}_orbit": "impossible", f"{part}_d_dot_n": D @ N}
        else:
            v2 = determination.gibbs(r1, r2, r3, mu=1).v2
            orbit = elements.from_state(r2, v2, mu=1)
            found |= {f"{part}_orbit": orbit.conic, f"{part}_v2": v2} | report(orbit, f"{part}_")
    return found | {"g_lon_periapsis_eastward": -found["g_lon_periapsis"] % 360}


@define(
    "2.14",
    page=147,
    starred=True,
    title="The same fall, by vectors",
    statement=r"""
        A far-northern radar reports an object at <<radius_du>> $\mathbf K$ DU, moving at
        <<across_du_tu>> $\mathbf I$ − <<down_du_tu>> $\mathbf K$ DU/TU. Find its elements and the
        latitude where it lands.
    """,
    aside="""
        The book repeats the data of exercise 2.6, so try a route that would work for any
        inclination.
    """,
    given=_FALLING,
    vary=_FALLING_RANGES,
    hints=[
        r"Find the true anomaly of the landing, and from it the position vector there.",
        r"On a sphere of radius 1, the $\mathbf K$ component of that vector is $\sin L$.",
    ],
    answers=[*_element_answers(_CLASSICAL), _IMPACT],
    slips=[
        _NODE_REVERSED,
        _NO_TEST_OF_ARGP,
        _NO_TEST_OF_NU,
        _ANGLE_TO_GO,
    ],
    metric=_IN_KM,
)
def same_fall(radius_du: float, across_du_tu: float, down_du_tu: float) -> dict:
    r"""Only $\nu$ changes along an orbit. Put in the value at which $r = 1$ on the way down, and
    turn the elements back into a position. Its $\mathbf K$ component is
    $\sin L = \sin i\,\sin(\omega + \nu)$, whatever the plane. `determination.predict` does this.
    """
    r, v = [0, 0, radius_du], [across_du_tu, 0, -down_du_tu]
    landing = determination.predict(r, v, radius=1, mu=1)
    latitude = np.degrees(np.arcsin(landing.r[2]))
    return report(elements.from_state(r, v, mu=1)) | {"impact_latitude": latitude}


@define(
    "2.15",
    page=147,
    starred=True,
    title="Which object is which?",
    statement=r"""
        | object | $i$ | $\Omega$ | $\Pi$ | $\ell$ |
        |---|---|---|---|---|
        | A | 0° | undefined | 210° | 30° |
        | B | 4° | 180° | 260° | 90° |
        | C | 110° | 90° | 110° | 140° |
        | D | 23° | 60° | 260° | 160° |

        Name the object that (a) is retrograde, (b) is at a true anomaly of 180°, (c) has a southern
        perigee, (d) has its line of nodes along the $\mathbf I$ axis, (e) has $\omega$ = 200°.
    """,
    given={
        "angles_deg": [
            [0, 0, 210, 30],
            [4, 180, 260, 90],
            [110, 90, 110, 140],
            [23, 60, 260, 160],
        ]
    },
    hints=[r"$\omega = \Pi - \Omega$ and $\nu = \ell - \Pi$.", "A line runs both ways."],
    answers=[
        Answer("a_retrograde", "label", ask="a letter"),
        Answer("b_at_apoapsis", "label", ask="a letter"),
        Answer("c_perigee_south", "label", ask="a letter"),
        Answer("d_nodes_on_equinox_line", "label", ask="a letter"),
        Answer("e_argp_200_deg", "label", ask="a letter"),
    ],
    slips=[
        Slip("B's node is at 180°, but the true anomaly is ℓ − Π.", lambda: {"b_at_apoapsis": "B"}),
        Slip(
            "The argument of perigee is Π − Ω, and not Π itself.", lambda: {"c_perigee_south": "B"}
        ),
    ],
)
def which_is_which(angles_deg: list) -> dict:
    r"""Subtract to recover $\omega = \Pi - \Omega$ and $\nu = \ell - \Pi$. Retrograde means
    $i > 90°$. Perigee is in the south when it comes more than half a turn after the ascending
    node. The line of nodes lies along the $\mathbf I$ axis for $\Omega$ = 0° or 180°. Object A has
    no node, so it cannot answer (c), (d) or (e).
    """
    i, raan, lon_periapsis, true_longitude = np.transpose(angles_deg)
    argp, nu = (lon_periapsis - raan) % 360, (true_longitude - lon_periapsis) % 360
    has_node, names = i % 180 != 0, np.array(["A", "B", "C", "D"])
    return {
        "a_retrograde": "".join(names[i > 90]),
        "b_at_apoapsis": "".join(names[nu == 180]),
        "c_perigee_south": "".join(names[has_node & (argp > 180)]),
        "d_nodes_on_equinox_line": "".join(names[has_node & (raan % 180 == 0)]),
        "e_argp_200_deg": "".join(names[has_node & (argp == 200)]),
    }


@define(
    "2.16",
    page=148,
    starred=True,
    title="Straight up the axis",
    statement=r"""
        A radar in Greenland sees an object whose position and velocity both lie wholly along
        $\mathbf K$. Sketch its path. What kind of orbit is it?
    """,
    hints=[
        r"What is $\mathbf h$? And so what are $p$ and $e$?",
        "The energy can still be anything.",
    ],
    answers=[
        Answer(
            "kind",
            "choice",
            ask="the kind of orbit",
            options=[
                Option(
                    "A parabola, because its eccentricity is 1.",
                    "It has e = 1, but so has every orbit with h = 0. A parabola also needs zero "
                    "energy.",
                ),
                Option(
                    "A very thin polar ellipse, with i = 90° and a definite node.",
                    "With h = 0 there is no plane, and so no inclination and no node.",
                ),
                Option(
                    "No orbit at all, since the two-body equation fails when h = 0.",
                    "The equation holds, and energy is conserved. Only the angular elements fail.",
                ),
                Option(
                    "A piece of a line, bound or not according to its energy.",
                    "It is a conic squeezed flat, with p = 0 and e = 1.",
                ),
            ],
        ),
    ],
)
def up_the_axis() -> dict:
    r"""With $\mathbf r$ and $\mathbf v$ parallel, $\mathbf h = 0$. Gravity acts along the same
    line, so the sketch is a piece of the polar axis: the object rises or falls straight over the
    pole. This is a *rectilinear* orbit, the limit of a conic squeezed flat.

    It has $p = 0$, and $\mathbf e = -\mathbf r/r$, so $e = 1$ with "periapsis" at the Earth's
    centre. That does not make it a parabola. The energy decides: below escape speed it is a
    flattened ellipse, which stops at $r = 2a$ and falls back on the pole; at or above it, a
    flattened parabola or hyperbola, which never returns if it is outbound. A line lies in many
    planes, so $i$, $\Omega$ and $\omega$ say nothing useful, and $\nu$ stays at 180°. Such a path
    must be described by $\mathbf r$ and $\mathbf v$ themselves.
    """
    return {"kind": "d"}
