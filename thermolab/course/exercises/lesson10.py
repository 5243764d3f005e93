"""The field inside a heated floor."""

import math

import numpy as np

from ... import examples
from ...engines.floor import Floor, FloorLayer, Tier
from ...engines.floor.modes import Modes
from ..exercise import Choice, Design, Feedback, Number

FOAM, SCREED = FloorLayer(thickness=0.1, conductivity=0.04), FloorLayer(thickness=0.04, conductivity=1.5)
PEN = Floor(
    layers=(FOAM, *[SCREED] * 6),
    tiers=(Tier(layer=5, positions=(-0.6, 0, 0.6)),),
    width=2,
    air_temperature=16,
    surface_coefficient=8,
    side_coefficient=1.5,
)


def _mat_power(**changes: float) -> float:
    """W/m² in a thin mat under 0.15 m of screed, for a surface at 30 °C."""
    layers = (FOAM, SCREED.replace(thickness=1e-4), SCREED.replace(thickness=0.15))
    mat = Tier(layer=1, positions=(0,), heater_width=1)
    floor = PEN.replace(layers=layers, tiers=[mat], width=1, side_coefficient=0, **changes)
    unheated, heated = (floor.solve([power], modes=1).surface(0) for power in (0, 1))
    return (30 - unheated) / (heated - unheated)


def _wavenumber(half_width: float, ratio: float, index: int = 0) -> float:
    return float(Modes(half_width, ratio, 2).wavenumbers[index])


def _centre(*powers: float) -> float:
    return examples.floor().solve(powers).surface(0)


def _judge_pen(pen: Floor) -> Feedback:
    heaters = sum(len(tier.positions) for tier in pen.tiers)
    if not 1 <= heaters <= 6:
        return Feedback(False, f"You may use from 1 to 6 heaters, not {heaters}.")
    if any(tier.heater_width != 0.04 for tier in pen.tiers):
        return Feedback(False, "The heaters are 0.04 m wide; change only their layer and positions.")
    field = pen.solve([300 / heaters] * len(pen.tiers))
    ripple, hottest = np.ptp(field.surface(np.linspace(-0.8, 0.8, 321))), field.hottest.temperature
    found = f"The surface varies by {ripple:.2f} K, and the hottest point is at {hottest:.1f} °C"
    if ripple > 1:
        return Feedback(False, f"{found}: too uneven. Are the heaters showing through, or the edges cold?")
    if hottest > 58:
        return Feedback(False, f"{found}: too hot. The heat has too far to climb.")
    return Feedback(True, f"{found}.")


_FADE = math.log(10) / (2 * math.pi / 0.5)

EXERCISES = {
    "predict_double": Choice(
        "b",
        {
            "a": "That doubles the °C, whose zero is arbitrary. How warm is the unheated floor?",
            "b": "The rise above the unheated floor doubles.",
            "c": "Losses do grow with temperature, but only in proportion. How warm is the unheated floor?",
        },
    ),
    "predict_depth": Choice(
        "c",
        {
            "a": "In a steady state the heat must leave somewhere. Where? Look at the Energy view.",
            "b": "No heat is added by burying it deeper. Compare the Energy view for the two tiers.",
            "c": "The insulation still sends most of the heat up. The heaters just get hotter.",
        },
    ),
    "predict_straw": Choice(
        "c",
        {
            "a": "Straw keeps heat in. Run the next cell.",
            "b": "That would hold if the heaters kept their temperature. These keep their power.",
            "c": "The same watts must cross a much larger resistance.",
        },
    ),
    "mat": Number(
        _mat_power(),
        "W/m²",
        "Nine tenths of it goes up.",
        {
            "That is what the room takes. The soil takes some as well.": 8 * (30 - 16),
            "The mat is warmer than the surface, so it loses more to the soil.": 8 * (30 - 16)
            + (30 - 8) / 2.5,
            "The soil is at 8 °C, not at the air's temperature.": _mat_power(soil_temperature=16),
        },
    ),
    "fade": Number(
        _FADE,
        "m",
        "A cover of a third of the spacing, or a little more, hides nine tenths of the ripple.",
        {
            "The wavenumber is 2π over the spacing, not π.": 2 * _FADE,
            "The wavenumber is 2π over the spacing, not 1.": 2 * math.pi * _FADE,
            "That uses the logarithm to base 10. Take the natural one.": _FADE / math.log(10),
        },
    ),
    "wavenumber": Number(
        _wavenumber(1, 1),
        "1/m",
        "It lies between 0, for insulated sides, and π/2B, for sides held at the soil's temperature.",
        {
            "B is half the width.": _wavenumber(2, 1),
            "b is α_s divided by λ.": _wavenumber(1, 1.5),
            "That is mode 1, a sine. The first is k = 0.": _wavenumber(1, 1, 1),
        },
    ),
    "superposition": Number(
        _centre(50, 0, 120),
        "°C",
        "No new solution was needed, only a sum.",
        {
            "That counts the unheated floor twice.": _centre(50, 0, 0) + _centre(0, 0, 120),
            "That is the rise. Add the unheated floor.": _centre(50, 0, 120) - _centre(0, 0, 0),
            "That scales the temperatures. Scale the rises above the unheated floor.": 0.5
            * _centre(100, 0, 0)
            + 1.2 * _centre(0, 0, 100),
        },
    ),
    "design": Design(PEN, ("tiers",), _judge_pen),
}
