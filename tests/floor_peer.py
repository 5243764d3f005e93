"""The floor in scikit-fem's quadratic elements, sharing no code with the engine."""

from itertools import pairwise

import numpy as np
import skfem
from scipy.sparse import diags
from scipy.sparse.linalg import cg, splu
from skfem.helpers import dot

import thermolab as tl

# A contact resistance is a slab that conducts only upwards. That is exact whatever its thickness.
SLAB = 0.01


def _cut(marks, size):
    """Mesh lines at every mark, and at most `size` apart."""
    marks = np.unique(np.round(marks, 10))
    pieces = [np.linspace(a, b, int(np.ceil((b - a) / size - 1e-9)) + 1) for a, b in pairwise(marks)]
    return np.unique(np.concatenate(pieces))


def _towards(marks, low, high, size, steps):
    """More marks, closing in on each of these by halves."""
    kept = list(marks)
    for offset in size * 0.5 ** np.arange(steps, 0, -1):
        for mark in np.add.outer(marks, [-offset, offset]).ravel():
            if low < mark < high and np.abs(np.subtract(kept, mark)).min() > offset / 3:
                kept.append(mark)
    return kept


class FiniteElements:
    """Elements are at most `size` m, and are halved `grading` times towards each corner of the geometry."""

    def __init__(self, floor, size, grading=0):
        self.floor = floor
        self.gaps = np.array([SLAB * (layer.contact_resistance > 0) for layer in floor.layers])
        self.thickness = np.array([layer.thickness for layer in floor.layers])
        self.tops = np.cumsum(self.thickness + self.gaps) - self.gaps
        self.bottoms, self.top = self.tops - self.thickness, self.tops[-1] + self.gaps[-1]
        edges = [y + s * t.heater_width / 2 for t in floor.tiers for y in t.positions for s in (-1, 1)]
        marks = [([*self.bottoms, *self.tops], 0, self.top), (edges, -floor.width / 2, floor.width / 2)]
        if floor.length:
            ends = [end for strip in floor.strips for end in (strip.start, strip.end)]
            marks.append((ends, -floor.length / 2, floor.length / 2))
        self.lines = [_cut(_towards([*m, a, b], a, b, size, grading), size) for m, a, b in marks]
        kind = (skfem.MeshHex, skfem.ElementHex2) if floor.length else (skfem.MeshQuad, skfem.ElementQuad2)
        self.mesh, self.element = kind[0].init_tensor(*self.lines), kind[1]()
        self.basis = skfem.Basis(self.mesh, self.element, intorder=4)
        self.conduction = [self._conduction(index) for index in range(len(floor.layers))]
        self.held = np.isclose(self.basis.doflocs[0], 0)

    def assemble(self, powers):
        """All but the conduction in the layers, which `solve` adds."""
        floor, half = self.floor, self.floor.width / 2
        self.matrix, self.load = self._loss(
            lambda x: np.isclose(x[0], self.top), floor.surface_coefficient, floor.air_temperature
        )
        mean = np.average([layer.conductivity for layer in floor.layers], weights=self.thickness)
        for index, layer in enumerate(floor.layers):

            def on_side(x, index=index):
                ends = np.isclose(abs(x[2]), floor.length / 2) if floor.length else False
                return (np.isclose(abs(x[1]), half) | ends) & self._in_layer(x, index)

            share = layer.conductivity / mean if floor.side_model == "common" else 1
            beside = floor.soil_temperature if layer.side_temperature is None else layer.side_temperature
            matrix, load = self._loss(on_side, floor.side_coefficient * share, beside)
            self.matrix, self.load = self.matrix + matrix, self.load + load
            if layer.contact_resistance:
                slab = self._part(lambda x, i=index: abs(x[0] - self.tops[i] - SLAB / 2) < SLAB / 2)
                upwards = skfem.BilinearForm(lambda u, v, _: u.grad[0] * v.grad[0]).assemble(slab)
                self.matrix += SLAB / layer.contact_resistance * upwards
        self.load += skfem.LinearForm(lambda v, w: self._source(w.x, powers) * v).assemble(self.basis)
        return self

    def solve(self, conductivities=None, rtol=1e-7):
        """With the floor's conductivities, or with others; the mesh and the matrices are kept."""
        values = conductivities or [layer.conductivity for layer in self.floor.layers]
        matrix = sum((value * part for value, part in zip(values, self.conduction, strict=True)), self.matrix)
        self.solution = np.where(self.held, self.floor.soil_temperature, 0.0)
        free = np.flatnonzero(~self.held)
        reduced, load = skfem.condense(matrix, self.load, self.solution, I=free, expand=False)
        if self.floor.length:  # in 3-D, iteration is quicker than factorisation
            self.solution[free], failed = cg(reduced, load, rtol=rtol, M=diags(1 / reduced.diagonal()))
            assert not failed
            return self
        symmetric = {
            "permc_spec": "MMD_AT_PLUS_A",
            "diag_pivot_thresh": 0,
            "options": {"SymmetricMode": True},
        }
        self.solution[free] = splu(reduced.tocsc(), **symmetric).solve(load)
        return self

    def conduction_in_one_pass(self):
        """The conduction matrix as it is usually assembled, for the benchmark."""
        layer = np.searchsorted(self.tops, self.mesh.p[0, self.mesh.t].mean(axis=0))
        values = np.take([layer.conductivity for layer in self.floor.layers], layer, mode="clip")[:, None]
        return skfem.BilinearForm(lambda u, v, _: values * dot(u.grad, v.grad)).assemble(self.basis)

    def temperature(self, height, y, z=0.0):
        """At points, by quadratic interpolation in the box that holds each."""
        height, y, z = (np.ravel(axis) for axis in np.broadcast_arrays(height, y, z))
        below = np.cumsum(self.thickness) <= height[:, None] + 1e-12
        points = [height + below @ self.gaps, y, z][: len(self.lines)]
        places, weights, nodes = [], [], []
        for lines, at, dofs in zip(self.lines, points, self.basis.doflocs, strict=True):
            halves = np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)
            nodes.append(np.searchsorted(halves, dofs - 1e-11))
            box = np.clip(np.searchsorted(lines, at) - 1, 0, len(lines) - 2)
            t = (at - lines[box]) / np.diff(lines)[box]
            places.append(2 * box)
            weights.append([(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)])
        grid = np.empty([2 * len(lines) - 1 for lines in self.lines])
        grid[tuple(nodes)] = self.solution
        return sum(
            np.prod([w[step] for w, step in zip(weights, steps, strict=True)], axis=0)
            * grid[tuple(place + step for place, step in zip(places, steps, strict=True))]
            for steps in np.ndindex(*[3] * len(points))
        )

    def to_room(self):
        """The heat that the surface gives to the air."""
        floor = self.floor
        top = self._facets(lambda x: np.isclose(x[0], self.top))
        loss = skfem.Functional(lambda w: floor.surface_coefficient * (w.u - floor.air_temperature))
        return loss.assemble(top, u=top.interpolate(self.solution))

    def _in_layer(self, x, index):
        return (self.bottoms[index] < x[0]) & (x[0] < self.tops[index])

    def _part(self, where):
        return skfem.Basis(self.mesh, self.element, intorder=4, elements=self.mesh.elements_satisfying(where))

    def _facets(self, where):
        facets = self.mesh.facets_satisfying(where, boundaries_only=True)
        return skfem.FacetBasis(self.mesh, self.element, intorder=4, facets=facets)

    def _conduction(self, index):
        part = self._part(lambda x: self._in_layer(x, index))
        return skfem.BilinearForm(lambda u, v, _: dot(u.grad, v.grad)).assemble(part)

    def _loss(self, where, coefficient, outside):
        mass = coefficient * skfem.BilinearForm(lambda u, v, _: u * v).assemble(self._facets(where))
        return mass, mass @ np.full(self.basis.N, outside)

    def _source(self, x, powers):
        density = np.zeros_like(x[0])
        for tier, watts in zip(self.floor.tiers, powers, strict=True):
            area = tier.heater_width * self.thickness[tier.layer]
            for y, power in zip(*np.broadcast_arrays(tier.positions, watts), strict=True):
                density += (
                    power / area * (self._in_layer(x, tier.layer) & (abs(x[1] - y) < tier.heater_width / 2))
                )
        for strip in self.floor.strips:
            density[(strip.start < x[2]) & (x[2] < strip.end)] *= strip.weight
        return density


def random_floor(seed, length=None):
    """A floor and its powers, with contacts, side temperatures, and heaters in any layer."""
    rng = np.random.default_rng(seed)
    small = length is not None
    width, count = rng.uniform(0.5, 0.7) if small else rng.uniform(1, 3), 3 if small else rng.integers(1, 7)
    open_to_heaters = count if seed % 4 == 3 and not small else max(count - 1, 1)
    heated = rng.choice(open_to_heaters, min(open_to_heaters, 1 if small else 3), replace=False)
    layers = [
        tl.FloorLayer(
            thickness=rng.uniform(0.03, 0.08 if index in heated else 0.15),
            conductivity=rng.uniform(0.5, 2.5) if index in heated else 10 ** rng.uniform(-1.4, 0.4),
            contact_resistance=rng.choice([0, 0, rng.uniform(0.005, 0.1)]),
            side_temperature=rng.uniform(0, 15) if rng.random() < 0.4 else None,
        )
        for index in range(count)
    ]
    slots = np.linspace(-0.42, 0.42, 4 if small else 8) * width
    tiers = [
        tl.Tier(
            layer=index,
            positions=rng.choice(slots, 2, replace=False),
            heater_width=rng.integers(15, 36) / 500,
        )
        for index in heated
    ]
    floor = tl.Floor(
        layers=layers,
        tiers=tiers,
        width=width,
        length=length,
        strips=[tl.Strip(start=0.05, end=0.3 * length, weight=rng.uniform(0.5, 2))] if small else [],
        air_temperature=rng.uniform(10, 22),
        soil_temperature=rng.uniform(4, 12),
        surface_coefficient=rng.uniform(5, 12),
        side_coefficient=rng.uniform(0.3, 3) * (seed % 5 != 4),
        side_model="common" if seed % 3 == 2 else "physical",
    )
    return floor, [rng.uniform(10, 60, 2) for _ in tiers]
