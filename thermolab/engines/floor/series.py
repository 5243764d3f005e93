"""A solved series, summed on grids and at points."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..quantity import Array
from .kernels import kernels
from .modes import Shapes
from .parts import SLACK
from .slab import Counts, Slab
from .stack import Stack
from .superposition import superposition

Part = Literal["temperature", "up", "across", "along"]
OnGrid = Callable[..., Array]  # takes axes, and gives an array with one dimension for each
MOST_AT_ONCE = 16_000  # numbers in one array, which keeps the work in the processor's cache


@dataclass(frozen=True, eq=False)
class Surface:
    """The top interface's series, measured from `zero` °C. Any leading axes of `amplitudes` are kept."""

    across: Shapes
    along: Shapes
    amplitudes: Array
    zero: float

    @classmethod
    def on(cls, stack: Stack, top_face: Array) -> "Surface":
        """A contact resistance on top puts the surface part of the way from the face below to the air."""
        slab = stack.slab
        share = slab.film * slab.layers[-1].contact_resistance
        zero = (1 - share) * slab.beside[-1] + share * slab.air_temperature
        return cls(stack.across[-1], stack.along[-1], (1 - share) * top_face, zero)

    def __call__(self, y: Array, z: Array) -> Array:
        """°C on the grid y × z."""
        return self.zero + self.across.at(y) @ (self.along.at(z) @ self.amplitudes).swapaxes(-1, -2)


class Series:
    """The field of one set of powers, in one number of modes."""

    def __init__(self, slab: Slab, counts: Counts, powers: Array) -> None:
        solutions = superposition(slab, counts, slab.is_symmetric(powers))
        self.stack, self.powers, self.interfaces = solutions.stack, powers, solutions.interfaces(powers)
        self.surface = Surface.on(self.stack, self.interfaces[-1, 0])
        self._constants: dict[int, list[Array]] = {}

    def inside(self, heights: Array, y: Array, z: Array, part: Part = "temperature") -> Array:
        """°C, or a heat flux in W/m², on the grid heights × y × z. An interface counts as the layer above."""
        stack, levels = self.stack, self.stack.slab.levels
        layers = np.searchsorted(levels[1:-1], heights + SLACK / 1000)
        used = sorted(set(layers.tolist()))
        across = {m: (m.slope_at if part == "across" else m.at)(y) for m in {stack.across[i] for i in used}}
        values = np.empty((len(heights), len(y), len(z)))
        batch = max(1, MOST_AT_ONCE // stack.kappa[0].size)
        for index in used:
            layer, modes = stack.slab.layers[index], stack.along[index]
            along = (modes.slope_at if part == "along" else modes.at)(z)
            rows = np.flatnonzero(layers == index)
            for some in (rows[first : first + batch] for first in range(0, len(rows), batch)):
                x = (heights[some] - levels[index]).clip(0, layer.thickness)[:, None, None]
                lines = along @ self._amplitudes(index, x, flux=part == "up")
                summed = lines.reshape(-1, lines.shape[-1]) @ across[stack.across[index]].T
                values[some] = summed.reshape(len(some), len(z), len(y)).transpose(0, 2, 1)
            if part == "temperature":
                values[rows] += stack.slab.beside[index]
            elif part != "up":
                values[rows] *= -layer.conductivity
        return values

    def losses(self) -> tuple[float, float, float]:
        """The heat that leaves to the room, the soil below and the sides, each from its own boundary, W."""
        stack, slab = self.stack, self.stack.slab
        above_side = float(np.vdot(self.interfaces[-1], stack.ones[-1]))
        area = slab.width * (slab.length or 1.0)
        room = slab.film * (above_side + (slab.beside[-1] - slab.air_temperature) * area)
        soil = -np.vdot(kernels().upward_flux(0.0, *self._layer(0)), stack.ones[0])
        sides = sum(np.vdot(kernels().side_loss(*self._layer(i)), one) for i, one in enumerate(stack.ones))
        return float(room), float(soil), float(sides) if slab.side_coefficient else 0.0

    @cached_property
    def causes(self) -> tuple[Array, Array, Array]:
        """θ_0, θ_1 and s: each layer's amplitudes on its faces, below any contact, and its source."""
        stack, sources = self.stack, self.stack.sources(self.powers[None])
        lower, upper = stack.projection.to_faces(self.interfaces)
        for face, offset in zip((lower, upper), stack.offsets, strict=True):
            face += offset * stack.ones
        for i in np.flatnonzero(stack.contact):
            values = (each[i] for each in (*stack.coefficients, stack.contact, lower, upper, sources))
            upper[i] = kernels().below_contact(*values)
        return lower, upper, sources

    def _amplitudes(self, index: int, x: Array, flux: bool) -> Array:
        """Of the temperature or of the upward flux, at these heights in one layer."""
        layer = self._layer(index)
        if flux:
            return kernels().upward_flux(x, *layer)
        if index not in self._constants:
            self._constants[index] = kernels().constants(*layer)
        return kernels().amplitude(x, *layer[:2], *self._constants[index])

    def _layer(self, index: int) -> list[Array]:
        """(κ, d, λ, θ_0, θ_1, s), as the kernels take them."""
        stack = self.stack
        return [each[index, 0] for each in (stack.kappa, stack.thickness, stack.conductivity, *self.causes)]


def at_points(on_grid: OnGrid, *coordinates: Array) -> Array:
    """Values at any points, from grids through them. Scattered points are halved until the grid is small."""
    shape = np.broadcast_shapes(*(axis.shape for axis in coordinates))
    sizes = [axis.size for axis in coordinates]
    if np.prod(sizes) == np.prod(shape) and 0 < max(sizes) <= 2000 and 0 < np.prod(shape) <= 100_000:
        # A line or a grid, the usual cases: no two coordinates vary along the same dimension.
        places = (np.arange(axis.size).reshape(axis.shape) for axis in coordinates)
        return np.asarray(on_grid(*(axis.ravel() for axis in coordinates))[*places])
    flat = [np.broadcast_to(axis, shape).ravel() for axis in coordinates]
    values = np.empty(flat[0].size)
    pending = [np.lexsort(flat[::-1])] if values.size else []
    while pending:
        some = pending.pop()
        axes, places = zip(*(np.unique(axis[some], return_inverse=True) for axis in flat), strict=True)
        sizes = [len(axis) for axis in axes]
        if max(sizes) > 2000 or np.prod(sizes) > max(4 * len(some), 20_000):
            pending += np.array_split(some, 2)
        else:
            values[some] = on_grid(*axes)[places]
    return values.reshape(shape)
