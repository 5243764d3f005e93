"""A run's orders, sampled on one grid."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..quantity import Array, InputError
from ..units import DAY
from .grid import Grid
from .law import Law
from .orders import Orders
from .rules import Airing, Blinds, Thermostat
from .signals import Clock
from .zone import Zone, ventilation_rate

QUICKEST_SEASON = 60 * DAY  # the ground feels no quicker wave


class Drive:
    """Samples by zone. A zone is `held` at its setpoint, or has one of the `laws`, or else floats.

    rest: the number of steps to add after a run with a start. In them everything is held at the starting
        temperature, so if they are enough, the state that repeats begins from that start too.
    """

    def __init__(self, orders: Orders, zones: Sequence[Zone], step: float, rest: int = 0) -> None:
        self.orders, self.weather = orders, orders.weather
        self.time_of_day = self.weather.time_of_day if self.weather else 0.0
        started = orders.initial is not None
        length = orders.duration + rest * step if started else orders.period
        self.grid = Grid(round(length / step), length, orders.is_stepped)
        self.clock = Clock(
            self.grid, orders.period, self.time_of_day, repeats=not started, lead=step * started
        )
        self._running = np.arange(self.grid.count) < self.grid.count - rest if rest else None

        self.outdoor = self.outdoor_at_each_time = self._outdoor_by(self.clock)
        if started:
            self.outdoor = self.unless_resting(self.outdoor, orders.initial)
            self.outdoor_at_each_time = self._outdoor_by(replace(self.clock, lead=0.0))
        self.gains, self.plane_heat = (
            {
                zone: self.unless_resting(self.clock.read(f"{kind}[{zone!r}]", w), 0)
                for zone, w in watts.items()
            }
            for kind, watts in [("gains", orders.gains), ("plane_heat", orders.plane_heat)]
        )
        self.blinds = {
            zone: given if isinstance(given, Blinds) else self.clock.read_bounded(f"blinds[{zone!r}]", given)
            for zone, given in orders.blinds.items()
        }
        self.laws = {zone.name: self._law(zone) for zone in zones}
        self.setpoint = {
            zone: law.cool if law.heat is None else law.heat
            for zone, law in self.laws.items()
            if zone in orders.setpoint
        }
        if rest:
            self.laws = {zone: self._resting(law) for zone, law in self.laws.items()}
        self.held = {zone: self.laws.pop(zone).heat for zone in orders.ideal - orders.ventilation.keys()}
        self.laws = {zone: law for zone, law in self.laws.items() if law.acts}

    def unless_resting(self, values: Any, at_rest: Any) -> Any:
        """These values during the run, and another in the rest that follows it."""
        return values if self._running is None else np.where(self._running, values, at_rest)

    def _outdoor_by(self, clock: Clock) -> Array:
        return (
            clock.joined(self.weather.temperature)
            if self.weather
            else clock.read("outdoor", self.orders.outdoor)
        )

    def seasons(self) -> tuple[float, Array]:
        """The outdoor air's mean over its period, and its samples without any wave quicker than a season."""
        records, period = self.orders.outdoor, self.orders.period
        if not isinstance(records, np.ndarray):
            records = Clock(Grid(365, period), period, 0.0, repeats=False).read("outdoor", records)
        cycle = Grid(len(records), period)
        slow = cycle.samples(cycle.phasors(records) * (cycle.omega <= 2 * np.pi / QUICKEST_SEASON))
        return float(records.mean()), self.clock.joined(slow)

    def _law(self, zone: Zone) -> Law:
        name, orders, law = zone.name, self.orders, Law()
        setpoint, ventilation = orders.setpoint.get(name), orders.ventilation.get(name)
        if isinstance(setpoint, Thermostat):
            law = self._thermostat(f"setpoint[{name!r}]", setpoint)
        elif setpoint is not None:
            law = Law(
                self.clock.read(f"setpoint[{name!r}]", setpoint), *orders.limits.get(name, (-np.inf, np.inf))
            )
        if isinstance(ventilation, Airing):
            law = law._replace(opens_above=np.maximum(ventilation.above, self.outdoor))
            ventilation = ventilation.air_changes
        if ventilation is not None:
            air_changes = self.clock.read_bounded(f"ventilation[{name!r}]", ventilation)
            law = law._replace(airing=ventilation_rate(zone, air_changes), outdoor=self.outdoor)
        return law

    def _thermostat(self, name: str, thermostat: Thermostat) -> Law:
        heat, cool = (
            None if signal is None else self.clock.read_bounded(name, signal)
            for signal in (thermostat.heat, thermostat.cool)
        )
        if heat is not None and cool is not None:
            worst = (heat - cool).argmax()
            try:
                thermostat._check_band(heat[worst], cool[worst])
            except InputError as error:
                raise InputError(f"In {name}, at t = {self.grid.time[worst]:g} s, {error}") from None
        most, most_cooling = (
            np.inf if w is None else w for w in (thermostat.max_heating, thermostat.max_cooling)
        )
        return Law(heat, 0.0, most, cool, most_cooling)

    def _resting(self, law: Law) -> Law:
        """With an ideal heater at the starting temperature, and nothing else, during the rest."""
        if law.heat is None:
            law = law._replace(heat=law.reference, most=0.0)
        at_rest = {
            "heat": self.orders.initial,
            "least": -np.inf,
            "most": np.inf,
            "most_cooling": 0,
            "airing": 0,
        }
        present = {name: getattr(law, name) for name in at_rest if getattr(law, name) is not None}
        return law._replace(**{name: self.unless_resting(present[name], at_rest[name]) for name in present})
