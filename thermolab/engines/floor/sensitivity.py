"""p ∂/∂p of the surface, for each conductivity, each thickness and each tier's power: the adjoint method.

The interfaces are in balance, K u = F. A change of p, with u held, leaves an `imbalance` ṙ. To restore the
balance, u changes at the rate u̇ = −K⁻¹ ṙ. A reading J = W·u then changes at

    W·u̇ = −v·ṙ,   where K v = W

since K is symmetric. So one solve for the adjoint v serves every parameter. W holds the top layer's modes,
which move with its side ratio b, and that adds Ẇ·u.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..quantity import Array
from .imbalance import Term, imbalance, product_rule
from .kernels import rate_kernels
from .readings import Reading
from .series import OnGrid, Series, Surface, at_points

TIGHTER = 10  # times the field's own tolerance: a small derivative is a difference of large terms
FEW_POINTS = 6


class Sensitivity:
    """The derivatives of one solved series."""

    def __init__(self, series: Series) -> None:
        self._series, self._stack, self._surface = series, series.stack, series.surface
        layers, tiers = range(len(series.stack.slab.layers)), range(len(series.stack.slab.tiers))
        parameters = [(name, index) for name in ("conductivity", "thickness") for index in layers]
        parameters += [("power", index) for index in tiers]
        self._names = [f"{name}[{index}]" for name, index in parameters]
        variables = [*parameters, *(("ratio", index) for index in layers)]  # the top layer's b is last
        self._place = {variable: place for place, variable in enumerate(variables)}

    def of(self, readings: Sequence[Reading]) -> list[dict[str, float]]:
        """For each reading, by parameter, in K."""
        stack, surface = self._stack, self._surface
        loads = np.zeros((len(stack.kappa), len(readings), *stack.kappa.shape[2:]))
        for case, (y, z, weights) in enumerate(readings):
            loads[-1, case] = surface.along.at(z).T @ (weights.T @ surface.across.at(y))
        loads[-1] = Surface.on(stack, loads[-1]).amplitudes  # of which a covering lets a share through
        solved = [stack.solve(loads[:, some], TIGHTER) for some in stack.batches(len(readings))]
        faces = stack.projection.to_faces(np.concatenate(solved, axis=1))
        adjoint = [face.reshape(*loads.shape[:2], -1) for face in faces]
        rates = np.zeros((len(self._place), len(readings)))
        for variable, face, layer, heat in imbalance(self._series):
            rates[self._place[variable]] -= adjoint[face][layer] @ heat.ravel()
        rates[-1] += [reading.of(self._top_modes_moving) for reading in readings]
        return [dict(zip(self._names, row, strict=True)) for row in (self._chain_rule @ rates).T.tolist()]

    def at_points(self, y: Array, z: Array) -> dict[str, Array]:
        """A few points get an adjoint each. For many, it is quicker to find u̇ for each parameter."""
        points = np.broadcast(y, z)
        if not 0 < points.size <= FEW_POINTS:
            return {name: at_points(surface, y, z) for name, surface in self._surfaces.items()}
        rows = self.of([Reading(np.array([a]), np.array([b]), np.ones((1, 1))) for a, b in points])
        return {name: np.reshape([row[name] for row in rows], points.shape) for name in self._names}

    @cached_property
    def _surfaces(self) -> dict[str, OnGrid]:
        terms = list(imbalance(self._series))
        surfaces = (self._by_direct_method(terms, growths) for growths in self._chain_rule)
        return dict(zip(self._names, surfaces, strict=True))

    def _by_direct_method(self, terms: list[Term], growths: Array) -> OnGrid:
        """K u̇ = −ṙ, for the parameter that makes the variables grow by these shares."""
        stack, flows = self._stack, np.zeros((2, *self._stack.kappa.shape))
        for variable, face, layer, heat in terms:
            if growth := growths[self._place[variable]]:
                flows[face, layer] -= growth * heat
        top = stack.solve(stack.projection.to_interfaces(*flows), TIGHTER)[-1, 0]
        surface = replace(Surface.on(stack, top), zero=0.0)
        if not growths[-1]:
            return surface
        return lambda y, z: surface(y, z) + growths[-1] * self._top_modes_moving(y, z)

    @cached_property
    def _chain_rule(self) -> Array:
        """The per cent that one per cent more of each parameter adds to each variable: itself, and some b."""
        d, conductivity = self._stack.thickness.ravel(), self._stack.conductivity.ravel()
        own = np.eye(len(d))
        sharing = own if self._stack.slab.side_model == "physical" else np.ones_like(own)  # a layer's modes
        others = sharing - own
        rates = rate_kernels().side_ratio(d, conductivity, others @ d, others @ (conductivity * d))
        chain = np.eye(len(self._names), len(self._place))
        chain[: 2 * len(d), -len(d) :] = np.concatenate([each[:, None] * sharing for each in rates])
        return chain

    def _top_modes_moving(self, y: Array, z: Array) -> Array:
        """The surface's rate with the top layer's b, at fixed amplitudes."""
        terms = (Surface(*pair, self._surface.amplitudes, 0.0) for pair in product_rule(self._stack, -1))
        return sum((term(y, z) for term in terms), np.zeros((len(y), len(z))))
