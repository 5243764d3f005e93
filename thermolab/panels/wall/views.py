"""What the wall's panel draws."""

from collections.abc import Callable

import numpy as np

from ...engines.units import HOUR
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import duration
from ..drawings.wall import sensitivity_table
from ..kit import Card, Chart, Curve, Picture, Row, Table
from . import tables
from .scene import WallScene, insulation
from .sections import Section

TEMPERATURES = {
    "outdoor": Style("T_out", palette.OUTDOOR.colour),
    "outer_surface": Style("Outer", palette.OUTER_SURFACE.colour),
    "inner_surface": Style("Inner", palette.INNER_SURFACE.colour),
    "interior": Style("T_in", palette.INTERIOR.colour),
}
FLUX, MASSLESS = Style("This wall", palette.TRANSMISSION.colour), Style("Same U, no mass", palette.GREY)
SIDES = {
    "inside": Style("Inside", palette.ORANGE),
    "outside": Style("Outside", palette.GREEN),
}
PERIODS = "Period of the swing, h"


def views() -> dict[str, dict[str, Card[WallScene]]]:
    """The cards of each view, row by row."""
    return {
        "Wave": {
            "Section": Section(lambda s: f"Through the wall{_when(s)}", lambda s: s, wide=True),
            "Heat flow": _heat_into_the_room("q_in", _fluxes),
            "Surfaces": Chart("Surfaces", _time_label, "Temperature, °C", _temperatures),
        },
        "Inside or outside": {
            "Sections": Row(*map(_insulated, SIDES)),
            "Table": Table("Insulation", tables.comparison),
            "Heat flow": _heat_into_the_room("Heat into the room, insulated", _fluxes_of_both),
        },
        "Frequency response": {
            "Decrement": Chart(
                "How much gets through",
                PERIODS,
                "f",
                _decrement_factors,
                x_log=True,
                from_zero=True,
                wide=True,
            ),
            "Lag": Chart("How late", PERIODS, "Lag, h", _lags, x_log=True, from_zero=True, wide=True),
        },
        "Sensitivity": {
            "Table": Picture(
                lambda s: f"Relative sensitivities at {duration(s.period)}: red raises, blue lowers",
                lambda s: sensitivity_table(s.model.sensitivities(s.period)),
                wide=True,
            )
        },
        "Matrices": {
            "Table": Table(
                lambda s: f"Chain matrices at {duration(s.period)}, as size ∠ angle",
                tables.matrices,
                total=True,
                wide=True,
            )
        },
    }


def _when(scene: WallScene) -> str:
    return "" if scene.still_at is None else f" at t = {duration(scene.still_at)}"


def _insulated(side: str) -> Section:
    def title(scene: WallScene) -> str:
        if len(scene.model.layers) == 1:
            return "One layer: nothing to move"
        name = scene.model.layers[insulation(scene.model)].name[:24] or "layer"
        return f"The {name} {side}{_when(scene)}"

    return Section(title, lambda scene: scene.inside_and_outside[side])


def _time_label(scene: WallScene) -> str:
    return scene.axis.label


def _heat_into_the_room(title: str, curves: Callable[[WallScene], list[Curve]]) -> Chart[WallScene]:
    return Chart(title, _time_label, "Into room, W/m²", curves, least_span=0.1)


def _temperatures(scene: WallScene) -> list[Curve]:
    return [
        Curve(style, scene.clock, getattr(scene.result, name), pin=name.endswith("surface"))
        for name, style in TEMPERATURES.items()
    ]


def _fluxes(scene: WallScene) -> list[Curve]:
    result = scene.result
    massless = scene.model.u_value * (result.outdoor - result.interior)
    return [Curve(FLUX, scene.clock, result.inner_flux), Curve(MASSLESS, scene.clock, massless, pin=False)]


def _fluxes_of_both(scene: WallScene) -> list[Curve]:
    return [Curve(SIDES[side], s.clock, s.result.inner_flux) for side, s in scene.inside_and_outside.items()]


def _decrement_factors(scene: WallScene) -> list[Curve]:
    return _against_period(
        scene, Style("Decrement factor f", palette.AMPLITUDE_RATIO.colour), "decrement_factor", 1
    )


def _lags(scene: WallScene) -> list[Curve]:
    return _against_period(scene, Style("Lag", palette.TIME_CONSTANT.colour), "time_lag", HOUR)


def _against_period(scene: WallScene, style: Style, name: str, unit: float) -> list[Curve]:
    here = Style(f"At {duration(scene.period)}", style.colour)
    return [
        Curve(style, np.divide(scene.spectrum.period, HOUR), getattr(scene.spectrum, name) / unit),
        Curve(here, scene.period / HOUR, getattr(scene.dynamics, name) / unit, "points"),
    ]
