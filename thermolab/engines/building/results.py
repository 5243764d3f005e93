"""What a building's run returns."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, ClassVar, Self

import numpy as np

from ..model import Plotted, Sensitivities, SensitivityTable, series_of
from ..quantity import Array, InputError, Quantity, brief, choices
from ..table import Column, Table
from ..units import KILOWATT_HOUR
from ..weather import start_of
from .adjoint import Weighted
from .drive import Signal, checked, on_grid
from .elements import Element, Partition
from .radiator import water_cycle
from .run import Run
from .sensitivity import PARAMETERS, slopes

NEGLIGIBLE = 1e-6  # W, J or K; so little is rounding
BOILING = 100.0  # °C
NOTICEABLE = 0.01  # K
SKY_LEFT_OUT = "The weather has no sky infrared, so the extra loss to the sky is left out."


class ByZone(dict[str, Array]):
    """Samples by the zone's name."""

    def __missing__(self, name: str) -> Array:
        advice = choices(name, self) if self else "Only zones with a radiator and a setpoint have any."
        raise KeyError(f"There is no such result for {brief(name)}. {advice}")


class BuildingSlopes(SensitivityTable):
    """x ∂y/∂x in y's own unit, as `table[y][x]`. One per cent more of x adds a hundredth of it."""

    _topic: ClassVar = "building"
    _parts: Mapping[str, tuple[str, Element | Partition]]  # by how its parameters begin: its zone, and itself

    def _table(self) -> Table:
        units = {"energy": "J", "peak_power": "W"}
        columns = {name: Column(list(row.values()), units.get(name, "K")) for name, row in self.items()}
        return Table("parameter", Column(list(self["energy"])), columns)


@dataclass(frozen=True, eq=False)
class BuildingResult(Plotted):
    """One period of a building's settled state. The water's results are for radiators with a setpoint."""

    _topic: ClassVar = "building"

    time: Annotated[Array, Quantity("time", "s")]
    outdoor: Annotated[Array, Quantity("outdoor temperature", "°C")]
    interior: Annotated[ByZone, Quantity("air temperature", "°C")]
    surface: Annotated[ByZone, Quantity("mean temperature of the inner surfaces", "°C")]
    setpoint: Annotated[ByZone, Quantity("temperature asked for", "°C")]
    heating: Annotated[ByZone, Quantity("heat from the heater", "W")]
    sun: Annotated[ByZone, Quantity("sun through the windows", "W")]
    supply_water: Annotated[ByZone, Quantity("water into the radiator", "°C")]
    return_water: Annotated[ByZone, Quantity("water out of the radiator", "°C")]
    boiler: Annotated[ByZone, Quantity("heat into the water", "W")]
    power: Annotated[Array, Quantity("all heat supplied: boilers, heaters and plane heaters", "W")]
    energy: Annotated[float, Quantity("heat supplied in the period, less any taken out", "J")]
    peak_power: Annotated[float, Quantity("highest power", "W")]
    notes: tuple[str, ...]
    _run: Run = field(repr=False)

    @classmethod
    def _of(cls, run: Run) -> Self:
        """Collect a run's samples."""
        drive, zones = run.drive, run.zones
        interior = ByZone({zone.name: run.interior(zone.name) for zone in zones})
        cycles = {
            zone.name: water_cycle(zone.radiator, drive.grid, run.heating[zone.name], interior[zone.name])
            for zone in zones
            if zone.radiator and zone.name in drive.setpoint
        }
        supply, back, boiler = (ByZone({name: cycle[n] for name, cycle in cycles.items()}) for n in range(3))
        power = np.sum([*(run.heating | boiler).values(), *drive.plane_heat.values()], axis=0)
        return cls(
            time=drive.grid.time,
            outdoor=drive.outdoor,
            interior=interior,
            surface=ByZone({name: run.surface(name) for name in interior}),
            setpoint=ByZone({name: samples.copy() for name, samples in drive.setpoint.items()}),
            heating=ByZone(run.heating),
            sun=ByZone(run.sun),
            supply_water=supply,
            return_water=back,
            boiler=boiler,
            power=power,
            energy=float(power.sum() * drive.grid.step),
            peak_power=float(power.max()),
            notes=(*_notes(run, supply, boiler), *_where_the_mean_fails(run, interior, back)),
            _run=run,
        )

    def _table(self) -> Table:
        names = "outdoor interior surface setpoint heating sun supply_water return_water boiler power"
        return Table.in_time(self.time, series_of(self, *names.split()), start_of(self._run.drive.weather))

    def flows(self, zone: str) -> dict[str, Array]:
        """The heat into a zone by each route, in W; at every sample they sum to zero.

        The routes are heating, gains, sun, ventilation, air (out of its store), and those that the zone has
        of external_walls, windows, internal_walls, filling, plane_heaters and partitions.
        """
        if zone not in self.interior:
            raise InputError(f"There is no zone called {brief(zone)}. {choices(zone, self.interior)}")
        return self._run.flows(zone)

    def saving(self, reference: "BuildingResult") -> float:
        """The share of the reference run's energy that this run does without: 0.05 is 5 %."""
        if not isinstance(reference, BuildingResult):
            raise InputError(
                f"reference = {brief(reference)} is not allowed: it must be another run's result."
            )
        mine, theirs = self._run.drive.grid.period, reference._run.drive.grid.period
        if not np.isclose(mine, theirs):
            raise InputError(
                f"This run lasts {mine:g} s and the reference {theirs:g} s: they do not compare."
            )
        if reference.energy <= NEGLIGIBLE * theirs:
            raise InputError("The reference run needs no heat, so there is none to save.")
        return 1 - self.energy / reference.energy

    def cost(self, price: Signal, efficiency: float = 1.0) -> float:
        """The bill for the period. Heat that an ideal heater takes out is refunded, as in `energy`.

        price: per kWh bought; a number, a `Schedule` for a night tariff, or one number for each sample.
        efficiency: heat supplied over energy bought, such as 0.9 for a boiler or 3 for a heat pump.
        """
        drive, tariff = self._run.drive, checked("price", price, Quantity("price", "money per kWh"))
        if isinstance(tariff, np.ndarray) and len(tariff) != len(self.time):
            raise InputError(f"price has {len(tariff)} samples, but the run has {len(self.time)}.")
        bought = self.power / Quantity("efficiency", above=0, at_most=20).number("efficiency", efficiency)
        prices = on_grid("price", tariff, drive.grid, drive.time_of_day)
        return float(prices @ bought * drive.grid.step / KILOWATT_HOUR)

    @cached_property
    def sensitivities(self) -> Sensitivities:
        """Relative sensitivities of energy, peak_power and each zone's swing, leaving out any that is 0.

        Each parameter scales all of its kind: wall_conductivity (external walls), heat_capacity (every
        layer), window_u_value, air_changes and shading (the sun that the windows let in). `slopes` has
        each element's own.
        """
        return self._relative(["energy", "peak_power", *(f"swing of {zone}" for zone in self.interior)])

    @cached_property
    def slopes(self) -> BuildingSlopes:
        """Which wall or window to change: `slopes[y][x]` is x ∂y/∂x, in J, W or K.

        y: "energy", "peak_power", and for each zone "highest temperature of living", "mean temperature of
            living" and "swing of living".
        x: those of `sensitivities`; a window's "living.elements[3].u_value", ".area" and ".shading"; a
            layer's "living.elements[0].layers[1].thickness" and ".conductivity", or a gap's ".resistance";
            and likewise "partitions[0].layers[1].thickness".

        A slope holds for changes too small to move a peak to another time, or a heater on or off its limit.
        """
        table = BuildingSlopes(slopes(self._run, self._quantities()))
        faces = (face for faces in self._run.balance.faces.values() for face in faces)
        table._parts = {face.name: (face.zone.name, face.part) for face in faces}
        return table

    def _relative(self, names: Iterable[str]) -> Sensitivities:
        every, values = self._quantities(), {}
        for name in names:
            zone, weights = every[name]
            values[name] = float(weights @ (self.interior[zone] if zone else self.power))
        rows = slopes(self._run, {name: every[name] for name in values if abs(values[name]) > NEGLIGIBLE})
        return Sensitivities({y: {x: row[x] / values[y] for x in PARAMETERS} for y, row in rows.items()})

    def _quantities(self) -> dict[str, Weighted]:
        """Each as a weighted sum of samples. A peak is its own sample, whose time holds still."""
        count, step = len(self.time), self._run.drive.grid.step

        def peak(samples: Array) -> Array:
            return 1.0 * (np.arange(count) == samples.argmax())

        found = {
            "energy": Weighted(None, np.full(count, step)),
            "peak_power": Weighted(None, peak(self.power)),
        }
        for zone, air in self.interior.items():
            found[f"highest temperature of {zone}"] = Weighted(zone, peak(air))
            found[f"mean temperature of {zone}"] = Weighted(zone, np.full(count, 1 / count))
            found[f"swing of {zone}"] = Weighted(zone, peak(air) - peak(-air))
        return found


def _notes(run: Run, supply: ByZone, boiler: ByZone) -> tuple[str, ...]:
    """What a reader might otherwise take for real."""
    notes = []
    for name, heating in run.heating.items():
        if heating.min() < -NEGLIGIBLE:
            if name not in run.drive.limits:
                notes.append(f"The ideal heater in {name!r} takes heat out at times. A real one has limits.")
        elif name in boiler and boiler[name].min() < -NEGLIGIBLE:
            notes.append(f"The water in {name!r} cools faster than it could: its boiler takes heat out.")
        if name in supply and supply[name].max() > BOILING:
            notes.append(f"The water in {name!r} would boil: its radiator is too small for that power.")
    if run.exposure.sky_left_out:
        notes.append(SKY_LEFT_OUT)
    return tuple(notes)


def _where_the_mean_fails(run: Run, interior: ByZone, back: ByZone) -> Iterator[str]:
    """A note for each radiator on the paper's law that returns impossible water, or has K above W."""
    for zone in run.zones:
        name, radiator = zone.name, zone.radiator
        if radiator is None or radiator.law != "mean" or name not in back:
            continue
        air, heating = interior[name], run.heating[name]
        too_cold = (heating > NEGLIGIBLE) & (back[name] < air - NOTICEABLE)
        if not too_cold.any() and radiator.conductance <= radiator.flow_capacity:
            continue
        _, exact, _ = water_cycle(radiator.replace(law="exponential"), run.drive.grid, heating, air)
        advice = 'The mean of supply and return fails here: give its radiator law="exponential".'
        if (too_cold & (exact > back[name] + NOTICEABLE)).any():
            yield f"The water in {name!r} returns colder than the room. {advice}"
        elif (error := np.abs(exact - back[name]).max()) > 10 * NOTICEABLE:
            yield f"The water temperatures in {name!r} are up to {error:.1f} K out. {advice}"
