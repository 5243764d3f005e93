"""From a target to a plan, with a plain account of anything that stands in the way."""

import dataclasses
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

import numpy as np

from ..model import Plotted
from ..quantity import Array, InputError, Quantity, brief, choices
from ..table import Column, Table
from .collocation import collocation
from .field import FloorField
from .minimax import minimax
from .problem import Problem
from .resolution import Resolution
from .series import Series
from .targets import Band, Region, clash, largest_miss

METHODS = ("minimax", "collocation")
NOTICEABLE = 0.01  # K


@dataclass(frozen=True, eq=False)
class FloorPlan(Plotted):
    """The powers that a design found, and how well they do."""

    _topic: ClassVar = "floor"

    powers: Annotated[list[Array], Quantity("each tier's powers", "W/m")]
    deviation: Annotated[float, Quantity("largest miss, outside the band if there is one", "K")]
    worst: Annotated[tuple[float, ...], Quantity("y and z of the largest miss", "m")]
    reached: Annotated[bool, "whether heaters can give these powers, and the miss is within the tolerance"]
    message: Annotated[str, "how it went"]
    field: FloorField
    _z: float = dataclasses.field(default=0.0, repr=False)  # the cross-section that is shown
    _bands: tuple[Band, ...] = dataclasses.field(default=(), repr=False)  # the target there
    _tolerance: float = dataclasses.field(default=0.0, repr=False)

    def _table(self) -> Table:
        """The target is NaN where the surface was left free."""
        table = self.field._table(self._z)
        y = np.asarray(table.index.values)
        target = np.full(len(y), np.nan)
        for band in self._bands:
            target = np.fmax(target, np.interp(y, band.y, band.middle, left=np.nan, right=np.nan))
        return replace(table, columns={**table.columns, "target": Column(target, "°C")})


def design(floor: Any, problem: Problem, method: str, tolerance: Any) -> FloorPlan:
    """See `Floor.design`. The `floor` is only handed on, to the plan's field."""
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"method = {brief(method)} is not allowed. {choices(method, METHODS)}")
    tolerance = Quantity("tolerance", "K", at_least=0).number("tolerance", tolerance)
    powers = minimax(problem)[0] if method == "minimax" else collocation(problem)
    field = FloorField(floor, problem.slab, problem.with_idle_heaters(powers))
    deviation, worst = largest_miss(problem.slab, field._top.surface, problem.regions)

    faults = _impossible_powers(problem, powers)
    account = f"The surface is within {deviation:.2f} K of the target."
    if deviation == 0:
        account = "The surface is on target everywhere that it was asked to be."
    if deviation > tolerance:
        place = f"y = {worst[0]:z.2f} m" + (f", z = {worst[1]:z.2f} m" if problem.slab.length else "")
        if method == "minimax":
            account = f"The target is out of reach: {_obstacle(problem, deviation, tolerance)}. "
            account += f"The best plan misses by {deviation:.2f} K."
        else:
            account = (
                f"Away from the points that it fits, collocation misses by {deviation:.2f} K, at {place}."
            )
    reached = deviation <= tolerance and not faults
    message, shown = " ".join([*faults, account]), _section(problem.regions)
    return FloorPlan(field.powers, deviation, worst, reached, message, field, *shown, tolerance)


def _section(wanted: list[Region]) -> tuple[float, tuple[Band, ...]]:
    """A z that has a target, the centre's if it has one; and the target there."""

    def crossed(z: float) -> list[Region]:
        return [region for region in wanted if region.along[0] <= z <= region.along[1]]

    z = 0.0 if crossed(0.0) else sum(wanted[0].along) / 2
    return z, tuple(region.band(z) for region in crossed(z))


def _impossible_powers(problem: Problem, powers: Array) -> list[str]:
    faults, negative = [], powers < -1e-6
    if negative.any():
        faults.append(
            f"Collocation needs negative power, down to {_watts(powers.min())}, in {negative.sum()} of the "
            f"{len(powers)} heaters; a heater cannot cool. The minimax method keeps every power at 0 or more."
        )
    if problem.max_power is not None and powers.max() > problem.max_power:
        faults.append(
            f"Collocation needs up to {_watts(powers.max())}, above the limit of {problem.max_power:g} W/m."
        )
    return faults


def _watts(power: float) -> str:
    """To a tenth, as the panel has it, unless that would leave nothing."""
    return f"{power:{'.1f' if abs(power) >= 0.05 else '.1g'}} W/m".replace("-", "−")


def _obstacle(problem: Problem, deviation: float, tolerance: float) -> str:
    """Find the cause by taking the limits away, one at a time."""
    if clash(problem.regions):
        return "two zones touch, and a surface temperature cannot jump; leave a gap between them"
    for region in problem.regions:
        y, z = region.axes(problem.slab)
        excess = (problem.response(y, z)[0] - region.middle(y, z).ravel()).max() - region.margin
        if excess > max(tolerance, deviation / 2):
            return f"even unheated the floor is up to {excess:.2f} K too warm, and heaters cannot cool it"
    if problem.max_power is not None:
        powers, miss = minimax(replace(problem, max_power=None))
        if miss < deviation - max(NOTICEABLE, 0.1 * (deviation - tolerance)):
            slab, every = problem.slab, problem.with_idle_heaters(powers)
            surface = Series(slab, Resolution.choose(slab, every).surface, every).surface
            miss = largest_miss(slab, surface, problem.regions)[0]  # as that plan would report it
            return (
                f"the heaters are limited to {problem.max_power:g} W/m, and with up to {powers.max():.0f} "
                f"W/m the miss would be {miss:.2f} K"
            )
    if problem.shares is not None and minimax(replace(problem, shares=None))[1] <= tolerance:
        return "the split between the tiers prevents it"
    if any(region.along[0] < region.along[1] for region in problem.regions):
        sections = [replace(r, along=(sum(r.along) / 2,) * 2) for r in problem.regions]
        if minimax(replace(problem, regions=sections))[1] < max(tolerance, deviation / 2):
            return (
                "a heater has one power for its whole length, so it cannot make up for the ends or the "
                "strips; change the strips, or give z to design one cross-section"
            )
    middles = np.concatenate([r.middle(*r.axes(problem.slab)).ravel() for r in problem.regions])
    if np.ptp(middles) > 2 * tolerance and _miss_if_level(problem) < max(tolerance, deviation / 2):
        return "heat spreads sideways on its way up, so these heaters cannot draw so sharp a pattern"
    return "the working heaters are too far apart for their depth"


def _miss_if_level(problem: Problem) -> float:
    """The largest miss, K, if each region were level and alone: what the pattern is not to blame for."""
    return max(minimax(replace(problem, regions=[r.levelled(problem.slab)]))[1] for r in problem.regions)
