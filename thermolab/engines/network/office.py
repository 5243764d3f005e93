"""An office in summer, after Vytlačil. The sun, the outdoor air and the people each add their own response.

With ventilation, one network carries them all, daily means included. The air's mean is then

    mean outdoors + (sun that gets in + internal gain) / (ventilation + window + wall).

The paper's two networks have no ventilation, so they give only the swings about a mean that is supplied.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import model_validator

from ..model import Model, Plotted, series_of
from ..quantity import TIME, Array, InputError, Quantity, temperature
from ..table import Table
from ..units import DAY
from .elements import REFERENCE, AnyElement, Capacitance, Conductance, HeatCapacity, Source
from .loads import Loads, gather
from .network import Network
from .periodic import Periodic
from .results import Plan
from .study import Peak, Vary
from .topology import known

SHADING = Quantity("shading coefficient s; 1 is bare glass", above=0, at_most=1)
LEAST_SHADING = 0.05  # assumed: about what a closed outside shutter lets in
# The symbols, which are the paper's but for Uv and Qi, and their fields. Go is shading × bare_gain.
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
    "Uv": "ventilation",
    "Qi": "internal_gain",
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
        window, wall = (study.curve_slopes[x] - study.curve_slopes[x].mean() for x in ("Go", "Gw"))
        rest = study.curve - study.curve.mean() - window - wall
        return cls(study.time, study.curve, study.value, window, wall, rest, target)

    def _table(self) -> Table:
        return Table.in_time(self.time, series_of(self, "interior", "window_sun", "wall_sun", "outdoor_air"))


class Office(Model):
    """An office on a summer's day that repeats. Start from `tl.examples.office()`.

    Give `ventilation`, and the daily mean follows the heat balance. Or give `mean_temperature`, as for the
    paper's `tl.examples.summer_office()`: shade then cannot lower the mean, so it wrongly warms the night.
    `outdoor` and `sun` are evenly spaced from midnight.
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
    mean_temperature: Annotated[float, temperature("daily mean indoors")] | None = None
    outdoor: Annotated[tuple[Annotated[float, temperature("outdoor temperature")], ...], "outdoors, °C"]
    sun: Annotated[tuple[Annotated[float, Quantity("sun", "W/m²", at_least=0)], ...], "on the façade, W/m²"]
    ventilation: Annotated[float, Quantity("fresh air, day and night, Uv", "W/K", above=0)] | None = None
    internal_gain: Annotated[float, Quantity("steady heat of people and machines, Qi", "W", at_least=0)] = 0.0

    @model_validator(mode="after")
    def _one_day(self) -> Self:
        if not 2 <= len(self.outdoor) == len(self.sun):
            lengths = f"{len(self.outdoor)} and {len(self.sun)}"
            raise InputError(f"outdoor and sun need the same number of samples, 2 or more, not {lengths}.")
        return self

    @model_validator(mode="after")
    def _one_mean(self) -> Self:
        if (self.ventilation is None) == (self.mean_temperature is None):
            raise InputError(
                "give either ventilation, from which the daily mean follows, or mean_temperature. "
                "Set the other to None."
            )
        if self.internal_gain and self.ventilation is None:
            raise InputError("internal_gain only raises the daily mean, which mean_temperature has fixed.")
        return self

    @property
    def values(self) -> dict[str, float]:
        """The parameters that this office has, by their symbols, in SI units."""
        present = {x: value for x, name in FIELDS.items() if (value := getattr(self, name))}
        return {"Go": self.shading * self.bare_gain} | present

    def with_values(self, values: Mapping[str, float] | None = None, /, **more: float) -> Self:
        """A copy with parameters changed by their symbols: `with_values(Go=0.219)`."""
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

    def _sources(self) -> list[AnyElement]:
        return [
            Source(name="Go", control="sun", node="air", gain=self.values["Go"]),
            Source(name="Gw", control="sun", node="skin", gain=self.wall_gain),
        ]

    def _envelope(self, outdoors: str) -> list[AnyElement]:
        """The ways to that node. Without ventilation, just those of the paper's network for the sun."""
        wall: list[AnyElement] = [
            Conductance(name="GL", a="skin", b=outdoors, value=self.skin_conductance),
            Conductance(name="Uw", a="skin", b="wall", value=self.wall_conductance),
        ]
        if self.ventilation is None:
            return wall
        return [
            *wall,
            Conductance(name="Uo", a=outdoors, b="air", value=self.window_conductance),
            Conductance(name="Uv", a=outdoors, b="air", value=self.ventilation),
        ]

    def _for_the_sun(self) -> list[AnyElement]:
        return [*self._sources(), *self._envelope(REFERENCE), *self._interior()]

    def _for_the_air(self) -> list[AnyElement]:
        if self.ventilation is not None:
            return [*self._envelope("ext"), *self._interior()]
        wall = Conductance(name="Uw", a="ext", b="wall", value=self.wall_conductance)
        window = Conductance(name="Uo", a="ext", b="air", value=self.window_conductance)
        return [wall, window, *self._interior()]

    @property
    def sun_network(self) -> Network:
        """From "sun", in W, to "air"."""
        return Network(elements=tuple(self._for_the_sun()))

    @property
    def outdoor_network(self) -> Network:
        """From "ext" to "air". Without ventilation it is wired as the paper's first example is."""
        return Network(elements=tuple(self._for_the_air()))

    def _loads(self) -> list[Loads]:
        """Each network with what drives it. Their responses add up."""
        sun, outdoor = self.sunlit_area * np.array(self.sun), np.array(self.outdoor)
        driven: list[tuple[list[AnyElement], dict[str, Array | float]]]
        if self.ventilation is None:
            driven = [
                (self._for_the_sun(), {"sun": sun - sun.mean()}),
                (self._for_the_air(), {"ext": outdoor - outdoor.mean()}),
            ]
        else:
            elements = [*self._sources(), *self._envelope("ext"), *self._interior()]
            signals: dict[str, Array | float] = {"sun": sun, "ext": outdoor}
            if self.internal_gain:  # as a source's gain, so that it has a slope and a tolerance
                elements.append(Source(name="Qi", control="in_use", node="air", gain=self.internal_gain))
                signals["in_use"] = 1.0
            driven = [(elements, signals)]
        return [gather(parts, DAY / len(sun), loads, None, None, periodic=True) for parts, loads in driven]

    def study(self) -> Peak:
        """How the peak moves with each of `values`."""
        study = Peak(self, [Periodic(loads) for loads in self._loads()], "air", self.mean_temperature or 0.0)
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
