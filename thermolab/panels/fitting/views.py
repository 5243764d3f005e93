"""What the fitting panel draws."""

import math
import textwrap
from collections.abc import Callable
from html import escape

import numpy as np

from ...engines.fitting.results import Estimate
from ...engines.units import HOUR, WATT_HOUR
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import number
from ..kit import Card, Chart, Curve, Picture, Table
from ..plots.columns import y_label
from ..plots.description import Cells
from .headlines import NOT_FIXED
from .scene import FittingScene, slowest

MEASURED, FITTED = Style("Measured", palette.GREY), Style("Fitted", palette.INTERIOR.colour)
BY_HAND = Style("By hand", palette.VIOLET)
# Each parameter's name, its symbol, its unit on show, and that unit's size.
PARAMETERS = {
    "U": ("Air to outdoors", "U", "W/K", 1.0),
    "C": ("Store", "C", "Wh/K", WATT_HOUR),
    "Ci": ("Air's store", "C_i", "Wh/K", WATT_HOUR),
    "Us": ("Air to mass", "U_s", "W/K", 1.0),
    "Cs": ("Mass's store", "C_s", "Wh/K", WATT_HOUR),
    "Uw": ("Mass to outdoors", "U_w", "W/K", 1.0),
    "aperture": ("Sun's aperture", "A", "m²", 1.0),
}


def views() -> dict[str, dict[str, Card[FittingScene]]]:
    """The cards of each view, row by row."""
    return {
        "Match": {"Indoors": _chart(lambda s: f"{s.experiment.log.name}: indoors", y_label("°C"), _indoors)},
        "Misses": {
            "Misses": _chart(lambda s: f"{s.experiment.log.name}: measured minus model", "Miss, K", _misses),
            "Heater and sun": _chart("What warmed the room", "W, and W/m²", _gains),
        },
        "Intervals": {
            "Values": Table(lambda s: f"{s.experiment.log.name}: {s.stores.lower()}", _values),
            "Notes": Picture("Notes", _notes, still=lambda s: [_notes_in_brief(s)]),
        },
        "Log": {
            "Temperatures": _chart(lambda s: s.experiment.log.name, y_label("°C"), _logged),
            "Heater and sun": _chart("What warmed the room", "W, and W/m²", _gains),
        },
    }


def _chart(
    title: str | Callable[[FittingScene], str], y: str, curves: Callable[[FittingScene], list[Curve]]
) -> Chart[FittingScene]:
    return Chart(title, lambda scene: scene.axis.label, y, curves, wide=True)


def _indoors(scene: FittingScene) -> list[Curve]:
    measured = Curve(MEASURED, scene.clock, scene.experiment.record.measured, pin=False)
    fitted = [Curve(FITTED, scene.clock, scene.result.fitted)] if scene.result else []
    return [measured, Curve(BY_HAND, scene.clock, scene.curve), *fitted]


def _misses(scene: FittingScene) -> list[Curve]:
    """The fit's alone once there is one, since those by hand would dwarf them."""
    fit = scene.result
    style, misses = (FITTED, fit.measured - fit.fitted) if fit else (BY_HAND, scene.misses)
    return [Curve(Style("", palette.GREY), y=0, kind="level"), Curve(style, scene.clock, misses)]


def _logged(scene: FittingScene) -> list[Curve]:
    indoors = Curve(palette.INTERIOR._replace(label="Indoors"), scene.clock, scene.experiment.record.measured)
    return [_driver(scene, "outdoors", palette.OUTDOOR._replace(label="Outdoors")), indoors]


def _gains(scene: FittingScene) -> list[Curve]:
    styles = {"heater": Style("Heater P, W", palette.ORANGE), "sun": Style("Sun G, W/m²", palette.GREEN)}
    curves = [
        _driver(scene, role, style) for role, style in styles.items() if role in scene.experiment.drivers
    ]
    return curves or [Curve(Style("Nothing is logged", palette.GREY), scene.clock[[0, -1]], [0, 0])]


def _driver(scene: FittingScene, role: str, style: Style) -> Curve:
    readings, end = scene.experiment.drivers[role], scene.experiment.record.time[-1]
    time = np.concatenate([[0], readings.time[(readings.time > 0) & (readings.time < end)], [end]])
    if role == "heater":  # it holds until its next reading
        held = readings.values[np.searchsorted(readings.time, time[:-1], "right") - 1]
        time, values = np.repeat(time, 2)[1:-1], np.repeat(held, 2)
    else:
        values = np.interp(time, readings.time, readings.values)
    return Curve(style, time / scene.axis.seconds, values, pin=False)


def _values(scene: FittingScene) -> list[list[str]]:
    def row(name: str, by_hand: float, estimate: Estimate | None, size: float) -> list[str]:
        if estimate is None or math.isinf(estimate.high):
            return [name, number(by_hand / size), "–", NOT_FIXED if estimate else "press Fit"]
        value, low, high = (number(each / size) for each in estimate)
        return [name, number(by_hand / size), value, f"{low} to {high}"]

    rows = [["", "By hand", "Fitted", "95 % interval"]]
    if scene.experiment.heated:
        rows.append(row("Heat loss, W/K", scene.loss_by_hand, scene.heat_loss, 1))
    rows.append(row("Time constant, h", slowest(scene.by_hand), scene.time_constant, HOUR))
    estimates = scene.result.estimates if scene.result else {}
    for name, value in scene.by_hand.values.items():
        words, symbol, unit, size = PARAMETERS[name]
        rows.append(row(f"{words} {symbol}, {unit}", value, estimates.get(name), size))
    return rows


def _sentences(scene: FittingScene) -> list[str]:
    limit = "An interval knows only the misses, so a wrong input can fool it. A wide one is rough."
    return [*scene.notes, *map(str, scene.experiment.log.frame.attrs.get("notes", ())), limit]


def _notes(scene: FittingScene) -> str:
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in _sentences(scene))
    return f'<ul class="tl-notes" tabindex="0" aria-label="Notes">{items}</ul>'


def _notes_in_brief(scene: FittingScene) -> Cells:
    lines = [line for each in _sentences(scene) for line in textwrap.wrap(each.split(". ")[0], 48)]
    return Cells("", [["Notes"], *([line] for line in lines[:12])])
