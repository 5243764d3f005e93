"""How much of each period's swing gets through, and how late: the Bode plot of any model."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from ..drawings import palette
from ..drawings.palette import Style
from .description import PERIOD, Curve, Pictures, Plot, Several

LAG = Style("Lag", palette.TIME_CONSTANT.colour)


def against_period(style: Style, period: ArrayLike, values: ArrayLike) -> Curve:
    """Periods are in s, in any order. A single one is a point."""
    hours = np.ravel(period) / HOUR
    order = np.argsort(hours)
    return Curve(style, hours[order], np.ravel(values)[order], "line" if len(hours) > 1 else "points")


def pictures(result: Any, at: Callable[[Array], Any], name: str, style: Style) -> Pictures:
    """A dynamics' ratio of this `name`, and its lag. One period is marked on the curves that `at` gives."""
    if not np.isfinite(result.period).all():
        raise InputError("The steady limit has no place on an axis of periods. Give finite ones.")
    shown = [result]
    if np.size(result.period) == 1:
        period = float(np.ravel(result.period)[0])
        shown.insert(0, at(np.geomspace(min(HOUR, period / 3), max(1000 * HOUR, 3 * period), 100)))

    def plot(y_label: str, style: Style, field: str, unit: float) -> Plot:
        styles = [style, style._replace(label="")]
        curves = [
            against_period(s, d.period, getattr(d, field) / unit) for s, d in zip(styles, shown, strict=False)
        ]
        return Plot("", PERIOD, y_label, curves, x_log=True, from_zero=True, least_span=0.01)

    ratio, lag = plot(style.label, style, name, 1), plot("Lag, h", LAG, "time_lag", HOUR)
    return {"bode": lambda: Several([ratio, lag]), "amplitude": lambda: ratio, "lag": lambda: lag}
