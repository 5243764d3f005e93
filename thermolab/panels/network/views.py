"""What the network's panel draws."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..drawings import palette
from ..drawings.circuit import schematic
from ..drawings.palette import Style
from ..drawings.text import hours
from ..kit import Bars, Card, Chart, Curve, Picture
from ..plots.description import MOST_BARS
from ..plots.network import AMPLITUDE, MULTIPLE, PHASE
from .scene import FACTORS, STEP_HOURS, NetworkScene

PERIOD = "Period of the wave, h"
Curves = Callable[[NetworkScene], list[Curve]]


def views() -> dict[str, dict[str, Card[NetworkScene]]]:
    """The cards of each view, row by row."""
    return {
        "Circuit": {
            "Circuit": Picture(
                lambda s: f"What 1 % more of each part adds to a swing of {hours(s.period)}, in %",
                _circuit,
                wide=True,
            ),
            "Amplitude": _amplitude_chart("Which swings get through", _amplitude),
            "Step": _step_chart(),
        },
        "Bode": {
            "Amplitude": _amplitude_chart("Amplitude", _amplitude, wide=True),
            "Phase": _phase_chart("Phase: a lag is negative", _phase),
            "Wave": _wave_chart(_waves).as_spare(),
        },
        "Step": {"Step": _step_chart(wide=True)},
        "Ranking": {
            "Amplitude": Bars("Swing, % for 1 %: less ← → more", lambda s: _bars(s, np.real)),
            "Phase": Bars("Phase, 0.01 rad for 1 %: later ← → earlier", lambda s: _bars(s, np.imag)),
        },
        "Sweep": {
            "Amplitude": _sweep_chart("Sensitivity of the swing", "% for 1 % more", np.real),
            "Phase": _sweep_chart("Sensitivity of the phase", "0.01 rad for 1 %", np.imag),
        },
        "Lumps": {
            "Amplitude": _amplitude_chart(_lumps_title, lambda s: _against_lumps(s, "amplitude"), wide=True),
            "Phase": _phase_chart("Phase", lambda s: _against_lumps(s, "degrees")),
            "Wave": _wave_chart(_lumped_waves).as_spare(),
        },
    }


def _circuit(scene: NetworkScene) -> str:
    real = {name: s.real for name, s in scene.sensitivities.items()}
    return schematic(scene.model, real, (scene.result.input, scene.result.output))


def _unit(scene: NetworkScene) -> str:
    return ", K/W" if scene.result.heat else ""


def _amplitude_chart(title: Any, curves: Curves, *, wide: bool = False) -> Chart[NetworkScene]:
    return Chart(title, PERIOD, lambda s: f"|F|{_unit(s)}", curves, x_log=True, y_log=True, wide=wide)


def _phase_chart(title: str, curves: Curves) -> Chart[NetworkScene]:
    return Chart(title, PERIOD, "Phase, °", curves, x_log=True, wide=True)


def _step_chart(*, wide: bool = False) -> Chart[NetworkScene]:
    return Chart(
        lambda s: f"After a step of 1 {'W' if s.result.heat else 'K'} at {s.result.input}",
        "Time, h",
        "Rise, K",
        lambda s: [Curve(Style(s.result.output, palette.INTERIOR.colour), STEP_HOURS, s.step_response)],
        x_log=True,
        least_span=1e-9,
        wide=wide,
    )


def _wave_chart(curves: Curves) -> Chart[NetworkScene]:
    def title(scene: NetworkScene) -> str:
        return f"A swing of {scene.input_swing:g} {'W' if scene.result.heat else 'K'} at {scene.result.input}"

    return Chart(title, "Time t, h", "Above the mean, K", curves, least_span=1e-9, wide=True)


def _wave(scene: NetworkScene, style: Style, ratio: complex) -> Curve:
    """Two periods. A daily input peaks at 15:00."""
    turns = np.linspace(0, 2, 145)
    phasor = ratio * scene.input_swing / 2 * np.exp(2j * np.pi * (turns - 15 / 24))
    return Curve(style, turns * scene.period, phasor.real)


def _waves(scene: NetworkScene) -> list[Curve]:
    transfer = scene.result
    output = _wave(scene, Style(transfer.output, palette.INTERIOR.colour), scene.value)
    if transfer.heat:
        return [output]
    return [replace(_wave(scene, Style(transfer.input, palette.OUTDOOR.colour), 1), pin=False), output]


def _lumped_waves(scene: NetworkScene) -> list[Curve]:
    exact = replace(_wave(scene, Style("Exact slab", palette.GREEN), scene.value), pin=False)
    return [exact, _wave(scene, _lumps_style(scene), scene.lumped_transfer(scene.omega))]


def _sweep_chart(title: str, unit: str, part: Callable[[Any], Any]) -> Chart[NetworkScene]:
    def curves(scene: NetworkScene) -> list[Curve]:
        sweeps = zip(scene.sweeps.items(), palette.SERIES, strict=False)
        return [Curve(Style(x, colour), FACTORS, part(s), pin=False) for (x, s), colour in sweeps]

    return Chart(title, MULTIPLE, unit, curves, x_log=True, wide=True)


def _amplitude(scene: NetworkScene) -> list[Curve]:
    return [
        Curve(AMPLITUDE, scene.bode.hours, scene.bode.amplitude),
        Curve(AMPLITUDE._replace(label=""), scene.period, abs(scene.value), "points"),
    ]


def _phase(scene: NetworkScene) -> list[Curve]:
    return [
        Curve(PHASE, scene.bode.hours, scene.bode.degrees),
        Curve(PHASE._replace(label=""), scene.period, np.degrees(scene.phase), "points"),
    ]


def _bars(scene: NetworkScene, part: Callable[[Any], Any]) -> dict[str, float]:
    """Both cards have the same rows in the same order, so that a row can be read across."""
    table = scene.sensitivities
    largest = sorted(table, key=lambda name: -round(abs(table[name]), 9))[:MOST_BARS]
    return {name: float(part(table[name])) for name in scene.ranking if name in largest}


def _lumps_title(scene: NetworkScene) -> str:
    return "Amplitude" if scene.has_slabs else "No slab to cut up: add one, or choose the brick wall preset"


def _lumps_style(scene: NetworkScene) -> Style:
    return Style(f"{scene.lumps} lump{'s' * (scene.lumps > 1)} per slab", palette.ORANGE)


def _against_lumps(scene: NetworkScene, quantity: str) -> list[Curve]:
    exact = Curve(
        Style("Exact slab", palette.GREEN), scene.bode.hours, getattr(scene.bode, quantity), pin=False
    )
    if not scene.has_slabs:
        return [Curve(Style("As drawn", palette.GREEN), exact.x, exact.y)]
    style = _lumps_style(scene)
    return [exact, Curve(style, scene.lumped_bode.hours, getattr(scene.lumped_bode, quantity))]
