"""The pictures of an office's day, and of many offices' peaks."""

import numpy as np

from ...engines.network.office import OfficeResult
from ...engines.quantity import Array
from ..drawings import palette
from ..drawings.palette import Style
from .columns import y_label
from .description import SECONDS, Curve, Pictures, Plot

SWINGS = {
    "window_sun": Style("Sun through the window", palette.SUN.colour),
    "wall_sun": Style("Sun on the wall", palette.PINK),
    "outdoor_air": Style("Outdoor air", palette.OUTDOOR.colour),
}


def pictures(result: OfficeResult) -> Pictures:
    """By name, the default first."""
    day = [Curve(palette.INTERIOR, result.time, result.interior), limit(result)]
    swings = [Curve(style, result.time, getattr(result, name)) for name, style in SWINGS.items()]
    return {
        "temperatures": lambda: Plot("", SECONDS.label, y_label("°C"), day),
        "swings": lambda: Plot("", SECONDS.label, "Swing about the mean, K", swings),
    }


def limit(result: OfficeResult) -> Curve:
    """The highest acceptable temperature."""
    return Curve(palette.TARGET._replace(label="Limit"), y=result._target, kind="level")


def histogram(peaks: Array, target: float) -> list[Curve]:
    """How many peaks fall in each tenth of a kelvin, on either side of the limit.

    The bins always cover 1.5 K each way from it, so that the axis holds still while the pile moves.
    """
    tenths = np.floor((peaks - target - 1e-6) * 10).astype(int)
    sides = {
        Style("Cool enough", palette.LOWERS): np.arange(min(tenths.min(), -15), 0),
        Style("Too warm", palette.RAISES): np.arange(max(tenths.max() + 1, 15)),
    }
    curves = []
    for style, bins in sides.items():
        edges = target + np.column_stack([bins, bins + 1]).ravel() / 10
        counts = np.repeat((tenths == bins[:, None]).sum(axis=1), 2)
        curves.append(Curve(style, edges, np.zeros(len(edges)), "band", counts, opacity=0.7))
    return [*curves, Curve(palette.TARGET._replace(label="Limit"), x=target, kind="cursor")]
