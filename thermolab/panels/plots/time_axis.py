"""A still's axis of time: minutes, hours, days or dates, with the ticks that people expect."""

from dataclasses import replace
from datetime import datetime
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.ticker import AutoLocator

from ...engines.quantity import InputError, brief
from ...engines.units import DAY, HOUR
from .description import TIME_AXES, Plot, TimeAxis, hour_step

DATES = "dates"


def usual_unit(plot: Plot, start: datetime | None) -> str:
    """A few days from midnight are counted in hours, which then tell the time of day as well."""
    assert plot.time_axis
    span = plot.x_limits[1] * plot.time_axis.seconds
    if start is not None and (span > 3 * DAY or start.time() != datetime.min.time()):
        return DATES
    return "s" if span <= 120 else "min" if span <= 2 * HOUR else TimeAxis.spanning(span).unit


def in_unit(plot: Plot, unit: Any, start: datetime | None) -> Plot:
    """The same plot with its time in another unit, or as Matplotlib's dates."""
    assert plot.time_axis
    if unit not in [*TIME_AXES, DATES]:
        allowed = ", ".join(map(repr, [*TIME_AXES, DATES]))
        raise InputError(f"time_unit = {brief(unit)} is not allowed: it must be one of {allowed}.")
    if unit == DATES and start is None:
        raise InputError(
            "This result has no dates, so it cannot go on an axis of dates. To count every result's time "
            'from its own start, give the first plot time_unit="days".'
        )
    axis = TIME_AXES.get(unit)
    origin = 0.0 if axis else float(dates.date2num(start))
    scale = plot.time_axis.seconds / (axis.seconds if axis else DAY)
    curves = [replace(curve, x=origin + scale * np.asarray(curve.x, dtype=float)) for curve in plot.curves]
    return replace(plot, x_label=axis.label if axis else "", curves=curves)


def set_ticks(ax: Axes, unit: str) -> None:
    """Dates that do not collide, or hours that divide a day."""
    if unit == "h":
        ax.xaxis.set_major_locator(_Hours())
    elif unit == DATES:
        ax.xaxis_date()
        any_dates: Any = dates
        locator = any_dates.AutoDateLocator(minticks=3, maxticks=8)
        usual = ["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"]
        # A typical year has no true number, so one is shown only to tell several years apart.
        at_a_turn = [
            "%Y",
            "%b\n%Y" if ax.dataLim.width > 400 else "%b",
            "%d %b",
            "%d %b",
            "%H:%M",
            "%H:%M:%S",
        ]
        day = ["", "", "", "", "%d %b", "%d %b"]
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(any_dates.ConciseDateFormatter(locator, None, usual, day, at_a_turn))


class _Hours(AutoLocator):
    def tick_values(self, vmin: float, vmax: float) -> Any:
        step = hour_step(abs(vmax - vmin))
        if step is None:
            return super().tick_values(vmin, vmax)
        return step * np.arange(min(vmin, vmax) // step, max(vmin, vmax) // step + 1)
