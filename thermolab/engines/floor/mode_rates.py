"""How a layer's modes change with its side ratio. Each rate here is b ∂/∂b."""

from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..quantity import Array
from .kernels import rate_kernels
from .modes import Modes
from .projection import Blocks


class ModeRates:
    """Each member is the rate of its namesake in `Modes`, so it can stand in for them in the product rule."""

    def __init__(self, of: Modes) -> None:
        self.wavenumbers = rate_kernels().wavenumber(of.wavenumbers, of.half, of.ratio)
        self.scale = rate_kernels().scale(of.wavenumbers, of.scale, self.wavenumbers, of.index, of.half)
        self._half, self._mode = of.half, (of.wavenumbers, of.scale, self.wavenumbers, self.scale, of.index)
        self.of_one = 2 * of.half * self.of_boxes(0.0, 2 * of.half)

    def at(self, y: Array) -> Array:
        return rate_kernels().mode(*self._mode, y[:, None])

    def of_boxes(self, centres: ArrayLike, width: float) -> Array:
        return rate_kernels().heater(*self._mode, np.asarray(centres)[..., None], width)

    @cached_property
    def at_side(self) -> Array:
        return rate_kernels().mode(*self._mode, self._half)


mode_rates = lru_cache(maxsize=256)(ModeRates)


@lru_cache(maxsize=16)
def overlap_rates(to: Modes, source: Modes) -> Blocks:
    """The rate of `overlaps` with the first set's ratio. It is not zero even if the two sets are the same."""
    rates, blocks = mode_rates(to), []
    own = to.wavenumbers, to.scale, rates.wavenumbers, rates.scale, to.index
    namesakes = rate_kernels().overlap_with_namesake(*own, source.wavenumbers, source.scale, to.half)
    for like in to.parities:
        rows = (each[like, None] for each in (to.wavenumbers, to.at_side, rates.wavenumbers, rates.at_side))
        columns = source.wavenumbers[like], source.at_side[like]
        with np.errstate(divide="ignore", invalid="ignore"):  # on the diagonal, which is then replaced
            block = rate_kernels().overlap_of_like_parity(*rows, *columns, to.ratio, source.ratio)
        np.fill_diagonal(block, namesakes[like])
        blocks.append((like, block))
    return blocks
