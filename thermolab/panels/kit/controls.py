"""Sliders and switches, each labelled with a name, a symbol and a unit."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets
from traitlets import TraitError

from ...engines.quantity import InputError, Quantity, brief
from ..drawings.text import label
from .sliders import LinearSlider, LogSlider, RangeSlider, enough_decimals


@dataclass(frozen=True)
class Control:
    """A widget, with what is needed to quote its value: `symbol = value unit`."""

    widget: widgets.Widget
    symbol: str
    unit: str = ""

    def quote(self, value: Any) -> str:
        """One of its values, as plain text."""
        if isinstance(value, float):
            shown = f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}"
        elif isinstance(value, tuple):
            shown = " to ".join(f"{end:g}" for end in value)
        else:
            options = getattr(self.widget, "options", ())
            labels = {option[1]: option[0] for option in options if isinstance(option, tuple)}
            shown = str(labels.get(value, value))
        shown = shown.replace("-", "−") if isinstance(value, float | int) else shown
        return f"{self.symbol} = {shown} {self.unit}".strip()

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

    def show(self, visible: bool) -> None:
        """Hide a control that has no effect at present."""
        self.widget.layout.display = None if visible else "none"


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
        widget = widgets.IntSlider(value=value, min=low, max=high, step=step)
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
    widget.description = label(text).replace("<sub>", '<span class="tl-sub">').replace("</sub>", "</span>")
    widget.tooltip = text
    return Control(widget, symbol or name, unit)
