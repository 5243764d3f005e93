"""A weather record: what it holds, beside its temperature."""

from ...engines.weather import Weather
from ..drawings.tables import describe, side_by_side
from ..plots.figure import embedded
from ..plots.weather import temperature


def display(weather: Weather) -> str:
    """What a notebook shows for a weather record."""
    picture = temperature(weather, name="")
    description = f"The temperature through the record of {weather.name}"
    return side_by_side(describe(weather), embedded(picture, description, weather.start))
