"""The checks on what is asked of a floor: its powers, and places in it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..quantity import Array, InputError, Quantity, brief
from .parts import SLACK
from .slab import Slab

POWER = Quantity("heater's power", "W/m", at_least=-1e9, at_most=1e9)


def is_list(value: object) -> bool:
    """A list, a tuple, a range or an array, but not text."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def checked_powers(slab: Slab, powers: Any) -> Array:
    """A user gives them tier by tier; the engine keeps one flat array, in W/m, in the same order."""
    count = len(slab.tiers)
    if not is_list(powers) or len(powers) != count:
        raise InputError(
            f"powers = {brief(powers)} is not allowed: it must be a list with one entry for each of the "
            f"floor's {count} tier(s). An entry is a list of W/m, or one number for the whole tier."
        )
    flat: list[float] = []
    for index, (tier, entry) in enumerate(zip(slab.tiers, powers, strict=True)):
        name, heaters = f"powers[{index}]", len(tier.positions)
        given = POWER.array(name, entry)
        if given.shape not in ((), (heaters,)):
            found = f"has {len(given)} values" if given.ndim == 1 else "is not a flat list"
            raise InputError(f"{name} {found}, but tier {index} has {heaters} heaters.")
        flat += given.tolist() if given.ndim else [float(given)] * heaters
    return np.array(flat)


def checked_points(slab: Slab, **coordinates: ArrayLike) -> list[Array]:
    """The coordinates as arrays that broadcast together and lie in the floor."""
    half_length = np.inf if slab.length is None else slab.length / 2
    checked = []
    for name, given in coordinates.items():
        values = Quantity("coordinate", "m").array(name, given)
        half = slab.width / 2 if name == "y" else half_length
        low, high = (0.0, slab.height) if name == "height" else (-half, half)
        outside = values[(values < low - SLACK) | (values > high + SLACK)]
        if outside.size:
            raise InputError(
                f"{name} = {outside[0]:.10g} m is outside the floor, in which {name} runs from {low:g} to "
                f"{high:g} m."
            )
        checked.append(values)
    try:
        np.broadcast_shapes(*(values.shape for values in checked))
    except ValueError:
        shapes = ", ".join(f"{name} {v.shape}" for name, v in zip(coordinates, checked, strict=True))
        raise InputError(
            f"The coordinates' shapes do not match: {shapes}. For a grid, give one as a column: x[:, None]."
        ) from None
    return checked
