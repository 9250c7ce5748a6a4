"""Orbits from directions alone: Piazzi's sightings of Ceres in 1801.

The positions are those in the Minor Planet Center's file for Ceres, referred to J2000.
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ... import bodies, frames, kepler, lambert, twobody
from ..._checks import FloatArray
from ...determination import _ranges, sightings
from .. import drawing as draw
from ..animation import LiveFigure
from ..controls import Slider
from ..handles import Handle
from ..style import BLUE, FAINT, GREEN, GREY, ORANGE, RED

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MU = bodies.MODERN["sun"].in_units("AU", "day").mu
# Days from the start of 1801, right ascension (h, m, s) and declination (deg, min, sec).
_SIGHTINGS = (
    (0.82630, (3, 38, 23.07), (16, 17, 25.5)),
    (20.77126, (3, 37, 51.61), (17, 38, 25.9)),
    (41.72121, (3, 48, 33.97), (19, 25, 18.3)),
    (390.17022, (12, 43, 22.43), (10, 51, 17.1)),
)
_ARCSEC = np.radians(1 / 3600)


@cache
def _data() -> tuple[FloatArray, ...]:
    """The days, right ascensions, declinations and places of the Earth."""
    import erfa

    days, hours, degrees = (np.array(column) for column in zip(*_SIGHTINGS, strict=True))
    ra, dec = np.radians(np.array([15 * hours, degrees]) @ [1, 1 / 60, 1 / 3600])
    # The bare ufunc does not warn that 1801 is outside the years for which it is most accurate.
    return days, ra, dec, erfa.ufunc.epv00(sum(erfa.cal2jd(1801, 1, 1)), days)[0]["p"]


def guessed_range() -> LiveFigure:
    """Any range fits the first and last sightings. The middle one picks out the true orbit."""
    days, ra, dec, earth = _data()
    lines, flat = frames.line_of_sight(ra, dec), frames.ecliptic_to_ijk().T

    def backdrop(figure: Figure) -> Any:
        space, sky = figure.subplots(1, 2, width_ratios=[1.2, 1])
        draw.planet(draw.stage(space, (-4.0, 4.0), (-3.8, 4.4)), 0.12, colour=ORANGE)
        space.plot(*draw.conic_points(1, 0), color=FAINT)
        for site, line in zip(earth[:3] @ flat.T, lines[:3] @ flat.T, strict=True):
            draw.guide(space, site[:2], (site + 3.6 * line)[:2])
            space.plot(*site[:2], "o", color=GREEN, markersize=5)
        draw.label(space, (0, -0.5), "Earth's\norbit", colour=GREY, fontsize=12)
        sky.set(xlim=(40, -40), ylim=(-40, 40), title="the sky on 21 January")
        sky.set(xlabel="east (arcmin)", ylabel="north (arcmin)")
        draw.dot(sky, (0, 0), "seen", (0, 9), RED)
        return space, sky

    def frame(axes: Any, first: float, last: float) -> str:
        space, sky = axes
        r1, r3 = earth[0] + first * lines[0], earth[2] + last * lines[2]
        v1, _ = lambert.solve(r1, r3, days[2] - days[0], mu=_MU)
        path = kepler.propagate(r1, v1, np.linspace(-900, 900, 200), mu=_MU).r @ flat.T
        space.plot(*path.T[:2], "--", color=BLUE, linewidth=1.4)
        space.plot(*(np.array([r1, r3]) @ flat.T).T[:2], "o-", color=BLUE)
        there = frames.ra_dec(kepler.propagate(r1, v1, days[1] - days[0], mu=_MU).r - earth[1])
        miss = np.array([(there.ra - ra[1]) * np.cos(dec[1]), there.dec - dec[1]]) / _ARCSEC / 60
        sky.plot(*miss, "x", color=BLUE, markersize=11, markeredgewidth=2.5)
        orbit = twobody.conic_from_state(r1, v1, mu=_MU)
        return (
            f"{orbit.kind.capitalize()}, a = {orbit.a:.2f} AU, e = {orbit.e:.2f}. "
            f"It misses the middle sighting by {np.hypot(*miss):.1f}′."
        )

    def along(name: str, k: int, label: str) -> Handle:
        site, line = (flat @ earth[k])[:2], (flat @ lines[k])[:2]
        return Handle(
            lambda **values: site + values[name] * line,
            lambda x, y, **_: {name: ([x, y] - site) @ line / (line @ line)},
            label=label,
        )

    controls = {
        "first": Slider("range on 1 January (AU)", 1.2, 2.8, 0.005, 1.5),
        "last": Slider("range on 11 February (AU)", 1.6, 3.2, 0.005, 1.9),
    }
    alt = "An orbit through two guessed points on Piazzi's lines of sight misses the middle one."
    handles = [
        along("first", 0, "the place on 1 January"),
        along("last", 2, "the place on 11 February"),
    ]
    title = "Guessing the range of Ceres"
    return LiveFigure(
        frame, controls, backdrop=backdrop, alt=alt, size=(9, 5), handles=handles, title=title
    )


def ceres_recovery() -> LiveFigure:
    """How an error in one sighting moves the prediction for the next year."""
    days, ra, dec, earth = _data()

    def backdrop(figure: Figure) -> Axes:
        ax = figure.subplots()
        ax.set(xlim=(6, -6), ylim=(-2.8, 2.8), aspect="equal", title="the sky on 26 January 1802")
        ax.set(xlabel="east (degrees)", ylabel="north (degrees)")
        draw.dot(ax, (0, 0), "Ceres as seen", (8, -8), RED)
        draw.planet(ax, 0.26, (5, 2), GREY)
        draw.label(ax, (4.7, 2), "the full Moon, for scale", (4, 0), GREY)
        return ax

    def frame(ax: Axes, east: float, north: float) -> str:
        nudge = np.array([0, _ARCSEC, 0])
        lines = frames.line_of_sight(
            ra[:3] + nudge * east / np.cos(dec[1]), dec[:3] + nudge * north
        )
        # The book's loop alone: the search for other orbits that fit is too slow for a frame.
        found = sightings._passes(_ranges.Sightlines(days[:3], lines, earth[:3], _MU), 2.7)
        later = kepler.propagate(found.r2, found.v2, days[3] - days[1], mu=_MU).r
        there = frames.ra_dec(later - earth[3])
        miss = np.degrees([(there.ra - ra[3]) * np.cos(dec[3]), there.dec - dec[3]])
        ax.plot(*miss, "x", color=BLUE, markersize=12, markeredgewidth=2.5)
        orbit = twobody.conic_from_state(found.r2, found.v2, mu=_MU)
        off = np.hypot(*miss)
        return f"a = {orbit.a:.3f} AU, e = {orbit.e:.3f}. The prediction (×) is {off:.2f}° off."

    controls = {
        "east": Slider("error to the east (arcsec)", -10.0, 10.0, 0.5, 0.0),
        "north": Slider("error to the north (arcsec)", -10.0, 10.0, 0.5, 0.0),
    }
    alt = "The predicted place of Ceres is within a Moon's width of where it was seen in 1802."
    title = "Finding Ceres again"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, title=title)
