"""Sentences for states that a model can reach and a building cannot. Each is "" when all is well."""

import numpy as np
from numpy.typing import ArrayLike

from ..engines.harmonics import Sinusoid
from ..engines.units import DAY
from .drawings.text import fixed

HOTTEST_AIR = 50.0  # °C; assumed: about what a shut attic reaches in summer
WIDEST_DAILY_SWING = 30.0  # K; assumed: about a desert's


def air(temperatures: ArrayLike, why: str) -> str:
    """`why` tells what the model leaves out that would have prevented it."""
    hottest = float(np.max(temperatures))
    return f"Nobody could live in air at {fixed(hottest)} °C. {why}" * (hottest > HOTTEST_AIR)


def weather(wave: Sinusoid) -> str:
    swing = 2 * wave.amplitude
    return f"No climate swings by {swing:g} K in a day." * (swing > WIDEST_DAILY_SWING and wave.period <= DAY)
