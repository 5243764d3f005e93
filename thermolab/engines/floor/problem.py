"""The inverse problem as the two methods see it: surface = unheated + influence × powers."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..quantity import Array, InputError, Quantity, brief, whole_number
from .checks import checked_points, is_list
from .parts import POSITION
from .resolution import Resolution
from .series import Surface
from .slab import Slab
from .superposition import superposition
from .targets import Region, regions


@dataclass(frozen=True, eq=False)
class Problem:
    """`active` marks the heaters that may be used, and `shares` maps a tier to its share of the power."""

    slab: Slab
    regions: list[Region]
    active: np.ndarray
    shares: dict[int, float] | None
    max_power: float | None

    @property
    def tiers(self) -> np.ndarray:
        """Each active heater's tier."""
        return self.slab.tier_of_each[self.active]

    @property
    def positions(self) -> Array:
        """Each active heater's y, m."""
        return self.slab.positions[self.active]

    def response(self, y: Array, z: Array) -> tuple[Array, Array]:
        """The unheated surface in °C, and the active heaters' influence in K per W/m, a row for a point."""
        unheated, each = unit_surfaces(self.slab, y, z)
        return unheated.ravel(), each[self.active].reshape(-1, unheated.size).T

    def with_idle_heaters(self, powers: Array) -> Array:
        """The active heaters' powers, and 0 for the others."""
        every = np.zeros(len(self.active))
        every[self.active] = powers
        return every


def posed(slab: Slab, target: Any, tiers: Any, max_power: Any, split: Any, off: Any, z: Any) -> Problem:
    """The arguments of `Floor.design`, checked."""
    tiers = chosen_tiers(slab, tiers)
    active = active_heaters(slab, tiers, off)
    if not active.any():
        raise InputError("Every heater of the chosen tiers is off, so there is nothing to design.")
    if max_power is not None:
        max_power = Quantity("greatest power of a heater", "W/m", at_least=0).number("max_power", max_power)
    if z is not None:
        z = float(checked_points(slab, z=POSITION.number("z", z))[0])
    y = slab.positions[active]
    shares = checked_shares(split, tiers, slab.tier_of_each[active])
    return Problem(slab, regions(slab, target, (y.min(), y.max()), z), active, shares, max_power)


def unit_surfaces(slab: Slab, y: Array, z: Array) -> tuple[Array, Array]:
    """On the grid y × z: the unheated surface, and what 1 W/m in each heater adds to it."""
    solutions = superposition(slab, Resolution.choose(slab, np.zeros(0)).surface, False)
    surface = Surface.on(solutions.stack, solutions.of_each_heater[-1])
    cases = surface(y, z)
    return cases[-1], cases[:-1] - surface.zero


def chosen_tiers(slab: Slab, tiers: Any) -> list[int]:
    """The tiers' numbers, checked. None means all."""
    if not slab.tiers:
        raise InputError("This floor has no tiers of heaters, so there is nothing to design.")
    if tiers is None:
        return list(range(len(slab.tiers)))
    if not is_list(tiers) or len(tiers) == 0:
        raise InputError(f"tiers = {brief(tiers)} is not allowed: list at least one tier, such as [0].")
    chosen = [whole_number(f"tiers[{at}]", tier, 0, len(slab.tiers) - 1) for at, tier in enumerate(tiers)]
    if len(set(chosen)) < len(chosen):
        raise InputError(f"tiers = {chosen} names a tier twice.")
    return chosen


def active_heaters(slab: Slab, tiers: list[int], off: Any) -> np.ndarray:
    """A mark for each heater that is in one of these tiers and is not off."""
    if not is_list(off) or not all(is_list(pair) and len(pair) == 2 for pair in off):
        raise InputError(f"off = {brief(off)} is not allowed: list (tier, heater) pairs, such as [(0, 4)].")
    of_each = slab.tier_of_each
    active = np.isin(of_each, tiers)
    for at, (tier, heater) in enumerate(off):
        members = np.flatnonzero(of_each == whole_number(f"off[{at}][0]", tier, 0, len(slab.tiers) - 1))
        active[members[whole_number(f"off[{at}][1]", heater, 0, len(members) - 1)]] = False
    return active


def checked_shares(split: Any, tiers: list[int], working: np.ndarray) -> dict[int, float] | None:
    """The shares, scaled to add up to 1. `working` holds the tier of each active heater."""
    if split is None:
        return None
    shares = Quantity("tier's share of the power", at_least=0).series("split", split)
    if len(shares) != len(tiers) or shares.sum() == 0:
        raise InputError(
            f"split = {brief(split)} is not allowed: it needs a share for each of the tiers {tiers}, "
            "not all zero."
        )
    for tier, share in zip(tiers, shares, strict=True):
        if share and tier not in working:
            raise InputError(f"split gives tier {tier} a share of the power, but all its heaters are off.")
    return dict(zip(tiers, (shares / shares.sum()).tolist(), strict=True))
