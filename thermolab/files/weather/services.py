"""Weather services' tables. Their lines above the headings give the place, the clock and the sun's timing."""

import math
import re
from typing import Any

from ...engines.quantity import InputError
from ...engines.units import HOUR
from ...engines.weather import Location
from .headings import name, plain
from .numbers import number
from .records import Convention
from .sheets import Row, fault

FIGURE = r"([-+−]?\d+(?:[.,]\d+)?)"


def convention(preamble: list[Row], headings: list[str]) -> Convention | None:
    """The convention of the service that made this table, if it is a known one."""
    text = "\n".join(" ".join(row.cells) for row in preamble).lower()
    titles = [plain(heading) for heading in headings]
    if {"date mm dd yyyy", "time hh mm"} <= set(titles) and {"dry bulb c", "ghi w m 2"} & set(titles):
        return _tmy3(preamble)
    if "mess datum" in titles:
        return Convention("DWD", utc_offset=0.0, unit="C")
    if "nasa/power" in text:
        return _nasa_power(preamble, text)
    if "latitude (decimal degrees)" in text or {"time utc", "t2m", "g h"} <= set(titles):
        location = _location(preamble, 0.0, rf"elevation \(m\):\s*{FIGURE}")
        sun = irradiance_offset(preamble) or 0.0
        return Convention(
            "PVGIS", location, 0.0, "C", sun_seconds=sun, printed_years_count="month year" not in text
        )
    if "utc offset seconds" in (plain(cell) for row in preamble for cell in row.cells):
        return _open_meteo(preamble)
    return None


def location_in(row: Row, name: int | None = None, **columns: int) -> Location:
    """The place that is given by these cells of one row."""
    values = {meaning: number(row.cell(column)) for meaning, column in columns.items()}
    if math.isnan(values.get("elevation", 0)):
        del values["elevation"]
    for meaning in (meaning for meaning, value in values.items() if math.isnan(value)):
        raise fault(row.line, f"the {meaning} is {row.cell(columns[meaning])[:40]!r}, which is not a number.")
    return _checked(row.line, name="" if name is None else row.cell(name), **values)


def irradiance_offset(rows: list[Row]) -> float | None:
    """PVGIS's time from a record's stamp to the satellite's picture, s."""
    found = _find(rows, rf"irradiance time offset \(h\):\s*{FIGURE}")
    if found and abs(found[1]) > 2:
        raise fault(found[0], f"an irradiance time offset of {found[1]:g} h is not possible.")
    return round(found[1] * HOUR, 2) if found else None


def _tmy3(preamble: list[Row]) -> Convention:
    station = next((row for row in reversed(preamble) if row.cell(5)), None)
    if station is None:
        return Convention("TMY3", sun_steps=-0.5, printed_years_count=False)
    location = location_in(station, name=1, utc_offset=3, latitude=4, longitude=5, elevation=6)
    return Convention("TMY3", location, location.utc_offset, sun_steps=-0.5, printed_years_count=False)


def _nasa_power(preamble: list[Row], text: str) -> Convention:
    # Its "local solar time", the default, is that of the nearest meridian at a multiple of 15°.
    longitude = _find(preamble, rf"longitude\s*{FIGURE}")
    zone = 0.0 if "in utc" in text else float(round(longitude[1] / 15)) if longitude else None
    location = None if zone is None else _location(preamble, zone, rf"=\s*{FIGURE} meters")
    return Convention("NASA POWER", location, zone, sun_steps=0.5)


def _open_meteo(preamble: list[Row]) -> Convention:
    at = next(n for n, row in enumerate(preamble) if "utc offset seconds" in map(plain, row.cells))
    columns = {name(cell): column for column, cell in enumerate(preamble[at].cells)}
    if at + 1 == len(preamble):
        raise fault(preamble[at].line, "the line of values for these headings is missing.")
    site = preamble[at + 1]
    zone = number(site.cell(columns["utc offset seconds"])) / HOUR
    if not abs(zone) <= 14:
        raise fault(site.line, "utc_offset_seconds is not that of a time zone.")
    place = {key: columns[key] for key in ("latitude", "longitude", "elevation") if key in columns}
    known = {"latitude", "longitude"} <= set(place)
    location = location_in(site, **place).replace(utc_offset=zone) if known else None
    return Convention("Open-Meteo", location, zone, sun_steps=-0.5)


def _location(rows: list[Row], utc_offset: float, elevation: str) -> Location | None:
    north, east = (
        _find(rows, rf"{word}(?: \(decimal degrees\):)?\s*{FIGURE}") for word in ("latitude", "longitude")
    )
    if not (north and east):
        return None
    _, height = _find(rows, elevation) or (0, 0.0)
    return _checked(north[0], latitude=north[1], longitude=east[1], utc_offset=utc_offset, elevation=height)


def _find(rows: list[Row], pattern: str) -> tuple[int, float] | None:
    """The first line that matches, and the figure in it."""
    for row in rows:
        # A decimal comma may have been taken for a separator.
        text = re.sub(r"(?<=\d)\n(?=\d)", ",", "\n".join(row.cells)).replace("\n", " ")
        if found := re.search(pattern, text, re.IGNORECASE):
            return row.line, number(found[1])
    return None


def _checked(line: int, **values: Any) -> Location:
    try:
        return Location(**values)
    except InputError as error:
        raise fault(line, str(error)) from None
