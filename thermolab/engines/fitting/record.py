"""The measurement and what drove it, put on one clock."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from ..harmonics import Sinusoid
from ..quantity import Array, InputError, Quantity, brief, temperature
from ..schedule import Schedule
from ..units import DAY, HOUR
from ..weather import Weather, from_pandas, is_dated_series, is_pandas
from .readings import Kind, Readings, stated_unit
from .stretches import Logged, Stretch, split

FEWEST_READINGS = 24


@dataclass(frozen=True)
class Record:
    """The readings that can be used, at `time` in s from the first, and the same in stretches."""

    time: Array
    measured: Array
    stretches: tuple[Stretch, ...]
    notes: tuple[str, ...]
    start: datetime | None = None  # of the first reading


def align(
    measured: Any,
    temperatures: Any,
    heat: Any,
    step: float | None = None,
    *,
    sun: Mapping[str, Any] | None = None,
    signals: Collection[str] = (),
) -> list[Record]:
    """Keep the readings that every dated load covers, and bring the loads to their clock.

    There is one record for each clock that a schedule may be meant by, the measured one's first.
    sun, signals: the loads at nodes that only control sources, and the names of all such nodes.
    """
    log, dated = _as_log(measured, step), dict[str, Readings]()

    def load(name: str, given: Any, kind: Kind) -> Any:
        readings = _as_readings(name, given, kind, log, measured)
        if readings is None:
            return _undated(name, given, log, measured)
        dated[name] = readings
        return Logged(readings.times_in(log), readings.values, kind, exact=is_dated_series(given))

    imposed = {
        node: load(f"temperatures[{node!r}]", given, "signal" if node in signals else "temperature")
        for node, given in by_node("temperatures", temperatures).items()
    } | {node: load("sun", given, "sun") for node, given in (sun or {}).items()}
    heated = {node: load(f"heat[{node!r}]", given, "power") for node, given in by_node("heat", heat).items()}
    loads = [*imposed.values(), *heated.values()]

    parts = split(log.time, [span for each in loads if isinstance(each, Logged) for span in each.unknown()])
    kept = np.concatenate([np.arange(0), *parts])
    _check_enough(len(kept))
    if np.ptp(log.values[kept]) == 0:
        raise InputError("The measured temperature never changes, so there is nothing to fit.")
    notes = [note for each in (log, *dated.values()) for note in each.notes]
    notes += _unit_notes(
        measured, {node: each for node, each in (temperatures or {}).items() if node not in signals}
    )
    notes += [*_zone_notes(log, dated), *_coverage_notes(log, parts)]
    timed = any(isinstance(each, Schedule | Sinusoid) for each in loads)
    return [
        Record(
            log.time[kept] - log.time[kept[0]],
            log.values[kept],
            tuple(Stretch.of(log.time[part], log.values[part], imposed, heated, clock) for part in parts),
            (*said, *notes),
            log.moment(log.time[kept[0]]),
        )
        for clock, said in (_clocks(log, dated, measured) if timed else [(0.0, [])])
    ]


def by_node(role: str, loads: Any) -> Mapping[str, Any]:
    if not isinstance(loads, Mapping | None):
        example = '{"ext": outdoor}' if role == "temperatures" else '{"air": 500}'
        raise InputError(f"{role} must name each node, like {example}; it is a {type(loads).__name__}.")
    return loads or {}


def _check_enough(readings: int) -> None:
    if readings < FEWEST_READINGS:
        raise InputError(f"A fit needs at least {FEWEST_READINGS} readings, and there are {readings}.")


def _dated(name: str, given: Any, kind: Kind) -> Readings | None:
    # Text, such as "21,5 °C", and whole tables are the weather reader's to make sense of.
    is_text = is_dated_series(given) and given.dtype.kind == "O" and kind == "temperature"
    if is_text or is_pandas(given, "DataFrame"):
        given = from_pandas(name, given, or_samples=True)
    if isinstance(given, Weather):
        return Readings.of_weather(name, given, kind)
    return Readings.of_series(name, given, kind) if is_dated_series(given) else None


def _as_log(measured: Any, step: float | None) -> Readings:
    are_samples = step is not None and is_pandas(measured, "Series")
    if not are_samples and (log := _dated("measured", measured, "temperature")):
        if step is not None:
            raise InputError(f"measured has its own step, {log.step:g} s. Leave out step={brief(step)}.")
        _check_enough(len(log.time))
        return log
    values = temperature("measured temperature").series("measured", measured)
    if step is None:
        raise InputError("measured has no times, so give step=…, the seconds between its readings.")
    _check_enough(len(values))
    step = Quantity("time step", "s", above=0).number("step", step)
    return Readings(step * np.arange(len(values), dtype=float), values)


def _as_readings(name: str, given: Any, kind: Kind, log: Readings, measured: Any) -> Readings | None:
    """A load that is to be matched by its dates. A Series is plain samples if the dates cannot be meant."""
    if log.start is None and is_pandas(given, "Series"):
        return None
    readings = _dated(name, given, kind)
    if readings is None:
        return None
    if log.start is None:
        raise InputError(
            f"measured has no dates, but {name} has. "
            "Give both as tl.read_log or tl.read_weather returns them, or both as samples."
        )
    times = readings.times_in(log)
    if times[0] <= log.time[-1] and (times[-1] >= 0 or (kind == "power" and times[-1] > -DAY)):
        return readings
    if isinstance(measured, Weather) and is_dated_series(given) and len(given) == len(log.time):
        return None
    raise InputError(
        f"The records share no time: measured runs {_dates(log)}, and {name} {_dates(readings)}."
    )


def _dates(readings: Readings) -> str:
    return f"from {readings.start:%d %B %Y} to {readings.moment(readings.time[-1]):%d %B %Y}"


def _undated(name: str, load: Any, log: Readings, measured: Any) -> Any:
    """Samples go one to a reading, to a row of a Series that has gaps, or to each of its usual steps."""
    if isinstance(load, Sinusoid | Schedule):
        return load
    values = Quantity("load").array(name, load)
    if values.ndim == 0:
        return values
    times = [log.time, log.step * np.arange(round(log.time[-1] / log.step) + 1, dtype=float)]
    if log.start is not None and is_pandas(getattr(measured, "index", None), "DatetimeIndex"):
        rows = measured.index.sort_values() - measured.dropna().index.min()
        times.insert(1, np.array(rows.total_seconds(), dtype=float))
    for time in times:
        if values.shape == time.shape:
            return Logged(time, values, "samples")
    raise InputError(f"{name} has {values.size} samples, but measured has {len(log.time)}.")


def _unit_notes(measured: Any, temperatures: Mapping[str, Any]) -> Iterator[str]:
    if is_dated_series(measured) and stated_unit(measured) == "°F":
        for node, load in temperatures.items():
            if is_dated_series(load) and stated_unit(load) is None:
                yield f"measured is in °F, but temperatures[{node!r}] states no unit, and is taken as °C."


def _zone_notes(log: Readings, dated: Mapping[str, Readings]) -> Iterator[str]:
    zones = {name: each.zone for name, each in {"measured": log, **dated}.items()}
    stated = [f"{name} is on {_utc(zone)}" for name, zone in zones.items() if zone is not None]
    if stated and (silent := [name for name, zone in zones.items() if zone is None]):
        yield (
            f"{stated[0]}, but {' and '.join(silent)} state{'s' * (len(silent) == 1)} no time zone. "
            "They are taken to share one clock; if they do not, give each Series its zone with tz_localize."
        )


def _coverage_notes(log: Readings, parts: list[Any]) -> Iterator[str]:
    if len(parts) > 1:
        yield (
            f"The other records have {len(parts) - 1} long gap(s), the first after "
            f"{log.moment(log.time[parts[0][-1]]):%d %B %H:%M}. The network starts afresh after each."
        )
    if (used := sum(map(len, parts))) < len(log.time):
        yield f"{used} of the {len(log.time)} readings are used: the other records do not cover them all."


def _clocks(log: Readings, dated: Mapping[str, Readings], measured: Any) -> list[tuple[float, list[str]]]:
    """The time of day at the log's start on each clock that the records keep, with the note that says so."""
    if log.start is None:
        return [(0.0, [])]
    clock = (log.start - datetime.combine(log.start, datetime.min.time())).total_seconds()
    if log.zone is None:
        return [(clock, [])]
    zones = [log.zone, *(each.zone for each in dated.values() if each.zone is not None)]
    if is_dated_series(measured):
        zones.append(measured.index.min().utcoffset().total_seconds() / HOUR)  # it may be summer time
    if len(zones := list(dict.fromkeys(zones))) == 1:
        return [(clock, [])]
    choice = f"A schedule or a sinusoid may be meant by {' or '.join(map(_utc, zones))}."
    return [
        ((clock + (zone - log.zone) * HOUR) % DAY, [f"{choice} {_utc(zone)} fits best, and is used."])
        for zone in zones
    ]


def _utc(zone: float) -> str:
    return f"UTC{zone:+g}".replace("-", "−") if zone else "UTC"
