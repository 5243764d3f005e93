"""Vytlačil's office in summer: two networks, one for the sun and one for the outdoor air."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import model_validator

from ..model import Model, Plotted, series_of
from ..quantity import TIME, Array, InputError, Quantity, temperature
from ..table import Table
from ..units import DAY
from .elements import AnyElement, Capacitance, Conductance, HeatCapacity, Source
from .loads import gather
from .network import Network
from .periodic import Periodic
from .study import Peak, Plan, Vary
from .topology import known

SHADING = Quantity("shading coefficient s; 1 is bare glass", above=0, at_most=1)
LEAST_SHADING = 0.05  # assumed: about what a closed outside shutter lets in
# The paper's symbols, and the fields that hold them. Go is shading × bare_gain.
FIELDS = {
    "Gw": "wall_gain",
    "GL": "skin_conductance",
    "Uw": "wall_conductance",
    "UI": "inner_conductance",
    "Us": "mass_conductance",
    "Uo": "window_conductance",
    "Cw": "wall_capacity",
    "CI": "air_capacity",
    "Cs": "thermal_mass",
}


@dataclass(frozen=True, eq=False)
class OfficeResult(Plotted):
    """The settled day. The interior is the office's mean temperature plus the three swings."""

    _topic: ClassVar = "office"

    time: Annotated[Array, TIME]
    interior: Annotated[Array, Quantity("air temperature", "°C")]
    peak: Annotated[float, Quantity("highest air temperature", "°C")]
    window_sun: Annotated[Array, Quantity("swing from the sun through the window", "K")]
    wall_sun: Annotated[Array, Quantity("swing from the sun on the wall", "K")]
    outdoor_air: Annotated[Array, Quantity("swing from the outdoor temperature", "K")]
    _target: float = field(repr=False)

    @classmethod
    def _of(cls, study: Peak, target: float) -> Self:
        """The interior is linear in each source's gain, so its slope is that source's whole share."""
        window, wall = study.curve_slopes["Go"], study.curve_slopes["Gw"]
        rest = study.curve - study.curve.mean() - window - wall
        return cls(study.time, study.curve, study.value, window, wall, rest, target)

    def _table(self) -> Table:
        return Table.in_time(self.time, series_of(self, "interior", "window_sun", "wall_sun", "outdoor_air"))


class Office(Model):
    """An office on a summer's day that repeats. Start from `tl.examples.summer_office()`.

    The networks have no ventilation, so they give only the swings about the daily mean, which is given.
    Shading therefore lowers the peak and not the mean. `outdoor` and `sun` are evenly spaced from midnight.
    """

    _topic: ClassVar = "office"

    shading: Annotated[float, SHADING]
    thermal_mass: Annotated[float, Quantity("capacity of the inner structure Cs", "J/K", above=0)]
    target: Annotated[float, temperature("highest acceptable temperature")]
    bare_gain: Annotated[float, Quantity("Go with bare glass", above=0)]
    wall_gain: Annotated[float, Quantity("share of the sun that the wall absorbs, Gw", above=0)]
    skin_conductance: Annotated[float, Quantity("outer skin to outdoors, GL", "W/K", above=0)]
    wall_conductance: Annotated[float, Quantity("through the wall, Uw", "W/K", above=0)]
    inner_conductance: Annotated[float, Quantity("wall to air, UI", "W/K", above=0)]
    mass_conductance: Annotated[float, Quantity("air to inner structure, Us", "W/K", above=0)]
    window_conductance: Annotated[float, Quantity("through the window, Uo", "W/K", above=0)]
    wall_capacity: HeatCapacity
    air_capacity: HeatCapacity
    sunlit_area: Annotated[float, Quantity("area that turns irradiance into the sun's watts", "m²", above=0)]
    mean_temperature: Annotated[float, temperature("daily mean indoors")]
    outdoor: Annotated[tuple[Annotated[float, temperature("outdoor temperature")], ...], "outdoors, °C"]
    sun: Annotated[tuple[Annotated[float, Quantity("sun", "W/m²", at_least=0)], ...], "on the façade, W/m²"]

    @model_validator(mode="after")
    def _one_day(self) -> Self:
        if not 2 <= len(self.outdoor) == len(self.sun):
            lengths = f"{len(self.outdoor)} and {len(self.sun)}"
            raise InputError(f"outdoor and sun need the same number of samples, 2 or more, not {lengths}.")
        return self

    @property
    def values(self) -> dict[str, float]:
        """The parameters by the paper's symbols, in SI units."""
        return {"Go": self.shading * self.bare_gain} | {x: getattr(self, name) for x, name in FIELDS.items()}

    def with_values(self, values: Mapping[str, float] | None = None, /, **more: float) -> Self:
        """A copy with parameters changed by the paper's symbols: `with_values(Go=0.219)`."""
        changes = {}
        for name, value in {**(values or {}), **more}.items():
            if known("with_values", name, list(self.values), "parameter") == "Go":
                gain = Quantity("gain", above=0, at_most=self.bare_gain * (1 + 1e-12)).number("Go", value)
                changes["shading"] = min(gain / self.bare_gain, 1.0)
            else:
                changes[FIELDS[name]] = value
        return self.replace(**changes)

    def _interior(self) -> list[AnyElement]:
        return [
            Conductance(name="UI", a="wall", b="air", value=self.inner_conductance),
            Conductance(name="Us", a="air", b="mass", value=self.mass_conductance),
            Capacitance(name="Cw", node="wall", value=self.wall_capacity),
            Capacitance(name="CI", node="air", value=self.air_capacity),
            Capacitance(name="Cs", node="mass", value=self.thermal_mass),
        ]

    @property
    def sun_network(self) -> Network:
        """The paper's five nodes, from "sun", in W, to "air"."""
        outer: list[AnyElement] = [
            Source(name="Go", control="sun", node="air", gain=self.values["Go"]),
            Source(name="Gw", control="sun", node="skin", gain=self.wall_gain),
            Conductance(name="GL", a="skin", b="0", value=self.skin_conductance),
            Conductance(name="Uw", a="skin", b="wall", value=self.wall_conductance),
        ]
        return Network(elements=(*outer, *self._interior()))

    @property
    def outdoor_network(self) -> Network:
        """The topology of the paper's first example, from "ext" to "air"."""
        outer: list[AnyElement] = [
            Conductance(name="Uw", a="ext", b="wall", value=self.wall_conductance),
            Conductance(name="Uo", a="ext", b="air", value=self.window_conductance),
        ]
        return Network(elements=(*outer, *self._interior()))

    def study(self) -> Peak:
        """How the peak moves with each of `values`."""
        sun, outdoor = self.sunlit_area * np.array(self.sun), np.array(self.outdoor)
        parts = [
            Periodic(gather(network, DAY / len(load), {node: load - load.mean()}, None, None, periodic=True))
            for network, node, load in [
                (self.sun_network, "sun", sun),
                (self.outdoor_network, "ext", outdoor),
            ]
        ]
        study = Peak(self, parts, "air", self.mean_temperature)
        study._usual_bounds["Go"] = (min(LEAST_SHADING / self.shading - 1, 0), 1 / self.shading - 1)
        return study

    def simulate(self) -> OfficeResult:
        """The settled day."""
        return OfficeResult._of(self.study(), self.target)

    def design(self, vary: Vary = "Go") -> Plan:
        """The changes that bring the peak to `target`; see `Study.design`. `.model` is the new office.

        Unless bounds are given, Go keeps to shading coefficients from 0.05 to 1.
        """
        return self.study().design(self.target, vary)
