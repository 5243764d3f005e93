"""EnergyPlus weather files: eight header lines, then a record for the end of each hour, 1 to 24."""

from datetime import timedelta

from ...engines.quantity import InputError
from ...engines.units import HOUR
from .records import Records, Row, Stamp

COLUMNS = {
    "temperature": 6,
    "global_horizontal": 13,
    "direct_normal": 14,
    "diffuse_horizontal": 15,
    "sky_infrared": 12,
}


def recognises(rows: list[Row]) -> bool:
    """Whether these rows are an EPW file."""
    return rows[0].cells[0].strip().upper() == "LOCATION"


def read(rows: list[Row]) -> Records:
    """The file's place and records."""
    headings = [row.cells[0].strip().upper() for row in rows[:20]]
    if "DATA PERIODS" not in headings:
        raise InputError("the header has no DATA PERIODS line, which comes just before the records.")
    periods, *data = rows[headings.index("DATA PERIODS") :]
    per_hour = periods.whole_number(2, "number of records per hour", 1, 60)
    step = HOUR / per_hour

    def stamp(index: int, row: Row) -> Stamp:
        # Writers disagree on the minute field (0 or 60), so a record's place in its hour is counted instead.
        seconds = (row.whole_number(3, "hour", 1, 24) - 1) * HOUR + (index % per_hour + 1) * step
        date = row.whole_number(0, "year", 0, 9999), row.whole_number(1, "month", 1, 12)
        return Stamp(*date, row.whole_number(2, "day", 1, 31), timedelta(seconds=seconds))

    return Records(
        location=rows[0].location(name=1, latitude=6, longitude=7, utc_offset=8, elevation=9),
        rows=data,
        stamps=[stamp(index, row) for index, row in enumerate(data)],
        columns=COLUMNS,
        step=step,
    )
