"""A weather record as a strip, with the part in use marked."""

from datetime import timedelta

import numpy as np

from ...engines.weather import Weather
from . import palette, svg
from .tables import describe, side_by_side
from .text import fixed
from .thinning import extremes

WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 340, 150, 48, 10, 126


def display(weather: Weather) -> str:
    """What a notebook shows for a weather record."""
    return side_by_side(describe(weather), strip(weather))


def strip(weather: Weather, part: Weather | None = None) -> str:
    """The whole record's temperature, as the lowest and highest in each sliver of the picture."""
    kept = extremes(weather.temperature, 146)
    low, high = weather.temperature.min(), weather.temperature.max()
    span = WIDTH - LEFT - 2
    across = LEFT + span * kept / (len(weather.time) - 1)
    up = np.interp(weather.temperature[kept], [low, high], [BOTTOM, TOP])
    points = list(zip(across.tolist(), up.tolist(), strict=True))
    last = weather.end - timedelta(seconds=weather.step)  # a year of EPW ends on 1 January
    shapes = [
        svg.line(points, palette.OUTDOOR.colour),
        svg.text(LEFT - 4, TOP + 6, f"{fixed(high)} °C", "end"),
        svg.text(LEFT - 4, BOTTOM, f"{fixed(low)} °C", "end"),
        svg.text(LEFT, HEIGHT - 5, f"{weather.start.day} {weather.start:%b}", "start"),
        svg.text(WIDTH - 2, HEIGHT - 5, f"{last.day} {last:%b}", "end"),
    ]
    if part is not None:
        begins = max((part.start - weather.start).total_seconds() / weather.period, 0)
        length = min(part.period / weather.period, 1 - begins)
        opacity = 0.6 if length < 0.1 else 0.15
        shapes.append(
            svg.box(LEFT + span * begins, 2, max(span * length, 3), BOTTOM + 2, palette.ORANGE, opacity)
        )
    return svg.drawing(WIDTH, HEIGHT, f"The temperature through the record of {weather.name}", *shapes)
