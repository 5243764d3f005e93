"""The weather's panel: a record, its harmonics, and what a room lets in of each."""

from dataclasses import dataclass

import numpy as np

from .. import examples
from ..engines.harmonics import Harmonics
from ..engines.room import Room
from ..engines.units import DAY, HOUR
from ..engines.weather import Weather
from ..symbolic.room.steps import HARMONICS_LATEX
from .drawings import palette
from .drawings.palette import Style
from .drawings.text import duration, fixed, number, term
from .kit import (
    Bars,
    Card,
    Chart,
    Curve,
    Headline,
    Pages,
    Panel,
    Preset,
    Scene,
    Settings,
    TimeAxis,
    WeatherPicker,
    slider,
    switch,
)
from .plots.harmonics import SUM, summed

DAYS = {"Day": 1, "Week": 7, "Year": None}
MID_APRIL = 104  # days into a year; spring has both daily swings and spells

PRESETS = {
    "A day as one sine": Preset({"span": "Day", "harmonics": 1}),
    "A day in full": Preset({"span": "Day", "harmonics": 12}),
    "A week from three harmonics": Preset({"span": "Week", "harmonics": 3}),
    "The year and the day": Preset({"span": "Year", "harmonics": 2}),
    "A heavy building": Preset(
        {"span": "Week", "harmonics": 40, "time_constant": 50}, [{"time_constant": 0.4}]
    ),
}


@dataclass(frozen=True, eq=False)
class WeatherScene(Scene):
    """`model` is the whole record, and `result` the harmonics of its `part` that are kept."""

    model: Weather
    result: Harmonics
    part: Weather
    every: Harmonics
    room: Room

    @property
    def indoors(self) -> Harmonics:
        return self.result.through(self.room.dynamics(self.result.periods).transfer)

    @property
    def axis(self) -> TimeAxis:
        return TimeAxis.spanning(self.part.period)

    def strongest(self, count: int) -> list[int]:
        """The places of the largest harmonics that are kept."""
        order = np.argsort(-self.result.amplitudes, kind="stable")[:count]
        return order[self.result.amplitudes[order] > 0].tolist()


def _miss(scene: WeatherScene) -> str:
    missed = scene.part.temperature - scene.result.samples(len(scene.part.time))
    return f"{fixed(np.sqrt(np.mean(missed**2)), 2)} K"


def _range(scene: WeatherScene, signal: Harmonics) -> str:
    return f"{fixed(np.ptp(signal.samples(len(scene.part.time))), 1)} K"


HEADLINES: dict[str, Headline[WeatherScene]] = {
    "mean": Headline("Mean", lambda s: f"{fixed(s.result.mean, 1)} °C"),
    "strongest": Headline(
        "Strongest period", lambda s: duration(s.every.periods[s.every.amplitudes.argmax()])
    ),
    "miss": Headline("Sum's miss, RMS", _miss),
    "range": Headline("Range of the sum", lambda s: _range(s, s.result)),
    "range_indoors": Headline("Range indoors", lambda s: _range(s, s.indoors)),
}


class WeatherPanel(Panel[WeatherScene]):
    """Builds a day, a week or the whole record from its strongest harmonics."""

    _HEADLINES = HEADLINES

    def __init__(self, weather: Weather) -> None:
        super().__init__(weather, _views(), PRESETS)

    def _start_from(self, weather: Weather) -> Pages:
        self._picker = WeatherPicker(self, weather, first_day=MID_APRIL if weather.is_one_year else 0)
        controls = {
            **self._picker.controls,
            "span": switch("Span", list(DAYS), "Week"),
            "harmonics": slider("Strongest harmonics kept", "N", "", 3, 0, 84, 1),
            "time_constant": slider("Room's time constant", "τ", "h", 10, 0.1, 300, 0.02, log=True),
        }
        return {"Weather": controls}

    def _compute(self, settings: Settings) -> WeatherScene:
        part = self._picker.part(settings, DAYS[settings["span"]])
        self._picker.controls["first_day"].widget.disabled = settings["span"] == "Year"
        every, room = part.harmonics(), examples.room()
        # More air stands in for whatever else stores heat: only τ matters here.
        room = room.replace(volume=room.volume * settings["time_constant"] * HOUR / room.time_constant)
        record = self._picker.record(settings["place"])
        return WeatherScene(record, every.strongest(settings["harmonics"]), part, every, room)

    def _formula(self, scene: WeatherScene) -> str:
        return HARMONICS_LATEX

    def _numbers(self, scene: WeatherScene) -> str:
        kept, terms = scene.result, [fixed(scene.result.mean, 1)]
        for n in scene.strongest(2):
            angle = f"2πt / {duration(kept.periods[n])} {term(kept.phases[n], 2)}"
            terms.append(f"{number(kept.amplitudes[n], 2)} sin({angle})")
        more = " + …" if np.count_nonzero(kept.phasors) > 2 else ""
        return f"T<sub>out</sub> ≈ {' + '.join(terms)}{more} &nbsp;°C"


explore = WeatherPanel


def _views() -> dict[str, dict[str, Card[WeatherScene]]]:
    def signal(wide: bool) -> Chart[WeatherScene]:
        return Chart("", lambda s: s.axis.label, "Temperature, °C", _signals, wide=wide)

    def spectrum(wide: bool) -> Chart[WeatherScene]:
        return Chart(
            "Spectrum", "Period, h", "Amplitude, K", _spectrum, x_log=True, from_zero=True, wide=wide
        )

    return {
        "Overview": {
            "Record": Chart(lambda s: s.model.name, "Days into the record", "Temperature, °C", _record),
            "Temperatures": signal(wide=False),
            "Sensitivity": Bars("Sensitivity of each indoor amplitude: % for 1 % more τ", _sensitivities),
            "Spectrum": spectrum(wide=False),
        },
        "Temperatures": {"Temperatures": signal(wide=True)},
        "Spectrum": {"Spectrum": spectrum(wide=True)},
    }


def _record(scene: WeatherScene) -> list[Curve]:
    record, part = scene.model, scene.part
    begins = max((part.start - record.start).total_seconds(), 0)
    days = np.array([begins, min(begins + part.period, record.period)]) / DAY
    low, high = (np.full(2, limit) for limit in (record.temperature.min(), record.temperature.max()))
    return [
        Curve(palette.OUTDOOR._replace(label=""), record.time / DAY, record.temperature, pin=False),
        Curve(Style("The part in use", palette.ORANGE), days, low, "band", high, opacity=0.5),
    ]


def _signals(scene: WeatherScene) -> list[Curve]:
    part, axis = scene.part, scene.axis
    return [
        Curve(palette.OUTDOOR, part.time / axis.seconds, part.temperature, pin=False),
        summed(scene.result, SUM, axis, len(part.time)),
        summed(scene.indoors, Style("Unheated T_in", palette.INTERIOR.colour), axis, len(part.time)),
    ]


def _spectrum(scene: WeatherScene) -> list[Curve]:
    hours, kept = scene.every.periods / HOUR, np.flatnonzero(scene.result.phasors)
    dropped = scene.every.amplitudes - scene.result.amplitudes
    return [
        Curve(Style("Left out", palette.GREY), hours, dropped, "stems"),
        Curve(Style("Kept", SUM.colour), hours[kept], scene.result.amplitudes[kept], "stems"),
        Curve(
            Style("Indoors", palette.INTERIOR.colour), hours[kept], scene.indoors.amplitudes[kept], "points"
        ),
    ]


def _sensitivities(scene: WeatherScene) -> dict[str, float]:
    periods = scene.result.periods[scene.strongest(5)]
    # τ is proportional to the volume, so the two sensitivities are the same.
    return {duration(p): scene.room.sensitivities(p)["amplitude_ratio"]["volume"] for p in sorted(periods)}
