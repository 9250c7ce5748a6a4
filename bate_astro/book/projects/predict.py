"""Project D.2, PREDICT: where and when an object lands, or comes closest."""

from dataclasses import replace
from typing import Any

import numpy as np

from bate_astro import bodies, elements, kepler, twobody
from bate_astro.book import Answer, Problem, Reason


def impact_or_closest_approach(r_du: list[float], v_du_tu: list[float]) -> dict:
    r"""Only the true anomaly changes along an orbit, so the whole task is to choose its final
    value. Count it from −180° to 180°, so that it is negative on the way in.

    If perigee is above the surface, the end is perigee, $\nu = 0$. If not, it is the negative
    $\nu$ at which $r = 1$. An object already past that point comes round again if its orbit is
    closed, which adds a turn. If its orbit is open it is receding, and we go back to perigee or
    to where it left the ground, at the positive $\nu$. The angle and the time then come out
    negative. The elements with the new $\nu$ give the state, and chapter 4 gives the time.

    None of the book's objects moves on a circle or a straight line. On a circle every point is the
    closest. On a line there are no elements, and the time must come from the radius.
    `determination.predict` covers both.
    """
    orbit = elements.from_state(r_du, v_du_tu, mu=1)
    now = (orbit.nu + np.pi) % (2 * np.pi) - np.pi
    event, end = "closest approach", 0.0
    if orbit.rp < 1:
        event, end = "impact", -float(twobody.true_anomaly_at(1, orbit.p, orbit.e))
    if now > end and orbit.conic == "ellipse":
        end += 2 * np.pi
    elif now > end:
        event, end = "receding", -end

    r, v = elements.to_state(replace(orbit, nu=end), mu=1)
    start, finish = kepler.time_since_periapsis([now, end], orbit.p, orbit.e, mu=1)
    return {
        "conic": orbit.conic,
        "event": event,
        "e": orbit.e,
        "perigee_radius": orbit.rp,
        "r": r,
        "v": v,
        "time": finish - start,
        "time_seconds": (finish - start) * bodies.EARTH.canonical.tu,
        "delta_true_anomaly": np.degrees(end - now),
    }


_STATEMENT = r"""
    An object is at $\mathbf r$ = <<r_du>> DU with $\mathbf v$ = <<v_du_tu>> DU/TU. What kind of
    path is it on? Does it come to an "impact" on a round Earth or to a "closest approach", or is it
    "receding" for good? Find its position and velocity at that event, the time until then, and the
    change in true anomaly. For a receding object, give its past closest approach, with a negative
    time and angle.
"""
_HINTS = [
    r"Find $p$, $e$ and $\nu$. There is an impact only if $r_p = p/(1 + e)$ is below 1.",
    r"The surface is met where $\cos\nu = (p - 1)/e$. Of the two angles, take the descending one.",
    "An outbound object on an ellipse has to pass apogee first. On an open orbit it never returns.",
]
_ANSWERS = [
    Answer("conic", "label", ask="kind of path"),
    Answer("event", "label", ask="the event"),
    Answer("e", "1"),
    Answer("perigee_radius", "DU"),
    Answer("r", "DU", ask="position at the event"),
    Answer("v", "DU/TU", ask="velocity at the event"),
    Answer("time", "TU", ask="time to the event"),
    Answer("time_seconds", "s"),
    Answer("delta_true_anomaly", "deg", ask="change in true anomaly", whole_turns=True),
]
_OLDER_TU = Reason("rounding", "It follows from the older time unit, 806.8136 s.", 2.2e-6)


def _object(number: int, r: list[float], v: list[float], /, **printed: Any) -> Problem:
    answers = [
        replace(a, printed=printed[a.name], reason=_OLDER_TU if a.unit == "s" else None)
        if a.name in printed
        else a
        for a in _ANSWERS
    ]
    given, title = {"r_du": r, "v_du_tu": v}, f"PREDICT, object {number}"
    return Problem(
        f"D.2-{number}", 442, title, _STATEMENT, impact_or_closest_approach, given, answers, _HINTS
    )


object_1 = _object(
    1,
    [-0.1, 1, 0],
    [-1.2, -0.01, 0],
    conic="ellipse",
    event="impact",
    r=[".41359317", ".91046180", "0"],
    v=["-1.12957919", ".41722472", "0"],
    time_seconds="12078.998",
    delta_true_anomaly="329.858654",
)
object_2 = _object(2, [0, 0, 2], [0, -0.49, -0.1])
object_3 = _object(3, [0.49, 0.48, 0.9], [0, 0, 1.01])
object_4 = _object(4, [0, 4, 0], [-0.5, -0.5, 0])
object_5 = _object(5, [0, 0, 2], [0.8, 0, 0.6])
object_6 = _object(6, [-2.414, -2.414, 0], [0.707, 0.293, 0])
object_7 = _object(7, [0, 2.1, 0.001], [-0.703, -0.703, 0.001])
object_8 = _object(8, [0, 0, 530], [-1e-05, -0.05, -1])
object_9 = _object(9, [-65.62, 22.9, 0], [0.01745, 0.000305, 0])
