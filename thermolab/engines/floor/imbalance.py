"""ṙ = p ∂r/∂p: how a change of one variable p upsets the interfaces' balance, r = K u − F, with u held.

The variables are each layer's conductivity λ, its thickness d and its side ratio b, taken as independent, and
each tier's power. Each touches only a few faces, so ṙ is given term by term.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..quantity import Array
from .kernels import rate_kernels
from .mode_rates import mode_rates, overlap_rates
from .modes import Modes, Shapes
from .projection import LOWER, UPPER, Blocks, ChangeOfBasis
from .series import Series
from .stack import Stack

INSULATED = 1e-90  # W/(m² K); sides that lose less do not move the modes


class Term(NamedTuple):
    """The heat that one face of one layer draws, in the layer's own modes, as a variable grows."""

    variable: tuple[str, int]  # such as ("thickness", 2)
    face: int
    layer: int
    heat: Array


def imbalance(series: Series) -> Iterator[Term]:
    """Every term of ṙ, for every variable."""
    stack, slab = series.stack, series.stack.slab
    state = stack.thickness, stack.conductivity, stack.contact, *stack.coefficients, *series.causes
    yield from _in_each_layer("conductivity", rate_kernels().flows_with_conductivity(*state))
    yield from _in_each_layer("thickness", rate_kernels().flows_with_thickness(*state))
    for index, (tier, watts) in enumerate(zip(slab.tiers, slab.by_tier(series.powers), strict=True)):
        # The source is linear in the power, so it is its own rate.
        source = stack.source(tier, watts, stack.across[tier.layer], stack.along[tier.layer])
        for face in (LOWER, UPPER):
            yield Term(("power", index), face, tier.layer, -stack.shares[face][tier.layer] * source)
    if slab.side_coefficient > INSULATED:
        yield from _in_each_layer("ratio", _flows_with_ratio(series, state))
        if slab.side_model == "physical":  # common modes all move together, and stay matched
            yield from _of_projections(series)


def product_rule(stack: Stack, layer: int) -> list[tuple[Shapes, Shapes]]:
    """The rate of a mode φ(y) ψ(z) with its layer's b is the sum of these products."""
    if stack.slab.side_coefficient <= INSULATED:
        return []
    across, along = stack.across[layer], stack.along[layer]
    pairs: list[tuple[Shapes, Shapes]] = [(mode_rates(across), along)]
    return [*pairs, (across, mode_rates(along))] if stack.slab.length else pairs


def _in_each_layer(name: str, flows: Sequence[Array]) -> Iterator[Term]:
    for face, flow in enumerate(flows):
        for layer, heat in enumerate(flow):
            yield Term((name, layer), face, layer, heat)


def _flows_with_ratio(series: Series, state: Sequence[Array]) -> list[Array]:
    """A layer's b moves its κ, and the transforms of its heaters and of the constant temperatures."""
    stack, slab = series.stack, series.stack.slab
    kappa, ones, sources = np.zeros((3, *stack.kappa.shape))  # the rates of each
    for i, (across, along) in enumerate(zip(stack.across, stack.along, strict=True)):
        nu_rate = mode_rates(along).wavenumbers[:, None] if slab.length else 0.0
        wavenumbers = across.wavenumbers, along.wavenumbers[:, None], mode_rates(across).wavenumbers
        kappa[i] = rate_kernels().kappa(*wavenumbers, nu_rate)
        ones[i] = sum(np.outer(z.of_one, y.of_one) for y, z in product_rule(stack, i))
    for tier, watts in zip(slab.tiers, slab.by_tier(series.powers), strict=True):
        for pair in product_rule(stack, tier.layer):
            sources[tier.layer] += stack.source(tier, watts, *pair)
    flows = rate_kernels().flows_with_modes(*state, kappa, sources)
    for flow, more in zip(flows, stack.flows(*(offset * ones for offset in stack.offsets)), strict=True):
        flow += more
    flows[UPPER][-1] -= slab.film * (slab.air_temperature - slab.beside[-1]) * ones[-1]
    return flows


def _of_projections(series: Series) -> Iterator[Term]:
    """P moves with the b of both its layers, and r has it twice: in θ = P u, and in Pᵀ q."""
    stack = series.stack
    drawn = rate_kernels().flows(*stack.coefficients, *series.causes)
    for interface, (face, layer, change) in enumerate(stack.projection.projected):
        basis = stack.projection.basis[interface]
        places = [(LOWER, layer), (UPPER, layer), (UPPER if face == LOWER else LOWER, basis)]
        heats: list[Array] = []
        for moved in (layer, basis):
            if heats and change is None:  # if both moved, the modes would stay alike, and P the identity
                heats = [-heat for heat in heats]
            else:
                rates = _projection_rate(stack, interface, moved)
                seen = reduce(np.add, (rate.apply(series.interfaces[interface]) for rate in rates))
                passed_on = reduce(
                    np.add, (rate.apply(drawn[face][layer], transposed=True) for rate in rates)
                )
                heats = [*stack.flows_from(face, layer, seen), passed_on]
            for place, heat in zip(places, heats, strict=True):
                yield Term(("ratio", moved), *place, heat)


def _projection_rate(stack: Stack, interface: int, moved: int) -> list[ChangeOfBasis]:
    """The terms of Ṗ, by the product rule, as the b of one of its two layers grows."""
    (_, layer, change), basis = stack.projection.projected[interface], stack.projection.basis[interface]

    def rate(modes: list[Modes]) -> Blocks:
        if moved == layer:
            return overlap_rates(modes[layer], modes[basis])
        return [(like, block.T) for like, block in overlap_rates(modes[basis], modes[layer])]

    across, along = change or (None, None)
    terms = [ChangeOfBasis(rate(stack.across), along)]
    return [*terms, ChangeOfBasis(across, rate(stack.along))] if stack.slab.length else terms
