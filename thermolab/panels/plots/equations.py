"""The plots of a learner's own equations, for a panel and for `result.plot()`."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...engines.equations import Equations, EquationsResult
from ...engines.equations.names import name_of
from ...engines.quantity import Array, InputError, choices
from ...engines.units import DAY, HOUR
from ..drawings import palette
from ..drawings.palette import Style
from .description import TIME_AXES, Curve, Pictures, Plot, Several

_SPELT = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda lamda "
    "mu nu xi rho sigma tau phi chi psi omega"
)
_SMALL = dict(zip(_SPELT.split(), "αβγδεζηθκλλμνξρστφχψω", strict=True))
GREEK = _SMALL | {name.title(): letter.upper() for name, letter in _SMALL.items()}
MEASURES = {"°C": "Temperature", "W": "Heat flow", "W/m²": "Heat flux", "J": "Energy"}
COLOURS = (
    palette.VERMILION,
    palette.BLUE,
    palette.GREEN,
    palette.ORANGE,
    palette.VIOLET,
    palette.PINK,
    palette.BROWN,
    palette.SKY,
)


def pictures(result: EquationsResult) -> Pictures:
    groups = on_one_axis(result._model)

    def curves(time_unit: str | None = None) -> Several:
        return Several([curves_plot(result, group, time_unit) for group in groups])

    def sensitivity(curve: Any = groups[0][0], time_unit: str | None = None) -> Plot:
        if curve not in result.curves:
            raise InputError(
                f"There is no curve {name_of(curve)!r}. {choices(name_of(curve), result.curves)}"
            )
        return sensitivity_plot(result, name_of(curve), list(result._model.values), time_unit)

    return {"curves": curves, "sensitivity": sensitivity}


def on_one_axis(model: Equations) -> list[list[str]]:
    """The curves, in groups that are known to have one unit. A formula that gives one number is no curve."""
    system = model._system
    groups: dict[object, list[str]] = {}
    for name in [name for name in system.curves if name not in system.constants] or system.curves:
        alike = next((group for group in system.alike if name in group), name)
        groups.setdefault(model.units.get(name) or alike, []).append(name)
    return list(groups.values())


def in_words(model: Equations, name: str) -> str:
    """As "Loss U", or just "U"."""
    return f"{model.labels.get(name, '')} {as_symbol(name)}".strip()


def as_symbol(name: str) -> str:
    """With tau_1 as τ_1, which is how SymPy typesets it."""
    letter, bar, subscript = name.partition("_")
    return GREEK.get(letter.removeprefix("\\"), letter) + bar + subscript


def with_unit(words: str, unit: str) -> str:
    """An axis's label. A zero-width space keeps Bokeh from taking $$ or \\( for the start of LaTeX."""
    return re.sub(r"([$\\])", "\\1\u200b", f"{words}, {unit}" if unit else words)


def x_axis(result: EquationsResult, time_unit: str | None = None) -> tuple[str, Array]:
    """Its label and its values. Only what is known to be in seconds is put into a larger unit."""
    model = result._model
    unit, words = model.units.get(model._x, ""), in_words(model, model._x)
    if unit != "s":
        if time_unit is not None:
            raise InputError(
                f"time_unit needs to know that {model._x} is in seconds: units={{{model._x}: 's'}}."
            )
        return with_unit(words, unit), result.x
    span = abs(result.x).max()
    unit = time_unit or (
        "s" if span < 300 else "min" if span <= 2 * HOUR else "h" if span <= 3 * DAY else "days"
    )
    if unit not in TIME_AXES:
        raise InputError(f"time_unit = {unit!r} is not allowed. {choices(unit, TIME_AXES)}")
    return with_unit("Time t" if words == "t" else words, unit), result.x / TIME_AXES[unit].seconds


def curves_plot(result: EquationsResult, names: Sequence[str], time_unit: str | None = None) -> Plot:
    model, (x_label, x) = result._model, x_axis(result, time_unit)
    every, order = [name for group in on_one_axis(model) for name in group], np.argsort(x)
    colours = {name: COLOURS[place % len(COLOURS)] for place, name in enumerate(every)}
    curves = [
        Curve(
            Style(in_words(model, name), colours.get(name, palette.GREY)),
            x[order],
            result.curves[name][order],
        )
        for name in names
    ]
    unit, words = model.units.get(names[0], ""), {model.labels.get(name) or as_symbol(name) for name in names}
    if unit == "°C" or len(words) > 1:
        words = {MEASURES.get(unit) or ", ".join(map(as_symbol, names))}
    return Plot("", x_label, with_unit(words.pop(), unit), curves, least_span=_least_span(result, names))


def sensitivity_plot(
    result: EquationsResult, name: str, parameters: Sequence[str], time_unit: str | None = None
) -> Plot:
    model, (x_label, x) = result._model, x_axis(result, time_unit)
    curves, order = (
        [Curve(Style("", palette.GREY), x[[x.argmin(), x.argmax()]], [0, 0], pin=False)],
        np.argsort(x),
    )
    for place, parameter in enumerate(model.values):
        if parameter in parameters:
            slope = result.slopes[name][parameter][order]
            exists = np.isfinite(slope)
            style = Style(in_words(model, parameter), palette.SERIES[place % len(palette.SERIES)])
            curves.append(Curve(style, x[order][exists], 0.1 * slope[exists]))
    title = f"What 10 % more of each adds to {as_symbol(name)}, by the tangent"
    y_label = with_unit(f"Change in {as_symbol(name)}", unit_of_change(model, name))
    return Plot(title, x_label, y_label, curves, least_span=_least_span(result, [name]))


def unit_of_change(model: Equations, name: str) -> str:
    unit = model.units.get(name, "")
    return "K" if unit == "°C" else unit


def _least_span(result: EquationsResult, names: Sequence[str]) -> float:
    return 1e-6 * max(float(abs(result.curves[name]).max()) for name in names) or 1.0
