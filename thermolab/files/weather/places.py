"""The place that `location=` gives, and the clock that goes with it."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

from ...engines.quantity import InputError, brief
from ...engines.units import HOUR
from ...engines.weather import Location
from .records import Convention, Log

# Each field of a Location, and its names in the metadata of pvlib's readers.
KEYS = {
    "name": ("name", "Name", "city", "City"),
    "latitude": ("latitude",),
    "longitude": ("longitude",),
    "utc_offset": ("utc_offset", "TZ"),
    "elevation": ("elevation", "altitude"),
}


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
