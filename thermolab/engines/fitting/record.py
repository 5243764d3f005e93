"""The measurement and what drove it, put on one clock."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from ..harmonics import Sinusoid
from ..quantity import Array, InputError, Quantity, brief, temperature
from ..schedule import Schedule
from ..weather import Weather, from_pandas, is_dated_series

FEWEST_READINGS = 24


@dataclass(frozen=True)
class Record:
    """Evenly spaced readings, and the loads at the same times as `Network.simulate` takes them."""

    step: float
    measured: Array
    temperatures: dict[str, Any]
    heat: dict[str, Any]
    notes: tuple[str, ...]
    start: datetime | None = None  # of the first reading

    @property
    def duration(self) -> float:
        return self.step * (len(self.measured) - 1)


def align(measured: Any, temperatures: Any, heat: Any, step: float | None) -> Record:
    """Keep the readings that every dated record covers, and bring each load to their times."""
    temperatures, heat = _by_node("temperatures", temperatures), _by_node("heat", heat)
    measured, temperatures = _from_pandas(measured, temperatures, step)
    dated = {node: load for node, load in temperatures.items() if isinstance(load, Weather)}
    log = _as_log(measured, step, dated)
    kept = _covered(log, dated)
    _check_enough(len(kept))
    if np.ptp(log.temperature[kept]) == 0:
        raise InputError("The measured temperature never changes, so there is nothing to fit.")
    notes = [
        f"{len(kept)} of the {len(log.time)} readings are used: the other records do not cover them all."
    ]
    return Record(
        log.step,
        log.temperature[kept],
        {node: _load(f"temperatures[{node!r}]", load, log, kept) for node, load in temperatures.items()},
        {node: _load(f"heat[{node!r}]", load, log, kept) for node, load in heat.items()},
        tuple(notes if len(kept) < len(log.time) else ()),
        log.start + timedelta(seconds=log.time[kept[0]]) if log is measured else None,
    )


def _from_pandas(
    measured: Any, temperatures: Mapping[str, Any], step: float | None
) -> tuple[Any, dict[str, Any]]:
    """Records in place of what pandas holds, all on the clock of `measured`.

    A Series stays plain samples where a step is given, or where it has one for each reading of a `Weather`.
    """
    zone = getattr(getattr(measured, "index", None), "tz", None)
    log = from_pandas("measured", measured, or_samples=True, dates_count=step is None)
    loads = {}
    for node, load in temperatures.items():
        aware = zone is not None and getattr(getattr(load, "index", None), "tz", None) is not None
        are_samples = not isinstance(log, Weather) or (
            log is measured and is_dated_series(load) and len(load) == load.count() == len(log.time)
        )
        on_clock = load.tz_convert(zone) if aware else load
        loads[node] = from_pandas(
            f"temperatures[{node!r}]", on_clock, or_samples=True, dates_count=not are_samples
        )
    return log, loads


def _by_node(role: str, loads: Any) -> Mapping[str, Any]:
    if not isinstance(loads, Mapping | None):
        example = '{"ext": outdoor}' if role == "temperatures" else '{"air": 500}'
        raise InputError(f"{role} must name each node, like {example}; it is a {type(loads).__name__}.")
    if role == "heat" and any(isinstance(load, Weather) for load in (loads or {}).values()):
        raise InputError("heat is in W, so it cannot be a record of temperature.")
    return loads or {}


def _check_enough(readings: int) -> None:
    if readings < FEWEST_READINGS:
        raise InputError(f"A fit needs at least {FEWEST_READINGS} readings, and there are {readings}.")


def _as_log(measured: Any, step: float | None, dated: Mapping[str, Weather]) -> Weather:
    if isinstance(measured, Weather):
        if step is not None:
            raise InputError(f"measured has its own step, {measured.step:g} s. Leave out step={brief(step)}.")
        return measured
    readings = temperature("measured temperature").series("measured", measured)
    if dated:
        raise InputError(
            f"measured has no dates, but temperatures[{next(iter(dated))!r}] has. "
            "Give both as tl.read_weather returns them, or both as samples."
        )
    if step is None:
        raise InputError("measured has no times, so give step=…, the seconds between its readings.")
    _check_enough(len(readings))
    step = Quantity("time step", "s", above=0).number("step", step)
    return Weather(time=step * np.arange(len(readings), dtype=float), temperature=readings)


def _times_in(other: Weather, log: Weather) -> Array:
    """The log's times, counted from the other record's start."""
    return log.time + (log.start - other.start).total_seconds()


def _covered(log: Weather, dated: Mapping[str, Weather]) -> Any:
    covered = np.ones(len(log.time), dtype=bool)
    for node, other in dated.items():
        times = _times_in(other, log)
        covered &= (times >= 0) & (times <= other.time[-1])
        if not covered.any():
            raise InputError(
                f"The records share no time: measured runs {_dates(log)}, "
                f"and temperatures[{node!r}] {_dates(other)}."
            )
    return np.flatnonzero(covered)


def _dates(record: Weather) -> str:
    return f"from {record.start:%d %B %Y} to {record.end:%d %B %Y}"


def _load(name: str, load: Any, log: Weather, kept: Any) -> Any:
    clock = log.time_of_day + log.time[kept]  # from the first midnight
    if isinstance(load, Weather):
        return load(_times_in(load, log)[kept])
    if isinstance(load, Sinusoid):
        return load(clock)
    if isinstance(load, Schedule):
        return _advanced(load, clock[0])
    values = Quantity("load").array(name, load)
    if values.ndim and values.shape != log.time.shape:
        raise InputError(f"{name} has {values.size} samples, but measured has {len(log.time)}.")
    return values[kept] if values.ndim else values


def _advanced(schedule: Schedule, time: float) -> Schedule:
    """The same schedule, on a clock that starts this much later."""
    period = schedule.period
    windows = [
        (start, end) if end - start == period else ((start - time) % period, (end - time) % period)
        for start, end in schedule.windows
    ]
    return schedule.replace(windows=windows)
