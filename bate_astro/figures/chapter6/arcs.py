"""Arcs over a still Earth, in its canonical units: their range, time and sensitivity."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ... import ballistic, bodies
from .. import _grips as grip
from .. import drawing as draw
from .._view import View, eye_axes, view_controls
from ..animation import LiveFigure
from ..controls import Choice, Slider
from ..handles import Handle, Turn
from ..pictures import Picture
from ..style import BLUE, FAINT, GREEN, GREY, INK, PURPLE, RED

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNITS = bodies.EARTH.canonical
_R = 1.03  # burnout, about 190 km up
_COLOURS = {"high": BLUE, "low": RED, "maximum range": GREEN}


def _points(arc: ballistic.Arc, start: float) -> Any:
    """The x and y of an arc that runs clockwise from the direction `start`."""
    swept = np.linspace(0, arc.psi, 160)
    return draw.polar(arc.p / (1 - arc.e * np.cos(swept - arc.psi / 2)), start - swept)


def arc_parts() -> Picture:
    """The three parts of a flight, and the quantities that describe the middle one."""

    def paint(figure: Figure) -> None:
        ax = draw.stage(figure.subplots(), (-1.95, 1.95), (-0.12, 1.92))
        arc = ballistic.arc_for_range(1.2, np.radians(80), mu=1, phi=np.radians(38))
        first, last, ends = np.radians(130), np.radians(50), np.radians(11)
        draw.planet(ax)
        ax.plot(*_points(arc, first), color=BLUE)
        along = np.linspace(0, 1, 40)
        for edge, sign, name in ((first, 1, "powered\nflight"), (last, -1, "re-entry")):
            stretch = draw.polar(1 + 0.2 * along, edge + sign * ends * (1 - along**1.3))
            ax.plot(*stretch, ":", color=GREY)
            draw.label(ax, stretch[:, 8], name, (-10 * sign, 0), GREY)
            draw.guide(ax, (0, 0), draw.polar(arc.r, edge))
        here, level = draw.polar(arc.r, first), first - np.pi / 2
        draw.guide(ax, here, here + draw.polar(0.62, level))
        draw.arrow(ax, here, here + draw.polar(0.6, level + arc.phi), "$v$", (-6, 0), RED)
        draw.angle(ax, here, level, level + arc.phi, 0.26, r"$\phi$", RED)
        draw.angle(ax, (0, 0), last, first, 0.3, r"$\Psi$")
        draw.label(ax, 0.5 * here, "$r$", (-5, -5))
        draw.dot(ax, here, "burnout", (-9, 4))
        draw.dot(ax, draw.polar(arc.r, last), "same radius, $r$", (9, 4))
        draw.dot(ax, (0, arc.ra), "apogee", (0, 8), BLUE)
        draw.label(ax, _points(arc, first)[:, 115], "free flight", (7, 3), BLUE)

    alt = "A free flight spans the angle Psi, from burnout at speed v and angle phi to re-entry."
    return Picture(paint, alt=alt, size=(8, 4.4))


def _both(q: float, psi: float) -> list[ballistic.Arc]:
    """The high arc, and the low one if it can be flown."""
    angles = ballistic.flight_path_angles(q, psi)
    usable = [phi for phi in (angles.high, angles.low) if phi > 0]
    return [ballistic.arc(_R, np.sqrt(q / _R), phi, mu=1) for phi in usable]


def high_and_low() -> LiveFigure:
    """The two arcs for one range, and where they lie on the curve of range against angle."""
    degrees = np.linspace(0.01, 90, 400)

    def backdrop(figure: Figure) -> Any:
        space, graph = figure.subplots(1, 2)
        draw.planet(draw.stage(space, (-1.85, 1.85), (-1.2, 2.7)))
        graph.set(xlim=(0, 90), ylim=(0, 240), xticks=range(0, 91, 15), yticks=range(0, 241, 60))
        graph.set(xlabel="burnout angle φ (degrees)", ylabel="range Ψ (degrees)")
        graph.plot([45, 0], [0, 180], ":", color=GREEN, linewidth=1.6)
        draw.label(graph, (3, 172), "peaks", (5, 0), GREEN)
        return space, graph

    def frame(axes: Any, q: float, psi: float) -> str:
        space, graph = axes
        graph.plot(degrees, np.degrees(ballistic.range_angle(q, np.radians(degrees))), color=INK)
        graph.plot([0, 90], [psi, psi], "--", color=GREY, linewidth=1.1)
        start = np.radians(90 + psi / 2)
        space.plot(*draw.polar(_R, [start, np.pi - start]), "o", color=INK, zorder=5)
        lines = []
        for arc in _both(q, np.radians(psi)):
            space.plot(*_points(arc, start), color=_COLOURS[arc.kind])
            draw.dot(graph, (np.degrees(arc.phi), psi), colour=_COLOURS[arc.kind])
            lines.append(
                f"{arc.kind.capitalize()}: φ = {np.degrees(arc.phi):.1f}°, top "
                f"{(arc.ra - 1) * _UNITS.du:,.0f} km, {arc.tof * _UNITS.tu / 60:.1f} min"
            )
        return "\n".join(lines) or "At circular speed, only a circular orbit goes so far."

    controls = {
        "q": Slider("Q", 0.3, 1.2, 0.01, 0.85),
        "psi": Slider("range (degrees)", 10, 230, 1, 70),
    }
    alt = "A high and a low arc join two points; on a hump-shaped graph they share one height."
    handles = [
        Handle(
            lambda psi, **_: draw.polar(_R, np.radians(90 - psi / 2)),
            lambda x, y, **_: {"psi": 2 * grip.bearing(y, x, 60)},
            label="the end of the arcs",
        ),
        grip.upward("psi", 86, "the range, on the graph", 1),
    ]
    title = "The high arc and the low"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, handles=handles, title=title)


def range_and_time() -> LiveFigure:
    """The book's chart: every burnout as a point of range and time, beside its arc."""

    def curve(q: Any, phi: Any) -> tuple[Any, Any]:
        return np.degrees(ballistic.range_angle(q, phi)), ballistic.time_ratio(q, phi)

    def backdrop(figure: Figure) -> Any:
        chart, space = figure.subplots(1, 2, width_ratios=[1.7, 1])
        for q in (0.3, 0.5, 0.7, 0.8, 0.9, 0.95):
            psi, time = curve(q, np.linspace(0, np.pi / 2, 500))
            chart.plot(psi, time, color=GREY, linewidth=1.2)
            draw.label(chart, (0, time[-1]), f"{q:g}", (-3, 0), GREY, fontsize=12)
        draw.label(chart, (0, 0.8), "Q", (-8, 0), GREY)
        peaks = np.linspace(0.01, 0.9999, 300)
        best = curve(peaks, (np.pi - ballistic.max_range(peaks)) / 4)
        chart.plot(*best, ":", color=GREEN, label="maximum range")
        chart.set(xlim=(-16, 150), ylim=(0, 0.85), xticks=range(0, 151, 30))
        chart.set(xlabel="range Ψ (degrees)", ylabel="flight time / circular period")
        chart.legend(loc="lower right")
        draw.planet(draw.stage(space, (-1.25, 1.25), (-1.05, 2.05)))
        return chart, space

    def frame(axes: Any, phi: float, q: float) -> str:
        chart, space = axes
        arc = ballistic.arc(_R, np.sqrt(q / _R), np.radians(phi), mu=1)
        chart.plot(*curve(q, np.linspace(0, np.pi / 2, 300)), color=PURPLE)
        draw.dot(chart, curve(q, arc.phi))
        space.plot(*_points(arc, (np.pi + arc.psi) / 2), color=PURPLE)
        return (
            f"{arc.speed * _UNITS.speed:.2f} km/s: {arc.psi * _UNITS.du:,.0f} km along the ground, "
            f"{(arc.ra - 1) * _UNITS.du:,.0f} km up, {arc.tof * _UNITS.tu / 60:.1f} minutes."
        )

    def pick(x: float, y: float, **_: Any) -> dict[str, float]:
        phi, q = np.meshgrid(controls["phi"].settings(), controls["q"].settings())
        psi, time = curve(q, np.radians(phi))
        nearest = np.hypot((psi - x) / 166, (time - y) / 0.85).argmin()  # in widths of the chart
        return {"phi": phi.flat[nearest], "q": q.flat[nearest]}

    controls = {
        "phi": Slider("burnout angle (degrees)", 1, 89, 1, 20, play=True),
        "q": Slider("Q", 0.1, 0.95, 0.01, 0.8),
    }
    alt = "Curves of constant Q on a chart of flight time against range, with one arc picked out."
    handles = [
        Handle(lambda phi, q: curve(q, np.radians(phi)), pick, label="the flight, on the chart")
    ]
    title = "Range and time of flight"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, handles=handles, title=title)


def forgiving_arc() -> LiveFigure:
    """The same error on the high and the low arc, exactly and by the influence coefficient."""
    q, start = 0.85, np.radians(135)
    which = {"angle, up to 3°": 2, "speed, up to 100 m/s": 1, "height, up to 100 km": 0}
    steps = np.diag([100 / _UNITS.du, 0.1 / _UNITS.speed, np.radians(3)])
    parts = np.linspace(-1, 1, 41)

    def backdrop(figure: Figure) -> Any:
        space, graph = figure.subplots(1, 2, width_ratios=[1.15, 1])
        draw.planet(draw.stage(space, (-1.05, 1.1), (0.1, 1.95)))
        graph.set(xlim=(-100, 100), ylim=(-2400, 2400), xlabel="size of the error (%)")
        graph.set_ylabel("distance long (km)")
        graph.axhline(0, color=FAINT, linewidth=1)
        for name in ("high", "low"):
            graph.plot([], [], color=_COLOURS[name], label=f"{name} arc")
        graph.plot([], [], "--", color=GREY, linewidth=1.2, label="linear rule")
        graph.legend(loc="upper left")
        return space, graph

    def frame(axes: Any, size: float, psi: float, error: str) -> str:
        space, graph = axes
        step, lines = steps[which[error]], []
        for plan in _both(q, np.radians(psi)):
            colour, state = _COLOURS[plan.kind], np.array([plan.r, plan.speed, plan.phi])
            flown = ballistic.arc(*state + step * size / 100, mu=1)
            space.plot(*_points(plan, start), ":", color=colour, linewidth=1.5)
            space.plot(*_points(flown, start), "-o", color=colour, markevery=[-1], linewidth=2)
            r, speed, phi = (state + parts[:, np.newaxis] * step).T
            exact = (ballistic.range_angle(r * speed**2, phi) - plan.psi) * _UNITS.du
            slopes = ballistic.influence(plan)
            linear = slopes.range_error(dr=step[0], dv=step[1], dphi=step[2]) * _UNITS.du
            graph.plot(100 * parts, exact, color=colour)
            graph.plot([-100, 100], [-linear, linear], "--", color=colour, linewidth=1.2)
            miss = (flown.psi - plan.psi) * _UNITS.du
            draw.dot(graph, (size, miss), colour=colour)
            lines.append(
                f"{plan.kind.capitalize()}: {miss:+z,.0f} km (rule {linear * size / 100:+z,.0f})"
            )
        return "        ".join(lines)

    controls = {
        "size": Slider("size of the error (%)", -100, 100, 5, 50),
        "psi": Slider("planned range (degrees)", 70.0, 95.3, 0.1, 80.0),
        "error": Choice("error in", list(which)),
    }
    alt = "One error at burnout moves the end of the low arc much farther than that of the high."
    title = "Which arc forgives an error"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, title=title)


def sideways() -> LiveFigure:
    """Two ways to be off to one side, drawn on a globe with the error greatly enlarged."""
    error = np.radians(12)

    def track(swept: Any, shift: float = 0, azimuth: float = 0) -> Any:
        """Rows of points on a great circle that starts near the bottom and heads for the x axis."""
        start, ahead = [0, np.sin(shift), -np.cos(shift)], [np.cos(azimuth), np.sin(azimuth), 0]
        return draw.polar(1, swept).T @ [start, ahead]

    def on_globe(view: View, points: Any, line: str, colour: str, width: float = 2.4) -> None:
        view.line(points, line, color=colour, linewidth=width, alpha=0.25)
        near = np.where(view.faces(points)[:, np.newaxis], points, np.nan)
        view.line(near, line, color=colour, linewidth=width)

    def backdrop(figure: Figure) -> Any:
        axes = figure.subplots(1, 2)
        for ax, title in zip(axes, ("Start moved sideways", "Azimuth wrong"), strict=True):
            draw.planet(draw.stage(ax, (-1.25, 1.25), (-1.15, 1.15)))
            ax.set_title(title)
        return axes

    def frame(axes: Any, psi: float, turn: float, tilt: float) -> str:
        angle = np.radians(psi)
        swept = np.linspace(0, angle, 120)
        for ax, wrong in zip(axes, ((error, 0), (0, error)), strict=True):
            view = View(ax, *np.radians([turn, tilt]))
            on_globe(view, track(np.linspace(0, np.pi, 120)), ":", GREY, 1.2)
            for k, name in enumerate(("start", "90°", "180°")):
                draw.dot(ax, view.flat(track(k * np.pi / 2)), name, (-9, 8 - 16 * (k == 2)), GREY)
            on_globe(view, track(swept), "-", INK)
            on_globe(view, track(swept, *wrong), "--", RED)
            view.line([track(angle), track(angle, *wrong)], "-o", color=BLUE, markersize=5)
        shift, azimuth = (
            np.degrees(cross_range(error, angle))
            for cross_range in (
                ballistic.cross_range_from_shift,
                ballistic.cross_range_from_azimuth,
            )
        )
        return (
            f"A 12° shift ends {shift:+z.1f}° aside.            A 12° azimuth error ends "
            f"{azimuth:+z.1f}° aside."
        )

    def end(psi: Any, turn: float, tilt: float) -> Any:
        return eye_axes(*np.radians([turn, tilt]))[:2] @ track(np.radians(psi)).T

    controls = {"psi": Slider("range (degrees)", 5, 180, 5, 50, play=True), **view_controls(-25, 0)}
    alt = "On a globe, parallel tracks meet after 90 degrees, and diverging tracks after 180."
    handles = [
        handle
        for panel in (0, 1)
        for handle in (
            grip.nearest("psi", controls["psi"], end, "the end of the planned track", panel),
            Turn(azimuth="turn", elevation="tilt", panel=panel),
        )
    ]
    title = "Sideways errors on a globe"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, handles=handles, title=title)
