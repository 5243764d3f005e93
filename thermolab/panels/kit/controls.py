"""Sliders and switches, each labelled with a name, a symbol and a unit."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import anywidget
import ipywidgets as widgets
import numpy as np
from traitlets import TraitError

from ...engines.quantity import InputError, Quantity, brief
from ..drawings.text import label
from ..plots.description import Reading
from .browser import script
from .sliders import LinearSlider, LogSlider, RangeSlider, WholeSlider, enough_decimals
from .typed import typed_number, typed_range

READABLE = (
    *(LinearSlider, LogSlider, RangeSlider, widgets.IntSlider, widgets.SelectionSlider),
    *(widgets.Dropdown, widgets.ToggleButtons, widgets.Checkbox, widgets.Text),
)


class ControlAids(anywidget.AnyWidget):
    """Shows nothing. Its browser half names its panel's controls, and passes on what a hand does to them."""

    _esm = script("controls.js")

    def __init__(self) -> None:
        super().__init__(layout={"display": "none"})


@dataclass(eq=False)
class Control:
    """A widget, with what is needed to quote its value: `symbol = value unit`.

    featured: whether a small panel shows it, and so must never hide it.
    """

    widget: widgets.Widget
    symbol: str
    unit: str = ""
    featured: bool = False

    def quote(self, value: Any) -> str:
        """One of its values, as plain text."""
        return f"{self.symbol} = {self._in_words(value)} {self.unit}".strip()

    def reading(self) -> Reading | None:
        """What a still shows of it: nothing if it is hidden, or has no value to read."""
        widget = self.widget
        if widget.layout.display == "none" or not isinstance(widget, READABLE):
            return None
        place = None
        if isinstance(widget, LinearSlider | LogSlider | widgets.IntSlider):
            here = math.log10(widget.value) if isinstance(widget, LogSlider) else widget.value
            place = (here - widget.min) / (widget.max - widget.min or 1)
        return Reading(widget.tooltip or self.symbol, self._in_words(widget.value), place)

    def _in_words(self, value: Any) -> str:
        if isinstance(value, bool):
            return "on" if value else "off"
        if isinstance(value, float):
            shown = f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}"
        elif isinstance(value, tuple):
            shown = " to ".join(f"{end:g}" for end in value)
        else:
            options = getattr(self.widget, "options", ())
            labels = {option[1]: option[0] for option in options if isinstance(option, tuple)}
            shown = str(labels.get(value, value))
        return shown.replace("-", "−") if isinstance(value, float | int) else shown

    def set(self, name: str, value: Any) -> None:
        """Set a value that may come from a file: a slider stretches to hold it, and a bad one is named."""
        value = tuple(value) if isinstance(value, list) else value
        if isinstance(self.widget, LinearSlider | LogSlider):
            lowest = 0 if isinstance(self.widget, LogSlider) else -math.inf
            self.widget.stretch_to(Quantity("setting", self.unit, above=lowest).number(name, value))
        try:
            self.widget.value = value
        except (TraitError, TypeError, ValueError, OverflowError):
            raise InputError(f"The control {name!r} cannot be set to {brief(value)}.") from None

    def enter(self, text: str) -> None:
        """Set a slider to just what was typed beside it, or refuse that."""
        widget = self.widget
        value: Any = (typed_range if isinstance(widget, RangeSlider) else typed_number)(text, self.unit)
        low, high = widget.ends
        if not all(low <= end <= high for end in np.atleast_1d(value)):
            span = f"{self._in_words(low)} to {self._in_words(high)} {self.unit}".strip()
            raise InputError(f"{brief(text)} is beyond this slider, which runs from {span}.")
        if isinstance(widget, WholeSlider) and value != round(value):
            raise InputError(f"{brief(text)} is not a whole number, and this slider counts.")
        widget.value = value

    def show(self, visible: bool) -> None:
        """Hide a control that has no effect at present; in a small panel, grey it out."""
        if self.featured:
            self.widget.disabled = not visible
        else:
            self.widget.layout.display = None if visible else "none"

    def feature(self, words: str | None) -> None:
        """Make it one of a small panel's few. `words` replace its name and its symbol."""
        self.featured, self.widget.layout.display = True, None
        if words is not None:
            self.symbol = words
            _labelled(self.widget, words, "", self.unit)

    def span(self, name: str, ends: Any) -> None:
        """Give a slider these ends. It still stretches to hold its value."""
        widget = self.widget
        if not isinstance(widget, LinearSlider | LogSlider | widgets.IntSlider):
            raise InputError(f"The control {name!r} is no plain slider, so it cannot be given a range.")
        end = Quantity("slider's end", self.unit, above=0 if isinstance(widget, LogSlider) else -math.inf)
        numbers = end.series(f"ranges[{name!r}]", ends).tolist()
        if len(numbers) != 2 or numbers[0] >= numbers[1]:
            raise InputError(f"ranges[{name!r}] must be (lowest, highest), not {brief(ends)}.")
        low, high = min(numbers[0], widget.value), max(numbers[1], widget.value)
        if isinstance(widget, widgets.IntSlider):
            widget.min, widget.max = math.floor(low), math.ceil(high)
        else:
            widget.span(low, high)


def slider(
    name: str,
    symbol: str,
    unit: str,
    value: float,
    low: float,
    high: float,
    step: float,
    *,
    log: bool = False,
) -> Control:
    """A slider from `low` to `high`, stretched if need be to hold `value`.

    Whole-number arguments throughout give a whole-number slider. With `log`, `step` is in decades.
    """
    low, high = min(low, value), max(high, value)
    if log:
        widget = LogSlider(value, math.log10(low), math.log10(high), step)
    elif all(isinstance(number, int) for number in (value, low, high, step)):
        widget = WholeSlider(value=value, min=low, max=high, step=step)
    else:
        widget = LinearSlider(value, low, high, step)
    return _labelled(widget, name, symbol, unit)


def range_slider(
    name: str, unit: str, value: tuple[float, float], low: float, high: float, step: float
) -> Control:
    """Two handles on one track."""
    widget = RangeSlider(
        value=value, min=low, max=high, step=step, readout_format=f".{enough_decimals(*value, step)}f"
    )
    return _labelled(widget, name, "", unit)


def dropdown(name: str, options: Sequence[str] | Mapping[str, Any], value: Any = None) -> Control:
    """A list to choose from. A mapping goes from each label to its value."""
    listed = list(options.items() if isinstance(options, Mapping) else options)
    widget = widgets.Dropdown(options=listed)
    if value is not None:
        widget.value = value
    return _labelled(widget, name, "", "")


def switch(name: str, options: Sequence[str], value: str | None = None) -> Control:
    """A row of buttons, one of which is down."""
    return Control(widgets.ToggleButtons(options=options, value=value or options[0], tooltip=name), name)


def button(text: str, action: Callable[[], None]) -> Control:
    """A button. It has no value, so it is no part of the settings."""
    widget = widgets.Button(description=text, layout={"width": "auto", "margin": "0", "flex": "none"})
    widget.on_click(lambda _: action())
    return Control(widget, text)


def _labelled(widget: widgets.Widget, name: str, symbol: str, unit: str) -> Control:
    text = f"{name} {symbol}".strip() + (f", {unit}" if unit else "")
    widget.description_allow_html = True
    # ipywidgets strips <sub> from a description.
    unbroken = text.removesuffix(unit) + unit.replace(" ", "\N{NO-BREAK SPACE}")
    widget.description = (
        label(unbroken).replace("<sub>", '<span class="tl-sub">').replace("</sub>", "</span>")
    )
    widget.tooltip = text
    return Control(widget, symbol or name, unit)
