"""How many modes a floor needs.

A ripple of wavenumber μ fades as exp(−μ·depth), so the surface needs few modes. The inside of a heater needs
many, and gets a longer series of its own, which is solved only if it is asked for.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..quantity import Array, InputError, brief, whole_number
from .slab import Counts, Slab

SURFACE_ERROR, INSIDE_ERROR = 0.01, 0.04  # K; what the estimates aim at, within the 0.02 and 0.05 promised
MOST_MODES, MOST_PAIRS = 1600, 120_000
# The counts suit any load up to these, and grow in steps beyond, so that a change of power keeps the modes.
USUAL_POWER = 400.0  # W/m
USUAL_EXCESS = 200.0  # K, inside the floor
EXCESS_AT_SIDE = 0.2  # how much of that bound a kink at the side feels; fitted against finite elements
_TRIED = np.geomspace(10, 1e4, 100)  # wavenumbers, 1/m


@dataclass(frozen=True)
class Resolution:
    """The counts for the surface and for the inside."""

    surface: Counts
    inside: Counts

    @classmethod
    def choose(cls, slab: Slab, powers: Array, modes: Any = None) -> "Resolution":
        """From estimates of the terms left out, unless `modes` is given."""
        if modes is not None:
            counts = _checked(slab, modes)
            return cls(counts, counts)
        weight = max([1.0, *(strip.weight for strip in slab.strips)])
        power = _in_steps(weight * float(np.abs(powers).max(initial=0)), USUAL_POWER)
        excess = _in_steps(weight * _rise_inside(slab, powers), USUAL_EXCESS)
        surface = max(_for_ripple(slab, power), _for_edges(slab, excess))
        inside = max(_for_heaters(slab, power), 3 * surface)
        # Along the floor, only a strip's ends are sharp.
        along = max(2 * surface, inside / 2 if slab.strips else 0)
        return cls(_counts(slab, surface, surface), _counts(slab, inside, along))

    def for_drawing(self) -> "Resolution":
        """The same surface, and an inside that is good enough for a picture."""
        return replace(self, inside=(max(self.surface[0], self.inside[0] // 3), self.surface[1]))


def _in_steps(load: float, usual: float) -> float:
    return usual * 4 ** math.ceil(math.log(max(load / usual, 1), 4))


def _rise_inside(slab: Slab, powers: Array) -> float:
    """A rough bound in K: each tier's heat, spread evenly, leaving by the easier of up and down."""
    steps = [layer.thickness / layer.conductivity + layer.contact_resistance for layer in slab.layers]
    film = 1 / max(slab.surface_coefficient, 1e-3)
    ways = [min(sum(steps[tier.layer :]) + film, sum(steps[: tier.layer + 1])) for tier in slab.tiers]
    return float(np.abs(powers) @ np.take(ways, slab.tier_of_each)) / slab.width if powers.any() else 0.0


def _for_ripple(slab: Slab, power: float) -> float:
    """The wavenumber beyond which the heaters leave no mark on the surface."""
    shapes = []
    for tier in slab.tiers:
        own, *above = slab.layers[tier.layer :]
        least = min(layer.conductivity for layer in (own, *above))
        shapes.append((sum(layer.thickness for layer in above), own.thickness, tier.heater_width, least))
    mu, (cover, thickness, width, conductivity) = _TRIED, np.reshape(shapes, (-1, 4)).T[..., None]
    blur = np.minimum(1, 2 / (mu * width)) / (1 + mu * thickness / 2)
    term = blur * np.exp(-mu * cover) / (slab.surface_coefficient + conductivity * mu)
    left_out = 4 * power / np.pi * (term / (cover + 2 / mu)).sum(axis=0)
    return float(mu[min(int(np.count_nonzero(left_out > SURFACE_ERROR)), len(mu) - 1)])


def _for_edges(slab: Slab, excess: float) -> float:
    """Where a losing side meets the surface or an interface is a kink, whose terms fall as 1/μ²."""
    layers, ratios, beside = slab.layers, slab.side_ratios, slab.beside
    film, top = slab.film, layers[-1].conductivity
    kinks = film / top * ratios[-1] * abs(slab.air_temperature - beside[-1])
    depth, to_fade = 0.0, 0.0
    for above in range(len(layers) - 1, 0, -1):
        depth += layers[above].thickness
        poorer = min(layers[above].conductivity, layers[above - 1].conductivity)
        missed_loss = poorer * (ratios[above] - ratios[above - 1]) ** 2 * EXCESS_AT_SIDE * excess
        missed_loss += (
            poorer * max(ratios[above - 1 : above + 1]) ** 2 * abs(beside[above] - beside[above - 1])
        )
        kinks += missed_loss / (math.pi * top + 2 * film * depth)
        to_fade = max(to_fade, 6 / depth if missed_loss else 0.0)
    return max(math.sqrt(kinks / (math.pi * 1.5 * SURFACE_ERROR)), to_fade)


def _for_heaters(slab: Slab, power: float) -> float:
    """In a heater the terms fall as 1/μ³, and alternate in sign."""
    worst = 0.0
    for tier in slab.tiers:
        layer = slab.layers[tier.layer]
        worst = max(worst, 8 * power / (np.pi * layer.conductivity * layer.thickness * tier.heater_width**2))
    return (worst / INSIDE_ERROR) ** (1 / 3)


def _counts(slab: Slab, across: float, along: float) -> Counts:
    def count(wavenumber: float, size: float) -> int:
        return min(max(8 * math.ceil(wavenumber * size / np.pi / 8), 32), MOST_MODES)

    counts = count(across, slab.width), 1 if slab.length is None else count(along, slab.length)
    shrink = min(1.0, math.sqrt(MOST_PAIRS / math.prod(counts)))
    return int(counts[0] * shrink), int(counts[1] * shrink)


def _checked(slab: Slab, modes: Any) -> Counts:
    pair = tuple(modes) if isinstance(modes, tuple | list) else (modes, modes)
    if len(pair) != 2:
        raise InputError(f"modes = {brief(modes)} is not allowed: give one count, or (across, along).")
    across, along = (whole_number("modes", count, 1, 2 * MOST_MODES) for count in pair)
    if slab.length is not None and across * along > 2 * MOST_PAIRS:
        raise InputError(f"modes = {brief(modes)} is too many: across × along is at most {2 * MOST_PAIRS}.")
    return across, 1 if slab.length is None else along
