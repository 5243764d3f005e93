"""The Galerkin projection that joins layers with unlike modes.

An interface's temperature is expanded in the modes of one of its two layers, its basis. The other layer sees
it projected on its own modes, θ = P u, where P holds the overlap integrals. The heat q that this layer draws
is projected back as Pᵀ q, which keeps the system symmetric.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..quantity import Array
from .kernels import kernels
from .modes import Modes, modes
from .slab import Counts, Slab

LOWER, UPPER = 0, 1  # a layer's faces
Blocks = list[tuple[slice, Array]]  # a matrix, as its block for the cosines and its block for the sines


@lru_cache(maxsize=16)
def overlaps(to: Modes, source: Modes) -> Blocks:
    """The integral of each mode of one set times each of another. A cosine and a sine never overlap."""
    namesakes = kernels().overlap_with_namesake(to.wavenumbers, source.wavenumbers, to.index, to.half)
    namesakes *= to.scale * source.scale
    blocks = []
    for like in to.parities:
        rows = to.wavenumbers[like, None], to.ratio, to.at_side[like, None]
        columns = source.wavenumbers[like], source.ratio, source.at_side[like]
        with np.errstate(divide="ignore", invalid="ignore"):  # on the diagonal, which is then replaced
            block = kernels().overlap_of_like_parity(*rows, *columns)
        np.fill_diagonal(block, namesakes[like])
        blocks.append((like, block))
    return blocks


class ChangeOfBasis(NamedTuple):
    """P, as a matrix for each direction. None stands for the identity."""

    across: Blocks | None
    along: Blocks | None

    def apply(self, amplitudes: Array, transposed: bool = False) -> Array:
        """P or Pᵀ, times amplitudes whose last axes are the modes along and across."""
        if self.across:
            given, amplitudes = amplitudes, np.empty(amplitudes.shape)
            for like, block in self.across:
                rows = given[..., like].copy()
                product = rows.reshape(-1, len(block)) @ (block if transposed else block.T)
                amplitudes[..., like] = product.reshape(rows.shape)
        if self.along:
            given, amplitudes = amplitudes, np.empty(amplitudes.shape)
            for like, block in self.along:
                np.matmul(block.T if transposed else block, given[..., like, :], out=amplitudes[..., like, :])
        return amplitudes


class Projection:
    """Each layer's modes, `across` and `along`, and the layer whose modes are each interface's `basis`."""

    def __init__(self, slab: Slab, counts: Counts, symmetric: bool) -> None:
        ratios, self._endless = slab.side_ratios, slab.length is None
        self.across = [modes(slab.width / 2, ratio, counts[0], symmetric) for ratio in ratios]
        if slab.length is None:  # one metre of an endless floor: a single, constant mode
            self.along = [modes(0.5, 0.0, 1, True)] * len(ratios)
        else:  # with no strips, it is symmetric along its length
            self.along = [modes(slab.length / 2, ratio, counts[1], not slab.strips) for ratio in ratios]
        # The better conductor sets an interface's slope at the sides, so its modes converge faster there.
        finest = np.pi * counts[0] / slab.width
        self.basis = [
            index + (1 / above.conductivity <= 1 / below.conductivity + finest * below.contact_resistance)
            for index, (below, above) in enumerate(pairwise(slab.layers))
        ] + [len(ratios) - 1]
        # (face, layer, P) for the other layer at each interface
        others = [(LOWER, i + 1) if basis == i else (UPPER, i) for i, basis in enumerate(self.basis[:-1])]
        self.projected = [
            (face, layer, self.between(layer, self.basis[i])) for i, (face, layer) in enumerate(others)
        ]
        self.unlike = [(face, layer, change) for face, layer, change in self.projected if change]

    def between(self, to: int, source: int) -> ChangeOfBasis | None:
        """From one layer's modes to another's, or None if they are the same."""
        if self.across[to].ratio == self.across[source].ratio:
            return None
        along = None if self._endless else overlaps(self.along[to], self.along[source])
        return ChangeOfBasis(overlaps(self.across[to], self.across[source]), along)

    def to_faces(self, interfaces: Array) -> tuple[Array, Array]:
        """P u: each layer's amplitudes on its lower and its upper face, in its own modes."""
        faces = np.concatenate([np.zeros_like(interfaces[:1]), interfaces[:-1]]), interfaces.copy()
        for face, layer, change in self.unlike:
            faces[face][layer] = change.apply(faces[face][layer])
        return faces

    def to_interfaces(self, *flows: Array) -> Array:
        """Pᵀ q: the flows at the lower and the upper faces, summed on each interface. It overwrites them."""
        for face, layer, change in self.unlike:
            flows[face][layer] = change.apply(flows[face][layer], transposed=True)
        flows[UPPER][:-1] += flows[LOWER][1:]
        return flows[UPPER]
