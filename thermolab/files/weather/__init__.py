"""Weather files in. `read_weather` and the panels' upload share `parse_weather`."""

from .reader import parse_weather, read_weather

__all__ = ["parse_weather", "read_weather"]
