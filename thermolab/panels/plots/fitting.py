"""The pictures of a fit."""

from ...engines.fitting.results import Fit
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import number
from .columns import y_label
from .description import SECONDS, Curve, Pictures, Plot, Several


def pictures(fit: Fit) -> Pictures:
    """By name, the default first."""
    both = [
        Curve(Style("Measured", palette.GREY), fit.time, fit.measured),
        Curve(Style("Fitted", palette.INTERIOR.colour), fit.time, fit.fitted),
    ]
    difference = [
        Curve(Style("", palette.GREY), y=0, kind="level"),
        Curve(
            Style(f"{number(fit.rms, 2)} K rms", palette.VIOLET),
            fit.time,
            fit.measured - fit.fitted,
        ),
    ]
    temperatures = Plot("", SECONDS.label, y_label("°C"), both)
    misses = Plot("", SECONDS.label, "Miss, K", difference, least_span=0.02)
    return {
        "fit": lambda: Several([temperatures, misses], heights=(2, 1)),
        "temperatures": lambda: temperatures,
        "misses": lambda: misses,
    }
