"""Weather in pandas: any Series or DataFrame with dates, those of pvlib's readers included."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta, timezone
from typing import Any

import numpy as np

from ...engines.quantity import InputError
from ...engines.units import DAY, HOUR
from ...engines.weather import Location, Weather, is_pandas
from . import sun
from .layout import Layout
from .numbers import Cells
from .places import standard_time
from .records import Convention, Log, Stamps, Table
from .sheets import Row, fault

NO_DATES = "Give it a DatetimeIndex, as pd.to_datetime or pd.date_range make."


def dated(given: Any) -> Any:
    """A DataFrame with a DatetimeIndex, or None if pandas does not know which of it is the time."""
    if len(given) < 2:
        raise InputError("it has fewer than two records.")
    frame = given.to_frame("" if given.name is None else given.name) if given.ndim == 1 else given
    if frame.index.nlevels > 1:
        raise InputError("its index has several levels. Select one sensor or station, with dates alone.")
    if is_pandas(frame.index, "PeriodIndex"):
        return frame.to_timestamp()
    if is_pandas(frame.index, "DatetimeIndex"):
        return frame
    times = [name for name, kind in frame.dtypes.items() if kind.kind == "M"]
    if given.ndim == 2 and len(times) == 1:
        return frame.set_index(times[0])
    if frame.index.dtype.kind == "m" or (given.ndim == 1 and frame.index.dtype.kind in "iuf"):
        raise InputError(f"its index holds no dates. {NO_DATES}")
    return None


def as_text(given: Any) -> bytes:
    """The table as a file. An index that only numbers the rows is left out."""
    numbered = given.index.dtype.kind in "iu" and given.index.name is None
    return str(given.to_csv(index=not numbered)).encode()


def name_of(given: Any) -> str:
    """What to call weather that has no place."""
    return given.name if given.ndim == 1 and isinstance(given.name, str) and given.name else "Weather"


def read(frame: Any, metadata: Any, log: Log) -> Table:
    """The frame's records. Its rows count from 0, as in `iloc`."""
    lines = np.arange(len(frame))
    for line in lines[frame.index.isna()][:1]:
        raise fault(line, "its time is missing (NaT).")
    titles = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    layout = Layout(titles, None, [], 0, _rows(frame.iloc[:: len(frame) // 20 + 1]))
    units = frame.attrs.get("units")
    units = units if isinstance(units, Mapping) else {}
    columns = [
        replace(c, description=f"({units[c.title]})") if c.title in units else c for c in layout.columns
    ]
    convention = _convention(frame, metadata, bool(sun.radiation_columns(columns)), log)
    stamps, convention = _times(frame.index, replace(convention, shares_grid=False), log)
    return Table(
        *(convention, layout, [], columns, lines, stamps),
        row=lambda row: _rows(frame.iloc[[row]])[0],
        split=lambda wanted: {column: _cells(frame.iloc[:, column]) for column in wanted},
    )


def restored(weather: Weather, given: Any) -> Weather:
    """With what `Weather.to_dataframe` left in the frame's attrs, as far as that still holds."""
    about = given.attrs.get("weather")
    if not isinstance(about, Mapping):
        return weather
    weather = weather.replace(name=about["name"], notes=(*about["notes"], *weather.notes))
    if np.isclose(about["step"], weather.step):
        return weather.replace(sun_offset=about["sun_offset"], source=about["source"])
    note = "The step was changed in pandas, so the sunshine is taken to be that at each record's time."
    return weather.replace(notes=(*weather.notes, note)) if len(weather._columns()) > 1 else weather


def _rows(frame: Any) -> list[Row]:
    return [Row(0, list(map(str, row))) for row in frame.astype(object).to_numpy(na_value="")]


def _cells(column: Any) -> Cells:
    if column.dtype.kind in "iuf":
        return np.array(column.to_numpy(dtype=float, na_value=np.nan))
    return [str(cell) for cell in column.to_numpy(dtype=object, na_value="")]


def _convention(frame: Any, metadata: Any, has_sun: bool, log: Log) -> Convention:
    """That of the pvlib reader whose columns or metadata these are."""
    about = frame.attrs.get("weather")
    if isinstance(about, Mapping):
        return Convention("thermolab's own", about["location"] and Location(**about["location"]), unit="C")
    metadata = metadata if isinstance(metadata, Mapping) else {}
    marks = {*map(str, frame.columns), *metadata}
    hourly = Convention("", sun_steps=-0.5, printed_years_count=False)
    if not metadata and marks & {"data_source_unct", "DryBulbSource"}:
        log.notes.append("pvlib labels this format's hours by their start, so each was moved to its end.")
    if (metadata.get("city"), metadata.get("data_type")) == ("unknown", "ECMWF/ERA"):
        log.notes.append("pvlib drops PVGIS's time offset, so the sunshine is put at each record's time.")
        return Convention("pvlib's EPW from PVGIS", shift=metadata["TZ"] * HOUR, printed_years_count=False)
    if marks & {"data_source_unct", "WMO_code"}:
        return replace(hourly, name="pvlib's EPW", shift=HOUR, unit="C")
    if marks & {"DryBulbSource", "WBAN"}:
        return replace(hourly, name="pvlib's TMY2", shift=HOUR, unit="0.1 C")
    if marks & {"Time (HH:MM)", "USAF"}:
        return replace(hourly, name="pvlib's TMY3", unit="C")
    inputs = metadata.get("inputs", {})
    offset = inputs.get("irradiance time offset", inputs.get("location", {}).get("irradiance_time_offset"))
    if offset is not None:
        return Convention("pvlib's PVGIS", sun_seconds=round(offset * HOUR, 2), printed_years_count=False)
    if has_sun:
        log.notes.append("The sunshine is assumed to be that at each record's time, and not a mean up to it.")
    return Convention("a table", sun_steps=0)


def _times(index: Any, convention: Convention, log: Log) -> tuple[Stamps, Convention]:
    """On standard time, if the index has a zone."""
    if index.tz is not None:
        zone = standard_time(index.tz, index[0].year)
        standard = index.tz_convert(timezone(timedelta(hours=zone)))
        if (standard.tz_localize(None) != index.tz_localize(None)).any():
            log.notes.append("The index keeps daylight saving, so all its times were put on standard time.")
        index, convention = standard, replace(convention, utc_offset=zone)
        if convention.location is not None:
            convention = replace(convention, location=convention.location.replace(utc_offset=zone))
    year, month, day = (np.array(part, dtype=float) for part in (index.year, index.month, index.day))
    seconds = np.array((index - index.normalize()).total_seconds(), dtype=float)
    per_hour = int(np.sum(index == index[0]))
    if convention.name == "pvlib's EPW" and per_hour > 1:  # pvlib gives all of an hour's records its start
        seconds += ((np.arange(len(index)) % per_hour + 1) / per_hour - 1) * HOUR

    # In a typical year, a change of zone can push a few hours onto a 29 February that it does not have.
    leap = (month == 2) & (day == 29)
    if leap.any() and np.ptp(seconds[leap]) < DAY / 2 and np.count_nonzero(np.diff(year)) > 2:
        month[leap], day[leap] = (3, 1) if seconds[leap].min() < HOUR else (2, 28)
    return Stamps(year, month, day, seconds), convention
