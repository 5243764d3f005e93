"""A run in time, for a start from cold or a heater that switches on and off. Neither is periodic.

Each step solves the same balance as a harmonic does, Y T = S + history + Q. Y now has one real number for
each pair of nodes: the response factors of the step itself. All that earlier steps leave behind is in the
walls' `modes` and in the air's last temperature. Both solvers see the same staircase, so they agree.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import repeat
from typing import Any

import numpy as np
import scipy

from ..quantity import Array, InputError
from .balance import Balance
from .drive import Drive
from .elements import PlaneHeater
from .faces import AIR, Face, Lumps, Node, Phasors
from .grid import Grid
from .law import Law
from .limited import Heat
from .modes import modes
from .orders import MOST, short_step
from .plant import Plant
from .radiator import water_cycle_from
from .recurrence import Recurrence, modes_of, walls_of
from .run import Run
from .zone import Zone

FORGOTTEN = 12  # time constants, after which a wall keeps six millionths of what it knew


class Steps(Grid):
    """A grid whose "phasors" are just the samples, so that the harmonics' code serves the steps too."""

    @cached_property
    def rate(self) -> Any:
        return 1 / self.step

    def phasors(self, samples: Array | float) -> Any:
        return samples + np.zeros(self.count)

    def samples(self, phasors: Any) -> Any:
        return phasors


class MarchedRun(Run):
    """Without an initial temperature, it starts from the state that would repeat with no hysteresis."""

    def _assemble(self) -> tuple[Grid, Balance]:
        def respond(lumps: Lumps, conditions: tuple[str, ...], grid: Grid) -> list[tuple[float, float]]:
            return [modes(lumps, condition, grid.step)[:2] for condition in conditions]

        steps = Steps(self.drive.grid.count, self.drive.grid.period)
        return steps, Balance(self.zones, self.partitions, steps, respond)

    def _solve(self) -> tuple[Phasors, Heat]:
        drive, count, nodes = self.drive, self.grid.count, list(self.balance.matrix)
        laws = drive.laws | {name: Law(held, -np.inf, np.inf) for name, held in drive.held.items()}
        acted_on, response = [nodes.index((name, AIR)) for name in laws], self._response(nodes)
        memory = Recurrence(self.balance, response, self.grid.step)
        state = self._start(memory)
        self._first = dict(zip(self.balance.faces, state[-len(self.zones) :].tolist(), strict=True))
        first = {name: self._first[name] for name in laws}
        plant = Plant(first, response[np.ix_(acted_on, acted_on)], drive.orders.on_and_off)

        # Each has a row for each step. The temperatures begin as Y⁻¹ S, and are completed in place.
        rows = np.hstack(
            [np.transpose([self.sources[node] for node in nodes]) @ response, memory.outside(count)]
        )
        temperatures, by_heat = rows[:, : len(nodes)], response[:, acted_on]
        recalled, given = np.empty((count, len(memory.recall))), np.empty((count, 2, len(laws)))
        steps = zip(rows, temperatures, recalled, given, _each_step(list(laws.values()), count), strict=True)
        for step, (row, temperature, past, heat, step_laws) in enumerate(steps):
            np.dot(memory.recall, state, out=past)
            temperature += past[: len(nodes)]
            if laws:
                free = temperature.tolist()
                heat[:] = plant.act(step, step_laws, [free[node] for node in acted_on])
                temperature += by_heat @ heat[1]
            state = memory.decay * state + memory.update @ row

        for face, flux in zip(memory.walls, recalled[:, len(nodes) :].T, strict=True):
            face.history = flux
        self._starts = plant.starts
        by_zone = {name: (power, total) for name, (power, total) in zip(laws, given.T, strict=True)}
        return dict(zip(nodes, temperatures.T.copy(), strict=True)), by_zone

    def _response(self, nodes: Sequence[Node]) -> Array:
        """Y⁻¹, in K/W."""
        matrix = np.array([[self.balance.matrix[i].get(j, 0.0) for j in nodes] for i in nodes])
        for zone in (zone for zone in self.zones if zone.name in self.drive.orders.on_and_off):
            # An implicit step makes the air answer half a step late, which would lengthen every cycle.
            # Exponential fitting takes that out.
            at, stored = nodes.index((zone.name, AIR)), self.balance.storage[zone.name]
            losing = 1 / np.linalg.inv(matrix)[at, at] - stored
            self.balance.storage[zone.name] = stored / scipy.special.exprel(losing / stored)
            matrix[at, at] += self.balance.storage[zone.name] - stored
            self._check_the_step(zone, np.linalg.inv(matrix)[at, at])
        return np.linalg.inv(matrix)

    def _check_the_step(self, zone: Zone, kelvin_per_watt: float) -> None:
        thermostat = self.drive.orders.on_and_off[zone.name]
        rise = (thermostat.max_heating or 0) * kelvin_per_watt
        if rise > thermostat.hysteresis:
            raise InputError(
                f"step = {self.grid.step:g} s is too long for the hysteresis of {thermostat.hysteresis:g} K "
                f"in {zone.name!r}: in one step its heater warms the air by {rise:.2g} K, so it could switch "
                f"twice unseen. Try step={short_step(zone, thermostat):g}, or a wider hysteresis."
            )

    def _start(self, memory: Recurrence) -> Array:
        initial = self.drive.orders.initial
        if initial is not None:
            # A plane heater's feed, unlike a temperature, starts at 0.
            fed = [isinstance(face.part, PlaneHeater) for face in memory.walls]
            even = [
                m.settled @ [initial, 0 if no else initial] for m, no in zip(memory.modes, fed, strict=True)
            ]
            return np.concatenate([*even, np.full(len(self.zones), initial)])
        smooth, parts = self.smooth, []
        ages = np.arange(self.grid.count)[::-1]
        for face, m in zip(walls_of(smooth.balance), memory.modes, strict=True):
            sides = (side(smooth.temperatures) + 0 * smooth.grid.omega for side in (face.before, face.beyond))
            before, beyond = map(smooth.grid.samples, sides)
            for decay, (by_before, by_beyond) in zip(m.decay, m.settled, strict=True):
                # What repeats is a mean of the past, each step weighed by how much of it is left.
                parts.append(np.average(by_before * before + by_beyond * beyond, weights=decay**ages))
        return np.array([*parts, *(smooth.interior(zone.name)[-1] for zone in self.zones)])

    @cached_property
    def smooth(self) -> Run:
        """The same run by harmonics, without hysteresis. A start becomes periodic by a long enough rest."""
        drive, step = self.drive, self.grid.step
        if drive.orders.initial is not None:
            slowest = max((_time_constant(face, step) for face in walls_of(self.balance)), default=0.0)
            count = scipy.fft.next_fast_len(self.grid.count + 2 + int(FORGOTTEN * slowest / step), real=True)
            if count > MOST:
                raise InputError(
                    f"The sensitivities of a start need {FORGOTTEN * slowest:.3g} s more for the walls to "
                    f"forget it, which is over {MOST:,} steps of {step:g} s. Take longer steps."
                )
            drive = Drive(drive.orders, self.zones, step, rest=count - self.grid.count)
        return Run(self.zones, self.partitions, self.ground_reflectance, drive)

    def _water(self, zone: Zone, heater: Array) -> list[Array]:
        initial = self.drive.orders.initial
        if initial is None or zone.radiator is None:
            return super()._water(zone, heater)
        return water_cycle_from(zone.radiator, self.drive.grid, heater, self.air(zone.name), initial)

    def comes_on(self, name: str) -> Any:
        if name in self._starts:  # it may be off for less than a step
            return np.bincount(self._starts[name], minlength=self.grid.count)
        return super().comes_on(name)

    def _warming(self, name: str) -> Any:
        return np.diff(self.temperatures[name, AIR], prepend=self._first[name])


def _time_constant(face: Face, step: float) -> float:
    """Its slowest, if only the air is held, and not the other surfaces."""
    slowest = modes_of(face, step, face.film / face.shares[face.zone.name, AIR]).decay.max()
    return float(-step / np.log(slowest)) if slowest else 0.0


def _each_step(laws: Sequence[Law], count: int) -> Iterator[tuple[Law, ...]]:
    """The laws with plain numbers in them, which are far quicker than NumPy's."""

    def of_one(law: Law) -> Iterator[Law]:
        entries = (each.tolist() if isinstance(each, np.ndarray) else repeat(each, count) for each in law)
        return map(Law._make, zip(*entries, strict=True))

    return zip(*map(of_one, laws), strict=True) if laws else repeat((), count)
