"""One setting of the network's panel. What only some views need is computed when they ask."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ...engines.network import Network, Slab
from ...engines.network.transfer import Transfer
from ...engines.quantity import Array, ComplexArray, InputError
from ...engines.units import HOUR
from ..drawings.network import ranked
from ..drawings.text import hours
from ..kit import Scene

HOURS = np.geomspace(0.1, 10_000, 81)  # the periods of the Bode plot
STEP_HOURS = np.geomspace(0.01, 10_000, 85)  # from before a room's air has begun to answer
FACTORS = np.geomspace(1 / 30, 30, 31)
MOST_SWEPT = 7
FAINTEST = 1e-12  # the least amplitude ratio that a chart can show


@dataclass(frozen=True)
class Bode:
    transfer: Transfer
    hours: Array
    amplitude: Array

    @cached_property
    def degrees(self) -> Array:
        return np.degrees(self.transfer.phase(2 * np.pi / (self.hours * HOUR)))


def bode(transfer: Transfer, hours: Array, chosen: float = np.inf) -> Bode:
    """At those of the periods that get through, down to the `chosen` amplitude ratio at least."""
    periods, amplitude = transfer._getting_through(hours * HOUR, chosen, FAINTEST)
    return Bode(transfer, periods / HOUR, amplitude)


@dataclass(frozen=True, eq=False)
class NetworkScene(Scene):
    """`period` is in hours; `value`, `phase` and `sensitivities` are F's at that period."""

    model: Network
    result: Transfer
    period: float
    value: complex
    phase: float
    sensitivities: dict[str, complex]
    lumps: int
    lumped: Network

    @classmethod
    def of(cls, transfer: Transfer, period: float, lumps: int) -> Self:
        """All that can be refused is refused here, before any view is drawn."""
        transfer.require_stable()
        network, omega = transfer.network, 2 * np.pi / (period * HOUR)
        if abs(value := transfer(omega)) < FAINTEST:
            raise InputError(
                f"A wave of {hours(period)} does not reach {transfer.output!r}. Try a longer one."
            )
        phase, sensitivities = transfer.phase(omega), transfer.sensitivities(omega)
        return cls(network, transfer, period, value, phase, sensitivities, lumps, network.lumped(lumps))

    @property
    def omega(self) -> float:
        return 2 * np.pi / (self.period * HOUR)

    @property
    def input_swing(self) -> float:
        """An everyday size, in W or K, for the cards that show the wave itself."""
        return 500.0 if self.result.heat else 10.0

    @property
    def has_slabs(self) -> bool:
        return any(isinstance(element, Slab) for element in self.model.elements)

    @cached_property
    def ranking(self) -> list[str]:
        return ranked(self.sensitivities)

    @cached_property
    def bode(self) -> Bode:
        return bode(self.result, np.union1d(HOURS, self.period), 0.99 * abs(self.value))

    @cached_property
    def lumped_transfer(self) -> Transfer:
        exact = self.result
        return self.lumped.transfer(exact.input, exact.output, heat=exact.heat, held=exact.held)

    @cached_property
    def lumped_bode(self) -> Bode:
        return bode(self.lumped_transfer, HOURS)

    @cached_property
    def step_response(self) -> Array:
        return self.result.step_response(STEP_HOURS * HOUR)

    @cached_property
    def sweeps(self) -> dict[str, ComplexArray]:
        """For the parameters that matter most, in the netlist's order, so that their colours hold still."""
        swept = [name for name in self.sensitivities if name in self.ranking[:MOST_SWEPT]]
        return {name: self.result.sweep(name, FACTORS, self.omega) for name in swept}
