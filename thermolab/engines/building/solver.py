"""Y T = S + P, solved for the temperatures that float and for the heating that holds the others."""

from collections.abc import Mapping
from typing import Any

from ..quantity import Array
from .balance import Matrix
from .elimination import Factors
from .faces import AIR, Node, Phasors
from .grid import Grid
from .limited import Limits, apply_limits


def solve(
    matrix: Matrix,
    sources: Phasors,
    setpoint: Mapping[str, Array],
    limits: Limits,
    grid: Grid,
    *,
    adjoint: bool = False,
) -> tuple[Phasors, dict[str, Array]]:
    """Every node's temperature, as phasors, and each heater's power, as samples.

    Time, or the harmonic, runs along each array's last axis. Any axis before it holds separate problems.
    adjoint: see `adjoint.adjoints`.
    """

    def needed(zone: str) -> Any:  # P = Y T − S
        return drawn(matrix, (zone, AIR), temperatures) - sources[zone, AIR]

    held = {(zone, AIR): grid.phasors(samples) for zone, samples in setpoint.items()}  # T = setpoint
    temperatures = held | floating(matrix, sources, held)
    limited: dict[str, Array] = {}
    if limits:
        ideal = {zone: needed(zone) if adjoint else grid.visible(needed(zone)) for zone in setpoint}
        limited, change = apply_limits(matrix, ideal, limits, grid)
        temperatures.update({node: temperatures[node] + more for node, more in change.items()})
    return temperatures, {z: limited[z] if z in limited else grid.samples(needed(z)) for z in setpoint}


def floating(matrix: Matrix, sources: Phasors, held: Phasors) -> Phasors:
    """The temperatures of the nodes that are not held: their rows have P = 0."""
    heat = {node: sources[node] - drawn(matrix, node, held) for node in matrix if node not in held}
    return Factors(matrix, heat).solve(heat)


def drawn(matrix: Matrix, node: Node, temperatures: Phasors) -> Any:
    """One row of Y T. Nodes that are left out count as 0."""
    return sum(y * temperatures[other] for other, y in matrix[node].items() if other in temperatures)
