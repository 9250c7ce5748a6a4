"""A real satellite, from a published set of mean elements. Lengths are in km and times in s."""

from __future__ import annotations

import inspect
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks, _dates, frames
from .._checks import FloatArray
from ..bodies import MODERN
from ..errors import NoSolutionError
from ..records import Record, State, Table
from . import _passes, _sgp4
from ._ellipsoid import Place, geodetic
from ._site import observe
from ._time import sidereal_time

_EARTH = MODERN["earth"]
_FRESH_DAYS = 14
_LONGEST_SEARCH_DAYS = 60


def warn(message: str) -> None:
    """Warn at the caller's own line, so that each cell that asks is told."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("bate_astro."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


class Satellite(Record):
    """A published element set. Make one with `read_tle` or `read_satellites`.

    Its elements are averages that belong to the SGP4 model, which allows for drag and for the
    Earth's bulge. Do not hand them to `elements.to_state`: use the methods here. They are good to
    a few km near the `epoch` (UTC), and grow stale within a week or two.

    Examples
    --------
    >>> from bate_astro.earth import read_tle
    >>> iss = read_tle('''
    ...     ISS (ZARYA)
    ...     1 25544U 98067A   14020.93268519  .00009878  00000-0  18200-3 0  5082
    ...     2 25544  51.6498 109.4756 0003572  55.9686 274.8005 15.49815350868473
    ... ''')
    >>> place = iss.ground_track("2014-01-23 11:18:07")
    >>> np.degrees([place.latitude, place.longitude]).round(2), round(float(place.height))
    (array([ 50.24, -86.39]), 421)
    """

    name: str
    epoch: np.datetime64
    i: float
    raan: float
    e: float
    argp: float
    mean_anomaly: float
    revolutions_per_day: float
    _lines: tuple[str, str] | dict[str, Any]  # a two-line set, or the fields of an OMM
    _angles = ("i", "raan", "argp", "mean_anomaly")

    @property
    def _message(self) -> dict[str, Any]:
        """The set as an OMM has it."""
        if isinstance(self._lines, dict):
            return self._lines
        from ._reading import read_tle

        return read_tle("\n".join(self._lines), verify=False)._message

    @property
    def number(self) -> int | None:
        """Its number in the catalogue, if it has one."""
        return self._message["NORAD_CAT_ID"]

    def _text(self, name: str) -> str:
        if name == "epoch":
            return f"{np.datetime_as_string(self.epoch, 's').replace('T', ' ')} UTC"
        return super()._text(name)

    @_checks.with_synonyms
    def state(self, when: Any) -> State:
        """Position and velocity at a date or dates, in the model's own IJK frame (TEME).

        Raises
        ------
        NoSolutionError
            If the model fails anywhere between the epoch and that date, as it does when the
            satellite comes down.

        Warns
        -----
        UserWarning
            If a date is more than 14 days from the epoch.
        """
        dates = _dates.instants(when)
        self._check(dates)
        return self._state(dates)

    def _ages(self, dates: Any) -> FloatArray:
        return np.asarray((np.asarray(dates) - self.epoch) / np.timedelta64(1, "s"))

    def _refusal(self, age: float, cause: str) -> str:
        return (
            f"SGP4 cannot follow {self.name} {'past' if age >= 0 else 'back before'} "
            f"{_dates.text(_dates.after(self.epoch, age))}, where {cause}. Keep near the epoch, "
            f"{self._text('epoch')}, or find a set made nearer the date."
        )

    def _check(self, dates: Any) -> None:
        """Refuse dates past a failure of the model, and warn of those far from the epoch."""
        ages = self._ages(dates)
        for side, extreme in ((1, ages.max(initial=0)), (-1, ages.min(initial=0))):
            if failure := _sgp4.first_failure(_sgp4.model(self._message), extreme):
                ok = side * ages < abs(failure[0])
                _checks.require(ok, self._refusal(*failure), NoSolutionError)
        if (days := np.abs(ages).max(initial=0) / 86400) > _FRESH_DAYS:
            age = f"{days / 365.25:.1f} years" if days > 730 else f"{days:.0f} days"
            warn(
                f"The element set of {self.name} is too old or too new for this date: its epoch, "
                f"{self._text('epoch')}, is {age} away. A low satellite's passes may be minutes "
                "out after a few weeks, and mean nothing after a few months. Find a set made "
                "nearer the date."
            )

    def _state(self, dates: Any) -> State:
        ages = self._ages(dates)
        codes, r, v = _sgp4.run(_sgp4.model(self._message), ages.ravel())
        if codes.any():
            bad = np.argmax(codes > 0)
            raise NoSolutionError(self._refusal(ages.flat[bad], _sgp4.CAUSES[codes[bad]]))
        return State(r.reshape(*ages.shape, 3), v.reshape(*ages.shape, 3))

    @_checks.with_synonyms
    def ground_track(self, when: Any) -> Place:
        """The place beneath the satellite, on the WGS 84 ellipsoid, and its height above it."""
        return geodetic(self.state(when).r, body=_EARTH, gst=sidereal_time(when))

    @_checks.with_synonyms
    def observe(
        self, when: Any, latitude: ArrayLike, longitude: ArrayLike, height: ArrayLike = 0.0
    ) -> frames.Observation:
        """Range, azimuth and elevation from a site, with their rates."""
        r, v = self.state(when)
        return observe(r, v, latitude, sidereal_time(when, longitude), height, body=_EARTH)

    @_checks.with_synonyms
    def sunlit(self, when: Any) -> NDArray[np.bool_]:
        """Whether the line from the satellite to the Sun's centre clears the Earth."""
        return _passes.sunlight(self.state(when).r, when) > 0

    @_checks.with_synonyms
    def visible(
        self, when: Any, latitude: ArrayLike, longitude: ArrayLike, height: ArrayLike = 0.0
    ) -> NDArray[np.bool_]:
        """Whether it is sunlit and above the horizon of a site where the Sun is 6 deg below it.

        How bright it is, which depends on its size and its skin, is not reckoned.
        """
        up = self.observe(when, latitude, longitude, height).elevation > 0
        return up & self.sunlit(when) & (_passes.darkness(when, latitude, longitude) > 0)

    @_checks.with_synonyms
    def passes(
        self,
        start: Any,
        end: Any,
        latitude: float,
        longitude: float,
        height: float = 0.0,
        *,
        above: float = 0.0,
        details: bool = False,
        visible_only: bool = False,
    ) -> Table:
        """Each stay higher than the elevation `above`, between two dates, as seen from a site.

        The columns are `rise`, `peak` and `set`, as UTC text to the second, and `elevation_deg` at
        the peak. A pass that is under way at `start` or at `end` is cut off there.

        Parameters
        ----------
        details
            Adds `rise_azimuth_deg`, `peak_azimuth_deg` and `set_azimuth_deg`, clockwise from
            north; `visible`, true if the satellite is sunlit in a dark sky at some time in the
            pass; and the first and last such times, `visible_from` and `visible_until`, or "".
        visible_only
            Keeps only the passes that can be seen, with their details.
        """
        details = _checks.flag("details", details)
        visible_only = _checks.flag("visible_only", visible_only)
        first, last = _dates.instant(start, "start"), _dates.instant(end, "end")
        span = float((last - first) / np.timedelta64(1, "s"))
        _checks.require(
            0 < span <= _LONGEST_SEARCH_DAYS * 86400,
            f"end must come after start, and by at most {_LONGEST_SEARCH_DAYS} days: an element "
            "set is stale long before that.",
        )
        given = {"latitude": latitude, "longitude": longitude, "height": height, "above": above}
        latitude, longitude, height, above = (_checks.scalar(*item) for item in given.items())
        _checks.require(abs(above) <= np.pi / 2, "above is an elevation in radians, at most pi/2.")
        self._check([first, last])
        sky = _passes.Sky(self._state, first, latitude, longitude, height)
        return _passes.table(sky, span, above, details or visible_only, visible_only)
