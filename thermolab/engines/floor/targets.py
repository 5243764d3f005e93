"""What the surface should be: one temperature, a function of place, or zones with a band each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import ValidationInfo, field_validator

from ..model import Model
from ..quantity import Array, InputError, brief, temperature
from .checks import checked_points, is_list
from .parts import POSITION
from .peaks import highest
from .series import OnGrid
from .slab import Slab

Interval = tuple[float, float]
TARGET = temperature("target temperature")


class FloorZone(Model):
    """A part of the surface, and the temperature wanted on it.

    across: (from, to) in y, m. along: the same in z; by default, the whole length.
    temperature: °C, as (lowest, highest) or as one number.

    >>> FloorZone(across=(0.5, 2), temperature=(38, 39)).temperature
    (38.0, 39.0)
    """

    across: Annotated[Interval, "from and to, in m from the floor's centre"]
    temperature: Annotated[Interval, "lowest and highest temperature wanted, °C"]
    along: Annotated[Interval | None, "from and to along the floor, m"] = None

    @field_validator("across", "temperature", "along", mode="plain")
    @classmethod
    def _interval(cls, value: Any, info: ValidationInfo) -> Interval | None:
        name = str(info.field_name)
        if value is None and name == "along":
            return None
        ends = (TARGET if name == "temperature" else POSITION).series(name, value).tolist()
        ends = ends * 2 if name == "temperature" and len(ends) == 1 else ends
        if len(ends) != 2 or ends[0] > ends[1]:
            raise InputError(f"{name} = {brief(value)} is not allowed: give two numbers, the lower first.")
        return ends[0], ends[1]


Target = float | Callable[..., Any] | FloorZone | Sequence[FloorZone]


class Band(NamedTuple):
    """A target across one section: `middle` °C at each `y`, and `margin` K to either side."""

    y: Array
    middle: Array
    margin: float


@dataclass(frozen=True)
class Region:
    """A rectangle of the surface. `middle` gives the target on a grid, and `margin` is half its band, K."""

    across: Interval
    along: Interval
    middle: OnGrid
    margin: float = 0.0

    def axes(self, slab: Slab) -> list[Array]:
        """A grid that is fine enough to show every peak."""
        return [slab.samples(*self.across), slab.samples(*self.along, per_depth=5)]

    def band(self, z: float, points: int = 121) -> Band:
        """Its target on the cross-section at z."""
        y = np.linspace(*self.across, points)
        return Band(y, self.middle(y, np.array([z])).ravel(), self.margin)

    def levelled(self, slab: Slab) -> "Region":
        """The same, with its target's mean wanted everywhere."""
        return replace(self, middle=_constant(float(self.middle(*self.axes(slab)).mean())))

    def worst(self, slab: Slab, surface: OnGrid) -> tuple[float, tuple[float, ...]]:
        """How far the surface strays outside the band, in K, and where. Negative if it stays inside."""
        return highest(lambda y, z: np.abs(surface(y, z) - self.middle(y, z)) - self.margin, self.axes(slab))


def regions(slab: Slab, target: Any, heated: Interval, z: float | None) -> list[Region]:
    """The target as regions. `heated` is the span of the active heaters, and `z` a section to keep to."""
    half = (slab.length or 0.0) / 2
    whole = (-half, half) if z is None else (z, z)
    if isinstance(target, FloorZone):
        target = [target]
    if is_list(target):
        return _zones(slab, target, whole)
    if callable(target):
        return [Region(heated, whole, _sampled(target, slab.length is not None))]
    return [Region(heated, whole, _constant(TARGET.number("target", target)))]


def _zones(slab: Slab, zones: Sequence[Any], whole: Interval) -> list[Region]:
    if len(zones) == 0 or not all(isinstance(zone, FloorZone) for zone in zones):
        raise InputError(
            f"target = {brief(zones)} is not allowed: give one temperature in °C, a function of y, or a list "
            "such as [tl.FloorZone(across=(0, 1), temperature=(38, 39))]."
        )
    found = []
    for index, zone in enumerate(zones):
        if zone.along and slab.length is None:
            raise InputError(f"target[{index}] has a stretch `along` the floor, so the floor needs a length.")
        try:
            checked_points(slab, y=zone.across, z=zone.along or 0.0)
        except InputError as error:
            raise InputError(f"In target[{index}], {error}") from None
        (low, high), along = zone.temperature, _shared(zone.along or whole, whole)
        if along is not None:
            found.append(Region(zone.across, along, _constant((low + high) / 2), (high - low) / 2))
    if not found:
        raise InputError(f"No zone of the target lies on the cross-section at z = {whole[0]:g} m.")
    return found


def largest_miss(slab: Slab, surface: OnGrid, wanted: list[Region]) -> tuple[float, tuple[float, ...]]:
    """In K, with its (y, z). It is searched for between the points of the fitting grid too."""
    miss, place = max(region.worst(slab, surface) for region in wanted)
    return max(miss, 0.0), place


def clash(wanted: Sequence[Region]) -> bool:
    """Whether two regions touch, and ask for temperatures that exclude each other there."""
    for first, second in combinations(wanted, 2):
        y, z = _shared(first.across, second.across), _shared(first.along, second.along)
        if y and z:
            gap = first.middle(np.array(y), np.array(z)) - second.middle(np.array(y), np.array(z))
            if np.abs(gap).max() > first.margin + second.margin:
                return True
    return False


def _shared(first: Interval, second: Interval) -> Interval | None:
    start, end = max(first[0], second[0]), min(first[1], second[1])
    return (start, end) if start <= end else None


def _constant(value: float) -> OnGrid:
    return lambda y, z: np.full((len(y), len(z)), value)


def _sampled(function: Callable[..., Any], takes_z: bool) -> OnGrid:
    """The function is given one point at a time, so that it may use `if`."""

    def on_grid(y: Array, z: Array) -> Array:
        try:
            values = [[function(a, b) if takes_z else function(a) for b in z.tolist()] for a in y.tolist()]
        except TypeError as error:
            arguments = "y and z" if takes_z else "y"
            raise InputError(f"The target must be a function of {arguments}, in m: {error}.") from error
        checked = TARGET.array("target", values)
        if checked.ndim != 2:
            raise InputError("The target function must give one temperature, in °C, for each point.")
        return checked

    return on_grid
