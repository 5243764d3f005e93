"""A record of real weather."""

import sys
from collections.abc import Callable
from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import NaiveDatetime, model_validator

from .harmonics import Harmonics
from .model import Model, Plotted, series_of
from .quantity import TIME, Array, InputError, Quantity, temperature, whole_number
from .table import Table
from .units import DAY

if TYPE_CHECKING:
    import pandas as pd

SUN = ("global_horizontal", "direct_normal", "diffuse_horizontal")
RADIATION = (*SUN, "sky_infrared")


class Location(Model):
    """Where the weather was recorded."""

    name: Annotated[str, "place"] = ""
    latitude: Annotated[float, Quantity("latitude", "° north", at_least=-90, at_most=90)]
    longitude: Annotated[float, Quantity("longitude", "° east", at_least=-180, at_most=180)]
    utc_offset: Annotated[float, Quantity("lead of the record's clock over UTC", "h", -12, at_most=14)] = 0.0
    elevation: Annotated[float, Quantity("elevation", "m")] = 0.0


class Weather(Model, Plotted):
    """Evenly spaced records of the weather. Between two records the temperature is a straight line.

    time: s from the first record. temperature: °C, at that instant.
    global_horizontal, direct_normal, diffuse_horizontal: W/m², or None.
    sky_infrared: W/m², the sky's long-wave radiation on a level surface, or None.
    sun_offset: s from a record's time to the moment that its sunshine stands for. It is −1800 where a
        record holds the mean of the hour before it.
    start: the first record's date and time, on a clock without daylight saving.
    source: how the file was read.
    notes: what was changed or assumed on the way from the file.
    """

    _topic: ClassVar = "weather"
    _of_pandas: ClassVar[Callable[..., "Weather"]]  # the reader, which `thermolab.verbs` supplies

    time: Annotated[Array, TIME]
    temperature: Annotated[Array, temperature("air temperature")]
    global_horizontal: Annotated[Array, Quantity("sun on a level surface", "W/m²", at_least=0)] | None = None
    direct_normal: Annotated[Array, Quantity("sun's direct beam", "W/m²", at_least=0)] | None = None
    diffuse_horizontal: Annotated[Array, Quantity("light from the sky", "W/m²", at_least=0)] | None = None
    sky_infrared: Annotated[Array, Quantity("infrared from the sky", "W/m²", at_least=0)] | None = None
    sun_offset: Annotated[float, Quantity("offset of the sunshine's time", "s")] = 0.0
    start: NaiveDatetime = datetime(2001, 1, 1)
    location: Location | None = None
    name: str = "Weather"
    source: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _records_line_up(self) -> Self:
        if len(self.time) < 2:
            raise InputError("time needs at least two records.")
        even = np.linspace(0, self.time[-1], len(self.time))
        if self.step <= 0 or not np.allclose(self.time, even, rtol=0, atol=1e-6 * self.step):
            raise InputError("time must start at 0 and rise in equal steps, in s.")
        for name, values in self._columns().items():
            if len(values) != len(self.time):
                raise InputError(f"{name} has {len(values)} records, but time has {len(self.time)}.")
        return self

    @property
    def step(self) -> float:
        """The time between records, s."""
        return float(self.time[1])

    @property
    def period(self) -> float:
        """The time after which the record would repeat, s: one step for each record."""
        return len(self.time) * self.step

    @property
    def end(self) -> datetime:
        """The last record's date and time."""
        return self.start + timedelta(seconds=self.time[-1])

    @property
    def time_of_day(self) -> float:
        """The time from midnight to the first record, s."""
        return (self.start - datetime.combine(self.start, datetime.min.time())).total_seconds()

    @property
    def is_one_year(self) -> bool:
        """Whether the record covers exactly one year, and so can be taken to repeat."""
        return self.period in (365 * DAY, 366 * DAY)

    @property
    def whole_days(self) -> list[date]:
        """The dates that `day` can give."""
        skipped = 0 if self.is_one_year or self.time_of_day < self.step else 1
        covered = self.period if self.is_one_year else self.period + self.time_of_day
        return [self.start.date() + timedelta(days) for days in range(skipped, int(covered // DAY))]

    def __call__(self, time: ArrayLike) -> Array:
        """The temperature in °C at these times, in s from the first record."""
        within = Quantity("time within this weather record", "s", at_least=0, at_most=self.time[-1])
        return np.interp(within.array("time", time), self.time, self.temperature)

    def harmonics(self) -> Harmonics:
        """The temperature as a mean and a sum of sinusoids, taking the record to be one period."""
        return Harmonics.from_samples(self.temperature, self.period)

    def day(self, month: int, day: int) -> Self:
        """One day, from its midnight to the last record before the next."""
        return self.part(month, day, days=1)

    def week(self, month: int, day: int) -> Self:
        """Seven days, from this day's midnight."""
        return self.part(month, day, days=7)

    def part(self, month: int, day: int, days: int, year: int | None = None) -> Self:
        """Whole days, from this day's midnight: in `year`, or else the first time that the date comes.

        A record of exactly one year is taken to repeat, so that a winter can run through New Year.
        """
        count = round(whole_number("days", days, 1) * DAY / self.step)
        midnight = self._midnight(whole_number("month", month, 1, 12), whole_number("day", day, 1, 31), year)
        first = int(np.ceil((midnight - self.start).total_seconds() / self.step))
        records = np.arange(first, first + count)
        notes = self.notes
        if first < 0 or first + count > len(self.time):
            if not self.is_one_year or count > len(self.time):
                raise InputError(f"{days} day(s) from {midnight:%d %B %Y} do not fit. {self._extent()}")
            notes += ("The year is taken to repeat: its end is joined to its beginning.",)
        return self.replace(
            time=np.arange(count) * self.step,
            start=self.start + timedelta(seconds=first * self.step),
            notes=notes,
            **{name: values.take(records, mode="wrap") for name, values in self._columns().items()},
        )

    def until(self, time: float) -> Self:
        """The records from the first up to this time in s; at least two of them."""
        count = max(int(TIME.number("time", time) // self.step) + 1, 2)
        return self.replace(
            time=self.time[:count], **{name: v[:count] for name, v in self._columns().items()}
        )

    def to_dataframe(self) -> "pd.DataFrame":
        """The records by date, with their units in `.attrs["units"]`. `tl.read_weather` reads it back."""
        frame = super().to_dataframe()
        about = self.model_dump(include={"sun_offset", "location", "name", "source", "notes"})
        frame.attrs["weather"] = about | {"step": self.step}
        return frame

    def _table(self) -> Table:
        return Table.in_time(self.time, series_of(self, "temperature", *RADIATION), self.start)

    def _columns(self) -> dict[str, Array]:
        columns = {name: getattr(self, name) for name in ("temperature", *RADIATION)}
        return {name: values for name, values in columns.items() if values is not None}

    def _extent(self) -> str:
        return f"The weather runs from {self.start:%d %B %Y %H:%M} to {self.end:%d %B %Y %H:%M}."

    def _midnight(self, month: int, day: int, year: int | None) -> datetime:
        if year is None:
            years = list(range(self.start.year, self.end.year + 1))
        else:
            years = [whole_number("year", year, 1, 9999)]
        for candidate in years:
            try:
                midnight = datetime(candidate, month, day)
            except ValueError:
                continue  # 29 February may come in a later year
            if self.start.date() <= midnight.date() <= self.end.date():
                return midnight
        wanted = f"month = {month}, day = {day}" + (f", year = {year}" if year else "")
        raise InputError(f"There is no such date as {wanted} here. {self._extent()}")


def is_pandas(value: object, kind: str) -> bool:
    """Whether this is a "Series", a "DataFrame" or the like. Nothing can be until pandas is loaded."""
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def is_dated_series(value: Any) -> bool:
    """Whether this is a pandas Series whose index tells the time."""
    return is_pandas(value, "Series") and any(
        is_pandas(value.index, k) for k in ("DatetimeIndex", "PeriodIndex")
    )


def from_pandas(name: str, value: Any, *, or_samples: bool = False, dates_count: bool = True) -> Any:
    """A pandas DataFrame or Series as a `Weather`. Anything else is handed back.

    or_samples: the caller takes plain samples too. A Series without dates is then handed back, and one with
        dates may be of any temperature, such as a sunlit roof's.
    dates_count: false if the caller was told the samples' spacing, so that every Series is handed back.
    """
    if is_pandas(value, "Series"):
        if or_samples and not (dates_count and is_dated_series(value)):
            return value
        return Weather._of_pandas(value, name, only_air=not or_samples)
    return Weather._of_pandas(value, name, only_air=True) if is_pandas(value, "DataFrame") else value


def start_of(*signals: object) -> datetime | None:
    """The date at which the first of these that is real weather starts."""
    return next((signal.start for signal in signals if isinstance(signal, Weather)), None)
