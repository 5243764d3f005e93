"""One sensor's readings, at the times that it took them, and in °C, W or W/m²."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from typing import Any, ClassVar, Literal, Self

import numpy as np

from ..quantity import Array, InputError
from ..units import ABSOLUTE_ZERO, HOUR
from ..weather import Weather, is_pandas

# A signal controls a source, and may be anything. Samples come without dates or a unit.
Kind = Literal["temperature", "power", "sun", "signal", "samples"]
MEANINGS = {"temperature": "a temperature", "power": "a power in W", "sun": "sunshine in W/m²"}
# What each unit measures, its reading at zero, and its size in the first unit of its kind.
UNITS: dict[str, tuple[Kind, float, float]] = {
    "°C": ("temperature", 0, 1),
    "°F": ("temperature", 32, 5 / 9),
    "K": ("temperature", -ABSOLUTE_ZERO, 1),
    "0.1 °C": ("temperature", 0, 0.1),
    "W": ("power", 0, 1),
    "kW": ("power", 0, 1000),
    "W/m²": ("sun", 0, 1),
    "kW/m²": ("sun", 0, 1000),
}
OTHER_UNITS = (*("Wh", "kWh", "J", "kJ", "MJ", "Wh/m²", "J/cm²", "MJ/m²"), *("%", "V", "lx", "hPa", "m/s"))
# Outside these lie the codes for "missing".
PLAUSIBLE = {"temperature": (ABSOLUTE_ZERO, 998), "sun": (-50, 2000), "signal": (ABSOLUTE_ZERO, 2000)}
MOST_KILOWATTS = 200  # pandas keeps a column's label when it is multiplied by 1000


@dataclass(frozen=True)
class Readings:
    """time: s from `start`, rising. zone: the lead of `start`'s clock over UTC in h, if that is stated."""

    _degrees_in: ClassVar[Callable[[str], str | None]]  # the reader's rule, which `thermolab.verbs` supplies

    time: Array
    values: Array
    start: datetime | None = None
    zone: float | None = None
    notes: tuple[str, ...] = ()

    @classmethod
    def of_weather(cls, name: str, weather: Weather, kind: Kind) -> Self:
        if kind == "power":
            raise InputError("heat is in W, so it cannot be a record of temperature.")
        if kind != "sun":
            return cls(weather.time, weather.temperature, weather.start, _zone_of(weather))
        if weather.global_horizontal is None:
            raise InputError(f"{name} is weather without sunshine.")
        sun = np.interp(weather.time, weather.time + weather.sun_offset, weather.global_horizontal)
        return cls(weather.time, sun, weather.start, _zone_of(weather))

    @classmethod
    def of_series(cls, name: str, series: Any, kind: Kind) -> Self:
        """Those of a pandas Series with dates, on standard time. Its empty rows are left out."""
        values, notes = _converted(name, series, kind)
        index = series.index.to_timestamp() if is_pandas(series.index, "PeriodIndex") else series.index
        if index.hasnans:
            raise InputError(f"{name}: the time of row {index.isna().argmax()} is missing (NaT).")
        low, high = PLAUSIBLE.get(kind, (-np.inf, np.inf))
        read = np.isfinite(values) & (values >= low) & (values <= high)
        if not read.any():
            raise InputError(f"{name} has no readings.")
        if impossible := np.count_nonzero(np.isfinite(values) & ~read):
            notes.append(f"{impossible} impossible value(s) of {name} are left out.")
        index, values, zone = index[read], values[read], None
        if index.tz is not None:
            leads = (index.tz.utcoffset(datetime(index[0].year, month, 15)) for month in (1, 7))
            standard = min(lead or timedelta() for lead in leads)
            index, zone = (
                index.tz_convert(timezone(standard)).tz_localize(None),
                standard.total_seconds() / HOUR,
            )
        time = np.array((index - index.min()).total_seconds(), dtype=float)
        return cls(*_in_order(name, time, values), index.min().to_pydatetime(warn=False), zone, tuple(notes))

    @property
    def step(self) -> float:
        """The usual time between readings, s."""
        return float(np.median(np.diff(self.time))) if len(self.time) > 1 else 0.0

    def times_in(self, other: "Readings") -> Array:
        """These times, counted from the other's start. Unless both state a zone, they share one clock."""
        if self.start is None or other.start is None:
            return self.time
        ahead = 0 if self.zone is None or other.zone is None else self.zone - other.zone
        return self.time + (self.start - other.start).total_seconds() - ahead * HOUR

    def moment(self, time: float) -> datetime | None:
        return self.start and self.start + timedelta(seconds=float(time))


def stated_unit(series: Any) -> str | None:
    """That in `attrs["units"]`, where `tl.read_log` puts it, or else the one in the column's name."""
    units, heading = series.attrs.get("units"), "" if series.name is None else str(series.name)
    listed = str(units.get(series.name) or "") if isinstance(units, dict) else ""
    return (_unit_in(f"({listed})") or listed) if listed else _unit_in(heading)


def _unit_in(heading: str) -> str | None:
    if degrees := Readings._degrees_in(heading):
        return {"C": "°C", "F": "°F", "0.1 C": "0.1 °C"}.get(degrees, degrees)
    text = re.sub(r"m\^?2\b", "m²", heading)
    ending = re.search(r"[(\[]\s*([^()\[\]]*?)\s*[)\]]\s*$|[ _,](k?Wh?(?:/m²)?)$", text, re.IGNORECASE)
    spellings = {unit.lower(): unit for unit in (*UNITS, *OTHER_UNITS)}
    return spellings.get((ending[1] or ending[2] or "").lower()) if ending else None


def _converted(name: str, series: Any, kind: Kind) -> tuple[Array, list[str]]:
    import pandas as pd  # it is loaded already

    values = pd.to_numeric(series, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    unit, finite = stated_unit(series), values[np.isfinite(values)]
    if not len(finite) or (kind == "signal" and unit not in UNITS):
        return values, []
    if unit is None:
        return values, _doubts(name, finite, kind)
    measures = UNITS[unit][0] if unit in UNITS else None
    if kind not in (measures, "signal"):
        advice = " Give it as sun=…." * (measures == "sun")
        raise InputError(f"{name} is in {unit}, but it must be {MEANINGS[kind]}.{advice}")
    return in_si(name, values, unit)


def in_si(name: str, values: Array, unit: str) -> tuple[Array, list[str]]:
    """The values in °C, W or W/m², with a note unless they were so already."""
    _, zero, size = UNITS[unit]
    if unit == "kW" and (most := np.nanmax(values)) >= MOST_KILOWATTS:
        return values, [f"{name} is labelled kW but reaches {most:g}, so it is taken to be in W."]
    return (values - zero) * size, [f"{name} was converted from {unit}."] * (size != 1 or zero != 0)


def _doubts(name: str, values: Array, kind: Kind) -> list[str]:
    if kind == "temperature" and np.median(values) > 45:
        return [
            f"{name} states no unit, and is taken as {np.median(values):.0f} °C. If it is °F, convert it."
        ]
    if kind == "power" and 0 < values.max() <= 20:
        return [
            f"{name} states no unit, and is taken as at most {values.max():g} W. If it is kW, convert it."
        ]
    return []


def _in_order(name: str, time: Array, values: Array) -> tuple[Array, Array]:
    """Of readings at one time, as when the clocks go back, the last is kept."""
    times, places, which = np.unique(time[::-1], return_index=True, return_inverse=True)
    kept = values[::-1][places]
    if np.mean(kept[which] != values[::-1]) > 0.1:
        raise InputError(f"{name} often has different readings at one time. Select one sensor.")
    return times, kept


def _zone_of(weather: Weather) -> float | None:
    """A file's zone is kept in the record's `source`, even if the file names no place."""
    for line in weather.source:
        if stated := re.match(r"The clock is UTC([-+]\d+(?:\.\d+)?)", line):
            return float(stated[1])
    return weather.location.utc_offset if weather.location else None
