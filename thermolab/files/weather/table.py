"""Any table with a time and a temperature: a weather service's, a logger's, or one that was typed."""

from dataclasses import replace

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from . import columns, headings, sensors, services, sun
from .layout import Layout, find_table
from .numbers import numbers
from .options import Options
from .places import with_stated_clock
from .records import Convention, Flags, Indices, Log, Stamps, Table
from .sheets import Body, Sheet, fault
from .times import read_times, time_columns, which_time

MOST_TOTALS = 8  # rows such as "Mean" under a table
NO_TABLE = (
    "no rows with a time and a temperature were found. A table needs a column of dates and times, such as "
    "2024-01-31 13:00, and a column of temperatures, under a row of headings."
)


def recognises(sheet: Sheet) -> bool:
    """Whether the sheet has a table with a time and something that may be a temperature."""
    layout = find_table(sheet)
    roles = time_columns(layout, [], Log()) if layout else {}
    return bool(
        layout
        and roles
        and columns.thermometers([c for c in layout.columns if c.index not in roles.values()])
    )


def read(sheet: Sheet, options: Options, log: Log) -> Table:
    """The rows that have a time."""
    layout = find_table(sheet)
    if not layout or len(layout.headings) < 2:
        raise InputError(NO_TABLE)
    convention = services.convention(layout)
    layout = replace(layout, legend=services.LEGENDS.get(convention.name, {}))
    if not (roles := time_columns(layout, options.time_columns, log)):
        raise which_time(layout.columns, "no rows with a time were found, as no column is known to hold it.")
    time, beyond = list(roles.values()), len(layout.headings)
    free = [
        column for column in layout.columns if column.index not in time and (column.heading or column.sample)
    ]
    measured = [column.index for column in columns.thermometers(free) or free]
    likely = [*sensors.labels(layout, time), *sun.radiation_columns(free).values()]
    body = sheet.body(layout.first, [*time, *measured, *(column.index for column in likely), beyond])
    body = _up_to_next_table(sheet, layout, body, min(time), log)

    stamps, offsets = read_times(layout, roles, body, options, log)
    rows = _record_rows(body, np.isfinite(np.sum(stamps, axis=0)), time, measured, log)
    offsets = np.broadcast_to(offsets, len(body.lines))[rows]
    body, stamps = body.take(rows.tolist()), Stamps(*(part[rows] for part in stamps))
    for row in np.flatnonzero(np.isfinite(numbers(body.columns[beyond])))[:1]:
        hint = "Is a decimal comma a separator too?"
        raise fault(body.lines[row], f"there are more values than the {beyond} headings. {hint}")

    convention = with_stated_clock(convention, layout, time, stamps)
    offsets = np.where(np.isnan(offsets), services.utc_offsets(convention, stamps, log), offsets)
    stamps, convention = _on_one_clock(stamps, offsets, convention, log)
    return Table(
        *(convention, layout, time, free, np.array(body.lines), stamps),
        row=lambda row: sheet.row(layout.first + rows[row]),
        split=lambda wanted: sheet.body(layout.first, wanted).take(rows.tolist()).columns,
        loaded=dict(body.columns),
    )


def _up_to_next_table(sheet: Sheet, layout: Layout, body: Body, time: int, log: Log) -> Body:
    """Open-Meteo puts a daily table under its hourly one. The same headings again are no new table."""
    if layout.heading_row is None or not layout.heading_row.cell(time):
        return body
    ours = [headings.plain(cell) for cell in layout.heading_row.cells]
    worded = (index for index, cell in enumerate(body.columns[time]) if cell.lstrip()[:1].isalpha())
    for end in (index for index in worded if headings.plain(body.columns[time][index]) == ours[time]):
        row = sheet.row(layout.first + end)
        if end and any(row.cells[1:]) and [headings.plain(cell) for cell in row.cells] != ours:
            log.notes.append(f"Another table starts on line {row.line}, and is left out.")
            return body.take(range(end))
    return body


def _record_rows(body: Body, timed: Flags, time: list[int], measured: list[int], log: Log) -> Indices:
    """The rows with a time. Remarks and footers are passed over, but a reading must not be lost unseen."""
    rows = np.flatnonzero(timed)
    untimed = np.flatnonzero(~timed)
    cells = ([body.columns[column][row] for row in untimed.tolist()] for column in measured)
    suspects = (
        untimed[np.isfinite([numbers(some) for some in cells]).any(axis=0)].tolist() if measured else []
    )
    for row in suspects:
        text = " ".join(body.columns[column][row].strip() for column in time).strip()
        is_total = not text[:1].isdigit() and ":" not in text.rstrip(":") and len(suspects) <= MOST_TOTALS
        if not (len(rows) and row > rows[-1] and is_total):
            advice = "If another column holds the time, name it with time_column."
            raise fault(body.lines[row], f"{text[:40]!r} is not a date and time that can be read. {advice}")
    if suspects:
        log.source.append(
            f"From line {body.lines[suspects[0]]} on, the rows have no time and are taken for totals."
        )
    if len(rows) and body.widths[rows[-1]] <= min(measured, default=0) < np.median(body.widths):
        log.notes.append(f"Line {body.lines[rows[-1]]} is cut short, and is left out.")
        rows = rows[:-1]
    if len(rows) < 2:
        raise InputError("the file has fewer than two records.")
    return rows


def _on_one_clock(
    stamps: Stamps, offsets: Array, convention: Convention, log: Log
) -> tuple[Stamps, Convention]:
    """Times that state their zone go to the file's own zone, or else to the earliest: standard time."""
    if np.isnan(offsets).all():
        return stamps, convention
    own = convention.location or convention.daylight or convention.name == "Open-Meteo"
    zone = convention.utc_offset if own and convention.utc_offset is not None else float(np.nanmin(offsets))
    if np.nanmax(offsets) > np.nanmin(offsets):
        log.notes.append("The file's clock changes, so all its times were put on standard time.")
    seconds = stamps.seconds - np.nan_to_num(offsets - zone) * HOUR
    return stamps._replace(seconds=seconds), replace(
        convention, utc_offset=zone, daylight=None, firm_clock=True
    )
