"""What a run is given, checked and put on one grid."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import Harmonics, Sinusoid
from ..quantity import PERIOD, Array, InputError, Quantity, brief, choices, temperature
from ..schedule import Schedule
from ..units import DAY
from ..weather import Weather, from_pandas
from .grid import Grid

Signal = ArrayLike | Schedule | Sinusoid
USUAL_STEP = 300.0  # s
FEWEST, USUAL_MOST, MOST = 24, 8760, 2_000_000  # samples
MEANINGS = {
    "setpoint": temperature("setpoint"),
    "gains": Quantity("heat given to the air", "W"),
    "plane_heat": Quantity("heat fed to the plane heaters", "W"),
}


@dataclass(frozen=True, eq=False)
class Drive:
    """Samples on `grid`, by zone. `time_of_day` is that of the first sample, in s after midnight."""

    grid: Grid
    weather: Weather | None
    time_of_day: float
    outdoor: Array
    setpoint: Mapping[str, Array]
    gains: Mapping[str, Array]
    plane_heat: Mapping[str, Array]
    limits: Mapping[str, tuple[float, float]]

    @property
    def held(self) -> set[str]:
        """The zones whose heaters are ideal, and so always meet their setpoints."""
        return self.setpoint.keys() - self.limits.keys()


def make_drive(
    zones: Collection[str],
    outdoor: Signal | Weather,
    period: float | None,
    step: float | None,
    limits: Any,
    **by_zone: Any,
) -> Drive:
    """`by_zone` holds each of MEANINGS, as the learner gave it."""
    outdoor = from_pandas("outdoor", outdoor, or_samples=True, dates_count=period is None)
    weather = outdoor if isinstance(outdoor, Weather) else None
    air = checked("outdoor", weather.temperature if weather else outdoor, temperature("outdoor temperature"))
    given = {
        (kind, zone): checked(f"{kind}[{zone!r}]", signal, MEANINGS[kind])
        for kind, signals in by_zone.items()
        for zone, signal in _by_zone(kind, signals, zones).items()
    }
    named = {"outdoor": air} | {f"{kind}[{zone!r}]": signal for (kind, zone), signal in given.items()}
    grid = _grid(named, _period(outdoor, period), step)
    start = weather.time_of_day if weather else 0.0
    sampled: dict[str, dict[str, Array]] = {kind: {} for kind in by_zone}
    for (kind, zone), signal in given.items():
        sampled[kind][zone] = on_grid(f"{kind}[{zone!r}]", signal, grid, start)
    outside = from_records(weather.temperature, grid) if weather else on_grid("outdoor", air, grid, start)
    bounds = {
        zone: _bounds(zone, pair, sampled["setpoint"])
        for zone, pair in _by_zone("limits", limits, zones).items()
    }
    return Drive(grid, weather, start, outside, limits=bounds, **sampled)


def checked(name: str, signal: Any, meaning: Quantity) -> float | Array | Schedule | Sinusoid:
    """A constant, samples, a schedule or a sinusoid, with values that suit their meaning."""
    if isinstance(signal, Schedule):
        meaning.number(f"{name}.on", signal.on)
        meaning.number(f"{name}.off", signal.off)
    if isinstance(signal, Schedule | Sinusoid):
        return signal
    values = meaning.array(name, signal)
    return meaning.series(name, values) if values.ndim else float(values)


def on_grid(name: str, signal: float | Array | Schedule | Sinusoid, grid: Grid, start: float) -> Array:
    """A checked signal's samples. Schedules and sinusoids follow the clock, which reads `start` at first."""
    if isinstance(signal, Schedule):
        if signal.period > grid.period * (1 + 1e-9):
            raise InputError(
                f"{name} repeats every {signal.period:g} s, but the run lasts {grid.period:g} s."
            )
        share = share_of_steps(signal.windows, signal.period, grid, start)
        return share * signal.on + (1 - share) * signal.off
    if isinstance(signal, Sinusoid):
        cycles = grid.period / signal.period
        if not _is_whole(cycles) or 2 * cycles >= grid.count:
            raise InputError(
                f"{name} has a period of {signal.period:g} s. It must fit a whole number of times into the "
                f"run's {grid.period:g} s, and be longer than two steps of {grid.step:g} s."
            )
        return signal(start + grid.time)
    if isinstance(signal, float):
        return np.full(grid.count, signal)
    return signal if len(signal) == grid.count else Harmonics.from_samples(signal).samples(grid.count)


def from_records(values: Array, grid: Grid, offset: float = 0.0) -> Array:
    """Weather records that stand for `offset` s after their times, joined by straight lines."""
    count = values.shape[-1]
    place = np.arange(grid.count) / (grid.count // count) - offset * count / grid.period
    before = np.floor(place).astype(int)
    first, second = values.take(before, axis=-1, mode="wrap"), values.take(before + 1, axis=-1, mode="wrap")
    return first + (place - before) * (second - first)


@lru_cache(maxsize=4)
def share_of_steps(
    windows: tuple[tuple[float, float], ...], period: float, grid: Grid, start: float
) -> Array:
    """How much of each step is in a window, so that a switch between samples counts for its exact time."""
    schedule, edges = Schedule(windows=windows, period=period), start + np.arange(grid.count + 1) * grid.step
    corners = np.union1d(schedule.switches(edges[-1]), [0, edges[-1]])
    is_on = schedule((corners[:-1] + corners[1:]) / 2)
    time_on = np.interp(edges, corners, np.concatenate([[0], np.cumsum(is_on * np.diff(corners))]))
    return np.round(np.diff(time_on) / grid.step, 9)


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


def _grid(signals: Mapping[str, object], period: float, step: float | None) -> Grid:
    lengths = {name: len(signal) for name, signal in signals.items() if isinstance(signal, np.ndarray)}
    first, count = next(iter(lengths.items()), ("", int(np.clip(period / USUAL_STEP, FEWEST, USUAL_MOST))))
    for name, length in lengths.items():
        if length != count:
            raise InputError(
                f"Series must be equally long: {name} has {length} samples, {first} has {count}."
            )
    if step is not None:
        whole = period / count if lengths else period
        parts = whole / Quantity("time step", "s", at_least=period / MOST).number("step", step)
        if not _is_whole(parts):
            what = f"the time between the samples of {first}" if lengths else "the period"
            raise InputError(f"step = {step:g} s must fit a whole number of times into {what}, {whole:g} s.")
        count = round(parts * period / whole)
    return Grid(count, period, stepped=any(isinstance(signal, Schedule) for signal in signals.values()))


def _is_whole(ratio: float) -> bool:
    return abs(ratio - round(ratio)) < 1e-9 * ratio


def _bounds(zone: str, pair: Any, setpoint: Collection[str]) -> tuple[float, float]:
    name = f"limits[{zone!r}]"
    if zone not in setpoint:
        raise InputError(f"{name} is given, but that zone has no setpoint, so it has no heater to limit.")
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
