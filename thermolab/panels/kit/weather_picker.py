"""Controls for choosing real weather: a place or an uploaded file, and a first day."""

from datetime import date, timedelta
from typing import Any

import ipywidgets as widgets

from ... import examples
from ...engines.units import DAY
from ...engines.weather import Weather
from ...examples._weather import PLACES
from ...files.weather import parse_weather
from .controls import Control, dropdown
from .panel import Panel
from .scene import Settings
from .upload import Upload


class WeatherPicker:
    """Supplies the controls `place`, `upload`, `question` and `first_day`. An upload joins the places.

    `first_day` counts a record's whole days from 0, and is shown as a date.
    """

    def __init__(self, panel: Panel[Any], own: Weather | None = None, first_day: int = 0) -> None:
        self._panel = panel
        self._own: dict[str, Weather] = {}
        first = next(iter(PLACES)) if own is None else self._add(own)
        place = dropdown("Place", [*PLACES, *self._own], first)
        self._place = place.widget
        tooltip = "Your own EPW, CSV or xlsx file, or a logger's export"
        upload = Upload(panel, "Upload weather", tooltip, self._use)
        self._first_day = widgets.SelectionSlider(
            options=self._day_options(), value=first_day, description="First day"
        )
        self.controls = {
            "place": place,
            **upload.controls,
            "first_day": Control(self._first_day, "First day"),
        }
        self._place.observe(self._place_changed, "value")

    def record(self, place: str) -> Weather:
        """The whole record for one of the places."""
        return self._own[place] if place in self._own else examples.weather(place)

    def part(self, settings: Settings, days: int | None) -> Weather:
        """That many days from the first day, or as many as there are; for None, the whole record."""
        record = self.record(settings["place"])
        dates = record.whole_days
        if days is None or not dates:
            return record
        first = dates[settings["first_day"]]
        left = len(dates) if record.is_one_year else len(dates) - settings["first_day"]
        return record.part(first.month, first.day, min(days, left), first.year)

    def _add(self, weather: Weather) -> str:
        """Add a record under a name of its own, so that it never replaces another."""
        name, copy = weather.name, 1
        while name in (*PLACES, *self._own) and self.record(name) != weather.replace(name=name):
            copy += 1
            name = f"{weather.name} ({copy})"
        if name not in PLACES:
            self._own[name] = weather.replace(name=name)
        return name

    def _day_options(self) -> list[tuple[str, int]]:
        place = self._place.value
        # The examples are common years. Knowing that saves reading one before it is wanted.
        common_year = [date(2001, 1, 1) + timedelta(days) for days in range(365)]
        dates = common_year if place in PLACES else self._own[place].whole_days or [self._own[place].start]
        with_year = place not in PLACES and self._own[place].period > 366 * DAY
        return [
            (f"{day.day} {day:%b}" + (f" {day.year}" if with_year else ""), n) for n, day in enumerate(dates)
        ]

    def _place_changed(self, _: object) -> None:
        with self._panel.batch():
            options, before = self._day_options(), self._first_day.value
            self._first_day.options = options
            self._first_day.value = before if before < len(options) else 0

    def _use(self, content: bytes, file_name: str, **answers: Any) -> None:
        weather = parse_weather(content, file_name, **answers)
        with self._panel.batch():
            name = self._add(weather)
            self._place.options = [*PLACES, *self._own]
            self._place.value = name
        if not self._panel.message:
            used = [line for line in weather.source if line.startswith("The temperature")]
            read = f"Read {len(weather.time)} records from {file_name}."
            self._panel._report(note=" ".join([read, *used, *weather.notes]))
