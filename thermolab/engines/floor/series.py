"""A solved series, summed on grids and at points."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..quantity import Array
from .kernels import kernels
from .modes import Modes
from .parts import SLACK
from .stack import Stack

Part = Literal["temperature", "up", "across", "along"]
OnGrid = Callable[..., Array]  # takes axes, and gives an array with one dimension for each
MOST_AT_ONCE = 1_000_000  # numbers in one array


@dataclass(frozen=True, eq=False)
class Surface:
    """The top interface's series, measured from `zero` °C. Any leading axes of `amplitudes` are kept."""

    across: Modes
    along: Modes
    amplitudes: Array
    zero: float

    @classmethod
    def on(cls, stack: Stack, top_face: Array) -> "Surface":
        """A contact resistance on top puts the surface part of the way from the face below to the air."""
        share = stack.film * stack.floor.layers[-1].contact_resistance
        zero = (1 - share) * stack.beside[-1] + share * stack.floor.air_temperature
        return cls(stack.across[-1], stack.along[-1], (1 - share) * top_face, zero)

    def __call__(self, y: Array, z: Array) -> Array:
        """°C on the grid y × z."""
        return self.zero + self.across.at(y) @ (self.along.at(z) @ self.amplitudes).swapaxes(-1, -2)


class Series:
    """The field of one set of powers, in one number of modes."""

    def __init__(self, stack: Stack, powers: Array, interfaces: Array | None = None) -> None:
        self.stack, self._powers = stack, powers
        self._interfaces = stack.interfaces(powers) if interfaces is None else interfaces
        self.surface = Surface.on(stack, self._interfaces[-1, 0])

    def inside(self, heights: Array, y: Array, z: Array, part: Part = "temperature") -> Array:
        """°C, or a heat flux in W/m², on the grid heights × y × z. An interface counts as the layer above."""
        stack, levels = self.stack, self.stack.floor.levels
        layers = np.searchsorted(levels[1:-1], heights + SLACK / 1000)
        used = sorted(set(layers.tolist()))
        across = {m: (m.slope_at if part == "across" else m.at)(y) for m in {stack.across[i] for i in used}}
        values = np.empty((len(heights), len(y), len(z)))
        batch = max(1, MOST_AT_ONCE // stack.kappa[0].size // 10)
        for index in used:
            layer, modes = stack.floor.layers[index], stack.along[index]
            along = (modes.slope_at if part == "along" else modes.at)(z)
            kernel = kernels().upward_flux if part == "up" else kernels().amplitude
            rows = np.flatnonzero(layers == index)
            for some in (rows[first : first + batch] for first in range(0, len(rows), batch)):
                x = (heights[some] - levels[index]).clip(0, layer.thickness)[:, None, None]
                lines = along @ kernel(x, *self._layer(index))
                summed = lines.reshape(-1, lines.shape[-1]) @ across[stack.across[index]].T
                values[some] = summed.reshape(len(some), len(z), len(y)).transpose(0, 2, 1)
            if part == "temperature":
                values[rows] += stack.beside[index]
            elif part != "up":
                values[rows] *= -layer.conductivity
        return values

    def losses(self) -> tuple[float, float, float]:
        """The heat that leaves to the room, the soil below and the sides, each from its own boundary, W."""
        stack, floor = self.stack, self.stack.floor
        above_side = float(np.vdot(self._interfaces[-1], stack.ones[-1]))
        area = floor.width * (floor.length or 1.0)
        room = stack.film * (above_side + (stack.beside[-1] - floor.air_temperature) * area)
        soil = -np.vdot(kernels().upward_flux(0.0, *self._layer(0)), stack.ones[0])
        sides = sum(np.vdot(kernels().side_loss(*self._layer(i)), one) for i, one in enumerate(stack.ones))
        return float(room), float(soil), float(sides) if floor.side_coefficient else 0.0

    @cached_property
    def _causes(self) -> tuple[Array, Array, Array]:
        lower, above = self.stack.faces(self._interfaces)
        return lower[:, 0], above[:, 0], self.stack.sources(self._powers[None])[:, 0]

    def _layer(self, index: int) -> tuple[Array | float, ...]:
        """(κ, d, λ, θ_0, θ_1, s), as the kernels take them."""
        layer = self.stack.floor.layers[index]
        shape = self.stack.kappa[index], layer.thickness, layer.conductivity
        lower, upper, source = (cause[index] for cause in self._causes)
        if layer.contact_resistance and index < len(self.stack.kappa) - 1:
            face = kernels().face_coefficients(*shape)
            upper = kernels().below_contact(*face, layer.contact_resistance, lower, upper, source)
        return (*shape, lower, upper, source)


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
