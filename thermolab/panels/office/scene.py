"""One setting of the office's panel, computed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.network import Office
from ...engines.network.office import OfficeResult
from ...engines.network.results import Spread
from ...engines.network.study import Peak
from ...engines.quantity import Array
from ...engines.units import HOUR
from ..kit import Scene

MONTE_CARLO_SAMPLES = 300


@dataclass(frozen=True, eq=False)
class OfficeScene(Scene):
    """`study` is of the office on screen. `origin` is of the one that the linear prediction starts from."""

    model: Office
    result: OfficeResult
    study: Peak
    origin: Peak
    tolerance: float

    @property
    def hours(self) -> Array:
        return np.asarray(self.result.time / HOUR)

    @cached_property
    def changes(self) -> dict[str, float]:
        """Relative to the origin."""
        before = self.origin.model.values
        return {name: value / before[name] - 1 for name, value in self.model.values.items()}

    @property
    def linear_curve(self) -> Array:
        effects = [self.origin.curve_slopes[name] * change for name, change in self.changes.items()]
        return self.origin.curve + np.sum(effects, axis=0)

    @property
    def linear_peak(self) -> float:
        return self.origin.value + sum(self.origin.slopes[x] * change for x, change in self.changes.items())

    @property
    def band(self) -> Array:
        """The root-sum-square half-width at each time, K."""
        return self.tolerance * np.linalg.norm(list(self.study.curve_slopes.values()), axis=0)

    @cached_property
    def spread(self) -> Spread:
        return self.study.spread(dict.fromkeys(self.model.values, self.tolerance), MONTE_CARLO_SAMPLES)

    @property
    def too_warm(self) -> float:
        """The share of the Monte Carlo's offices that peak over the limit."""
        return float(np.mean(self.spread.samples > self.model.target + 1e-6))
