"""The pictures of a sum of harmonics. A signal may be in any unit, but here it is nearly always °C."""

import numpy as np

from ...engines.harmonics import Harmonics
from ...engines.quantity import InputError
from ...engines.units import HOUR
from ..drawings import palette
from ..drawings.palette import Style
from .columns import y_label
from .description import SECONDS, Curve, Pictures, Plot, TimeAxis

SUM = Style("Sum of harmonics", palette.VIOLET)


def pictures(harmonics: Harmonics) -> Pictures:
    """By name, the default first. `unit` is the signal's."""

    def signal(unit: str = "°C") -> Plot:
        curve = summed(harmonics, SUM, SECONDS, 4 * len(harmonics.phasors))
        return Plot("", SECONDS.label, y_label(unit, "Signal"), [curve])

    def spectrum(unit: str = "K") -> Plot:
        if not len(harmonics.phasors):
            raise InputError("These harmonics are a mean alone, which has no spectrum.")
        curves = [stems(harmonics, Style("Amplitude", SUM.colour))]
        return Plot(
            "", "Period, h", f"Amplitude, {unit}", curves, x_log=True, from_zero=True, least_span=0.01
        )

    return {"spectrum": spectrum, "signal": signal}


def summed(harmonics: Harmonics, style: Style, axis: TimeAxis, points: int) -> Curve:
    """The signal through one period, at this many points or enough for a smooth curve."""
    count = max(points, 336)
    return Curve(style, np.arange(count) * harmonics.period / count / axis.seconds, harmonics.samples(count))


def stems(harmonics: Harmonics, style: Style) -> Curve:
    """Each amplitude, against its period in hours."""
    return Curve(style, harmonics.periods / HOUR, harmonics.amplitudes, "stems")
