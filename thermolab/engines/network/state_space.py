"""The network in time: dx/dt = A x + B u, where x holds the temperatures of all that stores heat."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import Legendre

from ..quantity import Array, ComplexArray, InputError
from .nodal import SINGULAR, Nodal

MOST_STATES = 4000
SHIFT = 1e-4  # 1/s, near the rates that matter in a building


@dataclass(frozen=True)
class StateSpace:
    """The inputs u are the loads at some nodes. The free nodes' temperatures are C x + D u."""

    A: Array
    B: Array
    C: Array
    D: Array
    start: Array  # x from the nodes' temperatures, with a straight profile through each slab

    def exponential(self, duration: float) -> tuple[Array, Array, Array]:
        """What this time does to the state, and what a constant input and a ramp from 0 to 1 add to it."""
        n, m = self.B.shape
        block = np.zeros((n + 2 * m, n + 2 * m))
        block[:n, : n + m] = np.hstack([self.A, self.B]) * duration
        block[n : n + m, n + m :] = np.eye(m)
        change = _expm1(block)[:n]
        return np.eye(n) + change[:, :n], change[:, n : n + m], change[:, n + m :]

    def rates(self) -> ComplexArray:
        """Each mode's rate of decay, 1/s, slowest first. Inverting first keeps the slow ones accurate."""
        inverse = np.linalg.eigvals(np.linalg.inv(SHIFT * np.eye(len(self.A)) - self.A))
        return np.sort_complex(1 / inverse[np.abs(inverse) > 1e-9] - SHIFT)


def _expm1(matrix: Array) -> Array:
    """exp(M) − 1 by scaling and squaring. Leaving out the 1 keeps slow modes accurate beside quick ones."""
    halvings = max(0, math.frexp(np.abs(matrix).sum(axis=0).max(initial=0))[1] + 5)
    small = change = matrix / 2.0**halvings
    for order in range(8, 1, -1):
        change = small + small @ change / order
    for _ in range(halvings):
        change = 2 * change + change @ change
    return change


@cache
def spectral_slab(degree: int) -> tuple[Array, Array, Array]:
    """Depths, capacities and conductances of a unit slab whose profile is a polynomial of this degree."""
    legendre = Legendre.basis(degree)
    points = np.concatenate([[-1], legendre.deriv().roots().real, [1]])  # Gauss–Lobatto
    heights = legendre(points)
    weights = 2 / (degree * (degree + 1) * heights**2)
    slope = np.divide.outer(heights, heights) / (np.subtract.outer(points, points) + np.eye(degree + 1))
    slope -= np.diag(slope.sum(axis=1))
    return (points + 1) / 2, weights / 2, 2 * slope.T @ (weights[:, None] * slope)


def slabs(nodal: Nodal) -> list[tuple[int, int, float, float]]:
    """Each slab's two columns, resistance and capacitance."""
    value = dict(zip(nodal.parameters, nodal.values, strict=True))
    return [
        (ends[0], ends[1], value[branch.parameters[0]], value[branch.parameters[1]])
        for branch, ends in zip(nodal.branches, nodal.ends, strict=True)
        if branch.law == "slab through"
    ]


def _conductances_and_capacities(nodal: Nodal, resolution: float) -> tuple[Array, Array, Array]:
    """G, C and the starting profile, over the nodal columns and then points inside the slabs."""
    layers = slabs(nodal)
    degrees = [min(math.ceil(5 + 5 * (r * c / resolution) ** 0.25), 120) for _, _, r, c in layers]
    size = nodal.width + sum(degrees) - len(degrees)
    if size > MOST_STATES:
        raise InputError(
            f"This takes {size:,} temperatures, those inside slabs included; the limit in time is "
            f"{MOST_STATES:,}. The frequency response and periodic samples have no such limit."
        )
    y = nodal.admittances(np.ones(1, dtype=complex))[0]
    laws = np.array([branch.law for branch in nodal.branches])
    steady, stored = nodal.matrices(y * [np.isin(laws, ["gain", "resistance"]), laws == "capacitance"]).real
    conductance, capacity, start = np.zeros((size, size)), np.zeros(size), np.eye(size, nodal.width)
    conductance[: nodal.size, : nodal.width], capacity[: nodal.size] = steady, stored.diagonal()
    first = nodal.width
    for (a, b, resistance, capacitance), degree in zip(layers, degrees, strict=True):
        depths, capacities, conductances = spectral_slab(degree)
        points: Any = [a, *range(first, first + degree - 1), b]
        np.add.at(conductance, np.ix_(points, points), conductances / resistance)
        np.add.at(capacity, points, capacities * capacitance)
        start[points[1:-1]] = np.outer(1 - depths[1:-1], start[a]) + np.outer(depths[1:-1], start[b])
        first += degree - 1
    return conductance, capacity, start


def state_space(nodal: Nodal, inputs: list[str], resolution: float) -> StateSpace:
    """`resolution` is the shortest time that matters, in s: it sets how finely slabs are resolved."""
    conductance, capacity, start = _conductances_and_capacities(nodal, resolution)
    columns = np.array([nodal.column(node) for node in inputs], dtype=int)
    everything = np.arange(len(capacity))
    drive = np.where(columns < nodal.size, everything[:, None] == columns, -conductance[:, columns])
    unknown = (everything < nodal.size) | (everything >= nodal.width)
    slow, instant = np.flatnonzero(unknown & (capacity > 0)), np.flatnonzero(unknown & (capacity == 0))

    # The heat that reaches each node, and each node's temperature, as multiples of (x, u).
    heat = np.hstack([-conductance[:, slow], drive])
    temperature = np.zeros(heat.shape)
    temperature[slow, np.arange(len(slow))] = 1
    try:  # a node without capacity is in balance at every instant
        temperature[instant] = np.linalg.solve(conductance[np.ix_(instant, instant)], heat[instant])
    except np.linalg.LinAlgError:
        raise InputError(SINGULAR) from None
    warming = (heat[slow] - conductance[np.ix_(slow, instant)] @ temperature[instant]) / capacity[slow, None]
    n, shown = len(slow), temperature[: nodal.size]
    return StateSpace(warming[:, :n], warming[:, n:], shown[:, :n], shown[:, n:], start[slow])


def time_constants(nodal: Nodal) -> Array:
    """In s, slowest first. A slab has no end of them, so they stop at RC/1000 of the slowest slab."""
    shortest = max((r * c / 1000 for _, _, r, c in slabs(nodal)), default=0.0)
    rates = state_space(nodal, [], shortest).rates().real
    rates[np.argsort(np.abs(rates))[: len(nodal.adrift)]] = 0
    with np.errstate(divide="ignore"):
        constants = 1 / rates
    return constants[np.abs(constants) >= shortest] if shortest else constants


def require_stable(nodal: Nodal) -> None:
    if nodal.has_feedback and (growing := [tau for tau in time_constants(nodal) if tau < 0]):
        raise InputError(
            f"The network is unstable: a disturbance grows e-fold in {-growing[0]:.3g} s. "
            "Lower the gain of its sources or controllers."
        )
