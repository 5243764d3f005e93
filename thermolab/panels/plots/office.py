"""The pictures of the summer office's day."""

from ...engines.network.office import OfficeResult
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
