"""A fit: its estimates, the measured and the fitted temperature, the misses, and the warnings."""

import math
from contextlib import suppress
from html import escape

from ...engines.fitting.results import Estimate, Fit
from ...engines.quantity import InputError
from ..drawings import palette
from ..drawings.circuit import in_panel_units
from ..drawings.tables import side_by_side, table
from ..drawings.text import number
from ..plots.figure import embedded
from ..plots.fitting import pictures


def display(fit: Fit) -> str:
    """What a notebook shows for a fit."""
    units = {name: e.units[field] for e in fit.network.elements for name, field in e.parameters.items()}
    units |= dict.fromkeys(fit._apertures, "m²")
    rows = [
        [escape(name), *_cells(value, fit.estimates.get(name), units[name])]
        for name, value in fit.network.values.items()
    ]
    with suppress(InputError):  # a network need not have a steady state
        loss = fit.heat_loss
        rows.append(["<b>Heat loss</b>", *_cells(loss.value, loss, "W/K")])
    style = f"border-left:4px solid {palette.ORANGE};padding:2px 10px;margin:4px 0;max-width:60em"
    notes = "".join(f'<div style="{style}">{escape(note)}</div>' for note in fit.notes)
    description = f"The measured and the fitted temperature, which differ by {number(fit.rms, 2)} K rms"
    picture = embedded(pictures(fit)["fit"](), description, fit._start)
    return side_by_side(table(["Parameter", "Value", "95 % interval", "Unit"], rows), picture) + notes


def _cells(value: float, estimate: Estimate | None, unit: str) -> list[str]:
    if estimate is None:
        interval = "given"
    elif math.isinf(estimate.high - estimate.low):
        interval = "<b>not fixed</b>"
    else:
        interval = " to ".join(number(in_panel_units(end, unit)[0]) for end in (estimate.low, estimate.high))
    value, unit = in_panel_units(value, unit)
    return [number(value), interval, unit]
