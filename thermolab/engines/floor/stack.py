"""The layers, joined: K u = F, the heat balance of every interface, for the amplitudes u of its temperature.

    K u = Σ Pᵀ (the heat that a layer draws from its faces, at P u), and the film's loss at the top
    F   = the heaters' share of each face, and what the air and the soil drive

Arrays are shaped (layer or interface, case, mode along, mode across). Interface i is on top of layer i.
"""

from functools import cached_property

import numpy as np

from ..quantity import Array
from .conjugate_gradients import conjugate_gradients
from .kernels import kernels
from .modes import Shapes, heater_transforms
from .parts import Tier
from .preconditioner import Preconditioner
from .projection import LOWER, UPPER, Projection
from .slab import Counts, Slab

TOLERANCE = 1e-5  # relative, in the energy norm
MOST_IN_A_BATCH = 40_000  # numbers in one array, which keeps the work in the processor's cache


class Stack:
    """A floor in a set number of modes. One that is `symmetric` across serves only such powers."""

    def __init__(self, slab: Slab, counts: Counts, symmetric: bool) -> None:
        self.slab, self.projection = slab, Projection(slab, counts, symmetric)
        self.across, self.along = self.projection.across, self.projection.along
        (y_ones, mu), (z_ones, nu) = (
            np.array([(each.of_one, each.wavenumbers) for each in direction]).swapaxes(0, 1)
            for direction in (self.across, self.along)
        )
        self.ones = (z_ones[:, :, None] * y_ones[:, None])[:, None]  # the transform of a constant 1
        self.kappa = np.sqrt(nu[:, :, None] ** 2 + mu[:, None] ** 2)[:, None]
        values = [(layer.thickness, layer.conductivity, layer.contact_resistance) for layer in slab.layers]
        self.thickness, self.conductivity, self.contact = np.array(values).T[..., None, None, None]
        self.contact[-1] = 0  # it is counted in the film
        self.coefficients = kernels().face_coefficients(self.kappa, self.thickness, self.conductivity)
        self._lower, self._upper, self._cross, *self.shares = kernels().joined(
            *self.coefficients, self.contact
        )
        diagonal = self._upper.copy()
        diagonal[:-1] += self._lower[1:]
        diagonal[-1] += slab.film
        self._preconditioner = Preconditioner(diagonal, self._cross[1:], self.projection)

    def solve(self, loads: Array, tighter: float = 1.0) -> Array:
        """u, for each case of F."""
        if not self.projection.unlike:
            return self._preconditioner(loads)
        return conjugate_gradients(self.heat_drawn, self._preconditioner, loads, TOLERANCE / tighter)

    def heat_drawn(self, interfaces: Array) -> Array:
        """K u."""
        drawn = self.projection.to_interfaces(*self.flows(*self.projection.to_faces(interfaces)))
        drawn[-1] += self.slab.film * interfaces[-1]
        return drawn

    def flows(self, lower: Array, upper: Array) -> tuple[Array, Array]:
        """The heat that enters each layer's two faces, at these amplitudes on them and with no source."""
        into_lower, into_upper = self._lower * lower, self._upper * upper
        into_lower -= self._cross * upper
        into_upper -= self._cross * lower
        return into_lower, into_upper

    def flows_from(self, face: int, layer: int, amplitudes: Array) -> tuple[Array, Array]:
        """The same for one layer, with its other face at 0."""
        own, cross = (self._lower, self._upper)[face][layer] * amplitudes, -self._cross[layer] * amplitudes
        return (own, cross) if face == LOWER else (cross, own)

    def loads(self, powers: Array, surroundings: Array) -> Array:
        """F. Each case has a row of powers, and a weight on the air's and the soil's temperatures."""
        slab, sources, ones = self.slab, self.sources(powers), surroundings[:, None, None] * self.ones
        into_lower, into_upper = self.flows(*(offset * ones for offset in self.offsets))
        loads = self.projection.to_interfaces(
            self.shares[LOWER] * sources - into_lower, self.shares[UPPER] * sources - into_upper
        )
        loads[-1] += slab.film * (slab.air_temperature - slab.beside[-1]) * ones[-1]
        return loads

    def sources(self, powers: Array) -> Array:
        """s, the transform of p(y) q(z) in each layer, for each row of powers."""
        sources = np.zeros((len(self.kappa), len(powers), *self.kappa.shape[2:]))
        for tier, watts in zip(self.slab.tiers, self.slab.by_tier(powers), strict=True):
            if watts.any():
                sources[tier.layer] += self.source(
                    tier, watts, self.across[tier.layer], self.along[tier.layer]
                )
        return sources

    def source(self, tier: Tier, powers: Array, across: Shapes, along: Shapes) -> Array:
        """One tier's part of s."""
        strips = along.of_one.copy()
        for strip in self.slab.strips:
            length = strip.end - strip.start
            strips += (strip.weight - 1) * length * along.of_boxes(strip.start + length / 2, length)
        heaters = powers @ heater_transforms(across, tier.positions, tier.heater_width)
        return strips[:, None] * (heaters / self.slab.layers[tier.layer].thickness)[..., None, :]

    @cached_property
    def offsets(self) -> tuple[Array, Array]:
        """K to add on each layer's two faces: an interface is measured from the soil beside its basis."""
        beside = self.slab.beside[:, None, None, None]
        zeros = np.append(self.slab.soil_temperature, beside[self.projection.basis])[:, None, None, None]
        return zeros[:-1] - beside, zeros[1:] - beside

    def batches(self, cases: int) -> list[slice]:
        """How to group this many cases, to be solved together."""
        size = max(1, MOST_IN_A_BATCH // self.kappa.size)
        return [slice(start, start + size) for start in range(0, cases, size)]
