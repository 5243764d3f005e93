"""The numbers that the fitting panel can show."""

import math

import numpy as np

from ...engines.fitting.results import Estimate
from ...engines.units import HOUR
from ..drawings.text import fixed, number
from ..kit import Headline
from .scene import FittingScene, slowest

NOT_YET, NO_HEATER, NOT_FIXED = "press Fit", "needs a heater", "unknown"


def with_interval(estimate: Estimate | None, unit: str, size: float = 1) -> str:
    if estimate is None:
        return NOT_YET
    value, low, high = (number(each / size) for each in estimate)
    return NOT_FIXED if math.isinf(estimate.high) else f"{value} {unit} ({low} to {high})"


def _heat_loss(scene: FittingScene) -> str:
    return with_interval(scene.heat_loss, "W/K") if scene.experiment.heated else NO_HEATER


HEADLINES: dict[str, Headline[FittingScene]] = {
    "miss": Headline("Your miss, rms", lambda s: f"{fixed(float(np.sqrt(np.mean(s.misses**2))), 2)} K"),
    "fitted_miss": Headline(
        "Fit's miss, rms", lambda s: f"{fixed(s.result.rms, 2)} K" if s.result else NOT_YET
    ),
    "heat_loss": Headline("Fitted heat loss", _heat_loss),
    "time_constant": Headline("Fitted time constant", lambda s: with_interval(s.time_constant, "h", HOUR)),
    "mean_miss": Headline(
        "Your mean miss", lambda s: f"{fixed(s.misses.mean(), 2, signed=True)} K", spare=True
    ),
    "your_heat_loss": Headline(
        "Your heat loss",
        lambda s: f"{number(s.loss_by_hand)} W/K" if s.experiment.heated else NO_HEATER,
        spare=True,
    ),
    "your_time_constant": Headline(
        "Your time constant", lambda s: f"{number(slowest(s.by_hand) / HOUR)} h", spare=True
    ),
}
