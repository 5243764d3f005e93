"""From a table to a DataFrame of all its readings, as they are."""

import re
from datetime import timedelta, timezone
from typing import TYPE_CHECKING

import numpy as np

from ...engines.quantity import Array, InputError
from . import headings
from .daylight import EPOCH
from .layout import Column
from .numbers import NO_READING, SWITCH, each, large_numbers
from .options import Options
from .records import Indices, Log, Table
from .timeline import clash, on_one_clock
from .units import symbol

if TYPE_CHECKING:
    import pandas as pd

MISSING = (-9999.9, -9999, -999.9, -999, -99.9, 999.9, 9999, 9999.9, 99999)
MOST_VALUES = 50_000_000


def as_frame(table: Table, options: Options, log: Log) -> "pd.DataFrame":
    """A column for each series of numbers, with a row for each moment at which any has a reading."""
    import pandas as pd

    table.load(table.columns)
    first, last = ((limit - EPOCH).total_seconds() for limit in options.window)
    series, thousands = {}, _mark_for_thousands(table)
    units: dict[str, str] = {}
    convention, found = on_one_clock(table, table.sensors or [""], log)
    for sensor, (rows, time) in found.items():
        own = [column for column in table.columns if column.sensor == sensor and column.heading != "#"]
        read = {c: values for c in own if (values := _values(table, c, rows, thousands, log)) is not None}
        frame = pd.DataFrame({c.title: values for c, values in read.items()}, index=time + convention.shift)
        frame = _one_a_moment(frame, table.lines[rows], log)
        series[sensor] = frame[(frame.index >= first) & (frame.index <= last)].dropna(how="all")
        units |= {c.title: unit for c in read if (unit := symbol(table, c))}
    if not any(len(frame.columns) for frame in series.values()):
        raise InputError(" ".join(["no column beside the time holds numbers.", *log.notes[-3:]]))
    moments = np.unique(np.concatenate([frame.index for frame in series.values()]))
    if len(moments) < 2:
        cause = "lie between start and end" if options.start or options.end else "have a reading"
        raise InputError(f"fewer than two records {cause}.")
    if len(moments) * sum(len(frame.columns) for frame in series.values()) > MOST_VALUES:
        raise InputError(f"it makes over {MOST_VALUES:,} values. Select a part with start and end.")

    frame = pd.concat([frame.reindex(moments) for frame in series.values()], axis=1)
    frame.index = pd.DatetimeIndex(
        (moments * 1000).round().astype("int64").astype("datetime64[ms]"), name="time"
    ).as_unit("us")
    if (zone := convention.utc_offset) is not None:
        frame = frame.tz_localize(timezone(timedelta(hours=zone)))
    frame.attrs = {"units": units, "notes": tuple(dict.fromkeys(log.notes))}
    return frame


def _mark_for_thousands(table: Table) -> str:
    """The point if the file plainly has decimal commas, and the other way round."""
    cells = [cell for column in table.columns for cell in column.sample]
    decimal = {found[1] for cell in cells if (found := re.fullmatch(r"-?\d+([.,])\d\d?", cell))}
    return "".join({",", "."} - decimal) if decimal else ""


def _values(table: Table, column: Column, rows: Indices, thousands: str, log: Log) -> Array | None:
    """The column's numbers, or None if it holds none."""
    cells = table.cells(column, rows)
    values = large_numbers(cells, thousands)
    words = [(row, str(cells[row]).strip()) for row in np.flatnonzero(np.isnan(values)).tolist()]
    words = [(row, word) for row, word in words if not NO_READING.fullmatch(word)]
    if words and all(word.lower() in SWITCH for _, word in words):
        log.notes.append(f"{column.title!r} is a switch, and is read as 1 for on and 0 for off.")
        return np.fmax(values, each(lambda cell: SWITCH.get(cell.strip().lower(), np.nan), cells))
    # Figures that cannot be read, such as (0.8) for −0.8, may be all of one kind, so the rest would mislead.
    figures = sum(any(map(str.isdigit, word)) for _, word in words)
    if len(words) > np.isfinite(values).sum() or np.isnan(values).all() or figures > max(2, len(values) / 50):
        if not headings.is_sensor(column.heading) and not headings.is_remark(column.heading):
            holds = f"text such as {words[0][1][:40]!r}" if words else "no readings"
            log.notes.append(f"{column.title!r} holds {holds}, and is left out.")
        return None
    if words:
        log.notes.append(
            f"{len(words)} cell(s) of {column.title!r} are not numbers and are left empty, the first "
            f"{words[0][1][:40]!r} on line {table.lines[rows[words[0][0]]]}."
        )
    # A code for "missing" lies far from every reading.
    codes = np.isin(values, MISSING)
    codes &= np.abs(values) > 2 * np.nanmax(np.abs(values[~codes]), initial=0)
    if codes.any():
        log.notes.append(
            f"{codes.sum()} value(s) of {column.title!r}, such as {values[codes][0]:g}, mean no reading."
        )
    return np.where(codes, np.nan, values)


def _one_a_moment(frame: "pd.DataFrame", lines: Indices, log: Log) -> "pd.DataFrame":
    """Of two readings at one moment the later holds, unless so many differ that two series are mixed."""
    if frame.index.is_unique:
        return frame.sort_index()
    moments = frame.groupby(level=0)
    differ = (moments.nunique() > 1).any(axis=1)
    if differ.mean() > 0.25:
        when = differ.idxmax()
        raise clash(when, lines[frame.index == when], "readings are")
    log.notes.append(f"{len(frame) - len(differ)} row(s) repeat a time. The last reading of each is kept.")
    return moments.last()
