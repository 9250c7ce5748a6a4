"""What each force does to an orbit."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ... import bodies, elements, maneuvers, perturbations
from .. import _grips as grip
from .. import drawing as draw
from ..animation import LiveFigure
from ..controls import Choice, Slider
from ..style import BLUE, FAINT, GREEN, GREY, INK, RED, SKY

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_EARTH = bodies.EARTH
_DAY = 86400.0


def harmonic() -> LiveFigure:
    """The shape that one zonal harmonic stands for, and the force that it adds."""
    around = np.linspace(0, 2 * np.pi, 361)
    ring = draw.polar(1.5, np.radians(np.arange(0, 360, 10)))

    def backdrop(figure: Figure) -> Axes:
        ax = draw.stage(figure.subplots(), (-3, 3), (-2.1, 2.1))
        ax.plot(*draw.polar(1, around), "--", color=GREY, linewidth=1.2)
        draw.guide(ax, (-1, 0), (1, 0))
        draw.label(ax, (0, 0), "equator", (0, 3))
        draw.label(ax, (0, 0.62), "N")
        return ax

    def frame(ax: Axes, n: int) -> str:
        j = perturbations.BOOK_ZONALS[n - 2]
        field = perturbations.Zonal([0] * (n - 2) + [np.sign(j)], mu=1, radius=1)
        x, z = draw.polar(1, around)
        height = field.potential(np.column_stack([x, 0 * x, z]))
        ax.fill(*draw.polar(1 + 0.15 * height, around), color=SKY, alpha=0.35)
        pull = np.array([field(0, [x, 0, z], [0, 0, 0])[::2] for x, z in ring.T])
        pull *= 0.42 / np.linalg.norm(pull, axis=1).max()
        ax.quiver(*ring, *pull.T, color=RED, angles="xy", scale_units="xy", scale=1, width=0.005)
        metres = abs(j) * _EARTH.radius * 1000
        return (
            f"J{n} = {j * 1e6:g} millionths, which {'lowers' if j > 0 else 'raises'} sea level "
            f"at the north pole by {metres:,.0f} m.\n"
            "The shape is exaggerated, and the arrows are scaled to the longest."
        ).replace("-", "−")

    alt = "A section through the Earth distorted by one zonal harmonic, ringed by arrows of force."
    degree = Slider("degree n", 2, 7, 1, 2)
    title = "The zonal harmonics"
    return LiveFigure(frame, {"n": degree}, backdrop=backdrop, alt=alt, size=(9, 5), title=title)


def node_regression() -> LiveFigure:
    """The node of an orbit integrated under J2, beside the mean rate of chapter 3."""
    bulge = perturbations.Zonal(_EARTH.j2, mu=_EARTH.mu, radius=_EARTH.radius)
    hours, tilts = np.linspace(0, 3, 200), np.linspace(0, 180, 61)

    def mean_rate(a: float, degrees: np.ndarray | float) -> np.ndarray:
        rate = maneuvers.node_rate(
            a, 0, np.radians(degrees), mu=_EARTH.mu, radius=_EARTH.radius, j2=_EARTH.j2
        )
        return np.degrees(rate) * _DAY

    def backdrop(figure: Figure) -> tuple[Axes, Axes]:
        left, right = figure.subplots(1, 2, width_ratios=[3, 2])
        left.plot([], [], color=BLUE, label="integrated")
        left.plot([], [], "--", color=RED, linewidth=1.4, label="mean rate")
        left.set(xlim=(0, 3), ylim=(-1.15, 1.15), xlabel="hours", ylabel="node Ω (deg)")
        left.legend(loc="upper left")
        right.set(xlim=(0, 180), ylim=(-10, 10), xlabel="inclination (deg)")
        right.set(xticks=[0, 45, 90, 135, 180], ylabel="mean rate (deg/day)")
        right.axhline(360 / 365.2422, color=GREEN, linewidth=1.2)
        draw.label(right, (4, 1), "the Sun's rate", (1, 3), GREEN, fontsize=12)
        for ax in left, right:
            ax.axhline(0, color=FAINT, linewidth=1, zorder=0)
        return left, right

    def frame(axes: tuple[Axes, Axes], inclination: int, altitude: int) -> str:
        left, right = axes
        a = _EARTH.radius + altitude
        orbit = elements.Elements(a, 0, np.radians(inclination), 0, 0, 0)
        r0, v0 = elements.to_state(orbit, mu=_EARTH.mu)
        run = perturbations.cowell(r0, v0, hours * 3600, mu=_EARTH.mu, forces=bulge, tolerance=1e-7)
        h = np.cross(run.r, run.v)
        rate = float(mean_rate(a, inclination))
        left.plot(hours, np.degrees(np.arctan2(h[:, 0], -h[:, 1])), color=BLUE)
        left.plot(hours, rate * hours / 24, "--", color=RED, linewidth=1.4)
        right.plot(tilts, mean_rate(a, tilts), "--", color=RED, linewidth=1.4)
        right.plot(inclination, rate, "o", color=INK)
        if inclination == 90:
            return "The node stands still."
        return f"The node drifts {'east' if rate > 0 else 'west'} by {abs(rate):.2f}° a day."

    controls = {
        "inclination": Slider("inclination (deg)", 2, 178, 1, 52),
        "altitude": Slider("altitude (km)", 200, 3000, 50, 400),
    }
    alt = "The node falls in a staircase about a straight line, whose slope depends on inclination."
    handles = [
        grip.across(
            "inclination",
            lambda inclination, altitude: mean_rate(_EARTH.radius + altitude, inclination),
            "the inclination",
            1,
        )
    ]
    title = "The regression of the node"
    return LiveFigure(
        frame, controls, backdrop=backdrop, alt=alt, size=(9, 4.5), handles=handles, title=title
    )


def _days_to_sink(altitudes: np.ndarray, kg_per_m2: float) -> np.ndarray:
    """The time to reach each of a falling list of altitudes, on a circle in still air.

    On a circle the rate of a (book eq. 9.4-9) is -C_D (A/m) rho sqrt(mu a); C_D is 2.2.
    """
    middle = (altitudes[1:] + altitudes[:-1]) / 2
    per_km = 2.2 / kg_per_m2 * perturbations.air_density(middle) * 1000
    speed = per_km * np.sqrt(_EARTH.mu * (_EARTH.radius + middle))
    return np.append(0, np.cumsum(-np.diff(altitudes) / speed)) / _DAY


def _duration(days: float) -> str:
    if days < 2:
        return f"{24 * days:.1f} hours"
    return f"{days:.0f} days" if days < 730 else f"{days / 365.25:.1f} years"


def decay() -> LiveFigure:
    """A circular orbit sinking through the air, by the rate of its semi-major axis."""

    def backdrop(figure: Figure) -> tuple[Axes, Axes]:
        left, right = figure.subplots(1, 2, sharey=True, width_ratios=[3, 2])
        left.set(xlim=(-3, 102), ylim=(100, 720), xlabel="share of the lifetime (%)")
        left.set_ylabel("altitude (km)")
        right.set(xscale="log", xlim=(0.05, 2e5), xlabel="lifetime from there")
        right.set_xticks([1, 30.4, 365.25, 36525], ["day", "month", "year", "century"])
        right.minorticks_off()
        right.grid(axis="x", color=FAINT)
        return left, right

    def frame(axes: tuple[Axes, Axes], altitude: int, loading: int) -> str:
        left, right = axes
        heights = np.arange(700.0, 99, -1)
        remaining = (days := _days_to_sink(heights, loading))[-1] - days
        life, below = remaining[700 - altitude], heights <= altitude
        left.plot(100 * (1 - remaining[below] / life), heights[below], color=BLUE)
        right.plot(remaining[:-1], heights[:-1], color=RED)
        right.plot(life, altitude, "o", color=INK)
        whole, end = _duration(life), _duration(remaining[700 - 200])
        return f"It comes down in {whole}. The fall from 200 km takes {end}."

    controls = {
        "altitude": Slider("starting altitude (km)", 220, 700, 10, 400),
        "loading": Slider("mass over area (kg/m²)", 10, 300, 10, 100),
    }
    alt = "Altitude sinks slowly and then plunges; lifetime grows steeply with starting altitude."
    handles = [grip.upward("altitude", 0, "the starting altitude")]
    title = "Decay by drag"
    return LiveFigure(
        frame, controls, backdrop=backdrop, alt=alt, size=(9, 4.5), handles=handles, title=title
    )


def spiral() -> LiveFigure:
    """A small steady thrust from a low circular orbit toward the geostationary radius."""
    first, last, span = 1.1, 6.61, 160.0
    aims: dict[str, str | list[float]] = {
        "along the velocity": "velocity",
        "straight up": "radial",
        "toward a fixed star": [0.0, 1.0, 0.0],
    }
    transfer = maneuvers.hohmann(first, last, mu=1)
    km_s = _EARTH.canonical.speed

    def backdrop(figure: Figure) -> Axes:
        ax = draw.stage(figure.subplots(), (-11, 11), (-6.9, 6.9))
        draw.planet(ax)
        ax.plot(*draw.conic_points(last, 0), "--", color=GREY, linewidth=1.2)
        draw.label(ax, draw.polar(last, 2.6), "geostationary\nradius", (-8, 4), GREY)
        return ax

    def frame(ax: Axes, thrust: float, direction: str) -> str:
        engine = perturbations.Thrust(thrust / 100, aims[direction])
        start, times = ([first, 0, 0], [0, first**-0.5, 0]), span * np.linspace(0, 1, 1200)
        if direction != "along the velocity":
            times = times / 3
        run = perturbations.cowell(
            *start, times, mu=1, forces=engine, surface=1, until=last, tolerance=1e-5
        )
        ax.plot(*run.r.T[:2], color=BLUE, linewidth=1.3)
        ax.plot(*run.r[-1, :2], "o", color=RED)
        ending = {
            "until": "It gets there",
            "surface": "It hits the ground",
            "time": "It is still low",
        }
        return (
            f"{ending[run.ended_by]} after {run.t[-1] * _EARTH.canonical.tu / 3600:.1f} hours and "
            f"{thrust / 100 * run.t[-1] * km_s:.2f} km/s.\n"
            f"A Hohmann transfer takes {(transfer.dv1 + transfer.dv2) * km_s:.2f} km/s."
        )

    controls = {
        "thrust": Slider("thrust (% of surface gravity)", 0.4, 4.0, 0.1, 0.5),
        "direction": Choice("point it", list(aims)),
    }
    alt = "A spiral that starts tightly wound near the Earth and opens out to geostationary radius."
    title = "A spiral under low thrust"
    return LiveFigure(frame, controls, backdrop=backdrop, alt=alt, size=(9, 5.2), title=title)
