"""What a format finds in a file, before any of it is put in order."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engines.quantity import Array
from ...engines.weather import Location
from .options import UNITS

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
    sun_steps: float = 0.0  # the sunshine's moment is this many steps after the record's,
    sun_seconds: float = 0.0  # and this many seconds
    printed_years_count: bool = True


@dataclass
class Log:
    """What the learner is told: `source` is how the file was read, `notes` what was changed or assumed."""

    source: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Records:
    """A file's records in its own order, with NaN for what is missing.

    has_reading: whether any thermometer was read. These rows set the time grid, whichever column is wanted.
    radiation: fields of `Weather`, in W/m²; those named in `sums` are in J/m² a record.
    title: the heading of the temperature's column, if the learner chose it.
    """

    convention: Convention
    lines: Indices
    stamps: Stamps
    temperature: Array
    has_reading: Flags
    radiation: dict[str, Array]
    sums: frozenset[str] = frozenset()
    title: str = ""


def plausible(values: Array, limits: tuple[float, float]) -> Array:
    """The values, with NaN for those outside the limits."""
    return np.where((values >= limits[0]) & (values <= limits[1]), values, np.nan)


def celsius(values: Array, unit: str) -> Array:
    """Air temperatures in °C, with NaN for the codes that mean "missing"."""
    zero, degrees = UNITS[unit]
    # In °F or in tenths, these codes would pass for weather.
    codes = (-99, -99.9, -99.99) if unit == "F" else (-999, 999) if unit == "0.1 C" else ()
    return plausible(np.where(np.isin(values, codes), np.nan, (values - zero) / degrees), PLAUSIBLE_AIR)
