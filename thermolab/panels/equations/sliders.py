"""A slider for a value of which little is known but its size."""

import math
from collections.abc import Sequence
from typing import Any

from ...engines.equations import Equations
from ..drawings.text import round_above
from ..kit import Control, slider
from ..kit.controls import _labelled
from ..kit.sliders import LinearSlider
from ..plots.equations import as_symbol

EVERYDAY = (0.01, 1e5)  # sizes that a plain slider shows well


class _FarFromOne(LinearSlider):
    """Reads −3e-6, where a set number of decimals would read −0.0000."""

    def _steps_through(self, value: float) -> dict[str, Any]:
        return super()._steps_through(value) | {"step": self._usual[2], "readout_format": ".3g"}


def value_slider(
    model: Equations, name: str, value: float, ends: Sequence[float] | None, wanted: Sequence[float]
) -> Control:
    """`ends` are the learner's, if any. `wanted` are other values that it is about to be given."""
    positive = min([value, *wanted, *(ends or ())]) > 0
    if ends is not None:
        low, high = ends
        log = positive and (high >= 100 * low or high < EVERYDAY[0])
    else:
        low, high, log = _usual_range(model, name, value, positive)
    step = 0.01 if log else 10.0 ** math.floor(math.log10((high - low) / 50))
    words, unit = model.labels.get(name, ""), model.units.get(name, "")
    if name in model.initial:
        words = f"{words}, initial" if words else "Initial"
    if not log and not 1e-4 <= step < 1e5:
        return _labelled(
            _FarFromOne(value, min(low, value), max(high, value), step), words, as_symbol(name), unit
        )
    return slider(words, as_symbol(name), unit, value, float(low), float(high), step, log=log)


def _usual_range(model: Equations, name: str, value: float, positive: bool) -> tuple[float, float, bool]:
    """The two ends, and whether the scale is logarithmic."""
    system, unit, size = model._system, model.units.get(name), abs(value)
    if unit == "°C" or (unit == "K" and value > 200):
        middle, reach = round(value, -1), max(30.0, 10 * round(size / (20 if unit == "°C" else 60)))
        return max(middle - reach, min(value, -273)), middle + reach, False
    if value == 0:
        # Borrow a size from what it is added to.
        numbers = {**model.values, **model.initial}
        beside = [numbers.get(other) for group in system.alike if name in group for other in group]
        reach = round_above(max([abs(each) for each in beside if isinstance(each, float)], default=0) or 1)
        return -reach, reach, False
    if positive and (name in system.divisors or not EVERYDAY[0] <= value < EVERYDAY[1]):
        return value / 10, value * 10, True
    reach = round_above(2 * size)
    return (0, reach, False) if value > 0 else (-reach, reach, False)
