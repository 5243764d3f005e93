"""Weather in pandas: any Series or DataFrame with dates, those of pvlib's readers included."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta, timezone
from typing import Any

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import ABSOLUTE_ZERO, DAY, HOUR
from ...engines.weather import Location, Weather, is_pandas
from . import columns, headings
from .layout import Layout
from .numbers import numbers, readings
from .options import UNIT_NAMES, UNITS, Options
from .places import standard_time
from .records import Convention, Log, Records, Stamps, celsius, plausible
from .sheets import Row, fault

ANY_TEMPERATURE = (ABSOLUTE_ZERO, 998.0)  # °C; the codes for "missing" lie outside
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


def read(frame: Any, options: Options, log: Log, only_air: bool) -> Records:
    """The frame's records. Its rows count from 0, as in `iloc`."""
    if options.sheet is not None:
        raise InputError("it has no sheets, so leave out sheet.")
    rows, layout = np.arange(len(frame)), _layout(frame)
    for row in rows[frame.index.isna()][:1]:
        raise fault(row, "its time is missing (NaT).")
    radiation = columns.radiation_columns(layout)
    if len(layout.headings) == 1 and options.column is None and not _is_something_else(layout.headings[0]):
        chosen = 0
    else:
        chosen = columns.choose(layout, columns.thermometers(layout, ()), (), options.column)
    stamps, convention = _times(frame.index, _convention(frame, options.location, bool(radiation), log), log)

    column = frame.iloc[:, chosen]
    cells = [] if column.dtype.kind in "iuf" else _cells(column)
    values = readings(cells, rows.tolist(), "temperature") if cells else _numbers(column)
    if np.isnan(values).all():
        raise InputError(f"the column {layout.title(chosen)!r} has no readings.")
    only_air = only_air and "weather" not in frame.attrs
    usual = convention.unit if only_air else "C"
    unit = options.unit or columns.temperature_unit(layout, chosen, cells, values, usual, log)
    log.source.append(f"The temperature is from {layout.title(chosen)!r}, in {UNIT_NAMES[unit]}.")
    zero, degrees = UNITS[unit]
    temperature = celsius(values, unit) if only_air else plausible((values - zero) / degrees, ANY_TEMPERATURE)
    fields, sums = columns.radiation(layout, radiation, lambda c: _numbers(frame.iloc[:, c]), log)
    title = layout.title(chosen) if options.column is not None else ""
    return Records(convention, rows, stamps, temperature, np.isfinite(temperature), fields, sums, title)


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


def _layout(frame: Any) -> Layout:
    """The headings and the first rows, by which a file's columns are chosen too."""
    titles = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    head = frame.head(20).to_numpy(dtype=object, na_value="")
    return Layout(titles, None, [], 0, [Row(n, [str(cell) for cell in row]) for n, row in enumerate(head)])


def _is_something_else(heading: str) -> bool:
    other = headings.radiation(heading) or headings.OTHER_QUANTITY.search(headings.plain(heading))
    return bool(other) and not headings.is_temperature(heading)


def _cells(column: Any) -> list[str]:
    return [str(cell) for cell in column.to_numpy(dtype=object, na_value="")]


def _numbers(column: Any) -> Array:
    if column.dtype.kind in "iuf":
        return np.array(column.to_numpy(dtype=float, na_value=np.nan))
    return numbers(_cells(column))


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
    return Convention("a table")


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
