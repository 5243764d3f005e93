"""What the formats have in common: rows of cells become an even, gap-free `Weather`."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ...engines.quantity import InputError
from ...engines.units import HOUR
from ...engines.weather import Location, Weather

LONGEST_GAP = 6 * HOUR  # a straight line across more would cut off a day's peak
# Outside these lie the codes for "missing" (99.9, 9999, −9900), and nothing that has been measured.
PLAUSIBLE_TEMPERATURE = (-90.0, 70.0)
PLAUSIBLE_SUN = (-10.0, 2000.0)


class Row(NamedTuple):
    """One line of a file, which can say what is wrong with it."""

    line: int
    cells: list[str]

    def error(self, complaint: str) -> InputError:
        return InputError(f"line {self.line}: {complaint}")

    def text(self, column: int, meaning: str) -> str:
        if column >= len(self.cells):
            raise self.error(f"the line ends before the {meaning}, which is value {column + 1}.")
        return self.cells[column].strip()

    def number(self, column: int, meaning: str) -> float:
        """NaN for an empty cell."""
        text = self.text(column, meaning)
        try:
            return float(text or "nan")
        except ValueError:
            raise self.error(f"the {meaning} is {text[:40]!r}, which is not a number.") from None

    def whole_number(self, column: int, meaning: str, lowest: int, highest: int) -> int:
        value = self.number(column, meaning)
        if not (lowest <= value <= highest and value.is_integer()):
            raise self.error(
                f"the {meaning} is {self.cells[column][:40]!r}, not one of {lowest} to {highest}."
            )
        return int(value)

    def location(self, name: int, **columns: int) -> Location:
        values = {meaning: self.number(column, meaning) for meaning, column in columns.items()}
        try:
            return Location(name=self.text(name, "place"), **values)
        except InputError as error:
            raise self.error(str(error)) from None


class Stamp(NamedTuple):
    """A record's date as printed, and the time since that midnight, which may be 24 h."""

    year: int
    month: int
    day: int
    time: timedelta


@dataclass(frozen=True)
class Records:
    """What a format found. Each record's sunshine is the mean over the step before it."""

    location: Location
    rows: list[Row]
    stamps: list[Stamp]
    columns: dict[str, int]
    step: float


def to_weather(records: Records, file_name: str) -> Weather:
    """Check that the records follow one another, and fill short gaps in their values."""
    if len(records.rows) < 2:
        raise InputError("the file has fewer than two records.")
    start = _start(records)
    series, notes = {}, []
    for name, column in records.columns.items():
        meaning = name.replace("_", " ")
        values = np.array([row.number(column, meaning) for row in records.rows])
        lowest, highest = PLAUSIBLE_TEMPERATURE if name == "temperature" else PLAUSIBLE_SUN
        missing = ~((values >= lowest) & (values <= highest))
        first, length = _longest_run(missing)
        if length * records.step > LONGEST_GAP or missing.all():
            lines = f"lines {records.rows[first].line} to {records.rows[first + length - 1].line}"
            gap = f"{meaning} is missing on {lines}, and only gaps up to {LONGEST_GAP / HOUR:g} h are filled"
            if name == "temperature":
                raise InputError(f"the {gap}.")
            notes.append(f"The {gap}, so it is left out.")
            continue
        if length:
            values[missing] = np.interp(np.flatnonzero(missing), np.flatnonzero(~missing), values[~missing])
            notes.append(f"{missing.sum()} missing value(s) of {meaning} were filled from their neighbours.")
        series[name] = values if name == "temperature" else values.clip(min=0)
    return Weather(
        time=np.arange(len(records.rows), dtype=np.float64) * records.step,
        start=start,
        sun_offset=-records.step / 2,
        location=records.location,
        name=records.location.name if records.location.name.lower() not in ("", "unknown") else file_name,
        notes=tuple(notes),
        **series,
    )


def _start(records: Records) -> datetime:
    """The first record's moment, on a calendar in which each record is one step after the last.

    A typical year takes its months from different years, so the printed years are not relied on.
    """
    printed = min(max(records.stamps[0].year, 1900), 9000)
    # The printed year if it fits; else the next one that has 29 February where the records have it.
    attempts = [_count_in_step(records, year) for year in range(printed, printed + 8)]
    count, start = max(attempts, key=lambda attempt: attempt[0])
    if count < len(records.stamps):
        minutes = f"{records.step / 60:g} minutes"
        raise records.rows[count].error(f"its date and time are not {minutes} after the record before it.")
    return start


def _count_in_step(records: Records, year: int) -> tuple[int, datetime]:
    """How many records follow one another if the first is in this year, and when the first is."""
    start, month = datetime.min, 0
    for index, stamp in enumerate(records.stamps):
        year, month = year + (stamp.month < month), stamp.month
        try:
            moment = datetime(year, stamp.month, stamp.day) + stamp.time
        except ValueError:
            return index, start
        if index == 0:
            start = moment
        elif moment != start + timedelta(seconds=index * records.step):
            return index, start
    return len(records.stamps), start


def _longest_run(flags: np.ndarray) -> tuple[int, int]:
    """The start and the length of the longest run of true values."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    return max(
        ((int(start), int(end - start)) for start, end in edges), key=lambda run: run[1], default=(0, 0)
    )
