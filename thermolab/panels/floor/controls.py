"""The floor's controls, and the floor that their settings describe."""

import ipywidgets as widgets

from ...engines.floor import Floor, FloorLayer
from ..drawings.text import round_above
from ..kit import Control, Settings, dropdown, slider
from .switched_off import NONE

SURROUNDINGS = (
    "side_coefficient",
    "side_model",
    "air_temperature",
    "soil_temperature",
    "surface_coefficient",
)
INSULATING = 0.1  # W/(m K); a layer that conducts less is called insulation
MODES = {"Enough": 0} | {str(count): count for count in (1, 2, 4, 8, 16, 24, 32, 64, 128)}


def tick(name: str, value: bool) -> Control:
    """A box to tick."""
    return Control(widgets.Checkbox(value, description=name, indent=False, layout={"height": "22px"}), name)


def off_list() -> Control:
    """The heaters that are off, as text."""
    box = widgets.Text(
        NONE, description="Heaters off", placeholder="such as 0:4, 1:2", continuous_update=False
    )
    return Control(box, "off")


def conductivity_controls(floor: Floor) -> dict[str, Control]:
    """One for each layer, the top one first."""
    return {
        f"conductivity_{i}": slider(
            role(floor, i), f"λ_{i}", "W/(m K)", layer.conductivity, 0.02, 5, 0.02, log=True
        )
        for i, layer in reversed(list(enumerate(floor.layers)))
    }


def thickness_controls(floor: Floor) -> dict[str, Control]:
    """The same, in mm. Each reaches at least twice its layer's own."""
    controls = {}
    for i, layer in reversed(list(enumerate(floor.layers))):
        start = _millimetres(layer)
        most, step = round_above(2 * start), 1.0 if start < 100 else 5.0
        controls[f"thickness_{i}"] = slider(role(floor, i), f"d_{i}", "mm", start, 5, max(most, 20), step)
    return controls


def role(floor: Floor, index: int) -> str:
    """A layer's name, from where it lies."""
    heated = {tier.layer for tier in floor.tiers}
    if index in heated:
        return "With heaters"
    if floor.layers[index].conductivity < INSULATING:
        return "Insulation"
    if index - 1 == max(heated, default=None):
        return "Cover"
    return "Top layer" if index == len(floor.layers) - 1 else "Layer"


def _millimetres(layer: FloorLayer) -> float:
    return float(f"{1000 * layer.thickness:.12g}")


def _layer_from(layer: FloorLayer, conductivity: float, millimetres: float) -> FloorLayer:
    """A thickness that was not moved is kept to its last digit."""
    thickness = layer.thickness if millimetres == _millimetres(layer) else millimetres / 1000
    if (conductivity, thickness) == (layer.conductivity, layer.thickness):
        return layer
    return layer.replace(conductivity=conductivity, thickness=thickness)


def surrounding_controls(floor: Floor) -> dict[str, Control]:
    """What the floor loses heat to, and the length of the series."""
    return {
        "side_coefficient": slider("Side coeff.", "α_s", "W/(m² K)", floor.side_coefficient, 0, 5, 0.05),
        "side_model": dropdown(
            "Sides", {"Physical": "physical", "Common (paper)": "common"}, floor.side_model
        ),
        "air_temperature": slider("Air", "T_air", "°C", floor.air_temperature, 0, 35, 0.5),
        "soil_temperature": slider("Soil", "T_soil", "°C", floor.soil_temperature, -5, 20, 0.5),
        "surface_coefficient": slider(
            "Surface coeff.", "α", "W/(m² K)", floor.surface_coefficient, 2, 20, 0.5
        ),
        "modes": dropdown("Modes", MODES),
    }


def length_controls(floor: Floor) -> dict[str, Control]:
    """For a 3-D floor: the cross-section to show, and each strip's weight."""
    if floor.length is None:
        return {}
    controls = {
        "z": slider("Section at", "z", "m", 0.0, -floor.length / 2, floor.length / 2, floor.length / 100)
    }
    for index, strip in enumerate(floor.strips):
        name = f"Strip {strip.start:g} to {strip.end:g} m".replace("-", "−")
        controls[f"weight_{index}"] = slider(name, f"q_{index}", "", strip.weight, 0, 2, 0.05)
    return controls


def floor_from(floor: Floor, settings: Settings) -> Floor:
    """The floor with these settings' values."""
    return floor.replace(
        layers=[
            _layer_from(layer, settings[f"conductivity_{i}"], settings[f"thickness_{i}"])
            for i, layer in enumerate(floor.layers)
        ],
        strips=[strip.replace(weight=settings[f"weight_{i}"]) for i, strip in enumerate(floor.strips)],
        **{name: settings[name] for name in SURROUNDINGS},
    )
