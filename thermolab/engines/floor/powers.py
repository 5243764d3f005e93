"""A user gives powers tier by tier; the engine keeps one flat array, in the same order."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..quantity import Array, InputError, Quantity, brief

if TYPE_CHECKING:
    from .floor import Floor

POWER = Quantity("heater's power", "W/m", at_least=-1e9, at_most=1e9)


def is_list(value: object) -> bool:
    """A list, a tuple, a range or an array, but not text."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def checked_powers(floor: "Floor", powers: Any) -> Array:
    """One power for each heater, in W/m."""
    count = len(floor.tiers)
    if not is_list(powers) or len(powers) != count:
        raise InputError(
            f"powers = {brief(powers)} is not allowed: it must be a list with one entry for each of the "
            f"floor's {count} tier(s). An entry is a list of W/m, or one number for the whole tier."
        )
    flat: list[float] = []
    for index, (tier, entry) in enumerate(zip(floor.tiers, powers, strict=True)):
        name, heaters = f"powers[{index}]", len(tier.positions)
        given = POWER.array(name, entry)
        if given.shape not in ((), (heaters,)):
            found = f"has {len(given)} values" if given.ndim == 1 else "is not a flat list"
            raise InputError(f"{name} {found}, but tier {index} has {heaters} heaters.")
        flat += given.tolist() if given.ndim else [float(given)] * heaters
    return np.array(flat)


def tier_of_each(floor: "Floor") -> np.ndarray:
    """The number of each heater's tier."""
    return np.array([index for index, tier in enumerate(floor.tiers) for _ in tier.positions], dtype=int)


def position_of_each(floor: "Floor") -> Array:
    """Each heater's y, m."""
    return np.array([y for tier in floor.tiers for y in tier.positions])


def by_tier(floor: "Floor", flat: Array) -> list[Array]:
    """One array for each tier."""
    tiers = tier_of_each(floor)
    return [flat[tiers == index] for index in range(len(floor.tiers))]


def heated_length(floor: "Floor") -> float:
    """The integral of q(z) in m, which turns W/m into W. A 2-D floor is counted by the metre."""
    return (floor.length or 1.0) + sum((s.weight - 1) * (s.end - s.start) for s in floor.strips)
