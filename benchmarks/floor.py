"""The floor's series beside scikit-fem, at the same 0.02 K on the surface.

The peer has the coarsest even mesh that is accurate enough, and keeps its basis, boundary terms and load.
It factorises in 2-D and iterates in 3-D, whichever is quicker. It is timed twice: assembling the conduction
matrix again, as is usual, and with a matrix kept for each layer, which leaves only a sum and a solve.
"""

from itertools import count

import numpy as np

import thermolab as tl
from tests.floor_peer import FiniteElements
from thermolab.engines.floor.field import FloorField

from .measure import Comparison, Scaling, seconds

ACCURACY, PEER_TOLERANCE = 0.02, 1e-4
POWERS = [60, 40, 30]
FLAT = tl.examples.floor()
SOLID = FLAT.replace(length=3, strips=[tl.Strip(start=0.6, end=1.2, weight=2)])
_CHANGES = count(1)


def _new(value: float) -> float:
    """A value never used before, so that nothing remembered can help."""
    return value * (1 + 1e-6 * next(_CHANGES))


def _with_new_cover(floor: tl.Floor) -> FloorField:
    return floor.replace_layer(-1, conductivity=_new(1.5)).solve(POWERS)


def _grid(floor: tl.Floor) -> tuple[np.ndarray, np.ndarray]:
    y = np.linspace(-0.5, 0.5, 101)[:, None] * floor.width
    return y, np.linspace(-0.5, 0.5, 31) * floor.length if floor.length else np.zeros(1)


def _coarsest_peer(floor: tl.Floor) -> FiniteElements:
    y, z = _grid(floor)
    exact = floor.solve(POWERS, modes=(480, 320)).surface(y, z).ravel()
    assert np.abs(floor.solve(POWERS).surface(y, z).ravel() - exact).max() <= ACCURACY
    for size in (0.2, 0.15, 0.13, 0.12, 0.11, 0.1):
        peer = FiniteElements(floor, size).assemble(POWERS).solve(rtol=PEER_TOLERANCE)
        if np.abs(peer.temperature(floor.height, y, z) - exact).max() <= ACCURACY:
            return peer
    raise AssertionError("no mesh reached the accuracy")


def _conductivity(floor: tl.Floor, goal: float, repeats: int) -> list[Comparison]:
    peer, below = _coarsest_peer(floor), [layer.conductivity for layer in floor.layers[:-1]]
    task = f"Floor, {3 if floor.length else 2}-D: a change of conductivity"
    ours = seconds(lambda: _with_new_cover(floor), 50)
    solving = seconds(lambda: peer.solve([*below, _new(1.5)], PEER_TOLERANCE), repeats)
    assembling = seconds(peer.conduction_in_one_pass, repeats)
    name = f"scikit-fem, {peer.basis.N} unknowns"
    return [
        Comparison(task, f"{name}, assembled and solved", ours, assembling + solving, goal),
        Comparison(task, f"{name}, only solved", ours, solving, goal=1),
    ]


def _sensitivities(floor: tl.Floor, repeats: int) -> Comparison:
    """Each field is new, so its ripple is searched for too."""
    fields, solving, differentiating = [], [], []
    for _ in range(repeats):
        solving.append(seconds(lambda: fields.append(_with_new_cover(floor)), 1))
        differentiating.append(seconds(lambda: fields.pop().sensitivities(), 1))
    count, dimensions = 2 * len(floor.layers) + len(floor.tiers), 3 if floor.length else 2
    task = f"Floor, {dimensions}-D, {floor.side_model} sides: 4 results' sensitivities to {count} parameters"
    return Comparison(task, "Five of our own solves", min(differentiating), 5 * min(solving), goal=1)


def comparisons() -> list[Comparison]:
    sides = [floor.replace(side_model=model) for floor in (FLAT, SOLID) for model in ("physical", "common")]
    many = FLAT.replace(layers=_layered(30).layers)
    return [
        *_conductivity(FLAT, goal=10, repeats=10),
        *_conductivity(SOLID, goal=50, repeats=1),
        *(_sensitivities(floor, repeats=20) for floor in [*sides, many]),
    ]


def _layered(count: int) -> tl.Floor:
    """Every layer has a conductivity of its own, which is the costliest case."""
    layers = [tl.FloorLayer(thickness=1 / count, conductivity=_new(1 + i % 3 / 2)) for i in range(count)]
    tier = FLAT.tiers[0].replace(layer=count // 2)
    return FLAT.replace(layers=layers, tiers=[tier])


def scaling() -> list[Scaling]:
    def heaters(count: int) -> tl.Floor:
        return FLAT.replace(tiers=[tl.Tier(layer=7, positions=np.linspace(-2.4, 2.4, count))])

    return [
        Scaling(
            "Floor: solve",
            "layers",
            lambda: _layered(9).solve([60], modes=160),
            lambda: _layered(90).solve([60], modes=160),
        ),
        Scaling(
            "Floor: minimax design",
            "heaters",
            lambda: heaters(9).design(_new(38)),
            lambda: heaters(90).design(_new(38)),
        ),
    ]
