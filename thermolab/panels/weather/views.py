"""What the weather's panel draws."""

from collections.abc import Callable

import numpy as np

from ...engines.quantity import Array
from ...engines.units import DAY, HOUR
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import duration
from ..kit import Bars, Card, Chart, Curve, TimeAxis
from ..plots.harmonics import SUM, summed
from .scene import WeatherScene

WAVES_SHOWN = 2


def views() -> dict[str, dict[str, Card[WeatherScene]]]:
    """The cards of each view, row by row."""
    return {
        "Overview": {
            "Record": Chart(lambda s: s.model.name, "Days into the record", "Temperature, °C", _record),
            "Temperatures": _through_the_part(_signals, wide=False),
            "Sensitivity": Bars("Sensitivity of each indoor amplitude: % for 1 % more τ", _sensitivities),
            "Spectrum": _against_period(wide=False),
        },
        "Temperatures": {
            "Temperatures": _through_the_part(_signals),
            "Record and sum": _through_the_part(_record_and_sum).as_spare(),
            "Indoors and outdoors": _through_the_part(
                lambda s: _both_airs(s.part.time / s.axis.seconds, s.part.temperature, s.interior)
            ).as_spare(),
        },
        "Spectrum": {"Spectrum": _against_period(wide=True)},
        "One wave": {
            "One wave": Chart("", lambda s: _wave_axis(s).label, "Temperature, °C", _one_wave, wide=True)
        },
    }


def _through_the_part(
    curves: Callable[[WeatherScene], list[Curve]], wide: bool = True
) -> Chart[WeatherScene]:
    return Chart("", lambda s: s.axis.label, "Temperature, °C", curves, wide=wide)


def _against_period(wide: bool) -> Chart[WeatherScene]:
    return Chart(
        "Spectrum",
        "Period (logarithmic axis), h",
        "Amplitude, K",
        _spectrum,
        x_log=True,
        from_zero=True,
        wide=wide,
    )


def _both_airs(clock: Array, outdoors: Array, indoors: Array) -> list[Curve]:
    return [
        Curve(palette.OUTDOOR._replace(label="Outdoors"), clock, outdoors, pin=False),
        Curve(palette.INTERIOR._replace(label="Indoors"), clock, indoors),
    ]


def _wave_axis(scene: WeatherScene) -> TimeAxis:
    return TimeAxis.spanning(WAVES_SHOWN * scene.wave.period)


def _one_wave(scene: WeatherScene) -> list[Curve]:
    wave = scene.wave
    time = np.linspace(0, WAVES_SHOWN * wave.period, 289)
    return _both_airs(time / _wave_axis(scene).seconds, wave(time), scene.room.settled(wave)(time))


def _record(scene: WeatherScene) -> list[Curve]:
    record, part = scene.model, scene.part
    begins = max((part.start - record.start).total_seconds(), 0)
    days = np.array([begins, min(begins + part.period, record.period)]) / DAY
    low, high = (np.full(2, limit) for limit in (record.temperature.min(), record.temperature.max()))
    return [
        Curve(palette.OUTDOOR._replace(label=""), record.time / DAY, record.temperature, pin=False),
        Curve(Style("The part in use", palette.ORANGE), days, low, "band", high, opacity=0.5),
    ]


def _record_and_sum(scene: WeatherScene) -> list[Curve]:
    part, axis = scene.part, scene.axis
    return [
        Curve(palette.OUTDOOR, part.time / axis.seconds, part.temperature, pin=False),
        summed(scene.result, SUM, axis, len(part.time)),
    ]


def _signals(scene: WeatherScene) -> list[Curve]:
    unheated = Style("Unheated T_in", palette.INTERIOR.colour)
    return [*_record_and_sum(scene), summed(scene.indoors, unheated, scene.axis, len(scene.part.time))]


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
