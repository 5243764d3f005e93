"""What `simulate` was asked for, checked but not yet sampled."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..harmonics import Sinusoid
from ..quantity import PERIOD, InputError, Quantity, brief, choices, temperature
from ..schedule import Schedule
from ..units import DAY
from ..weather import Weather, from_pandas
from .rules import SETPOINT, SHADING, VENTILATION, Airing, Blinds, Thermostat
from .signals import Checked, checked, is_whole
from .zone import Zone, air_admittances

USUAL_STEP = 300.0  # s
ROUND_STEPS = 300, 150, 60, 30, 20, 10, 5, 2, 1  # s
FEWEST, USUAL_MOST, MOST = 24, 8760, 2_000_000  # samples
# For each argument that goes by zone: what its signals mean, and the rule that may take their place.
KINDS: dict[str, tuple[Quantity, tuple[type, ...]]] = {
    "setpoint": (SETPOINT, (Thermostat,)),
    "gains": (Quantity("heat given to the zone", "W"), ()),
    "plane_heat": (Quantity("heat fed to the plane heaters", "W"), ()),
    "ventilation": (VENTILATION, (Airing,)),
    "blinds": (SHADING, (Blinds,)),
}
USE_A_THERMOSTAT = "To heat to one temperature and cool to another, give tl.Thermostat(heat=…, cool=…)."


@dataclass(frozen=True, eq=False)
class Orders:
    """The mappings are by zone. `outdoor` is the weather's temperature, if there is weather."""

    weather: Weather | None
    outdoor: Checked
    period: float
    initial: float | None
    duration: float
    limits: Mapping[str, tuple[float, float]]
    setpoint: Mapping[str, Checked | Thermostat]
    gains: Mapping[str, Checked]
    plane_heat: Mapping[str, Checked]
    ventilation: Mapping[str, Checked | Airing]
    blinds: Mapping[str, Checked | Blinds]

    @property
    def thermostats(self) -> dict[str, Thermostat]:
        return {zone: each for zone, each in self.setpoint.items() if isinstance(each, Thermostat)}

    @property
    def on_and_off(self) -> dict[str, Thermostat]:
        """The thermostats with hysteresis."""
        return {zone: each for zone, each in self.thermostats.items() if each.hysteresis}

    @property
    def heated(self) -> set[str]:
        """The zones that have a heater."""
        return self.setpoint.keys() - {zone for zone, each in self.thermostats.items() if each.heat is None}

    @property
    def ideal(self) -> set[str]:
        """The zones whose heaters always meet their setpoints, by cooling if need be."""
        return self.setpoint.keys() - self.limits.keys() - self.thermostats.keys()

    @property
    def must_march(self) -> bool:
        """Whether it depends on its past in a way that no set of harmonics can."""
        return self.initial is not None or bool(self.on_and_off)

    @property
    def is_stepped(self) -> bool:
        """Whether anything jumps."""
        return self.must_march or any(isinstance(signal, Schedule) for _, signal in self._signals())

    def step(self, asked: float | None, zones: Collection[Zone]) -> float:
        """The time between results, s: that which was asked for, if it fits, or else a usual one."""
        first, count = self._samples()
        length = self.period if self.initial is None else self.duration
        whole = self.period / count if count else length
        if asked is None:
            usual = whole / (1 if count else int(np.clip(whole / USUAL_STEP, FEWEST, USUAL_MOST)))
            step = usual / math.ceil(usual / self._to_follow_the_switching(zones) - 1e-9)
        else:
            step = Quantity("time step", "s", at_least=length / MOST).number("step", asked)
            if not is_whole(whole / step):
                what = "the period" if self.initial is None else "the duration"
                what = f"the time between the samples of {first}" if count else what
                raise InputError(
                    f"step = {step:g} s must fit a whole number of times into {what}, {whole:g} s."
                )
        if not is_whole(self.duration / step):
            raise InputError(f"duration = {self.duration:g} s must be a whole number of steps of {step:g} s.")
        if self.duration / step > MOST * (1 + 1e-9) and (self.must_march or self.duration > self.period):
            raise InputError(
                f"{self.duration:g} s in steps of {step:g} s is more than {MOST:,} steps. Shorten the run."
            )
        return whole / round(whole / step)

    def _to_follow_the_switching(self, zones: Collection[Zone]) -> float:
        steps = [
            short_step(zone, self.on_and_off[zone.name]) for zone in zones if zone.name in self.on_and_off
        ]
        return min(steps, default=self.period + self.duration)

    def _signals(self) -> Iterator[tuple[str, Any]]:
        yield "outdoor", self.outdoor
        for kind in KINDS:
            for zone, given in getattr(self, kind).items():
                name = f"{kind}[{zone!r}]"
                if isinstance(given, Thermostat):
                    yield from [(f"{name}.heat", given.heat), (f"{name}.cool", given.cool)]
                else:
                    yield name, given

    def _samples(self) -> tuple[str, int]:
        """The first signal that is given as samples, and their number; or else 0."""
        lengths = {name: len(signal) for name, signal in self._signals() if isinstance(signal, np.ndarray)}
        first, count = next(iter(lengths.items()), ("", 0))
        for name, length in lengths.items():
            if length != count:
                pairs = [n for n in (name, first) if n.startswith("setpoint") and lengths[n] == 2]
                raise InputError(
                    f"Series must be equally long: {name} has {length} samples, {first} has {count}."
                    + f" {USE_A_THERMOSTAT}" * bool(pairs)
                )
        return first, count


def short_step(zone: Zone, thermostat: Thermostat) -> float:
    """A round step, in s, in which the heater takes the air across two thirds of its hysteresis at most."""
    _, capacity = air_admittances(zone, rate=1)
    allowed = 2 / 3 * thermostat.hysteresis * capacity
    return next((step for step in ROUND_STEPS if step * (thermostat.max_heating or 0) <= allowed), 1)


def take_orders(
    zones: Collection[str],
    outdoor: Any,
    period: Any,
    initial: Any,
    duration: Any,
    limits: Any,
    **by_zone: Any,
) -> Orders:
    """`by_zone` holds each of KINDS, as the learner gave it."""
    outdoor = from_pandas("outdoor", outdoor, or_samples=True, dates_count=period is None)
    weather = outdoor if isinstance(outdoor, Weather) else None
    air = checked("outdoor", weather.temperature if weather else outdoor, temperature("outdoor temperature"))
    given: dict[str, Any] = {
        kind: {
            zone: signal if isinstance(signal, rule) else checked(f"{kind}[{zone!r}]", signal, meaning)
            for zone, signal in _by_zone(kind, by_zone[kind], zones).items()
        }
        for kind, (meaning, rule) in KINDS.items()
    }
    period = _period(outdoor, period)
    return Orders(
        weather,
        air,
        period,
        None if initial is None else temperature("starting temperature").number("initial", initial),
        period if duration is None else Quantity("duration", "s", above=0).number("duration", duration),
        {
            zone: _bounds(zone, pair, given["setpoint"])
            for zone, pair in _by_zone("limits", limits, zones).items()
        },
        **given,
    )


def _by_zone(kind: str, values: Any, zones: Collection[str]) -> Mapping[str, Any]:
    if values is None:
        return {}
    if not isinstance(values, Mapping):
        example = f"{{{next(iter(zones))!r}: …}}"
        raise InputError(f"{kind} = {brief(values)} is not allowed: it must name each zone, as in {example}.")
    for zone in values:
        if zone not in zones:
            raise InputError(f"{kind} names an unknown zone, {brief(zone)}. {choices(zone, zones)}")
    return values


def _period(outdoor: object, period: float | None) -> float:
    if period is None:
        return outdoor.period if isinstance(outdoor, Weather | Sinusoid | Schedule) else DAY
    length = PERIOD.number("period", period)
    if isinstance(outdoor, Weather) and not np.isclose(length, outdoor.period):
        raise InputError(
            f"period = {length:g} s, but the weather lasts {outdoor.period:g} s. Leave the period out, and "
            "cut the weather with .day, .week or .part."
        )
    return length


def _bounds(zone: str, pair: Any, setpoint: Mapping[str, Any]) -> tuple[float, float]:
    name = f"limits[{zone!r}]"
    if zone not in setpoint:
        raise InputError(f"{name} is given, but that zone has no setpoint, so it has no heater to limit.")
    if isinstance(setpoint[zone], Thermostat):
        raise InputError(f"{name} is given, but a tl.Thermostat has its own: max_heating and max_cooling.")
    if not isinstance(pair, tuple | list | np.ndarray) or np.shape(np.array(pair, dtype=object)) != (2,):
        raise InputError(
            f"{name} = {brief(pair)} is not allowed: it must be (least, most) in W, as (0, 3000)."
        )
    low, high = (
        endless if end is None or end == endless else Quantity("heater's limit", "W").number(name, end)
        for end, endless in zip(pair, (-np.inf, np.inf), strict=True)
    )
    if low > high:
        raise InputError(f"{name} = {brief(pair)} is not allowed: the least power, in W, must come first.")
    return low, high
