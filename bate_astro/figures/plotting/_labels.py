"""Find each label a place that is clear of the others, of the marks, and if it can be, of lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._checks import FloatArray
from .. import drawing, style

SIZE = 12
# The places to try: each of these gaps, in typographic points, in each of sixteen directions.
_GAP = np.repeat([7.0, 16, 28, 44, 64, 90, 125], 16)
_HEADING = np.tile(drawing.polar(1, np.arange(16) * np.pi / 8).T, (7, 1))


def _within(centres: FloatArray, points: FloatArray, reach: FloatArray) -> Any:
    """For each centre and each point, whether they are within `reach` both across and up."""
    across, up = (np.abs(centres[..., k, None] - points[:, k]) < reach[..., k] for k in (0, 1))
    return across & up


class Page:
    """What is taken so far, in points. `scale` is the number of them in a unit of the data."""

    def __init__(self, x: Sequence[float], y: Sequence[float], scale: float) -> None:
        self.scale = scale
        self._frame = np.array([x, y]).T * scale
        self._ink = np.empty((0, 2))
        self._boxes = np.empty((0, 4))
        self._said: set[tuple[Any, ...]] = set()

    def line(self, xy: FloatArray) -> None:
        """Prefer to keep off this curve."""
        along = np.nan_to_num(np.hypot(*np.diff(xy, axis=0).T)).cumsum() * self.scale
        if along.size:
            steps = np.linspace(0, along[-1], min(int(along[-1] / 8) + 2, 300))
            even = np.transpose([np.interp(steps, np.append(0, along), part) for part in xy.T])
            self._ink = np.vstack([self._ink, even * self.scale])

    def keep_clear(self, at: Any, half: Any = (5, 5)) -> None:
        """Never cover the box that reaches `half` points each way from here."""
        self._boxes = np.vstack([self._boxes, [*np.multiply(at, self.scale), *half]])

    def place(self, at: FloatArray, text: str) -> tuple[FloatArray, FloatArray | None] | None:
        """The label's centre and the end of any leader line, or None if there is no room."""
        lines = text.split("\n")
        half = np.array([0.32 * max(map(len, lines)), 0.62 * len(lines)]) * SIZE + 1.5
        origin = at * self.scale
        edge = origin + _GAP[:, None] * _HEADING
        centre = edge + half * np.clip(2.5 * _HEADING, -1, 1)
        near = self._ink[_within(origin, self._ink, _GAP[-1] + 2 * half)]
        inked = _within(centre, near, half + 2).sum(axis=1)
        outward = _HEADING @ origin / (np.hypot(*origin) + 1)
        cost = _GAP + 30 * (inked > 0) + 3 * inked - 3 * outward
        way = origin + np.linspace(0.3, 1, 5)[:, None, None] * (edge - origin)
        words = self._boxes[self._boxes[:, 2] > 2 * self._boxes[:, 3]]
        cost += 60 * _within(way, words[:, :2], words[:, 2:]).any(axis=(0, 2))
        covers = _within(centre, self._boxes[:, :2], half + self._boxes[:, 2:]).any(axis=1)
        outside = ((centre - half < self._frame[0]) | (centre + half > self._frame[1])).any(axis=-1)
        cost[outside | covers] = np.inf
        if cost[best := cost.argmin()] == np.inf:
            return None
        self.keep_clear(centre[best] / self.scale, half)
        if _GAP[best] == _GAP[0]:
            return centre[best] / self.scale, None
        self.line(np.array([at, edge[best] / self.scale]))
        return centre[best] / self.scale, edge[best] / self.scale

    def write(self, ax: Any, at: FloatArray, text: str, colour: str, lift: Any = None) -> None:
        """Place a label and draw it. `lift` turns a point of the page into one of a 3-D `ax`."""
        if (said := (text, *np.round(at * self.scale / 4))) in self._said:
            return  # two orbits that share an apse
        self._said.add(said)
        if found := self.place(at, text):
            is_flat, lift = lift is None, lift or (lambda point: point)
            centre, edge = found
            look = {"ha": "center", "va": "center", "fontsize": SIZE, "zorder": 8}
            if is_flat:  # an offset in points stays right if the limits change later
                offset = tuple((centre - at) * self.scale)
                ax.annotate(
                    plain(text), tuple(at), offset, textcoords="offset points", color=colour, **look
                )
            else:
                ax.text(*lift(centre), plain(text), color=colour, **look)
            if edge is not None:
                ax.plot(*np.transpose([lift(at), lift(edge)]), color=style.GREY, linewidth=0.7)


def plain(text: str) -> str:
    """A user's words, with nothing in them that Matplotlib would read as mathematics."""
    return text.replace("$", r"\$")
