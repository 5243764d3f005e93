"""The field is linear in the powers, so a change of power needs no new solve: u = u_unheated + Σ P_i u_i."""

from functools import cached_property, lru_cache

import numpy as np

from ..quantity import Array
from .slab import Counts, Slab
from .stack import Stack

MOST_NUMBERS_KEPT = 8_000_000  # in one floor's store of each heater's own field


class Superposition:
    """A stack, and the solutions that it has found."""

    def __init__(self, slab: Slab, counts: Counts, symmetric: bool) -> None:
        self.stack = Stack(slab, counts, symmetric)
        self._tiers = (slab.tier_of_each == np.arange(len(slab.tiers))[:, None]).astype(float)
        self._first: tuple[Array, Array] | None = None

    def interfaces(self, powers: Array) -> Array:
        """u for one set of powers. The first is solved alone, which is all that a new material needs."""
        if self._first is None and "of_each_heater" not in vars(self):
            self._first = powers, self._alone(powers)
        if self._first is not None and np.array_equal(powers, self._first[0]):
            return self._first[1]
        if "of_each_heater" not in vars(self):
            levels = powers[self._tiers.argmax(axis=1)]
            if np.array_equal(levels @ self._tiers, powers):  # even within each tier, as a slider sets them
                return _sum(levels, self._of_each_tier)
            if self.stack.kappa.size * len(powers) > MOST_NUMBERS_KEPT:
                return self._alone(powers)
        return _sum(powers, self.of_each_heater)

    @cached_property
    def of_each_heater(self) -> Array:
        """A case for each heater at 1 W/m in surroundings at 0 °C, and last the unheated floor."""
        return self._unit_fields(np.eye(self._tiers.shape[1]))

    @cached_property
    def _of_each_tier(self) -> Array:
        return self._unit_fields(self._tiers)

    def _alone(self, powers: Array) -> Array:
        return self.stack.solve(self.stack.loads(powers[None], np.ones(1)))

    def _unit_fields(self, patterns: Array) -> Array:
        stack, powers = self.stack, np.pad(patterns, [(0, 1), (0, 0)])
        surroundings = np.append(np.zeros(len(patterns)), 1.0)
        loads = (stack.loads(powers[some], surroundings[some]) for some in stack.batches(len(powers)))
        return np.concatenate([stack.solve(each) for each in loads], axis=1)


def _sum(powers: Array, unit_fields: Array) -> Array:
    return np.einsum("c,icjk->ijk", np.append(powers, 1.0), unit_fields)[:, None]


superposition = lru_cache(maxsize=6)(Superposition)  # the last few floors are remembered
