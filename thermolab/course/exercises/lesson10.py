"""A heated floor."""

import math

import numpy as np

from ... import examples
from ...engines.floor import Floor, FloorLayer, Tier
from ...engines.floor.modes import Modes
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

HOME = examples.home_floor()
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
    return _even_and_cool(ripple, 1, hottest, 58)


def _judge_bathroom(floor: Floor) -> Feedback:
    if len(floor.tiers) != 1 or len(floor.layers) != len(HOME.layers):
        return Feedback(False, "Keep the one tier of cables, and the four layers.")
    row, cover = floor.tiers[0], floor.layers[2].thickness
    allowed = HOME.replace_layer(2, thickness=cover)
    if floor.layers != allowed.layers or row.replace(positions=HOME.tiers[0].positions) != HOME.tiers[0]:
        return Feedback(False, "Change only the cables' positions, and the thickness of layer 2.")
    count = len(row.positions)
    field = floor.solve([144 / count])
    uneven = np.ptp(field.surface(np.linspace(-0.85, 0.85, 341)))
    cables = Limit(count, f"You may use 14 cables, not {count}.", at_most=14)
    return _even_and_cool(uneven, 0.6, field.hottest.temperature, 35, cables)


def _even_and_cool(uneven: float, most: float, hottest: float, limit: float, *others: Limit) -> Feedback:
    varies, inside = f"The surface varies by {uneven:.2f} K", f"hottest point is at {hottest:.2f} °C"
    limits = [
        Limit(uneven, f"{varies}: too uneven. Is that the stripes, or the edges?", at_most=most),
        Limit(
            hottest,
            f"The {inside}: too hot. Is a heater too deep, too strong or too near a side?",
            at_most=limit,
            scale=10,
        ),
    ]
    return worst_first([*limits, *others], f"{varies}, and the {inside}.")


def _tiles(*powers: float) -> float:
    """°C above a middle cable of the bathroom, with these powers repeated along the row."""
    return HOME.solve([np.resize(powers, 12)]).surface(0.075)


_FADE = math.log(10) / (2 * math.pi / 0.5)

EXERCISES = {
    "predict_cover": Choice(
        "b",
        {
            "a": "More screed does hinder the heat a little. But the cables keep their power, so where would "
            "the heat go instead?",
            "b": "",
            "c": "The screed stores more heat, but once it is warm, storing adds nothing.",
        },
        question="You double the cover, from 30 to 60 mm, and keep the power. What happens to the tiles' "
        "mean temperature?",
        options={
            "a": "It falls by several kelvin.",
            "b": "It hardly changes.",
            "c": "It rises by several kelvin.",
        },
        try_this="Press Pin, then drag the cover to 60 mm.",
        explanation="It falls by only 0.2 K. The heat must still go somewhere, and up is still far easier "
        "than down. The cables just run a little hotter to push it through.",
    ),
    "predict_dead": Choice(
        "b",
        {
            "a": "Its own hump is gone, but its neighbours' humps reach this far.",
            "b": "",
            "c": "The neighbours do not work any harder. Take its own hump away from the sum.",
        },
        question="One cable fails. The tiles right above it were at 27.9 °C. Where do they end up?",
        options={"a": "At 19.6 °C, as if unheated.", "b": "At about 22 °C.", "c": "At about 26 °C."},
        try_this="Press Pin, then drag the one cable's power to 0.",
        explanation="Superposition works for taking away, too: 27.9 − 5.5 = 22.4 °C. The dip is that "
        "cable's hump, upside down.",
    ),
    "predict_spacing": Choice(
        "c",
        {
            "a": "The mean stays about the same, but look from crest to trough.",
            "b": "Each hump is twice as high, but that is not all: s is in the exponent too.",
            "c": "",
        },
        question="To save work, you lay half as many cables, 30 cm apart, each with twice the power. "
        "What happens to the stripes of 1.4 K?",
        options={"a": "They stay the same.", "b": "They double.", "c": "They grow about fivefold."},
        try_this="Measure the blue curve from crest to trough.",
        explanation="They grow to about 7 K. By section 4's table, the rise is 2 × (5.5 + 2 × 0.2) = 11.8 K "
        "above a cable, and 2 × (2 × 1.2) = 4.8 K between two. The wave starts stronger, and being twice as "
        "long it fades less on its way up.",
    ),
    "predict_mattress": Choice(
        "c",
        {
            "a": "The mattress keeps heat in, and the cables go on giving it.",
            "b": "A carpet would do that. Compare the mattress's resistance with the 0.14 of the way up.",
            "c": "",
        },
        question="The cables stay at 12 W/m. What does our model give for the tiles under the mattress?",
        options={"a": "Still about 27 °C", "b": "About 40 °C", "c": "About 100 °C"},
        try_this="Read the orange curve in the middle of the room.",
        explanation="In the end, the tiles there reach about 104 °C. Both ways out are now hard, and a cable "
        "of fixed power gets as hot as it must to be rid of its heat. A real one would be ruined.",
    ),
    "alternate": Number(
        _tiles(0, 12),
        "°C",
        "No new solution was needed, only a sum.",
        {
            "That is the rise. Add the unheated floor.": _tiles(0, 12) - _tiles(0),
            "There is a working cable on each side.": (_tiles(0, 12) + _tiles(0)) / 2,
            "That is above a cable that is on.": _tiles(12, 0),
            "The nearest working cables are 15 cm away, not 30 cm.": 19.6 + 2 * 0.2,
            "That is for one dead cable. Here, the cables 30 cm away are off too.": 27.9 - 5.5,
        },
        within=0.2,
    ),
    "most_power": Number(
        12 * (29 - _tiles(0)) / (_tiles(12) - _tiles(0)),
        "W/m",
        "The rise is in proportion to the power.",
        {"That scales the temperature in °C. Scale the rise above the unheated floor.": 12 * 29 / 27.9},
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
        "A cover of a third of the spacing, or a little more, hides nine tenths of the stripes.",
        {
            "The wavenumber is 2π over the spacing, not π.": 2 * _FADE,
            "The wavenumber is 2π over the spacing, not 1.": 2 * math.pi * _FADE,
            "That uses the logarithm to base 10. Take the natural one.": _FADE / math.log(10),
        },
        tolerance=0.02,
    ),
    "bathroom": Design(HOME, ("tiers", "layers"), _judge_bathroom),
    # Only the first release's notebook asks these.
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
