"""A floor's steady field, and what can be read from it."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..model import Plotted
from ..quantity import Array, InputError, Quantity
from ..table import Column, Table
from .parts import SLACK
from .peaks import highest, samples
from .powers import by_tier, heated_length, position_of_each, tier_of_each
from .resolution import Resolution, side_temperatures
from .results import FloorBalance, FloorPoint, FloorSensitivities, HeatFlux
from .sensitivity import surface_derivatives
from .series import OnGrid, Series, at_points
from .stack import stack
from .stripes import Row

if TYPE_CHECKING:
    from .floor import Floor

GAUSS = np.polynomial.legendre.leggauss(3)  # points and weights on −1 to 1


class FloorField(Plotted):
    """The temperature everywhere in a floor. Coordinates are in m, as numbers or arrays that broadcast.

    height is measured from the bottom, and y and z from the centre. A 2-D floor is the same at every z.
    floor, powers: what was solved; the powers in W/m, as an array for each tier.
    modes: the terms kept (across, along) for the surface. The inside has more, unless you chose the number.
    """

    _topic: ClassVar = "floor"

    def __init__(self, floor: "Floor", powers: Array, resolution: Resolution) -> None:
        self.floor, self._powers, self._resolution = floor, powers, resolution
        self.modes = resolution.surface
        self._top = Series(stack(floor, resolution.surface), powers)

    def __repr__(self) -> str:
        return f"<The field of a heated floor, in {self.modes[0]} × {self.modes[1]} modes>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Solving again is quick, and what it has cached is large."""
        return FloorField, (self.floor, self._powers, self._resolution)

    def _table(self, z: float = 0.0) -> Table:
        y = np.linspace(-0.5, 0.5, 241) * self.floor.width
        return Table("y", Column(y, "m"), {"surface": Column(self.surface(y, z), "°C")})

    @property
    def powers(self) -> list[Array]:
        return by_tier(self.floor, self._powers)

    def surface(self, y: ArrayLike, z: ArrayLike = 0.0) -> Any:
        """The surface's temperature, °C."""
        return _plain(at_points(self._top.surface, *checked_points(self.floor, y=y, z=z)))

    def temperature(self, height: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> Any:
        """°C. Where a contact resistance makes a step, this is the value just above it."""
        return _plain(at_points(self._on_grid, *checked_points(self.floor, height=height, y=y, z=z)))

    def heat_flux(self, height: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> HeatFlux:
        """−λ∇T in W/m², as `.up`, `.across` and `.along`."""
        points = checked_points(self.floor, height=height, y=y, z=z)
        parts = (partial(self._inside.inside, part=part) for part in HeatFlux._fields)  # type: ignore[arg-type]
        return HeatFlux(*(_plain(at_points(part, *points)) for part in parts))

    @cached_property
    def balance(self) -> FloorBalance:
        """The heaters' power, and how much of it reaches the room, the soil and the sides."""
        power, losses = float(self._powers.sum()) * heated_length(self.floor), self._inside.losses()
        return FloorBalance(power, *losses, power - sum(losses))

    @cached_property
    def hottest(self) -> FloorPoint:
        """The hottest point. It lies in a heater, unless the floor's surroundings are hotter still."""
        floor, levels = self.floor, self.floor.levels
        z = self._along(per_depth=2)
        found = []
        for tier, powers in zip(floor.tiers, self.powers, strict=True):
            if powers.max() > 0:
                heights = np.linspace(levels[tier.layer], levels[tier.layer + 1] - SLACK, 5)
                y = np.unique(np.add.outer(tier.positions, np.linspace(-0.5, 0.5, 5) * tier.heater_width))
                found.append(highest(self._inside.inside, [heights, y, z], rivals=4, rounds=2))
        surroundings = max(floor.air_temperature, floor.soil_temperature, *side_temperatures(floor))
        if not found or max(found)[0] < surroundings:
            heights = np.union1d(levels, (levels[1:] + levels[:-1]) / 2)
            y = np.linspace(-0.5, 0.5, 41) * floor.width
            found.append(highest(self._on_grid, [heights, y, z], rivals=1, rounds=2))
        value, place = max(found)
        return FloorPoint(value, *place)

    @property
    def span(self) -> tuple[float, float]:
        """The y of the outermost heaters of the tiers that are on, m. Short of two, the floor's sides."""
        tiers = tier_of_each(self.floor)
        y = position_of_each(self.floor)[np.isin(tiers, tiers[self._powers != 0])]
        half = self.floor.width / 2
        return (float(y.min()), float(y.max())) if len(set(y)) > 1 else (-half, half)

    @property
    def mean_surface(self) -> float:
        """The surface's mean temperature over the `span` and the whole length, °C."""
        return self._mean(self._top.surface)

    @property
    def ripple(self) -> float:
        """The warmest less the coolest surface temperature over the `span` and the whole length, K.

        It holds both the `stripes` and the `sag`.
        """
        return self._rise(self._top.surface)

    @property
    def stripes(self) -> float:
        """How much warmer it is above a heater than between two, in the middle of the floor, K.

        Like `sag`, it is meant for evenly spaced heaters of equal power. For any others, use `ripple`.
        """
        return abs(self._row.stripes(self._top.surface))

    @property
    def sag(self) -> float:
        """How much cooler it is in the end gaps between heaters than in the middle one, on average, K."""
        return self._row.sag(self._top.surface)

    def surface_sensitivities(self, y: ArrayLike, z: ArrayLike = 0.0) -> dict[str, Any]:
        """x ∂T/∂x of the surface in K, for x = "conductivity[i]" and "thickness[i]", and a tier's "power[i]".

        One per cent more of x adds about a hundredth of this. It is not divided by T: 0 °C is arbitrary.
        """
        points = checked_points(self.floor, y=y, z=z)
        return {name: _plain(at_points(change, *points)) for name, change in self._derivatives.items()}

    def sensitivities(self) -> FloorSensitivities:
        """The same, in K, for the "mean_surface", the "ripple", the "stripes" and the "sag"."""
        row, changes = self._row, self._derivatives.items()
        sign = -1 if row.stripes(self._top.surface) < 0 else 1
        return FloorSensitivities(
            mean_surface={name: self._mean(change) for name, change in changes},
            ripple={name: self._rise(change) for name, change in changes},
            stripes={name: sign * row.stripes(change) for name, change in changes},
            sag={name: row.sag(change) for name, change in changes},
        )

    @cached_property
    def sketch(self) -> "FloorField":
        """The same surface with fewer modes inside: quicker to draw, but off by up to 1 K in a heater."""
        return FloorField(self.floor, self._powers, self._resolution.for_drawing())

    @cached_property
    def _inside(self) -> Series:
        counts = self._resolution.inside
        return self._top if counts == self.modes else Series(stack(self.floor, counts), self._powers)

    @cached_property
    def _derivatives(self) -> dict[str, OnGrid]:
        return surface_derivatives(self._top.stack, self._powers)

    @cached_property
    def _row(self) -> Row:
        return Row.of(self.floor, self.powers)

    def _smoothed(self, y: Array, z: float) -> Array:
        return self._row.smoothed(self._top.surface, y, z)

    def _on_grid(self, heights: Array, y: Array, z: Array) -> Array:
        on_top = heights >= self.floor.height - SLACK / 1000
        values = np.empty((len(heights), len(y), len(z)))
        if on_top.any():
            values[on_top] = self._top.surface(y, z)
        if not on_top.all():
            values[~on_top] = self._inside.inside(heights[~on_top], y, z)
        return values

    def _along(self, per_depth: int) -> Array:
        half = (self.floor.length or 0.0) / 2
        return samples(self.floor, -half, half, per_depth)

    @cached_property
    def _extremes(self) -> Array:
        """The (y, z) of the warmest and of the coolest place."""
        surface, axes = self._top.surface, [samples(self.floor, *self.span), self._along(per_depth=5)]
        return np.array([highest(surface, axes)[1], highest(lambda y, z: -surface(y, z), axes)[1]])

    def _rise(self, on_grid: OnGrid) -> float:
        warmest, coolest = on_grid(*self._extremes.T).diagonal()
        return float(warmest - coolest)

    @cached_property
    def _quadrature(self) -> list[tuple[Array, Array]]:
        """Gauss's points and weights, across the span and along the floor."""
        half, rules = (self.floor.length or 0.0) / 2, []
        nodes, weights = GAUSS
        for start, end in (self.span, (-half, half)):
            edges = samples(self.floor, start, end, per_depth=1)
            if len(edges) == 1:
                rules.append((edges, np.ones(1)))
                continue
            points = np.add.outer(edges[:-1], (nodes + 1) / 2 * (edges[1] - edges[0])).ravel()
            rules.append((points, np.tile(weights, len(edges) - 1) / (2 * (len(edges) - 1))))
        return rules

    def _mean(self, on_grid: OnGrid) -> float:
        (y, across), (z, along) = self._quadrature
        return float(across @ on_grid(y, z) @ along)


def checked_points(floor: "Floor", **coordinates: ArrayLike) -> list[Array]:
    """The coordinates as arrays that broadcast together and lie in the floor."""
    half_length = np.inf if floor.length is None else floor.length / 2
    checked = []
    for name, given in coordinates.items():
        values = Quantity("coordinate", "m").array(name, given)
        half = floor.width / 2 if name == "y" else half_length
        low, high = (0.0, floor.height) if name == "height" else (-half, half)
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


def _plain(values: Array) -> float | Array:
    return values if values.ndim else float(values)
