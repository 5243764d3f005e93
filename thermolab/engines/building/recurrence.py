"""A building's memory from one step to the next, as two matrices.

    T = Y⁻¹ S + recall · state + Y⁻¹ Q        and then        state ← decay · state + update · (T, outside)

The state is every wall's modes, and then each zone's air. `outside` is what is before and behind each wall
apart from the nodes' temperatures: the sun on it, and the weather.
"""

from collections.abc import Sequence

import numpy as np
import scipy

from ..quantity import Array
from .balance import Balance
from .elements import Window
from .faces import AIR, Face, lumps_of
from .modes import Modes, modes


class Recurrence:
    """response: Y⁻¹, in the order of the balance's nodes. `recall` also gives each wall's history, W/m²."""

    def __init__(self, balance: Balance, response: Array, step: float) -> None:
        self._nodes, self.walls = list(balance.matrix), walls_of(balance)
        self.modes = [modes_of(face, step) for face in self.walls]
        air = [self._nodes.index((zone, AIR)) for zone in balance.faces]
        sides = [side for face in self.walls for side in (face, face.opposite)]
        shares = np.reshape([self._shares(side) for side in sides], (len(sides), len(self._nodes)))

        self.decay = np.concatenate([*(wall.decay for wall in self.modes), np.zeros(len(air))])
        settling = _blocks([(1 - wall.decay[:, None]) * wall.settled for wall in self.modes])
        keep_the_air = np.eye(len(self._nodes) + len(sides))[air]
        self.update = np.vstack([np.hstack([settling @ shares, settling]), keep_the_air])

        history = _blocks([*(wall.memory[None] for wall in self.modes), np.zeros((0, len(air)))])
        heat = shares[::2].T * [face.part.area for face in self.walls] @ history
        heat[air, -len(air) :] += np.diag(np.real(list(balance.storage.values())))
        self.recall = np.vstack([response @ heat, history])

    def outside(self, count: int) -> Array:
        """A row for each step."""
        sides = [np.zeros(count) + side({}) for face in self.walls for side in (face.before, face.beyond)]
        return np.reshape(sides, (-1, count)).T

    def _shares(self, face: Face | None) -> list[float]:
        return [face.shares.get(node, 0.0) if face else 0.0 for node in self._nodes]


def walls_of(balance: Balance) -> list[Face]:
    """The faces that store heat."""
    return [face for faces in balance.faces.values() for face in faces if not isinstance(face.part, Window)]


def modes_of(face: Face, step: float, film: float | None = None) -> Modes:
    """With its own film, or another."""
    assert not isinstance(face.part, Window)
    lumps = lumps_of(face.part)
    if film is not None:
        lumps = lumps._replace(rse=film) if face.side else lumps._replace(rsi=film)
    return modes(lumps, face.part._conditions[face.side], step)


def _blocks(blocks: Sequence[Array]) -> Array:
    return scipy.linalg.block_diag(np.zeros((0, 0)), *blocks)
