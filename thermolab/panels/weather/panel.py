"""The weather's controls and presets, and the numbers that they lead to."""

import numpy as np

from ... import examples
from ...engines.units import HOUR
from ...engines.weather import Weather
from ...symbolic.room.steps import HARMONICS_LATEX
from ..drawings.text import duration, fixed, number, term
from ..kit import Pages, Panel, Preset, Settings, WeatherPicker, slider, switch
from .headlines import HEADLINES
from .scene import WeatherScene
from .views import views

DAYS = {"Day": 1, "Week": 7, "Month": 30, "Year": None}
MID_APRIL = 104  # days into a year; spring has both daily swings and spells
ONE_WAVE = examples.winter_day().replace(mean=10, amplitude=5)  # assumed: a spring day, warmest at 15:00

PRESETS = {
    "A day as one sine": Preset({"span": "Day", "harmonics": 1}),
    "A day in full": Preset({"span": "Day", "harmonics": 12}),
    "A week from three harmonics": Preset({"span": "Week", "harmonics": 3}),
    "The year and the day": Preset({"span": "Year", "harmonics": 2}),
    "A heavy building": Preset(
        {"span": "Week", "harmonics": 40, "time_constant": 50}, [{"time_constant": 0.4}]
    ),
    "A cellar": Preset({"span": "Year", "harmonics": 84, "time_constant": 1440}),
}


class WeatherPanel(Panel[WeatherScene]):
    """Builds a day, a week, a month or the whole record from its strongest harmonics."""

    _HEADLINES = HEADLINES

    def __init__(self, weather: Weather) -> None:
        super().__init__(weather, views(), PRESETS)

    def _start_from(self, weather: Weather) -> Pages:
        self._picker = WeatherPicker(self, weather, first_day=MID_APRIL if weather.is_one_year else 0)
        controls = {
            **self._picker.controls,
            "span": switch("Span", list(DAYS), "Week"),
            "harmonics": slider("Strongest harmonics kept", "N", "", 3, 0, 84, 1),
            "time_constant": slider("Room's time constant", "τ", "h", 10, 0.1, 2000, 0.02, log=True),
            "period": slider("One wave's period", "", "h", 24, 1, 8760, 0.02, log=True),
        }
        return {"Weather": controls}

    def _compute(self, settings: Settings) -> WeatherScene:
        part = self._picker.part(settings, DAYS[settings["span"]])
        self._picker.controls["first_day"].widget.disabled = settings["span"] == "Year"
        every, room = part.harmonics(), examples.room()
        # More air stands in for whatever else stores heat: only τ matters here.
        room = room.replace(
            power=0, volume=room.volume * settings["time_constant"] * HOUR / room.time_constant
        )
        record = self._picker.record(settings["place"])
        wave = ONE_WAVE.replace(period=settings["period"] * HOUR)
        return WeatherScene(record, every.strongest(settings["harmonics"]), part, every, room, wave)

    def _formula(self, scene: WeatherScene) -> str:
        return HARMONICS_LATEX

    def _numbers(self, scene: WeatherScene) -> str:
        kept, terms = scene.result, [fixed(scene.result.mean, 1)]
        for n in scene.strongest(2):
            angle = f"2πt / {duration(kept.periods[n])} {term(kept.phases[n], 2)}"
            terms.append(f"{number(kept.amplitudes[n], 2)} sin({angle})")
        more = " + …" if np.count_nonzero(kept.phasors) > 2 else ""
        return f"T<sub>out</sub> ≈ {' + '.join(terms)}{more} &nbsp;°C"
