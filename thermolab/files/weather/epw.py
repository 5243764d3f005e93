"""EnergyPlus weather files: eight header lines, then a record for the end of each hour, 1 to 24."""

from dataclasses import replace

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from .layout import Column, Layout
from .numbers import number, numbers, whole_numbers
from .options import Options
from .records import Convention, Log, Stamps, Table
from .services import epw_location, irradiance_offset
from .sheets import Body, Row, Sheet, fault

DATE = {"year": (0, 9999), "month": (1, 12), "day": (1, 31), "hour": (1, 24)}
MINUTE, TEMPERATURE = 4, 6
FIELDS = {
    TEMPERATURE: "Dry bulb (°C)",
    12: "Sky infrared (W/m²)",
    13: "Global horizontal (W/m²)",
    14: "Direct normal (W/m²)",
    15: "Diffuse horizontal (W/m²)",
}
HEADER = 30  # lines that are searched


def recognises(sheet: Sheet) -> bool:
    """Whether this is an EPW file. LOCATION is no sign: a logger's export may start so too."""
    starts = [row.cell(0).upper() for row in sheet.head(HEADER)]
    return bool({"DATA PERIODS", "DESIGN CONDITIONS"} & set(starts))


def read(sheet: Sheet, options: Options, log: Log) -> Table:
    """The file's place and records."""
    head = sheet.head(HEADER)
    starts = [row.cell(0).upper() for row in head]
    for needed in ("LOCATION", "DATA PERIODS"):
        if needed not in starts:
            raise InputError(f"this looks like an EPW file, but its header has no {needed} line.")
    first = starts.index("DATA PERIODS") + 1
    periods = head[first - 1]
    per_hour = whole_numbers([periods.cell(2)], [periods.line], "number of records per hour", 1, 60)[0]

    body = _without_footer(sheet.body(first, [*range(MINUTE + 1), *FIELDS]))
    _check_widths(sheet, first, body)
    year, month, day, hour = (
        whole_numbers(body.columns[column], body.lines, meaning, *limits)
        for column, (meaning, limits) in enumerate(DATE.items())
    )
    seconds = (hour - 1 + _part_of_hour(numbers(body.columns[MINUTE]), int(per_hour))) * HOUR
    convention = replace(_convention(head[starts.index("LOCATION")], head[:first]), air="the dry-bulb field")
    columns = [Column(index, title, title, "", []) for index, title in FIELDS.items()]
    stamps = Stamps(year, month, day, seconds.round())
    return Table(
        *(convention, Layout([], None, [], first, []), [], columns, np.array(body.lines), stamps),
        row=lambda row: sheet.row(first + row),
        split=lambda _: body.columns,
    )


def _without_footer(body: Body) -> Body:
    end = len(body.lines)
    while end and np.isnan(number(body.columns[0][end - 1])):
        end -= 1
    if end < 2:
        raise InputError("the file has fewer than two records.")
    return body.take(range(end))


def _check_widths(sheet: Sheet, first: int, body: Body) -> None:
    """A separator too few or too many would put another quantity in the temperature's place."""

    def filled(row: Row) -> int:
        return max(column for column, cell in enumerate(["first", *row.cells]) if cell)

    widths = np.array(body.widths)
    is_usual = widths == np.bincount(widths).argmax()
    usual = max(filled(sheet.row(first + int(is_usual.argmax()))), TEMPERATURE + 1)
    for row in (sheet.row(first + int(index)) for index in np.flatnonzero(~is_usual)):
        if filled(row) != usual:
            raise fault(row.line, f"the line ends after {filled(row)} values, where a record has {usual}.")


def _part_of_hour(minutes: Array, per_hour: int) -> Array:
    """Writers disagree on the minute field (0 or 60), so only its rank is used, or else the row's place."""
    different, rank = np.unique(minutes, return_inverse=True)
    return ((rank if len(different) == per_hour else np.arange(len(minutes)) % per_hour) + 1) / per_hour


def _convention(place: Row, header: list[Row]) -> Convention:
    location = epw_location(place)
    zone, offset = location.utc_offset, irradiance_offset(header)
    if offset is None and (place.cell(1), place.cell(4)) != ("unknown", "ECMWF/ERA"):
        return Convention("EPW", location, zone, sun_steps=-0.5, printed_years_count=False)
    # PVGIS writes its 00:00 UTC as hour 1, whatever zone it names, and counts its offset from the hour's end.
    sun = 0.0 if offset is None else offset + HOUR
    shift = (zone - 1) * HOUR
    return Convention(
        "EPW from PVGIS", location, zone, shift=shift, sun_steps=0, sun_seconds=sun, printed_years_count=False
    )
