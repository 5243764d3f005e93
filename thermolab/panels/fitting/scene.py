"""One setting of the fitting panel, computed."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.fitting.results import Estimate, Fit, steady_loss
from ...engines.network import Network
from ...engines.quantity import Array
from ..kit import Scene, TimeAxis
from .experiment import Experiment

ABOUT_ARGUMENTS = re.compile(r" (Leave one that|Change the guess|Fit again)[^.]*\.")  # which a panel lacks


@dataclass(frozen=True, eq=False)
class FittingScene(Scene):
    """Until Fit is pressed, `result` is None and `model` is `by_hand`. Then it is the fitted network."""

    model: Network
    result: Fit | None
    experiment: Experiment
    stores: str
    by_hand: Network
    curve: Array  # indoors, by hand

    @property
    def axis(self) -> TimeAxis:
        return TimeAxis.spanning(self.experiment.record.time[-1])

    @property
    def clock(self) -> Array:
        return self.experiment.record.time / self.axis.seconds

    @property
    def misses(self) -> Array:
        """By hand, K."""
        return self.experiment.record.measured - self.curve

    @property
    def loss_by_hand(self) -> float:
        return steady_loss(self.by_hand, "air", ("ext",))

    @cached_property
    def heat_loss(self) -> Estimate | None:
        return self.result.heat_loss if self.result else None

    @cached_property
    def time_constant(self) -> Estimate | None:
        return self.result._derived(slowest) if self.result else None

    @property
    def notes(self) -> list[str]:
        """The fit's own. Without a heater no single value is fixed, which is said once and for all."""
        if self.result is None:
            return []
        told = ("The record cannot tell", "The record does not fix") if not self.experiment.heated else ()
        notes = [ABOUT_ARGUMENTS.sub("", note) for note in self.result.notes if not note.startswith(told)]
        if self.result.rms > 0.8 * np.std(self.result.measured):
            notes.insert(0, "The fit is hardly better than a level line. Are the columns the right ones?")
        return notes


def slowest(network: Network) -> float:
    """The longest time constant, s."""
    return float(network.time_constants(held=["ext"])[0])
