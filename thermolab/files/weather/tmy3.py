"""NREL's TMY3 files: a line for the station, a line of names, then a record for the end of each hour."""

import re
from datetime import timedelta

from ...engines.units import HOUR
from .records import Records, Row, Stamp

HEADINGS = {
    "temperature": "dry-bulb (c)",
    "global_horizontal": "ghi (w/m^2)",
    "direct_normal": "dni (w/m^2)",
    "diffuse_horizontal": "dhi (w/m^2)",
}


def recognises(rows: list[Row]) -> bool:
    """Whether these rows are a TMY3 file."""
    return len(rows) > 1 and rows[1].cells[0].strip().lower() == "date (mm/dd/yyyy)"


def read(rows: list[Row]) -> Records:
    """The file's place and records."""
    station, header, *data = rows
    headings = [cell.strip().lower() for cell in header.cells]
    if HEADINGS["temperature"] not in headings:
        raise header.error("there is no column called Dry-bulb (C).")
    return Records(
        location=station.location(name=1, utc_offset=3, latitude=4, longitude=5, elevation=6),
        rows=data,
        stamps=[_stamp(row) for row in data],
        columns={name: headings.index(heading) for name, heading in HEADINGS.items() if heading in headings},
        step=HOUR,
    )


def _stamp(row: Row) -> Stamp:
    text = f"{row.text(0, 'date')} {row.text(1, 'time')}"
    match = re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4}) (\d\d?):(\d\d)(?::00)?", text)
    if not match:
        raise row.error(f"{text[:40]!r} is not a date and time like 01/31/1988,13:00.")
    month, day, year, hours, minutes = map(int, match.groups())
    return Stamp(year, month, day, timedelta(hours=hours, minutes=minutes))
