"""What weather services lay down about their tables, and do not print in them: clocks, units and codes."""

import re
from dataclasses import replace

import numpy as np

from ...engines.quantity import Array
from ...engines.units import HOUR
from ...engines.weather import Location
from .headings import plain
from .layout import Layout
from .numbers import number
from .places import detail, location_in
from .records import Convention, Log, Stamps
from .sheets import Row, fault

DWD_MINUTES = "DWD, every 10 minutes"
# Each service by its marks, joined by &: words of its title rows, or headings between semicolons.
SERVICES = {
    ";time hh mm;&;(dry bulb c|ghi w m 2);": Convention("TMY3", sun_steps=-0.5, printed_years_count=False),
    "latitude decimal degrees|;time utc;t2m;": Convention("PVGIS", utc_offset=0.0, unit="C", sun_steps=0),
    "nasa power": Convention("NASA POWER", sun_steps=0.5),
    "utc offset seconds": Convention("Open-Meteo", sun_steps=-0.5),
    r"double \w+ \d+ \d+&c1 time": Convention("Modelica", sun_steps=-0.5),
    "time zone&;hour;&;minute;&;(ghi|dni);": Convention("SAM", unit="C", sun_steps=0),
    "time zone&;hour;&;(ghi|dni);&;tdry;": Convention("SAM", unit="C", sun_steps=0.5),
    ";mess datum;&;[a-z]+ 10;": Convention(DWD_MINUTES, utc_offset=0.0, unit="C", sun_steps=-0.5),
    ";mess datum;": Convention("DWD", utc_offset=0.0, unit="C"),
    ";stn;&;yyyymmdd;": Convention("KNMI", utc_offset=0.0, unit="0.1 C", sun_steps=-0.5),
    ";num poste;&;aaaammjj": Convention("Météo-France", utc_offset=0.0, unit="C"),
    ";numer sta;": Convention("Météo-France's observations", unit="K"),
    r";tre200\w\w;": Convention("MeteoSwiss", utc_offset=0.0, unit="C", sun_steps=-0.5),
    ";temp;&;temp source;": Convention("Meteostat", utc_offset=0.0, unit="C"),
    ";wnd;&;cig;&;tmp;": Convention("NOAA's ISD", utc_offset=0.0, unit="0.1 C"),
    ";dewp;&;frshtt;": Convention("NOAA's GSOD", unit="F"),
}
# What their coded headings stand for.
LEGENDS = {
    DWD_MINUTES: {"gs_10": "global radiation (J/cm²)", "ds_10": "diffuse radiation (J/cm²)"},
    "KNMI": {"q": "global radiation (J/cm²)"},
    "Météo-France": {"glo": "global radiation (J/cm²)", "dif": "diffuse radiation (J/cm²)"},
    "Météo-France's observations": {"ray_glo01": "global radiation (J/m²)"},
    "MeteoSwiss": dict.fromkeys(("gre000z0", "gre000h0"), "global radiation (W/m²)"),
    "Open-Meteo": {"direct_radiation (w/m²)": "direct horizontal radiation"},
}


def convention(layout: Layout) -> Convention:
    """The convention of the service that made this table, or else none at all."""
    above = " ".join(plain(cell) for row in layout.preamble for cell in row.cells)
    marks = ";".join([above, *map(plain, layout.headings), ""])
    known = (c for words, c in SERVICES.items() if all(re.search(mark, marks) for mark in words.split("&")))
    found = next(known, Convention("a table"))
    if found.name == "PVGIS":
        sun = irradiance_offset(layout.preamble) or 0.0
        return replace(found, sun_seconds=sun, printed_years_count="month year" not in above)
    if found.name == "NASA POWER" and (longitude := detail(layout.preamble, "longitude")):
        # Its "local solar time", the default, is that of the nearest meridian at a multiple of 15°.
        return replace(
            found, utc_offset=0.0 if "in utc" in above else float(np.round(number(longitude) / 15))
        )
    if found.name == "Météo-France" and any(re.fullmatch(r"9[78]\d{6}", cell) for cell in layout.cells(0)):
        return replace(found, utc_offset=None)  # overseas, it keeps local time
    for row in reversed(layout.preamble):
        if found.name == "TMY3" and row.cell(5):
            place = location_in(row, name=1, utc_offset=3, latitude=4, longitude=5, elevation=6)
        elif row.text.startswith("#LOCATION,"):
            place = epw_location(Row(row.line, row.text.split(",")))
        else:
            continue
        return replace(found, location=place, utc_offset=place.utc_offset)
    return found


def epw_location(row: Row) -> Location:
    """The place in an EPW file's first line, which Modelica's files copy."""
    return location_in(row, name=1, latitude=6, longitude=7, utc_offset=8, elevation=9)


def utc_offsets(convention: Convention, stamps: Stamps, log: Log) -> Array | float:
    """Each record's lead over UTC in h, where a service has changed its clock; else NaN."""
    if convention.name == DWD_MINUTES:
        return np.where(stamps.year < 2000, 1.0, 0.0)
    if convention.name == "DWD" and np.ptp(stamps.seconds) and stamps.year.min() < 2003:
        log.notes.append(
            "DWD's older hours are taken as UTC, but some stations' are central European time. "
            "The file Metadaten_Parameter in the download says which."
        )
    return np.nan


def irradiance_offset(rows: list[Row]) -> float | None:
    """PVGIS's time from a record's stamp to the satellite's picture, s."""
    for row in rows:
        if found := detail([row], "irradiance time offset"):
            if not abs(number(found)) <= 2:
                raise fault(row.line, f"an irradiance time offset of {found[:20]} h is not possible.")
            return round(number(found) * HOUR, 2)
    return None
