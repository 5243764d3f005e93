"""The weather's panel: a record, its harmonics, and what a room lets in of each."""

from .panel import WeatherPanel as explore

__all__ = ["explore"]
