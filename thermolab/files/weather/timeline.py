"""Records in the order of time, one for each moment, on a clock that never changes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from .daylight import clock_rule, moment, summer_time
from .records import Convention, Flags, Indices, Log, Stamps, Table
from .sheets import fault
from .years import seconds_from_1970, time_of_year

SAME_READING = 0.5  # K; two readings at one moment that differ by more are not from one thermometer
Series = tuple[Indices, Array]  # rows of a table, and their times in s from 1970


@dataclass(frozen=True)
class Timeline:
    """`time` is in s from 1970, and `values` holds the fields of `Weather`, with NaN for what is missing."""

    time: Array
    lines: Indices
    has_reading: Flags
    values: dict[str, Array]

    def take(self, rows: Indices | Flags) -> Self:
        values = {name: column[rows] for name, column in self.values.items()}
        return type(self)(self.time[rows], self.lines[rows], self.has_reading[rows], values)


def on_one_clock(table: Table, sensors: Iterable[str], log: Log) -> tuple[Convention, dict[str, Series]]:
    """Each sensor's rows and their times, without daylight saving, which only one of them may show."""
    convention = table.convention
    found = {sensor: _forwards(table, table.rows(sensor), log) for sensor in sensors}
    rule = convention.daylight
    if rule is None and (convention.utc_offset is None or not convention.firm_clock):
        rule = next(filter(None, (clock_rule(time) for _, time in found.values())), None)
        if rule and convention.utc_offset is not None:
            log.notes.append(
                f"The file names UTC{convention.utc_offset:+g}, but its clock does not keep to it."
            )
            convention = replace(convention, utc_offset=None)
    summer = {sensor: summer_time(time, rule) for sensor, (_, time) in found.items() if rule}
    if any(flags.any() for flags in summer.values()):
        log.notes.append(
            "The file's clock keeps daylight saving, so all its times were put on standard time."
        )
    return convention, {s: (rows, time - summer.get(s, 0) * HOUR) for s, (rows, time) in found.items()}


def _forwards(table: Table, rows: Indices, log: Log) -> Series:
    """These rows, reversed if the newest is first, and their printed times."""
    stamps = Stamps(*(part[rows] for part in table.stamps))
    if np.sign(np.diff(time_of_year(stamps, table.lines[rows]))).sum() < 0:
        rows, stamps = rows[::-1], Stamps(*(part[::-1] for part in stamps))
        log.source.append("The newest record comes first in the file.")
    return rows, seconds_from_1970(stamps, table.lines[rows], table.convention.printed_years_count, log)


def clash(time: float, lines: Indices, what: str) -> InputError:
    """The error for rows that share a time and differ."""
    return fault(
        lines[1],
        f"its time, {moment(time):%Y-%m-%d %H:%M}, is that of line {lines[0]}, but its {what} not. If "
        "another column holds the rest of the time, name it with time_column; else keep one row a moment.",
    )


def in_order(timeline: Timeline, log: Log) -> Timeline:
    """The records from the earliest to the latest."""
    if (np.diff(timeline.time) > 0).all():
        return timeline
    return _one_a_moment(_sorted(timeline, log), log)


def _sorted(timeline: Timeline, log: Log) -> Timeline:
    """Only an even record is sorted: in an uneven one, a step back may be the start of another sensor."""
    read = timeline.take(timeline.has_reading)
    backwards = np.flatnonzero(np.diff(read.time) < 0) + 1
    if len(backwards):
        steps = np.diff(np.unique(read.time))
        if np.mean(steps == np.median(steps)) < 0.9:
            when = f"{moment(read.time[backwards[0]]):%Y-%m-%d %H:%M}"
            advice = "Sort the rows by time, and keep those of one sensor."
            raise fault(read.lines[backwards[0]], f"its time, {when}, is out of order. {advice}")
        log.notes.append(
            f"The rows were out of order, first on line {read.lines[backwards[0]]}, and were sorted."
        )
    return timeline.take(np.argsort(timeline.time, kind="stable"))


def _one_a_moment(timeline: Timeline, log: Log) -> Timeline:
    time, firsts = np.unique(timeline.time, return_index=True)
    if len(time) == len(timeline.time):
        return timeline
    temperature = timeline.values["temperature"]
    spread = np.fmax.reduceat(temperature, firsts) - np.fmin.reduceat(temperature, firsts)
    # A station may send two reports at once now and then, each rounded in its own way.
    now_and_then = np.mean(spread > SAME_READING) < 0.01
    for first in firsts[spread > SAME_READING * (4 if now_and_then else 1)][:1]:
        raise clash(timeline.time[first], timeline.lines[first:], "temperature is")

    def mean(values: Array) -> Array:
        counts = np.add.reduceat(np.isfinite(values).astype(float), firsts)
        return np.add.reduceat(np.nan_to_num(values), firsts) / np.where(counts, counts, np.nan)

    log.notes.append(
        f"{len(timeline.time) - len(time)} row(s) repeat a time, and were averaged with the first."
    )
    # Radiation is not yet free of the codes for "missing", so it is taken from the first row.
    values = {name: column[firsts] for name, column in timeline.values.items()}
    has_reading = np.logical_or.reduceat(timeline.has_reading, firsts)
    return Timeline(time, timeline.lines[firsts], has_reading, values | {"temperature": mean(temperature)})
