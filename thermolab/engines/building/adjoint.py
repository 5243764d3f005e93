"""The adjoint problem: what a watt at any node and moment is worth to a quantity.

A quantity is a weighted sum over time, J = c·T + w·P. A parameter's change acts as a little more heat δS at
the nodes, Y δT = δS + δP. Solve Yᵀ ψ = c + μ once, with ψ = −w where a setpoint is met and μ = 0 elsewhere.
Then δJ = ψ·δS, whatever the parameter.

Y is symmetric, so Yᵀ is the same building with time run backwards, and the same solver serves: −w is its
setpoint, and μ its heating. A heater that is at a limit cannot answer a change, so there μ is limited to 0.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..quantity import Array, ComplexArray
from .faces import AIR, Phasors
from .grid import Grid
from .nyquist import nyquist_terms
from .radiator import boiler_slopes
from .run import Run
from .solver import solve


class Weighted(NamedTuple):
    """The quantity `weights @ samples`, of a zone's air, or of the power if there is no zone."""

    zone: str | None
    weights: Array


class Adjoint:
    """ψ, with a row for each quantity, and the temperatures at which δS is to be taken."""

    def __init__(self, worth: Phasors, temperatures: Phasors, grid: Grid) -> None:
        # A sum over time is a sum over harmonics (Parseval), in which most stand for their conjugates too.
        copies = np.where(2 * np.arange(len(grid.omega)) % grid.count, 2.0, 1.0)
        self.temperatures, self._worth = temperatures, {}
        for node, phasors in worth.items():
            matters = phasors.any(axis=-1)  # a setpoint shields each quantity from the zones beyond it
            self._worth[node] = matters, (grid.count * copies * phasors[matters]).conj().view(float).T

    def effect(self, heat: Phasors) -> Array:
        """ψ·δS. The quantities take the place of the harmonics, along the last axis."""
        total: Any = 0
        for node, phasors in heat.items():
            matters, worth = self._worth[node]
            part = np.zeros((*phasors.shape[:-1], matters.size))
            part[..., matters] = phasors.view(float) @ worth  # as pairs of reals, this is Re(ψ δS)
            total = total + part
        return total


def adjoints(run: Run, quantities: Sequence[Weighted]) -> Iterator[Adjoint]:
    """Those whose effects add up to δJ, at the run's own pattern of limits. Usually there is one."""
    drive, grid, matrix = run.drive, run.drive.grid, run.balance.matrix
    limits = {}
    for name, (least, most) in drive.limits.items():
        room = np.where(_backwards((least < run.heating[name]) & (run.heating[name] < most)), np.inf, 0)
        limits[name] = -room, room
    worth, _ = solve(matrix, *_problem(run, quantities), limits, grid, adjoint=True)
    yield Adjoint(worth, run.temperatures, grid)
    yield from (Adjoint(*term, grid) for term in nyquist_terms(run, worth))


def _problem(run: Run, quantities: Sequence[Weighted]) -> tuple[Phasors, dict[str, ComplexArray]]:
    """The sources c and the setpoints −w, backwards in time."""
    grid = run.drive.grid
    sources = {node: np.zeros((len(quantities), len(grid.omega)), dtype=complex) for node in run.sources}
    setpoint = {name: np.zeros((len(quantities), len(grid.omega)), dtype=complex) for name in run.setpoint}
    for row, (name, weights) in enumerate(quantities):
        backwards = grid.phasors(_backwards(weights))
        if name is not None:
            sources[name, AIR][row] = backwards
            continue
        for zone in (zone for zone in run.zones if zone.name in setpoint):
            by_heating, by_air = boiler_slopes(zone.radiator, grid) if zone.radiator else (1, 0)
            setpoint[zone.name][row] = grid.visible(-by_heating * backwards)
            sources[zone.name, AIR][row] = grid.visible(by_air * backwards)
    return sources, setpoint


def _backwards(samples: np.ndarray) -> np.ndarray:
    """Those at −t."""
    return np.roll(samples[::-1], 1)
