"""The layers, joined: from the heaters' powers to the temperature on each interface.

Each layer is solved exactly in its own modes. An interface is written in the modes of one of its two layers,
its owner, and is translated for the other. If all layers have the same modes, that leaves a tridiagonal
system for each mode: the paper's method. If not, that system is nearly right, and guides an iteration.

Arrays are shaped (layer or interface, case, mode along, mode across). Interface i is on top of layer i.
"""

from functools import cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ..quantity import Array
from .kernels import kernels
from .linear import Tridiagonal, conjugate_gradients
from .modes import Modes, Overlaps, heater_transforms, modes, overlaps
from .resolution import Counts, film_coefficient, side_temperatures

if TYPE_CHECKING:
    from .floor import Floor

LOWER, UPPER = 0, 1
FEW_TRANSLATIONS = 4
MOST_NUMBERS_KEPT = 8_000_000  # in one floor's store of each heater's own field


class Stack:
    """A floor in a set number of modes. `like` gives a near copy the same owners, to be differenced."""

    def __init__(self, floor: "Floor", counts: Counts, like: "Stack | None" = None) -> None:
        self.floor, self.counts = floor, counts
        self.across, self.along = _modes_of_layers(floor, counts)
        self.beside, self.film = np.array(side_temperatures(floor)), film_coefficient(floor)
        self.owners: list[int] = like.owners if like else _owners(floor, counts)
        (y_ones, mu), (z_ones, nu) = (
            np.array([(each.of_one, each.wavenumbers) for each in direction]).swapaxes(0, 1)
            for direction in (self.across, self.along)
        )
        self.ones = (z_ones[:, :, None] * y_ones[:, None])[:, None]
        self.kappa = np.sqrt(nu[:, :, None] ** 2 + mu[:, None] ** 2)
        values = [(layer.thickness, layer.conductivity, layer.contact_resistance) for layer in floor.layers]
        thickness, conductivity, contact = np.array(values).T[..., None, None, None]
        contact[-1] = 0  # it is counted in the film
        faces = kernels().face_coefficients(self.kappa[:, None], thickness, conductivity)
        self._lower, self._upper, self._cross, *self._shares = kernels().joined(*faces, contact)
        diagonal = self._upper.copy()
        diagonal[:-1] += self._lower[1:]
        diagonal[-1] += self.film
        self._mode_by_mode = Tridiagonal(diagonal, self._cross[1:])
        self._translations = self._find_translations()
        self._first: tuple[Array, Array] | None = None

    def interfaces(self, powers: Array) -> Array:
        """The interfaces' amplitudes for one set of powers.

        The first set is solved alone, which is all that a change of material needs. When the powers change,
        each heater's own field is found, once, and from then on every answer is a sum of those.
        """
        if "unit_fields" not in vars(self):
            if self._first is None:
                self._first = powers, self.solve(powers[None], np.ones(1))
            if np.array_equal(powers, self._first[0]):
                return self._first[1]
            if self.kappa.size * len(powers) > MOST_NUMBERS_KEPT:
                return self._by_tiers(powers)
        return np.einsum("c,icjk->ijk", np.append(powers, 1.0), self.unit_fields)[:, None]

    def _by_tiers(self, powers: Array) -> Array:
        """Where a field for each heater is too much to keep, one for each tier still serves even powers."""
        levels = powers[self._tiers.argmax(axis=1)]
        if not np.array_equal(levels @ self._tiers, powers):
            return self.solve(powers[None], np.ones(1))
        return np.einsum("c,icjk->ijk", np.append(levels, 1.0), self._tier_fields)[:, None]

    @cached_property
    def _tiers(self) -> Array:
        """A row for each tier, with 1 for each of its heaters."""
        counts = [len(tier.positions) for tier in self.floor.tiers]
        return np.repeat(np.eye(len(counts)), counts, axis=1)

    @cached_property
    def _tier_fields(self) -> Array:
        heated = [self.solve(tier[None], np.zeros(1)) for tier in self._tiers]
        return np.concatenate([*heated, self.solve(0 * self._tiers[:1], np.ones(1))], axis=1)

    @cached_property
    def unit_fields(self) -> Array:
        """A case for each heater at 1 W/m in surroundings at 0 °C, and last the unheated floor."""
        cases = np.eye(len(self._heaters) + 1)
        batch = max(1, 200_000 // self.kappa.size)  # which keeps the work in the processor's cache
        parts = [cases[start : start + batch] for start in range(0, len(cases), batch)]
        return np.concatenate([self.solve(part[:, :-1], part[:, -1]) for part in parts], axis=1)

    def solve(self, powers: Array, surroundings: Array, tolerance: float = 1e-5) -> Array:
        """Each case has a row of powers, and a weight on the air's and the soil's temperatures."""
        weight, sources = surroundings[:, None, None], self.sources(powers)
        into_lower, into_upper = self._flows(*(weight * known for known in self._known_faces))
        loads = self._gather(
            self._shares[LOWER] * sources - into_lower, self._shares[UPPER] * sources - into_upper
        )
        air = self.floor.air_temperature - self.beside[-1]
        loads[-1] += self.film * air * weight * self.ones[-1]
        if not self._translations:
            return self._mode_by_mode.solve(loads)
        return conjugate_gradients(self._heat_drawn, self._first_guess, loads, tolerance)

    def sources(self, powers: Array) -> Array:
        """The transform of p(y) q(z) in each layer, for each row of powers."""
        sources = np.zeros((len(self.kappa), len(powers), *self.kappa.shape[1:]))
        first = 0
        for tier in self.floor.tiers:
            heaters, along = slice(first, first + len(tier.positions)), self.along[tier.layer]
            strips = along.of_one.copy()
            for strip in self.floor.strips:
                length = strip.end - strip.start
                strips += (strip.weight - 1) * length * along.of_boxes(strip.start + length / 2, length)
            sources[tier.layer] += strips[:, None] * (powers[:, heaters] @ self._heaters[heaters])[:, None]
            first = heaters.stop
        return sources

    def faces(self, interfaces: Array) -> tuple[Array, Array]:
        """Each layer's amplitudes, in its own modes, on its lower face and just above its upper one."""
        (lower, upper), (known_lower, known_upper) = self._scatter(interfaces), self._known_faces
        return lower + known_lower, upper + known_upper

    @cached_property
    def _heaters(self) -> Array:
        rows = [
            heater_transforms(self.across[tier.layer], tier.positions, tier.heater_width)
            / self.floor.layers[tier.layer].thickness
            for tier in self.floor.tiers
        ]
        return np.concatenate([np.empty((0, self.counts[0])), *rows])

    @cached_property
    def _known_faces(self) -> tuple[Array, Array]:
        """A series is measured from its own layer's side temperature, so a neighbour's has an offset."""
        zeros = np.array([self.floor.soil_temperature, *self.beside[self.owners]])
        lower, upper = zeros[:-1] - self.beside, zeros[1:] - self.beside
        return lower[:, None, None, None] * self.ones, upper[:, None, None, None] * self.ones

    def _find_translations(self) -> list[tuple[int, int, Overlaps, Overlaps | None]]:
        """(face, layer, across, along) wherever a layer's face is written in modes that are not its own."""
        found = []
        for interface, owner in enumerate(self.owners[:-1]):
            face, layer = (LOWER, interface + 1) if owner == interface else (UPPER, interface)
            if self._differ(layer, owner):
                found.append((face, layer, *self._overlaps(layer, owner)))
        return found

    def _scatter(self, interfaces: Array) -> tuple[Array, Array]:
        faces = np.concatenate([np.zeros_like(interfaces[:1]), interfaces[:-1]]), interfaces.copy()
        for face, layer, across, along in self._translations:
            faces[face][layer] = _translated(faces[face][layer], across, along, back=False)
        return faces

    def _gather(self, *flows: Array) -> Array:
        for face, layer, across, along in self._translations:
            flows[face][layer] = _translated(flows[face][layer], across, along, back=True)
        flows[UPPER][:-1] += flows[LOWER][1:]
        return flows[UPPER]

    def _flows(self, lower: Array, upper: Array) -> tuple[Array, Array]:
        return self._lower * lower - self._cross * upper, self._upper * upper - self._cross * lower

    @cached_property
    def _from_top_modes(self) -> list[tuple[int, Overlaps, Overlaps | None]]:
        """Through many unlike layers the modes drift apart, which would slow the iteration more and more."""
        if len(self._translations) <= FEW_TRANSLATIONS:
            return []
        unlike = [(i, owner) for i, owner in enumerate(self.owners) if self._differ(owner, -1)]
        return [(interface, *self._overlaps(owner, -1)) for interface, owner in unlike]

    def _first_guess(self, loads: Array) -> Array:
        """The mode-by-mode solution, taken in the top layer's modes if the layers' own are too diverse."""
        loads = loads.copy()
        for interface, across, along in self._from_top_modes:
            loads[interface] = _translated(loads[interface], across, along, back=True)
        guess = self._mode_by_mode.solve(loads)
        for interface, across, along in self._from_top_modes:
            guess[interface] = _translated(guess[interface], across, along, back=False)
        return guess

    def _differ(self, layer: int, other: int) -> bool:
        return self.across[layer].ratio != self.across[other].ratio

    def _overlaps(self, to: int, source: int) -> tuple[Overlaps, Overlaps | None]:
        along = overlaps(self.along[to], self.along[source]) if self.floor.length else None
        return overlaps(self.across[to], self.across[source]), along

    def _heat_drawn(self, interfaces: Array) -> Array:
        drawn = self._gather(*self._flows(*self._scatter(interfaces)))
        drawn[-1] += self.film * interfaces[-1]
        return drawn


@lru_cache(maxsize=6)
def stack(floor: "Floor", counts: Counts) -> Stack:
    """The last few floors are remembered, with their heaters' fields."""
    return Stack(floor, counts)


def _modes_of_layers(floor: "Floor", counts: Counts) -> tuple[list[Modes], list[Modes]]:
    ratios = floor.side_ratios
    across = [modes(floor.width / 2, ratio, counts[0]) for ratio in ratios]
    if floor.length is None:  # one metre of an endless floor: a single, constant mode
        return across, [modes(0.5, 0.0, 1)] * len(ratios)
    return across, [modes(floor.length / 2, ratio, counts[1]) for ratio in ratios]


def _owners(floor: "Floor", counts: Counts) -> list[int]:
    """The better conductor sets an interface's slope at the sides, so its modes converge faster there."""
    finest = np.pi * counts[0] / floor.width
    owners = [
        index + (1 / above.conductivity <= 1 / below.conductivity + finest * below.contact_resistance)
        for index, (below, above) in enumerate(pairwise(floor.layers))
    ]
    return [*owners, len(owners)]


def _translated(cases: Array, across: Overlaps, along: Overlaps | None, back: bool) -> Array:
    cases = across.apply(cases, back)
    return cases if along is None else along.apply(cases.swapaxes(1, 2), back).swapaxes(1, 2)
