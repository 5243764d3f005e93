"""Typical years from NREL's TMY3 data set, read from the copies that pvlib installs."""

from functools import cache
from importlib.metadata import distribution

from ..engines.quantity import InputError, brief, choices
from ..engines.weather import Weather
from ..files.weather import read_weather

PLACES = {"Greensboro": "723170TYA.CSV", "Sand Point": "703165TY.csv"}


def weather(place: str = "Greensboro") -> Weather:
    """A typical year of hourly weather: "Greensboro" in North Carolina, or "Sand Point" in Alaska."""
    if not isinstance(place, str) or place not in PLACES:
        raise InputError(f"There is no example weather for place = {brief(place)}. {choices(place, PLACES)}")
    return _read(place)


@cache
def _read(place: str) -> Weather:
    # Found without importing pvlib, which takes a second.
    path = distribution("pvlib").locate_file(f"pvlib/data/{PLACES[place]}")
    return read_weather(str(path)).replace(name=place)
