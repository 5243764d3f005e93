"""Records in the order of time, one for each moment, on a clock that never changes."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ...engines.quantity import Array
from ...engines.units import HOUR
from .daylight import moment, summer_time
from .records import Flags, Indices, Log, Records, Stamps
from .sheets import fault
from .years import seconds_from_1970, time_of_year

SAME_READING = 0.5  # K; two readings at one moment that differ by more are not from one thermometer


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


def in_order(records: Records, log: Log) -> Timeline:
    """The records from the earliest to the latest."""
    convention, rows = records.convention, np.arange(len(records.lines))
    if np.sign(np.diff(time_of_year(records.stamps, records.lines))).sum() < 0:
        rows = rows[::-1]
        log.source.append("The newest record comes first in the file.")
    stamps, lines = Stamps(*(part[rows] for part in records.stamps)), records.lines[rows]
    time = seconds_from_1970(stamps, lines, convention.printed_years_count, log) + convention.shift
    if convention.utc_offset is None and (summer := summer_time(time)) is not None:
        time = time - summer * HOUR
        log.notes.append(
            "The file's clock keeps daylight saving, so all its times were put on standard time."
        )
    values = {"temperature": records.temperature, **records.radiation}
    timeline = Timeline(time, lines, records.has_reading[rows], {n: v[rows] for n, v in values.items()})
    if (np.diff(time) > 0).all():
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
    for first in firsts[spread > SAME_READING][:1]:
        when = f"{moment(timeline.time[first]):%Y-%m-%d %H:%M}"
        clash = f"its time, {when}, is that of line {timeline.lines[first]}, but its temperature is not"
        raise fault(timeline.lines[first + 1], f"{clash}. Keep one row for each moment.")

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
