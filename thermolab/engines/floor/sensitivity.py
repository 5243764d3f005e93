"""p ∂/∂p of the surface, for each conductivity, each thickness and each tier's power: the adjoint method.

The interfaces are in balance, r = K u − F = 0. A change of p, with u held, leaves an imbalance ṙ = p ∂r/∂p,
which SymPy's formulas give. To restore the balance, u changes at the rate u̇ = −K⁻¹ ṙ. A reading J = w·u then
changes at

    w·u̇ = −v·ṙ,   where K v = w

since K is symmetric. So one solve for the adjoint v serves every parameter. A conductivity also moves the
modes, through the side ratio b = α_s/λ, and the top layer's are those in which the surface is summed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..quantity import Array
from .kernels import rate_kernels
from .mode_rates import mode_rates, overlap_rates
from .modes import Modes, Shapes
from .projection import LOWER, UPPER, Blocks, ChangeOfBasis
from .readings import Reading
from .series import OnGrid, Series, Surface, at_points

TIGHTER = 10  # times the field's own tolerance: a small derivative is a difference of large terms
INSULATED = 1e-90  # W/(m² K); sides that lose less do not move the modes


class Imbalance(NamedTuple):
    """A term of ṙ: the heat that one face of one layer draws, in its own modes, as one cause grows."""

    cause: int
    face: int
    layer: int
    heat: Array


class Sensitivity:
    """The causes are numbered: each layer's λ at a fixed b, each d, each tier's power, and last each b."""

    def __init__(self, series: Series) -> None:
        self._series, self._stack, slab = series, series.stack, series.stack.slab
        layers = range(len(slab.layers))
        self._names = [f"{name}[{index}]" for name in ("conductivity", "thickness") for index in layers]
        self._names += [f"power[{index}]" for index in range(len(slab.tiers))]
        self._first_ratio, self._sides_lose = len(self._names), slab.side_coefficient > INSULATED
        self._imbalances = list(self._in_layers())
        if self._sides_lose:
            self._imbalances += self._of_modes()
        if self._sides_lose and slab.side_model == "physical":  # common modes move together, and stay matched
            self._imbalances += self._of_projections()

    def of(self, readings: Sequence[Reading]) -> list[dict[str, float]]:
        """For each reading, by parameter, in K."""
        rates = [self._by_adjoint(readings[some]) for some in self._stack.batches(len(readings))]
        return [dict(zip(self._names, row, strict=True)) for row in np.concatenate(rates).tolist()]

    def at_points(self, y: Array, z: Array) -> dict[str, Array]:
        """It takes an adjoint for each point, or else u̇ for each parameter: whichever are fewer."""
        points = np.broadcast(y, z)
        if not 0 < points.size < len(self._names):
            return {name: at_points(surface, y, z) for name, surface in self._surfaces.items()}
        rows = self.of([Reading(np.array([a]), np.array([b]), np.ones((1, 1))) for a, b in points])
        return {name: np.reshape([row[name] for row in rows], points.shape) for name in self._names}

    def _by_adjoint(self, readings: Sequence[Reading]) -> Array:
        stack, surface = self._stack, self._series.surface
        loads = np.zeros((len(stack.kappa), len(readings), *stack.kappa.shape[2:]))
        for case, (y, z, weights) in enumerate(readings):
            loads[-1, case] = surface.along.at(z).T @ (weights.T @ surface.across.at(y))
        loads[-1] = Surface.on(stack, loads[-1]).amplitudes  # of which a covering lets a share through
        adjoint = [
            face.reshape(*loads.shape[:2], -1)
            for face in stack.projection.to_faces(stack.solve(loads, TIGHTER))
        ]
        rates = np.zeros((self._chain.shape[1], len(readings)))
        for cause, face, layer, heat in self._imbalances:
            rates[cause] -= adjoint[face][layer] @ heat.ravel()
        rates[-1] += [reading.of(self._top_modes_moving) for reading in readings]
        return (self._chain @ rates).T

    @cached_property
    def _surfaces(self) -> dict[str, OnGrid]:
        """The direct method: K u̇ = −ṙ, for each parameter in turn."""
        stack = self._stack

        def surface_rate(weights: Array) -> OnGrid:
            flows = np.zeros((2, *stack.kappa.shape))
            for cause, face, layer, heat in self._imbalances:
                if weights[cause]:
                    flows[face, layer] -= weights[cause] * heat
            top = stack.solve(stack.projection.to_interfaces(*flows), TIGHTER)[-1, 0]
            surface = replace(Surface.on(stack, top), zero=0.0)
            if not weights[-1]:
                return surface
            return lambda y, z: surface(y, z) + weights[-1] * self._top_modes_moving(y, z)

        return dict(zip(self._names, map(surface_rate, self._chain), strict=True))

    @cached_property
    def _chain(self) -> Array:
        """The chain rule: the per cent that one per cent more of each parameter adds to each cause."""
        stack, count = self._stack, len(self._stack.kappa)
        d, conductivity = stack.thickness.ravel(), stack.conductivity.ravel()
        sharing = np.eye(count) if stack.slab.side_model == "physical" else np.ones((count, count))
        others = sharing - np.eye(count)
        chain = np.eye(self._first_ratio, self._first_ratio + count)
        rates = rate_kernels().side_ratio(d, conductivity, others @ d, others @ (conductivity * d))
        chain[: 2 * count, self._first_ratio :] = np.concatenate([each[:, None] * sharing for each in rates])
        return chain

    def _in_layers(self) -> Iterator[Imbalance]:
        """Those of λ and d, and of the powers, in which the source is linear."""
        stack, count = self._stack, len(self._stack.kappa)
        yield from _in_each_layer(0, rate_kernels().flows_with_conductivity(*self._state))
        yield from _in_each_layer(count, rate_kernels().flows_with_thickness(*self._state))
        for index, (tier, watts) in enumerate(zip(stack.slab.tiers, self._powers, strict=True)):
            source = stack.source(tier, watts, stack.across[tier.layer], stack.along[tier.layer])
            for face in (LOWER, UPPER):
                yield Imbalance(2 * count + index, face, tier.layer, -stack.shares[face][tier.layer] * source)

    def _of_modes(self) -> Iterator[Imbalance]:
        """A layer's b moves its κ, and the transforms of its heaters and of the constant temperatures."""
        stack, slab = self._stack, self._stack.slab
        kappa, ones, sources = np.zeros((3, *stack.kappa.shape))
        for i, (across, along) in enumerate(zip(stack.across, stack.along, strict=True)):
            nu_rate = mode_rates(along).wavenumbers[:, None] if slab.length else 0.0
            wavenumbers = across.wavenumbers, along.wavenumbers[:, None], mode_rates(across).wavenumbers
            kappa[i] = rate_kernels().kappa(*wavenumbers, nu_rate)
            ones[i] = sum(np.outer(z.of_one, y.of_one) for y, z in self._product_rule(i))
        for tier, watts in zip(slab.tiers, self._powers, strict=True):
            sources[tier.layer] += sum(
                stack.source(tier, watts, *pair) for pair in self._product_rule(tier.layer)
            )
        flows = rate_kernels().flows_with_modes(*self._state, kappa, sources)
        for flow, more in zip(flows, stack.flows(*(offset * ones for offset in stack.offsets)), strict=True):
            flow += more
        flows[UPPER][-1] -= slab.film * (slab.air_temperature - slab.beside[-1]) * ones[-1]
        return _in_each_layer(self._first_ratio, flows)

    def _of_projections(self) -> Iterator[Imbalance]:
        """P moves with the b of both its layers, and r has it twice: in θ = P u, and in Pᵀ q."""
        stack = self._stack
        drawn = rate_kernels().flows(*stack.coefficients, *self._series.causes)
        for interface, (face, layer, basis) in enumerate(stack.projection.projected):
            amplitudes, heat = self._series.interfaces[interface], drawn[face][layer]
            for moved in (layer, basis):
                cause, changes = self._first_ratio + moved, self._projection_rate(layer, basis, moved)
                seen = sum(change.apply(amplitudes) for change in changes)
                lower, upper = (
                    stack.flows(seen, 0.0, layer) if face == LOWER else stack.flows(0.0, seen, layer)
                )
                yield Imbalance(cause, LOWER, layer, lower)
                yield Imbalance(cause, UPPER, layer, upper)
                passed_on = sum(change.apply(heat, transposed=True) for change in changes)
                yield Imbalance(cause, UPPER if face == LOWER else LOWER, basis, np.asarray(passed_on))

    def _projection_rate(self, layer: int, basis: int, moved: int) -> list[ChangeOfBasis]:
        """The terms of Ṗ, as one of its layers' b grows."""

        def rate(modes: list[Modes]) -> Blocks:
            if moved == layer:
                return overlap_rates(modes[layer], modes[basis])
            return [(like, block.T) for like, block in overlap_rates(modes[basis], modes[layer])]

        stack = self._stack
        change = stack.projection.between(layer, basis) or ChangeOfBasis(None, None)
        terms = [change._replace(across=rate(stack.across))]
        return [*terms, change._replace(along=rate(stack.along))] if stack.slab.length else terms

    def _product_rule(self, layer: int) -> list[tuple[Shapes, Shapes]]:
        """The rate of a product φ(y) ψ(z) is the sum over these pairs."""
        across, along = self._stack.across[layer], self._stack.along[layer]
        pairs: list[tuple[Shapes, Shapes]] = [(mode_rates(across), along)]
        return [*pairs, (across, mode_rates(along))] if self._stack.slab.length else pairs

    def _top_modes_moving(self, y: Array, z: Array) -> Array:
        """The surface's rate with the top layer's b, at fixed amplitudes."""
        pairs, amplitudes = (
            self._product_rule(-1) if self._sides_lose else [],
            self._series.surface.amplitudes,
        )
        return sum((Surface(*pair, amplitudes, 0.0)(y, z) for pair in pairs), np.zeros((len(y), len(z))))

    @cached_property
    def _powers(self) -> list[Array]:
        return self._stack.slab.by_tier(self._series.powers)

    @property
    def _state(self) -> tuple[Array, ...]:
        stack = self._stack
        return stack.thickness, stack.conductivity, stack.contact, *stack.coefficients, *self._series.causes


def _in_each_layer(first_cause: int, flows: Sequence[Array]) -> Iterator[Imbalance]:
    for face, flow in enumerate(flows):
        for layer, heat in enumerate(flow):
            yield Imbalance(first_cause + layer, face, layer, heat)
