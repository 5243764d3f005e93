"""Temperature and flux at any depth and time, once the start is forgotten."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import ANY_TIME, Harmonics
from ..model import Plotted, series_of
from ..quantity import Array, ComplexArray, Quantity
from ..table import Table
from .chain import slab
from .dynamics import Lumps
from .layers import IN_MM, Gap, Layer

Kind = Literal["temperature", "flux"]


@dataclass(frozen=True, eq=False)
class Field:
    """A wall between two periodic airs.

    A `place` counts layers from the inner surface: 1.5 is the middle of the second. Unlike a depth, it
    can tell the two faces of a gap with no width apart.
    """

    lumps: Lumps
    layers: Sequence[Layer | Gap]
    outdoor: Harmonics
    interior: Harmonics

    @property
    def thicknesses(self) -> list[float]:
        return [layer.thickness for layer in self.layers]

    def place(self, depth: ArrayLike) -> Array:
        """The place at each depth, in m from the inner surface."""
        total = sum(self.thicknesses)
        within = Quantity("depth within this wall", "m", 0, at_most=total * (1 + 1e-9), if_too_large=IN_MM)
        depths, places, start = within.array("depth", depth), np.zeros(np.shape(depth)), 0.0
        for thickness in self.thicknesses:
            places += (
                np.clip((depths - start) / thickness, 0, 1) if thickness else depths > start * (1 + 1e-9)
            )
            start += thickness
        return np.where((depths > 0) & (depths >= total * (1 - 1e-9)), len(self.thicknesses), places)

    def at(self, place: ArrayLike, time: Array) -> dict[Kind, Array]:
        """Both quantities, each with the shape of `place` followed by that of `time`."""
        places = np.reshape(place, (-1, 1))
        total: dict[Kind, Array] = {}
        outside, inside = _omega(self.outdoor), _omega(self.interior)
        first = self._gains(places, outside)
        second = first if np.array_equal(outside, inside) else self._gains(places, inside)
        for side, (air, found) in enumerate([(self.outdoor, first), (self.interior, second)]):
            for kind, gains in found.items():
                rows = _synthesise(air, gains[side], time.ravel())
                total[kind] = total.get(kind, 0.0) + rows.reshape(np.shape(place) + time.shape)
        return total

    def _gains(self, places: Array, omega: Array) -> dict[Kind, tuple[ComplexArray, ComplexArray]]:
        """Per kelvin outdoors, and per kelvin indoors.

        Marching from one surface would subtract huge numbers. Cut the wall at the place instead:
        T = (B_inner T_out + B_outer T_in)/B and q = (D_inner T_out − A_outer T_in)/B.
        """
        inner, outer = slab(*self.lumps[0], omega), slab(0.0, 0.0, omega)
        for index, (resistance, heat_capacity) in enumerate(self.lumps[1:-1]):
            share = np.clip(places - index, 0, 1)
            inner = slab(share * resistance, share * heat_capacity, omega) @ inner
            outer = slab((1 - share) * resistance, (1 - share) * heat_capacity, omega) @ outer
        outer = slab(*self.lumps[-1], omega) @ outer
        b = outer.a * inner.b + outer.b * inner.d
        from_outdoors, from_indoors = outer.one / b, inner.one / b
        return {
            "temperature": (inner.b * from_outdoors, outer.b * from_indoors),
            "flux": (inner.d * from_outdoors, -outer.a * from_indoors),
        }


def _omega(air: Harmonics) -> Array:
    """The angular frequency of the mean, and of each harmonic."""
    return np.append(0.0, 2 * np.pi / air.periods)


def _synthesise(air: Harmonics, gains: ComplexArray, time: Array) -> Array:
    """The air through each row of gains, at these times."""
    means, phasors = air.mean * gains[:, :1].real, air.phasors * gains[:, 1:]
    if len(air.phasors) == 1:
        return means + (phasors * np.exp(1j * (2 * np.pi / air.period * time))).imag
    even = np.linspace(0, air.period, time.size, endpoint=False)
    if len(air.phasors) and time.size and np.allclose(time, even, rtol=1e-13, atol=0):
        swings = [Harmonics(0.0, row, air.period).samples(time.size) for row in phasors]  # by FFT
        return means + np.reshape(swings, (len(gains), time.size))
    # In pieces, so that a year of harmonics at a year of times fits in memory.
    pieces = np.array_split(time, 1 + time.size * len(air.phasors) // 500_000)
    return means + np.hstack([(phasors @ np.exp(1j * np.outer(_omega(air)[1:], t))).imag for t in pieces])


@dataclass(frozen=True, eq=False)
class WallResult(Plotted):
    """A wall's periodic state. Every flux counts inwards, so a heat loss is negative."""

    _topic: ClassVar = "wall"

    time: Annotated[Array, Quantity("time", "s")]
    outdoor: Annotated[Array, Quantity("outdoor temperature", "°C")]
    interior: Annotated[Array, Quantity("interior temperature", "°C")]
    outer_surface: Annotated[Array, Quantity("temperature of the outer surface", "°C")]
    inner_surface: Annotated[Array, Quantity("temperature of the inner surface", "°C")]
    outer_flux: Annotated[Array, Quantity("flux from outdoors into the wall", "W/m²")]
    inner_flux: Annotated[Array, Quantity("flux from the wall into the room", "W/m²")]
    _field: Field = field(repr=False)
    _start: datetime | None = field(default=None, repr=False)

    def temperature(self, depth: ArrayLike, time: ArrayLike | None = None) -> Array:
        """°C at `depth`, in m from the inner surface, and at `time` in s: by default, at each of `.time`.

        Several depths and several times give a row for each depth.
        """
        return self._at(depth, time)["temperature"]

    def flux(self, depth: ArrayLike, time: ArrayLike | None = None) -> Array:
        """The inward flux in W/m², asked for like `temperature`."""
        return self._at(depth, time)["flux"]

    def _table(self) -> Table:
        temperatures = "outdoor", "interior", "outer_surface", "inner_surface"
        return Table.in_time(
            self.time, series_of(self, *temperatures, "outer_flux", "inner_flux"), self._start
        )

    def _at(self, depth: ArrayLike, time: ArrayLike | None) -> dict[Kind, Array]:
        return self._field.at(
            self._field.place(depth), self.time if time is None else ANY_TIME.array("time", time)
        )


def run(state: Field, time: Array, start: datetime | None) -> WallResult:
    """Both airs and both surfaces at these times."""
    surfaces = state.at([len(state.thicknesses), 0], time)
    outdoor, interior = airs(state, time)
    (outer, inner), (outer_flux, inner_flux) = surfaces["temperature"], surfaces["flux"]
    return WallResult(time, outdoor, interior, outer, inner, outer_flux, inner_flux, state, start)


def airs(state: Field, time: Array) -> list[Array]:
    """The outdoor and the interior air at these times."""
    both = state.outdoor, state.interior
    return [_synthesise(air, np.ones((1, len(air.phasors) + 1), complex), time)[0] for air in both]


def profile(result: WallResult, place: Array, time: Array) -> Array:
    """The temperature by `Field`'s places, not by depth, for drawings: a row for each place."""
    return result._field.at(place, time)["temperature"]
