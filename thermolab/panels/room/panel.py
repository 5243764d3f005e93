"""The room's controls, and the numbers that they lead to."""

import math
from typing import Any

import numpy as np

from ... import examples
from ...engines.harmonics import Sinusoid
from ...engines.quantity import PERIOD
from ...engines.room import Room
from ...engines.room.room import Outdoor, as_weather
from ...engines.schedule import Schedule
from ...engines.units import DAY, HOUR, YEAR
from ...engines.weather import Weather
from ...examples._weather import PLACES
from ...symbolic.room.steps import BALANCE_LATEX
from .. import cautions
from ..drawings.text import duration, fixed, label, number, term
from ..kit import Pages, Panel, Settings, WeatherPicker, dropdown, range_slider, slider, switch
from .headlines import HEADLINES
from .presets import PRESETS
from .scene import RoomScene, times_to_plot
from .views import views

LAST_DAY = "Seventh day"  # by which the start is usually forgotten
SPANS = {"3 hours": 3 * HOUR, "6 hours": 6 * HOUR, "Day": DAY, "2 days": 2 * DAY, "Week": 7 * DAY}
SPANS |= {LAST_DAY: 7 * DAY, "Year, or all there is": YEAR}
ROOM_SETTINGS = ("k", "power", "area", "volume", "initial_temperature")


class RoomPanel(Panel[RoomScene]):
    """A room under a sinusoid or real weather.

    outdoor: the weather to start from; by default, the paper's. period: the sinusoid's, s.
    """

    _HEADLINES = HEADLINES

    def __init__(self, room: Room, outdoor: Outdoor | None = None, period: float | None = None) -> None:
        super().__init__(room, views(), PRESETS, outdoor=outdoor, period=period)

    def _start_from(self, room: Room, outdoor: Outdoor | None = None, period: float | None = None) -> Pages:
        start = examples.sinusoid() if outdoor is None else as_weather(outdoor)
        record = start if isinstance(start, Weather) else None
        wave = start if isinstance(start, Sinusoid) else examples.sinusoid()
        self._room, self._period = room, wave.period if period is None else PERIOD.number("period", period)
        self._picker = WeatherPicker(self, record)
        self._wave = {
            "mean": slider("Mean", "T_m", "°C", wave.mean, -30, 40, 0.5),
            "amplitude": slider("Amplitude", "T_a", "K", wave.amplitude, 0, 30, 0.5),
            "phase": slider("Phase", "ψ", "rad", wave.phase, -3.14, 3.14, 0.01),
        }
        main = {
            "k": slider("Transmission", "k", "W/(m² K)", room.k, 0, 3, 0.01),
            "power": slider("Heater power", "P", "W", room.power, 0, 10_000, 50),
            "area": slider("Envelope area", "A", "m²", room.area, 20, 600, 0.2),
            "volume": slider("Air volume", "V", "m³", room.volume, 10, 1000, 5),
            "weather": switch("Weather", ["Sinusoid", "Real weather"], "Real weather" if record else None),
            **self._wave,
            **self._picker.controls,
            "span": dropdown("Show", list(SPANS), "Week" if record else "2 days"),
            "cursor": slider("Time drawn", "", "% of span", 25.0, 0, 100, 0.5),
        }
        heater = {
            "initial_temperature": slider(
                "Initial temperature", "T_0", "°C", room.initial_temperature, -20, 40, 0.5
            ),
            "target": slider("Target", "T_min", "°C", 20.0, 5, 30, 0.5),
            "heater_hours": range_slider("Heater on, hour of day", "", (0, 24), 0, 24, 0.5),
        }
        return {"Room and weather": main, "Heating": heater}

    @property
    def options(self) -> dict[str, Any]:
        place = self._shown_settings["place"]
        options: dict[str, Any] = {} if place in PLACES else {"outdoor": self._picker.record(place)}
        return options if self._period == DAY else options | {"period": self._period}

    def _compute(self, settings: Settings) -> RoomScene:
        real = settings["weather"] == "Real weather"
        for control in self._wave.values():
            control.show(not real)
        for control in self._picker.controls.values():
            control.show(real)

        room = self._room.replace(**{name: settings[name] for name in ROOM_SETTINGS})
        span = SPANS[settings["span"]]
        outdoor: Sinusoid | Weather
        if not real:
            outdoor = Sinusoid(period=self._period, **{name: settings[name] for name in self._wave})
        elif span == YEAR:
            outdoor = self._picker.part(settings, None)
        else:
            outdoor = self._picker.part(settings, math.ceil(span / DAY) + 1).until(span)
        on, off = settings["heater_hours"]
        schedule = None if (on, off) == (0, 24) else Schedule(windows=((on * HOUR, off * HOUR),))
        time = times_to_plot(span, outdoor)
        if settings["span"] == LAST_DAY:
            midnight = max(math.ceil(time[-1] / DAY) - 1, 0) * DAY
            time = np.linspace(midnight, time[-1], max(289, len(time) // 7))
        cursor = int(np.abs(time - time[0] - np.ptp(time) * settings["cursor"] / 100).argmin())
        result = room.simulate(outdoor, time, schedule=schedule)
        return RoomScene(room, result, outdoor, settings["target"], cursor, always_on=schedule is None)

    def _caution(self, scene: RoomScene) -> str:
        if scene.model.k == 0:
            return "No real room has k = 0: every envelope leaks."
        too_hot = cautions.air(scene.result.interior, "This model has no thermostat, and no window to open.")
        return (isinstance(scene.outdoor, Sinusoid) and cautions.weather(scene.outdoor)) or too_hot

    def _formula(self, scene: RoomScene) -> str:
        return BALANCE_LATEX

    def _numbers(self, scene: RoomScene) -> str:
        room, wave, result = scene.model, scene.outdoor, scene.result
        if not (isinstance(wave, Sinusoid) and scene.always_on and room.k > 0):
            flows = [
                fixed(flow[scene.cursor])
                for flow in (result.heating, result.transmission, result.accumulation)
            ]
            now = duration(result.time[scene.cursor])
            return label(
                f"At t = {now}: P = {flows[0]} W, of which Q_T = {flows[1]} W and Q_a = {flows[2]} W"
            )
        settled = room.settled(wave)
        start = room.initial_temperature - float(settled(0))
        swing = f"{fixed(settled.amplitude, 1)} sin(ωt {term(settled.phase, 2)})"
        decay = f"{term(start, 1)} e<sup>−t / {duration(room.time_constant)}</sup>"
        return f"T<sub>in</sub> = {number(settled.mean)} + {swing} {decay} &nbsp;°C"
