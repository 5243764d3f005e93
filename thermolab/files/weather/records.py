"""What a format finds in a file, before any of it is put in order."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from ...engines.quantity import Array
from ...engines.weather import Location
from .layout import Column, Layout
from .numbers import Cells
from .sheets import Row

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Outside these lie the codes for "missing" (99.9, 9999, −999), and nothing that has been measured.
PLAUSIBLE_AIR = (-90.0, 70.0)  # °C
PLAUSIBLE_SUN = (-10.0, 2000.0)  # W/m²
PLAUSIBLE_INFRARED = (30.0, 800.0)  # W/m²


class Stamps(NamedTuple):
    """Dates as printed, with year 0 if there is none, and the seconds since each date's midnight."""

    year: Array
    month: Array
    day: Array
    seconds: Array


@dataclass(frozen=True)
class Convention:
    """What a format lays down about its records."""

    name: str
    location: Location | None = None
    utc_offset: float | None = None  # h; None for a clock that may keep daylight saving
    unit: str | None = None  # of the temperature, where the headings do not give it
    shift: float = 0.0  # s from a printed time to the moment that is meant
    sun_steps: float | None = None  # the sunshine's moment is this many steps after the record's, if known,
    sun_seconds: float = 0.0  # and this many seconds
    printed_years_count: bool = True
    daylight: ZoneInfo | None = None  # whose summer time the clock keeps, if the file says
    firm_clock: bool = True  # False for a zone in the title rows, which may leave out daylight saving
    air: str = ""  # what the format calls its air temperature, if it has only one
    shares_grid: bool = True  # whether the other thermometers' readings help to set the time grid


@dataclass
class Log:
    """What the learner is told: `source` is how the file was read, `notes` what was changed or assumed."""

    source: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Table:
    """A file's records in its own order. A wide file's columns are split off only when they are wanted.

    time: the layout's columns that gave the stamps. columns: the series beside them.
    row: one record's cells. split: those of all records, in some of the layout's columns.
    sensors: the records of each, if they have rows of their own.
    """

    convention: Convention
    layout: Layout
    time: list[int]
    columns: list[Column]
    lines: Indices
    stamps: Stamps
    row: Callable[[int], Row]
    split: Callable[[set[int]], Mapping[int, Cells]]
    loaded: dict[int, Cells] = field(default_factory=dict)
    sensors: dict[str, Indices] = field(default_factory=dict)

    @property
    def time_titles(self) -> str:
        return " and ".join(repr(self.layout.columns[column].title) for column in self.time)

    def rows(self, sensor: str) -> Indices:
        return self.sensors[sensor] if self.sensors else np.arange(len(self.lines))

    def load(self, columns: Iterable[Column]) -> None:
        """Split off these columns in one pass."""
        if wanted := {column.index for column in columns} - set(self.loaded):
            self.loaded.update(self.split(wanted))

    def cells(self, column: Column, rows: Indices | None = None) -> Cells:
        self.load([column])
        cells = self.loaded[column.index]
        if rows is None:
            return cells
        return cells[rows] if isinstance(cells, np.ndarray) else [cells[row] for row in rows.tolist()]


def plausible(values: Array, limits: tuple[float, float]) -> Array:
    """The values, with NaN for those outside the limits."""
    return np.where((values >= limits[0]) & (values <= limits[1]), values, np.nan)
