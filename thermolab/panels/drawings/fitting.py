"""A fit: its estimates, the measured and the fitted temperature, the misses, and the warnings."""

import math
from html import escape

import numpy as np

from ...engines.fitting.results import Estimate, Fit
from ...engines.quantity import Array
from . import palette, svg
from .circuit import in_panel_units
from .tables import side_by_side, table
from .text import duration, fixed, number
from .thinning import extremes

WIDTH, HEIGHT, LEFT, RIGHT = 520, 250, 62, 516
CURVES, MISSES = (26, 156), (180, 226)  # the top and the bottom of each plot
SLIVERS = 400


def display(fit: Fit) -> str:
    """What a notebook shows for a fit."""
    units = {name: e.units[field] for e in fit.network.elements for name, field in e.parameters.items()}
    rows = [
        [escape(name), *_cells(value, fit.estimates.get(name), units[name])]
        for name, value in fit.network.values.items()
    ]
    style = f"border-left:4px solid {palette.ORANGE};padding:2px 10px;margin:4px 0;max-width:60em"
    notes = "".join(f'<div style="{style}">{escape(note)}</div>' for note in fit.notes)
    return side_by_side(table(["Parameter", "Value", "95 % interval", "Unit"], rows), _picture(fit)) + notes


def _cells(value: float, estimate: Estimate | None, unit: str) -> list[str]:
    if estimate is None:
        interval = "given"
    elif math.isinf(estimate.high - estimate.low):
        interval = "<b>not fixed</b>"
    else:
        interval = " to ".join(number(in_panel_units(end, unit)[0]) for end in (estimate.low, estimate.high))
    value, unit = in_panel_units(value, unit)
    return [number(value), interval, unit]


def _picture(fit: Fit) -> str:
    both, misses = np.concatenate([fit.measured, fit.fitted]), fit.measured - fit.fitted
    span, worst = (both.min(), both.max()), max(np.abs(misses).max(), 0.01)
    shapes = [
        svg.line(_points(fit.measured, span, CURVES), palette.GREY, 2.5),
        svg.line(_points(fit.fitted, span, CURVES), palette.INTERIOR.colour, 1.2),
        svg.line(_points(np.zeros(2), (-worst, worst), MISSES), palette.GREY, 0.5),
        svg.line(_points(misses, (-worst, worst), MISSES), palette.VIOLET),
        *_key(LEFT, "Measured", palette.GREY),
        *_key(LEFT + 100, "Fitted", palette.INTERIOR.colour),
        *_key(LEFT + 178, f"Measured − fitted: {number(fit.rms, 2)} K rms", palette.VIOLET),
        *_scale(CURVES, f"{fixed(span[0], 1)} °C", f"{fixed(span[1], 1)} °C"),
        *_scale(MISSES, f"{number(-worst, 2)} K", f"{number(worst, 2, signed=True)} K"),
        svg.text(LEFT, HEIGHT - 5, "0", "start"),
        svg.text(RIGHT, HEIGHT - 5, duration(fit.time[-1]), "end"),
    ]
    return svg.drawing(
        WIDTH, HEIGHT, "The measured and the fitted temperature, and their difference", *shapes
    )


def _points(values: Array, span: tuple[float, float], plot: tuple[int, int]) -> list[tuple[float, float]]:
    kept = extremes(values, SLIVERS)
    across = np.interp(kept, [0, len(values) - 1], [LEFT, RIGHT])
    return list(zip(across, np.interp(values[kept], span, plot[::-1]), strict=True))


def _key(x: float, words: str, colour: str) -> list[str]:
    return [svg.line([(x, 9), (x + 16, 9)], colour, 2.5), svg.text(x + 21, 13, words, "start")]


def _scale(plot: tuple[int, int], low: str, high: str) -> list[str]:
    return [svg.text(LEFT - 6, plot[0] + 8, high, "end"), svg.text(LEFT - 6, plot[1] + 2, low, "end")]
