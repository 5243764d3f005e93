"""The place and the clock: as a table states them, or as `location=` gives them."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from ...engines.quantity import InputError, brief
from ...engines.units import HOUR
from ...engines.weather import Location
from . import headings
from .layout import Column, Layout
from .numbers import number
from .records import Convention, Log, Stamps, Table
from .sheets import Row, fault
from .spelling import ZONES

# Each field of a Location, and its names in the metadata of pvlib's readers.
KEYS = {
    "name": ("name", "Name", "city", "City"),
    "latitude": ("latitude",),
    "longitude": ("longitude",),
    "utc_offset": ("utc_offset", "TZ"),
    "elevation": ("elevation", "altitude"),
}
# The same in a table's title rows or headings.
WORDS = {
    "latitude": "latitude|lat|breitengrad|geo ?breite|latitud|latitudine",
    "longitude": "longitude|lon|long|lng|l[aä]ngengrad|geo ?l(?:a|ä|ae)nge|longitud|longitudine",
    "elevation": "elevation|altitude|elev|alti?",
}
ZONE = "time ?zone|tz|utc[ _]offset|zeitzone|fuseau horaire"
FIGURE_ALONE = r"[-+−]?\d[\d.,]*(?=\s+\w\w|\s*$)"  # and not 46° 31′ N
ANGLE = re.compile(
    r"([-+−]?\d+(?:[.,]\d+)?) ?(?:°|deg\w*)? ?(?:([\d.]+)['′] ?(?:([\d.]+)[\"″])?)? ?([NSEW]\b)?"
)


def detail(rows: list[Row], names: str, sensor: str = "") -> str:
    """What the title rows give for one of these names: below it among other headings, or else after it."""
    for at, row in enumerate(rows):
        block = [r.cells if any(row.cells[1:]) else r.text.lstrip("# ").split() for r in rows[at:]]
        block[1:] = [cells for cells in block[1:] if sum(map(bool, cells)) > 1]
        named = [n for n, cell in enumerate(block[0]) if re.fullmatch(names, headings.name(cell))]
        if named and len(block[0]) > 2 and block[1:] and all(math.isnan(number(cell)) for cell in block[0]):
            own = next(
                (cells for cells in block[1:] if sensor and cells[:1] in ([sensor], [f"{sensor}:"])), block[1]
            )
            return Row(0, own).cell(named[0])
        # A decimal comma may have been taken for a separator.
        text = re.sub(r"(?<=\d)\n(?=\d)", ",", "\n".join(row.cells)).replace("\n", " ")
        after = rf"(?<![^\W\d])(?:{names})(?: ?[(\[][^)\]]*[)\]])?[\s:=]+({FIGURE_ALONE}|\S.*)"
        if found := re.search(after, text, re.IGNORECASE):
            return found[1]
    return ""


def with_stated_clock(convention: Convention, layout: Layout, time: list[int], stamps: Stamps) -> Convention:
    """With the zone that the time's headings, the title rows or a column state."""
    if convention.utc_offset is not None:
        return convention
    if seconds := detail(layout.preamble, "utc offset seconds"):
        return replace(convention, utc_offset=_zone(str(number(seconds) / HOUR)))
    headed = " ".join(layout.headings[column] for column in time)
    hour = " ".join(layout.columns[c].description for c in time if layout.headings[c] == "HH")
    titles = "\n".join(row.text for row in layout.preamble)
    said = re.search(
        r"\b(?:times?|timestamps?) (?:are |is )?(?:given )?in ((?:UTC|GMT)\S*)", titles, re.IGNORECASE
    )
    for text in (headed, hour, _stated(layout, layout.columns, ZONE), said[1] if said else ""):
        name = re.search(r"[A-Z][a-z]+(/[A-Z][\w-]+)+", text)
        if name and name[0] in available_timezones():
            zone, year = ZoneInfo(name[0]), int(min(max(stamps.year[0], 1970), 2100))
            return replace(convention, utc_offset=standard_time(zone, year), daylight=zone)
        if (offset := _zone(text)) is not None:
            is_firm = offset == 0 or (text is headed and headings.utc_offset(text) is not None)
            return replace(convention, utc_offset=offset, firm_clock=is_firm or convention.name != "a table")
    return convention


def stated_place(table: Table, sensor: str, log: Log) -> dict[str, Any] | None:
    """The place in the title rows, or in columns that repeat it."""
    columns = [column for column in table.columns if column.sensor == sensor]
    place = {key: _angle(_stated(table.layout, columns, names, sensor)) for key, names in WORDS.items()}
    titles = " ".join(row.text for row in table.layout.preamble).lower()
    if abs(place["latitude"]) <= 90 and abs(place["longitude"]) <= 180:
        if height := re.search(r"= ?([-\d.]+) meters", titles):  # NASA POWER's, at the end of a sentence
            place["elevation"] = number(height[1])
        return {key: value for key, value in place.items() if not math.isnan(value)}
    if re.search(r"latitude|rechtswert|easting", titles):
        log.notes.append("The file's place is not in degrees that could be read. Give it with location.")
    return None


def location_in(row: Row, name: int, **columns: int) -> Location:
    """The place that is given by these cells of one row."""
    values = {meaning: number(row.cell(column)) for meaning, column in columns.items()}
    if math.isnan(values.get("elevation", 0)):
        del values["elevation"]
    for meaning in (meaning for meaning, value in values.items() if math.isnan(value)):
        raise fault(row.line, f"the {meaning} is {row.cell(columns[meaning])[:40]!r}, which is not a number.")
    try:
        return Location(name=row.cell(name), **values)
    except InputError as error:
        raise fault(row.line, str(error)) from None


def located(convention: Convention, given: Any, log: Log) -> Convention:
    """The records at this place. They go onto its clock if it names one, and else it takes theirs."""
    if given is None:
        return convention
    place, clock = _as_location(given), convention.utc_offset
    if "utc_offset" in place.model_fields_set:
        zone = place.utc_offset
    elif clock is not None:
        zone = clock
    else:
        zone = float(round(place.longitude / 15))
        log.notes.append(f"Neither the times nor the location name a zone, so UTC{zone:+g} is assumed.")
    if clock is not None and clock != zone:
        log.notes.append(f"The times were moved from UTC{clock:+g} to the location's clock, UTC{zone:+g}.")
        convention = replace(convention, utc_offset=zone, shift=convention.shift + (zone - clock) * HOUR)
    return replace(convention, location=place.replace(utc_offset=zone))


def standard_time(zone: tzinfo, year: int) -> float:
    """A zone's lead over UTC without daylight saving, h."""
    leads = (zone.utcoffset(datetime(year, month, 15)) or timedelta() for month in (1, 7))
    return min(leads).total_seconds() / HOUR


def _stated(layout: Layout, columns: list[Column], names: str, sensor: str = "") -> str:
    constant = (
        c for c in columns if re.fullmatch(names, headings.name(c.heading)) and len(set(c.sample)) == 1
    )
    return next((column.sample[0] for column in constant), "") or detail(layout.preamble, names, sensor)


def _angle(text: str) -> float:
    found = ANGLE.match(text)
    if not found:
        return math.nan
    size = abs(number(found[1])) + number(found[2] or "0") / 60 + number(found[3] or "0") / 3600
    return -size if found[1][0] in "-−" or found[4] in ("S", "W") else size


def _zone(text: str) -> float | None:
    """The lead over UTC, h, in "−6", "+05:30", "GMT+1" or "CET". "CET/CEST" and "CST" are no one zone."""
    letters = {ZONES[word.lower()] for word in re.findall(r"\b[A-Z]{3,4}\b", text) if word.lower() in ZONES}
    offset = headings.utc_offset(f"utc{text}" if re.fullmatch(r"[-+]\d\d:?\d\d", text) else text)
    if offset is None:
        offset = letters.pop() if len(letters) == 1 and "CST" not in text else number(text)
    return float(offset) if -12 <= offset <= 14 else None


def _as_location(given: Any) -> Location:
    if isinstance(given, Location):
        return given
    details = given if isinstance(given, Mapping) else getattr(given, "__dict__", {})
    details = details.get("inputs", details)  # PVGIS nests them
    details = details.get("location", details)
    found = {field: details[k] for field, keys in KEYS.items() for k in keys if details.get(k) is not None}
    if not {"latitude", "longitude"} <= set(found):
        raise InputError(
            f"location = {brief(given)} is not allowed: it must be a tl.Location, or pvlib's metadata with a "
            "latitude and a longitude."
        )
    if getattr(given, "tz", "UTC") != "UTC":  # of pvlib's Location, where UTC is the default
        found["utc_offset"] = standard_time(ZoneInfo(given.tz), datetime.now().year)
    found["name"] = str(found.get("name", "")).strip('"')
    return Location(**found)
