"""The controls of a live figure. Each knows its settings, and how to make its widget."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .. import _checks
from ..errors import InputError

if TYPE_CHECKING:
    import ipywidgets

_LABEL = {"description_width": "210px"}
_WIDTH = "min(100%, 640px)"


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high` in steps of `step`. With `play`, a button runs through them."""

    label: str
    low: float
    high: float
    step: float
    start: float
    play: bool = False

    def __post_init__(self) -> None:
        low = _checks.scalar("low", self.low)
        high = _checks.scalar("high", self.high, above=low)
        _checks.scalar("step", self.step, above=0)
        if not low <= _checks.scalar("start", self.start) <= high:
            raise InputError(f"The slider {self.label!r} must start between {low:g} and {high:g}.")

    def settings(self) -> list[float]:
        """Every value that the slider can take."""
        return [round(self.low + k * self.step, 12) for k in range(self._steps + 1)]

    @property
    def _whole(self) -> bool:
        return all(isinstance(x, Integral) for x in (self.low, self.step, self.start))

    @property
    def _decimals(self) -> int:
        return -min(int(Decimal(f"{self.step:.3g}").as_tuple().exponent), 0)

    @property
    def _steps(self) -> int:
        return int((self.high - self.low) / self.step + 1e-9)

    def _accept(self, value: Any) -> float:
        """`value` within the range, and of the type that the figure expects."""
        value = min(max(_checks.scalar(self.label, value), self.low), self.high)
        return round(value) if self._whole else float(value)

    def _nearest(self, value: Any) -> float:
        """The setting that is closest to `value`."""
        steps = round((_checks.scalar(self.label, value) - self.low) / self.step)
        return self._accept(round(self.low + min(steps, self._steps) * self.step, 12))

    def _described(self) -> dict[str, Any]:
        """What the player needs to draw this control."""
        ends = {"low": float(self.low), "high": self._nearest(self.high), "step": float(self.step)}
        form = {"whole": self._whole, "decimals": self._decimals, "play": bool(self.play)}
        return {"label": self.label, **ends, **form}

    def widgets(self) -> tuple[ipywidgets.Widget, ipywidgets.Widget]:
        """The widget that holds the value, and the row to show."""
        import ipywidgets

        slider = (ipywidgets.IntSlider if self._whole else ipywidgets.FloatSlider)(
            value=self.start,
            min=self.low,
            max=self.high,
            step=self.step,
            description=self.label,
            readout_format=f".{self._decimals}f",
            style=_LABEL,
            layout={"width": _WIDTH},
        )
        if not self.play:
            return slider, slider
        values = self.settings()
        button = ipywidgets.Play(min=0, max=len(values) - 1, interval=90)

        def follow(_: Any) -> None:
            with slider.hold_sync():
                slider.value = values[button.value]

        def lead(_: Any) -> None:
            if not button.playing:  # so that play goes on from wherever the slider was left
                button.value = round((slider.value - self.low) / self.step)

        lead(None)
        button.observe(follow, "value")
        slider.observe(lead, "value")
        return slider, ipywidgets.HBox([slider, button])


@dataclass(frozen=True)
class Choice:
    """One of a few words. The first is the start."""

    label: str
    options: Sequence[str]

    @property
    def start(self) -> str:
        """The option chosen at first."""
        return self.options[0]

    def settings(self) -> list[str]:
        """Every option."""
        return list(self.options)

    def _accept(self, value: Any) -> str:
        _checks.require(value in self.options, f"{self.label!r} has no option {value!r}.")
        return value

    _nearest = _accept

    def _described(self) -> dict[str, Any]:
        return {"label": self.label, "options": list(self.options)}

    def widgets(self) -> tuple[ipywidgets.Widget, ipywidgets.Widget]:
        """The widget that holds the value, and the row to show."""
        import ipywidgets

        menu = ipywidgets.Dropdown(
            options=self.options, description=self.label, style=_LABEL, layout={"width": "460px"}
        )
        return menu, menu


Control = Slider | Choice


def control(name: str, wish: Any) -> Control:
    """A control from shorthand: ``(low, high)``, ``(low, high, step)`` or a list of words.

    A bare range has 100 steps. Three whole numbers give a slider of whole numbers.
    """
    if isinstance(wish, Slider | Choice):
        return wish
    if isinstance(wish, list | tuple) and wish and all(isinstance(item, str) for item in wish):
        return Choice(name, wish)
    if isinstance(wish, tuple) and len(wish) in (2, 3):
        low, high = _checks.array(name, wish[:2]).tolist()
        step = wish[2] if len(wish) == 3 else (high - low) / 100
        middle = low + _checks.scalar("step", step, above=0) * ((high - low) / step // 2)
        if all(isinstance(x, Integral) for x in (*wish, step)):
            return Slider(name, int(low), int(high), int(step), int(middle))
        return Slider(name, low, high, step, middle)
    raise InputError(
        f"The control {name} must be (low, high), (low, high, step), a list of words, a Slider or "
        f"a Choice, but is {wish!r}."
    )
