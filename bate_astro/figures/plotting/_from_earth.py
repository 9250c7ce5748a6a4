"""An orbit as the Earth sees it: its track over the ground, and its passes across the sky."""

from __future__ import annotations

import math
from itertools import cycle
from typing import Any

import numpy as np

from ... import _checks, _dates, bodies, earth, frames
from ..._checks import FloatArray
from ...errors import InputError, NoSolutionError
from ...mission import Mission, Orbit, _events, _setting
from ...records import State
from .. import drawing, maps, style
from ._canvas import named, page_of, shown
from ._labels import SIZE, plain
from ._painting import show_direction
from ._scene import COLOURS

_EARTH = bodies.MODERN["earth"]
_MOST_PASSES = 12


class _Craft:
    """Anything in Earth orbit, on a clock of seconds that starts at `start`, in km."""

    def __init__(self, thing: Any, start: Any) -> None:
        if not isinstance(thing, Orbit | Mission | earth.Satellite):
            raise InputError(
                f"Give an Orbit, a Mission or a Satellite, not {thing!r:.40}. To add forces, "
                "use Mission(orbit).coast(time, forces=...)."
            )
        self.thing = thing
        orbit = Orbit.from_satellite(thing) if isinstance(thing, earth.Satellite) else thing
        self.orbit: Orbit = orbit.start if isinstance(orbit, Mission) else orbit
        _checks.require(
            _setting.key(self.orbit.body) == "earth",
            f"This orbit is about {self.orbit.body.name}, and the map and the sky are the Earth's.",
        )
        self.tick = _setting.unit_sizes(self.orbit.body)[1]
        self.start, self.late = self.orbit.epoch, 0.0
        if start is not None:
            self.start = _dates.instant(start, "start")
            self.late = float(_dates.seconds("start", self.start - self.orbit._dated("A date")))

    def state(self, t: FloatArray) -> tuple[State, FloatArray]:
        """States on the Earth's equator of the moment, and Greenwich's angle on those axes."""
        thing, orbit = self.thing, self.orbit
        if isinstance(thing, earth.Satellite):
            dates = _dates.after(self.start, t)
            return thing.state(dates), earth.sidereal_time(dates)
        own = (t + self.late) / self.tick
        if isinstance(thing, Orbit):
            thing.after(own.min()), thing.after(own.max())  # refuses a path through the ground
        state = Mission(orbit)._target(thing, own)
        r, v = _setting.converted(state, orbit.body, orbit.frame, _EARTH, "equatorial")
        if self.start is None:
            return State(r, v), orbit.body.rotation_rate * own
        turn = _setting.to_teme(_dates.after(self.start, t.mean()))
        gst = earth.sidereal_time(_dates.after(self.start, t))
        return State(frames.transform(turn, r), frames.transform(turn, v)), gst

    def usual_span(self) -> float:
        """A mission's own length; or three revolutions, a day if that is less, and at least one."""
        if isinstance(self.thing, Mission):
            return self.thing.duration * self.tick - self.late
        period = self.orbit.period * self.tick
        span = 6 * 3600 if period == math.inf else min(3 * period, max(86164.1, period))
        clock = _events.Clock(self.orbit.r, self.orbit.v, self.orbit.body.mu)
        return min(span, clock.until_impact(self.orbit.body.radius) * self.tick - self.late)


def ground_track(
    *things: Any, duration: Any = None, start: Any = None, labels: Any = None, ax: Any = None
) -> Any:
    """The track of each `Orbit`, `Mission` or `Satellite` on a map of the Earth (section 2.15).

    `duration` is a timedelta or a number in the body's unit of time; left out, it is about three
    revolutions, or the whole mission. `start` is a date, and otherwise the epoch. With no epoch,
    Greenwich starts on the x axis. `labels`, `ax` and the result are as for `plot`.

    Examples
    --------
    >>> ground_track(Orbit.circular("earth", altitude=420, i=np.radians(51.6))).alt
    'A map of the world, with a ground track that reaches latitude 52°.'
    """
    flat, names = named(things, labels)
    tracks = []
    for thing, name, colour in zip(flat, names, cycle(COLOURS), strict=False):
        craft = _Craft(thing, start)
        span = craft.usual_span()
        if duration is not None:
            span = _setting.span("duration", duration, craft.orbit.body) * craft.tick
        _checks.require(span > 0, "The track lasts no time. Coast, or give a duration above zero.")
        t = np.linspace(0, span, int(np.clip(span / 20, 600, 60_000)))
        burns = [
            b
            for b in getattr(thing, "burns", ())
            if 0 <= b.t * craft.tick - craft.late <= span * (1 + 1e-12)
        ]
        state, gst = craft.state(np.append(t, [b.t * craft.tick - craft.late for b in burns]))
        place = earth.geodetic(state.r, body=_EARTH, gst=gst)
        words = ["start", *(f"burn {thing.burns.index(b) + 1}" for b in burns)]
        tracks.append(
            (
                np.array([place.longitude, place.latitude]).T,
                t.size,
                words,
                name or thing.name,
                colour,
            )
        )

    def draw(ax: Any) -> None:
        if not ax.has_data():
            maps.world(ax)
        for places, count, _, name, colour in tracks:
            look = {"color": colour, "linewidth": 2 if count < 5000 else 0.8}
            maps.track(
                ax, *places[:count, ::-1].T, label=f" {plain(name)}" if name else None, **look
            )
        if any(track[3] for track in tracks):
            ax.legend(
                loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False, fontsize=SIZE
            )
        page, marks = page_of(ax), []
        for places, count, words, _, colour in tracks:
            xy = np.degrees(places)
            xy[:, 0] = (xy[:, 0] + 180) % 360 - 180
            marks += [
                (at, text, colour)
                for at, text in zip(xy[[0, *range(count, len(xy))]], words, strict=True)
            ]
            jumps = np.flatnonzero(np.abs(np.diff(xy[:count, 0])) > 180) + 1
            for piece in np.split(xy[:count], jumps)[:8]:
                show_direction(ax, page, piece, colour)
        _mark_all(ax, page, marks)

    top = max(np.degrees(np.abs(track[0][:, 1]).max()) for track in tracks)
    return shown(
        draw, ax, f"A map of the world, with a ground track that reaches latitude {top:.0f}°."
    )


def _mark_all(ax: Any, page: Any, marks: list[tuple[FloatArray, str, str]]) -> None:
    for at, _, colour in marks:
        ax.plot(*at, "o", color=colour, markersize=6, zorder=5)
        page.keep_clear(at)
    for mark in marks:
        page.write(ax, *mark)


def _on_chart(azimuth: Any, elevation: Any) -> FloatArray:
    """North is up and east on the left, as on a chart held overhead. The horizon is at 90."""
    return drawing.polar(90 - np.degrees(elevation), np.add(azimuth, np.pi / 2)).T


def sky(
    thing: Any,
    start: Any,
    end: Any,
    latitude: float,
    longitude: float,
    height: float = 0.0,
    *,
    above: float = 0.0,
    visible_only: bool = False,
    ax: Any = None,
) -> Any:
    """The passes of a `Satellite`, or of a dated `Orbit` or `Mission`, on a chart of the sky.

    The arguments are those of `Satellite.passes`, with `height` in km. A real satellite's path is
    solid where it can be seen, and dashed elsewhere. `ax` and the result are as for `plot`.

    Examples
    --------
    >>> geo = Orbit.circular("earth", radius=42164, epoch="2030-03-20 12:00")
    >>> sky(geo, "2030-03-20 12:00", "2030-03-20 18:00", np.radians(45), 0).alt
    'A chart of the sky, with 1 pass. The highest reaches 38°.'
    """
    visible_only = _checks.flag("visible_only", visible_only)
    craft, is_real = _Craft(thing, start), isinstance(thing, earth.Satellite)
    given = {"latitude": latitude, "longitude": longitude, "height": height, "above": above}
    latitude, longitude, height, above = (_checks.scalar(*item) for item in given.items())
    longitude, above = (
        float(_checks.longitude("longitude", longitude)),
        _events.angle("above", above, np.pi / 2),
    )
    site = latitude, longitude, height

    def since(date: Any) -> float:
        return float(_dates.seconds("end", _dates.instant(date, "end") - craft.start))

    def seen(t: FloatArray) -> frames.Observation:
        (r, v), gst = craft.state(t)
        return earth.observe(r, v, latitude, gst + longitude, height, body=_EARTH)

    if is_real:
        rows = thing.passes(start, end, *site, above=above, visible_only=visible_only)
        spans = [(since(row["rise"]), since(row["set"])) for row in rows]
    else:
        _checks.require(not visible_only, "visible_only is for a Satellite, from earth.read_tle.")
        _checks.require(0 < since(end) <= 10 * 86400, "end must follow start, by at most 10 days.")
        t = np.linspace(0, since(end), int(since(end) / 5) + 2)
        edges = np.flatnonzero(np.diff(np.pad(seen(t).elevation > above, 1)))
        spans = list(zip(t[edges[::2]], t[edges[1::2] - 1], strict=True))
    _checks.require(
        len(spans) <= _MOST_PASSES,
        f"There are {len(spans)} passes, too many for one chart. Shorten the span, or raise above.",
        NoSolutionError,
    )
    times = [np.linspace(*span, 201) for span in spans]
    views = [seen(t) for t in times]

    def draw(ax: Any) -> None:
        drawing.stage(ax, (-128, 128), (-108, 108))
        circle = np.linspace(0, 2 * np.pi, 181)
        for level in (0, 30, 60):
            look = {"color": style.FAINT if level else style.GREY, "linewidth": 1.2}
            ax.plot(*_on_chart(circle, np.radians(level)).T, **look)
        ax.plot([-90, 90, np.nan, 0, 0], [0, 0, np.nan, -90, 90], color=style.FAINT, linewidth=0.8)
        for k, letter in enumerate("NESW"):
            ax.text(*_on_chart(k * np.pi / 2, -0.14), letter, ha="center", va="center", fontsize=13)
        for level in (30, 60):
            ax.text(2, 91 - level, f"{level}°", color=style.GREY, fontsize=SIZE, va="bottom")
        marks, paths = [], []
        for t, view, colour in zip(times, views, cycle(COLOURS), strict=False):
            xy, dates = _on_chart(view.azimuth, view.elevation), _dates.after(craft.start, t)
            inner = _dates.after(
                craft.start, np.clip(t, t[0] + 1, t[-1] - 1)
            )  # the ends are rounded
            lit = thing.visible(inner, *site) if is_real else np.ones(t.size, bool)
            rise, fall = _dates.text(dates[0]), _dates.text(dates[-1])
            ax.plot(*xy.T, "--", color=colour, linewidth=1.2)
            words = f"{rise[5:16]} UTC, to {np.degrees(view.elevation.max()):.0f}°"
            ax.plot(*np.where(lit[:, None], xy, np.nan).T, color=colour, linewidth=2.6, label=words)
            marks += [(xy[0], rise[11:16], colour), (xy[-1], fall[11:16], colour)]
            paths.append((xy, colour))
        if is_real and spans:
            ax.plot([], [], "--", color=style.GREY, linewidth=1.2, label="cannot be seen")
        if spans:
            ax.legend(
                title=plain(thing.name),
                loc="upper left",
                bbox_to_anchor=(0.97, 1),
                frameon=False,
                fontsize=SIZE,
            )
        else:
            ax.text(0, -15, f"no {'visible ' * visible_only}pass", ha="center", va="center")
        page = page_of(ax)
        for xy, colour in paths:
            show_direction(ax, page, xy, colour)
        _mark_all(ax, page, marks)

    alt = f"A chart of the sky, with {len(spans)} pass{'es' * (len(spans) != 1)}."
    if views:
        alt += f" The highest reaches {np.degrees(max(v.elevation.max() for v in views)):.0f}°."
    return shown(draw, ax, alt)
