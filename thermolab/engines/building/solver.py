"""Y T = S + P, solved for the temperatures that float and for the heating that holds the others."""

from collections.abc import Mapping
from typing import Any

from ..quantity import ComplexArray
from .balance import Matrix
from .elimination import Factors
from .faces import AIR, Node, Phasors
from .grid import Grid
from .law import Law
from .limited import ByName, Heat, apply_laws


def solve(
    matrix: Matrix,
    sources: Phasors,
    setpoint: ByName,
    laws: Mapping[str, Law],
    grid: Grid,
    *,
    adjoint: bool = False,
) -> tuple[Phasors, Heat]:
    """The phasors of every node's temperature, and the samples of the heat that the laws give.

    The harmonics run along each array's last axis. Any axis before it holds separate problems.
    setpoint: a zone is held at it, unless it has a law, whose temperatures are then measured from it.
    adjoint: keeps the sine that `Grid.visible` drops; see `nyquist`.
    """
    held = {(zone, AIR): phasors for zone, phasors in setpoint.items()}  # T = setpoint
    temperatures = held | floating(matrix, sources, held)
    if not laws:
        return temperatures, {}
    ideal = {zone: heating(matrix, sources, temperatures, zone) for zone in laws}
    if not adjoint:
        ideal = {zone: grid.visible(power) for zone, power in ideal.items()}
    heat, change = apply_laws(matrix, ideal, laws, setpoint.keys() - laws.keys(), grid)
    return temperatures | {node: temperatures[node] + more for node, more in change.items()}, heat


def heating(matrix: Matrix, sources: Phasors, temperatures: Phasors, zone: str) -> ComplexArray:
    """P = Y T − S."""
    return drawn(matrix, (zone, AIR), temperatures) - sources[zone, AIR]


def floating(matrix: Matrix, sources: Phasors, held: Phasors) -> Phasors:
    """The temperatures of the nodes that are not held: their rows have P = 0."""
    heat = {node: sources[node] - drawn(matrix, node, held) for node in matrix if node not in held}
    return Factors(matrix, heat).solve(heat)


def drawn(matrix: Matrix, node: Node, temperatures: Phasors) -> Any:
    """One row of Y T. Nodes that are left out count as 0."""
    return sum(y * temperatures[other] for other, y in matrix[node].items() if other in temperatures)
