"""The air temperatures on a wall's two sides, in whatever form they are given, as harmonics."""

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import Harmonics, Sinusoid
from ..quantity import Array, InputError, temperature
from ..units import DAY
from ..weather import Weather
from .layers import PERIOD

Air = Sinusoid | Weather | Harmonics | ArrayLike
SMOOTH = 288  # times in a period, where no samples set them


def both_airs(outdoor: Air, interior: Air, period: float | None) -> tuple[Harmonics, Harmonics, Array]:
    """The outdoor and the interior harmonics, and the times at which to show them: the longer period."""
    own = [air.period for air in (outdoor, interior) if isinstance(air, Sinusoid | Weather | Harmonics)]
    usual = max(own, default=DAY) if period is None else PERIOD.number("period", period)
    read = [_harmonics("outdoor", outdoor, usual), _harmonics("interior", interior, usual)]
    periods = [air.period for air, _ in read if len(air.phasors)] or [usual]
    if usual not in periods + own:
        raise InputError(
            f"period = {usual:g} s is not allowed: it is for a list of samples, and the air given has its "
            f"own period, {periods[0]:g} s."
        )
    counts = [count for air, count in read if count and air.period == max(periods)]
    if len(set(counts)) > 1:
        raise InputError(
            f"outdoor has {counts[0]} samples, but interior has {counts[1]}. "
            "Give both the same number, or give one temperature for a constant."
        )
    fastest = max(2 * len(air.phasors) * max(periods) / air.period for air, _ in read)
    count = counts[0] if counts else int(np.clip(fastest, SMOOTH, 100_000))
    return read[0][0], read[1][0], np.linspace(0, max(periods), count, endpoint=False)


def _harmonics(name: str, air: Air, period: float) -> tuple[Harmonics, int]:
    """With the number of samples that they came from, or 0 if there was no series."""
    if isinstance(air, Harmonics):
        return air, 0
    if isinstance(air, Sinusoid):
        return Harmonics(air.mean, np.array([air.amplitude * np.exp(1j * air.phase)]), air.period), 0
    if isinstance(air, Weather):
        return air.harmonics(), len(air.time)
    samples = temperature(f"{name} temperature").series(name, air)
    return Harmonics.from_samples(samples, period), len(samples) if len(samples) > 1 else 0
