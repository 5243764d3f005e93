"""Sliders that keep the exact value that Python gives them.

A browser snaps a slider to its steps and reports that as a move, which would turn a learner's k = 0.437
into 0.44 just by showing it. These sliders fit their steps to the value, and ignore such echoes. One may come
late, when Python has given another value; `browser/hands.js` says when a hand is at work instead.
"""

import math
from collections import deque
from typing import Any

import ipywidgets as widgets


def enough_decimals(*numbers: float) -> int:
    """How many decimals show these numbers in full, up to four."""
    return next((n for n in range(4) if all(math.isclose(round(x, n), x) for x in numbers)), 4)


class Slider(widgets.Widget):
    """`browser/hands.js` finds it by its class, and sends it what is typed beside it."""

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.add_class(f"tl-slider-{self.model_id}")

    @property
    def ends(self) -> tuple[float, float]:
        return self.min, self.max


class _Exact(Slider):
    _FURTHEST_SNAP = 0.501  # in steps
    value: float
    min: float
    max: float

    def __init__(self, value: float, low: float, high: float, step: float) -> None:
        self._usual = low, high, step
        self._given: deque[float] = deque([value], maxlen=1000)
        self._moved_by_hand = False
        super().__init__(value=value, **self._steps_through(value))
        self.on_msg(lambda *_: self._given.clear())

    def stretch_to(self, value: float) -> None:
        """Widen the range, if need be, to hold this value."""
        low, high, step = self._usual
        here = self._position(value)
        if not low <= here <= high:
            self._usual = min(low, here), max(high, here), step
            self.min, self.max = min(self.min, here - 1e-9), max(self.max, here + 1e-9)

    def span(self, low: float, high: float) -> None:
        """Run between these values, which hold the present one, in steps that are fine enough for them."""
        low, high = self._position(low), self._position(high)
        self._usual = low, high, min(self._usual[2], 10.0 ** math.floor(math.log10((high - low) / 20)))
        self._fit_steps(self.value)

    def _fit_steps(self, value: float) -> None:
        with self.hold_sync():
            for name, setting in self._steps_through(value).items():
                setattr(self, name, setting)

    def _steps_through(self, value: float) -> dict[str, Any]:
        raise NotImplementedError

    def _position(self, value: float) -> float:
        return value

    def notify_change(self, change: Any) -> None:
        if change["name"] == "value" and self.comm is not None and not self._moved_by_hand:
            # The steps go first, so that the browser has them when the value arrives.
            before = self.min, self.max, self.step
            self._fit_steps(change["new"])
            if before != (self.min, self.max, self.step):
                self._given.append(change["old"])
            self._given.append(change["new"])
        super().notify_change(change)

    def set_state(self, sync_data: dict[str, Any]) -> None:
        if "value" in sync_data:
            if self._is_near(sync_data["value"], self.value):
                return
            if self._is_late(sync_data["value"]):
                self.send_state("value")
                return
            self._given.clear()
        self._moved_by_hand = True
        try:
            super().set_state(sync_data)
        finally:
            self._moved_by_hand = False

    def _is_near(self, reported: float, value: float, steps: float = 0.501) -> bool:
        return abs(self._position(reported) - self._position(value)) < steps * self.step

    def _is_late(self, reported: float) -> bool:
        """Whether this is the echo of a value that Python has replaced, with no hand on the slider since."""
        earlier = (value for value in self._given if value != self.value)
        return any(self._is_near(reported, value, self._FURTHEST_SNAP) for value in earlier)


class WholeSlider(Slider, widgets.IntSlider):
    """For a count."""


class LinearSlider(_Exact, widgets.FloatSlider):
    """Takes finer steps if its value lies between the usual ones."""

    def _steps_through(self, value: float) -> dict[str, Any]:
        low, high, step = self._usual
        decimals = enough_decimals(value, step)
        if not math.isclose(math.remainder(value - low, step), 0, abs_tol=1e-9 * step):
            step = min(step, 10.0**-decimals)
        return {"min": low, "max": high, "step": step, "readout_format": f".{decimals}f"}


class LogSlider(_Exact, widgets.FloatLogSlider):
    """Shifts its ends outwards by less than a step, to put a step on its value. All three are in decades."""

    _FURTHEST_SNAP = 1.001  # a value at an end moves with that end

    @property
    def ends(self) -> tuple[float, float]:
        return 10**self.min, 10**self.max

    def _position(self, value: float) -> float:
        return math.log10(value)

    def _steps_through(self, value: float) -> dict[str, Any]:
        low, high, step = self._usual
        here = self._position(value)
        below, above = (math.ceil(distance / step + 1e-6) * step for distance in (here - low, high - here))
        readout = ".3g" if high < 2.9 else ".4g" if high < 3.99 else ".0f" if low > 1 else ".1f"
        return {
            "min": here - max(below, step),
            "max": here + max(above, step),
            "step": step,
            "readout_format": readout,
        }


class RangeSlider(Slider, widgets.FloatRangeSlider):
    """Two handles, which a browser may report a rounding error away from where they were put."""

    def set_state(self, sync_data: dict[str, Any]) -> None:
        ends = zip(sync_data.get("value", ()), self.value, strict=False)
        if "value" not in sync_data or any(abs(new - old) > self.step / 2 for new, old in ends):
            super().set_state(sync_data)
