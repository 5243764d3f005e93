"""Any columns of a table, as plots."""

from collections.abc import Iterable
from itertools import cycle

import numpy as np

from ...engines.quantity import InputError
from ...engines.table import Table
from ...engines.units import HOUR
from ..drawings import palette
from ..drawings.palette import Style
from .description import PERIOD, SECONDS, Curve, Picture, Plot, Ranking

STYLES = {
    "outdoor": palette.OUTDOOR,
    "interior": palette.INTERIOR,
    "heating": palette.HEATING,
    "transmission": palette.TRANSMISSION,
    "accumulation": palette.ACCUMULATION,
    "inner_surface": palette.INNER_SURFACE,
    "outer_surface": palette.OUTER_SURFACE,
}
MEANINGS = {"°C": "Temperature", "K": "Change", "W": "Heat flow", "W/m²": "Flux", "s": "Time"}
MOST_CURVES = 8  # one for each colour


def y_label(unit: str, otherwise: str = "") -> str:
    """What an axis in this unit usually shows."""
    return ", ".join(filter(None, [MEANINGS.get(unit, otherwise), unit]))


def plots_of(table: Table, names: Iterable[str]) -> list[Picture]:
    """A plot for each unit among these columns; or bars for each column, if the rows are names."""
    x, by_unit = np.asarray(table.index.values), dict[str, list[str]]()
    for name in dict.fromkeys(names):
        if np.iscomplexobj(table.columns[name].values):
            raise InputError(f"{name!r} is complex. Plot the np.abs or the np.angle of it yourself.")
        by_unit.setdefault(table.columns[name].unit, []).append(name)

    def values(name: str) -> np.ndarray:
        return np.broadcast_to(np.asarray(table.columns[name].values, dtype=float), len(x))

    if x.dtype.kind == "U":
        return [
            Ranking.of(name, dict(zip(x.tolist(), values(name), strict=True)), unit, least_scale=0)
            for unit, group in by_unit.items()
            for name in group
        ]
    x_label = {"time": SECONDS.label, "period": PERIOD}.get(table.along)
    x_label = x_label or ", ".join(filter(None, [table.along, table.index.unit]))
    x, plots = x / HOUR if x_label == PERIOD else x, list[Picture]()
    for unit, group in by_unit.items():
        taken = {STYLES[name].colour for name in group if name in STYLES}
        colours = cycle([colour for colour in palette.SERIES if colour not in taken])
        styles = {name: STYLES.get(name) or Style(name, next(colours)) for name in group}
        curves = [Curve(styles[n], x, values(n), "line" if len(x) > 1 else "points") for n in group]
        label = y_label(unit, group[0] if len(group) == 1 else "Value")
        least = 1.0 if unit == "°C" else 1e-9
        plots.append(Plot("", x_label, label, curves, x_log=x_label == PERIOD, least_span=least))
    return plots
