"""A floor's parts and surroundings as plain values: all that the solver knows of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..quantity import Array
from .parts import FloorLayer, Strip, Tier

Counts = tuple[int, int]  # of modes: across, along


@dataclass(frozen=True)
class Slab:
    """The names and units are those of `Floor`. Heaters are numbered through the tiers, in order."""

    layers: tuple[FloorLayer, ...]
    tiers: tuple[Tier, ...]
    width: float
    length: float | None
    strips: tuple[Strip, ...]
    air_temperature: float
    soil_temperature: float
    surface_coefficient: float
    side_coefficient: float
    side_model: str

    @cached_property
    def levels(self) -> Array:
        """The height in m of each layer's lower face, and last of the surface."""
        return np.cumsum([0.0, *(layer.thickness for layer in self.layers)])

    @property
    def height(self) -> float:
        return float(self.levels[-1])

    @property
    def side_ratios(self) -> tuple[float, ...]:
        """b = α_s/λ for each layer, 1/m. The common model uses the mean λ by thickness."""
        if self.side_model == "physical":
            return tuple(self.side_coefficient / layer.conductivity for layer in self.layers)
        mean = sum(layer.conductivity * layer.thickness for layer in self.layers) / self.height
        return (self.side_coefficient / mean,) * len(self.layers)

    @cached_property
    def beside(self) -> Array:
        """The soil's temperature beside each layer, °C. The layer's series is measured from it."""
        given = [layer.side_temperature for layer in self.layers]
        return np.array([self.soil_temperature if each is None else each for each in given])

    @property
    def film(self) -> float:
        """From the top layer's face to the air, through any contact resistance on it, W/(m² K)."""
        return self.surface_coefficient / (1 + self.surface_coefficient * self.layers[-1].contact_resistance)

    @property
    def heated_length(self) -> float:
        """The integral of q(z) in m, which turns W/m into W. A 2-D floor is counted by the metre."""
        return (self.length or 1.0) + sum((s.weight - 1) * (s.end - s.start) for s in self.strips)

    @cached_property
    def tier_of_each(self) -> np.ndarray:
        """The number of each heater's tier."""
        return np.array([index for index, tier in enumerate(self.tiers) for _ in tier.positions], dtype=int)

    @cached_property
    def positions(self) -> Array:
        """Each heater's y, m."""
        return np.array([y for tier in self.tiers for y in tier.positions])

    def by_tier(self, of_each: Array) -> list[Array]:
        """Split the last axis, which has a value for each heater, into an array for each tier."""
        return [of_each[..., self.tier_of_each == index] for index in range(len(self.tiers))]

    def is_symmetric(self, powers: Array) -> bool:
        """Whether each tier, at these powers, is its own mirror image in y = 0."""
        heaters = zip(self.tier_of_each.tolist(), self.positions.tolist(), powers.tolist(), strict=True)
        on = {(tier, round(y, 12), power) for tier, y, power in heaters if power}
        return all((tier, -y, power) in on for tier, y, power in on)

    def samples(self, start: float, end: float, per_depth: int = 10) -> Array:
        """Points close enough to follow the surface, whose ripples are no finer than the heaters are deep."""
        levels = self.levels
        depths = [levels[-1] - (levels[tier.layer] + levels[tier.layer + 1]) / 2 for tier in self.tiers]
        intervals = min(max(per_depth * (end - start) / min([0.2, *depths]), 20), 200 * per_depth)
        return np.linspace(start, end, int(intervals) + 1 if end > start else 1)
