"""Where the sliders of power and target start and end, to suit a home's floor as well as a piggery's."""

from typing import NamedTuple

import numpy as np

from ...engines.floor import Floor
from ..drawings.text import round_above

BELOW_THE_LIMIT = 2.0  # K; leaves room for the stripes


class LeftOut(float):
    """A default that can be told from the same number given on purpose."""


USUAL_TARGET = LeftOut(38.0)  # °C, the paper's


class PowerScale(NamedTuple):
    """W/m: the end of a tier's slider, its step, and where the limit on a design starts and ends."""

    most: float = 400
    step: float = 1
    limit: float = 600.0
    highest_limit: float = 1000


def usual_target(floor: Floor) -> float:
    """°C, for a panel that was given none."""
    return float(USUAL_TARGET) if floor.surface_limit is None else floor.surface_limit - BELOW_THE_LIMIT


def target_range(floor: Floor) -> tuple[float, float]:
    return (10, 45) if floor.surface_limit is None else (floor.surface_limit - 10, floor.surface_limit + 5)


def power_scale(floor: Floor) -> PowerScale:
    """A floor with a limit on its surface has no use for many times the power that reaches it."""
    if floor.surface_limit is None or not floor.tiers:
        return PowerScale()
    most = max(round_above(1.5 * even_power(floor, 0, usual_target(floor), step=0.1)), 5.0)
    return PowerScale(most, 0.5 if most <= 50 else 1, 2 * most, 2 * most)


def even_power(floor: Floor, tier: int, target: float, step: float) -> float:
    """The power for each heater of this tier alone that brings the mean surface near the target."""
    flat = floor.replace(length=None, strips=(), tiers=[floor.tiers[tier]])
    one, two = (flat.solve([power], modes=16).mean_surface for power in (1, 2))
    power = 1 + (target - one) / max(two - one, 1e-6)
    return float(np.clip(step * round(power / step), 0, PowerScale().most))
