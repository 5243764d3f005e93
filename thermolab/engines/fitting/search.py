"""Least squares between a network's simulated temperature and the measured one."""

import math
from dataclasses import dataclass, replace

import numpy as np
import scipy

from ..network import Network
from ..network.loads import Loads, gather
from ..network.nodal import Nodal
from ..network.simulation import simulate
from ..quantity import Array, InputError
from .record import Record

REACH = math.log(1000)  # a parameter stays within this factor of its guess
LEEWAY = 30.0  # K; a store starts no further than this from the first reading
TETHER = 1e-4  # K; a pull towards the guess, which acts only where the record says nothing
NUDGE = 1e-4


@dataclass(frozen=True)
class Problem:
    """The unknowns are ln(value/guess) of each name, and then, for each stretch of the record, each store's
    start above the first reading.
    """

    guess: Network
    names: tuple[str, ...]
    output: str
    record: Record
    loads: tuple[Loads, ...]  # for each stretch

    @classmethod
    def of(cls, guess: Network, names: tuple[str, ...], output: str, record: Record) -> "Problem":
        """Check the loads against the network."""
        loads = []
        for part in record.stretches:
            duration = part.step * round(part.time[-1] / part.step)
            checked = gather(
                guess.elements, part.step, part.temperatures, part.heat, duration, periodic=False
            )
            loads.append(replace(checked, held=tuple(map(checked.nodes.index, part.held))))
        if output not in loads[0].nodal.free:
            raise InputError(f"output = {output!r} has no heat balance to fit: its temperature is an input.")
        return cls(guess, names, output, record, tuple(loads))

    @property
    def imposed(self) -> tuple[str, ...]:
        return tuple(self.record.stretches[0].temperatures)

    @property
    def stores(self) -> list[str]:
        """The nodes that need a starting temperature."""
        return self.loads[0].nodal.stores

    @property
    def bounds(self) -> Array:
        """How far each unknown may go either way."""
        return np.repeat([REACH, LEEWAY], [len(self.names), len(self.loads) * len(self.stores)])

    def network(self, unknowns: Array) -> Network:
        guesses = self.guess.values
        return self.guess.with_values(
            {x: guesses[x] * math.exp(unknowns[n]) for n, x in enumerate(self.names)}
        )

    def simulated(self, unknowns: Array) -> Array:
        """The output's temperature at each reading."""
        nodal, pieces = Nodal(self.network(unknowns).elements, self.imposed), []
        starts = unknowns[len(self.names) :].reshape(len(self.loads), len(self.stores))
        for part, loads, above in zip(self.record.stretches, self.loads, starts, strict=True):
            initial = dict(zip(self.stores, part.measured[0] + above, strict=True))
            run = simulate(replace(loads, nodal=nodal), initial)
            pieces.append(np.interp(part.time, loads.time, run[self.output]))
        return np.concatenate(pieces)

    def slopes(self, unknowns: Array) -> Array:
        """∂T/∂unknown by central differences, with a row for each reading."""
        nudges = NUDGE * np.eye(len(unknowns))
        changes = [self.simulated(unknowns + nudge) - self.simulated(unknowns - nudge) for nudge in nudges]
        return np.transpose(changes) / (2 * NUDGE)

    def solve(self) -> tuple[Array, bool]:
        """The best unknowns downhill from the guess, and whether the search settled."""
        start = np.zeros(len(self.bounds))
        self.simulated(start)  # a guess that cannot be simulated is refused with its own message
        found = scipy.optimize.least_squares(
            self._misses, start, bounds=(-self.bounds, self.bounds), max_nfev=200
        )
        return found.x, bool(found.success)

    def _misses(self, unknowns: Array) -> Array:
        try:
            misses = self.simulated(unknowns) - self.record.measured
        except InputError:  # a trial that is unstable; the search steps back from it
            misses = np.full(len(self.record.measured), np.inf)
        return np.concatenate([misses, TETHER * unknowns])
