"""The floor's controls, and the floor that their settings describe."""

import ipywidgets as widgets

from ...engines.floor import Floor
from ..kit import Control, Settings, dropdown, slider
from .switched_off import NONE

SURROUNDINGS = (
    "side_coefficient",
    "side_model",
    "air_temperature",
    "soil_temperature",
    "surface_coefficient",
)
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


def layer_controls(floor: Floor) -> dict[str, Control]:
    """A conductivity for each layer, the top one first."""
    return {
        f"conductivity_{index}": slider(
            f"{1000 * layer.thickness:g} mm,",
            f"λ_{index}",
            "W/(m K)",
            layer.conductivity,
            0.02,
            5,
            0.02,
            log=True,
        )
        for index, layer in reversed(list(enumerate(floor.layers)))
    }


def surrounding_controls(floor: Floor) -> dict[str, Control]:
    """What the floor loses heat to, and the length of the series."""
    return {
        "side_coefficient": slider("Side loss", "α_s", "W/(m² K)", floor.side_coefficient, 0, 5, 0.05),
        "side_model": dropdown(
            "Sides", {"Physical": "physical", "Common (paper)": "common"}, floor.side_model
        ),
        "air_temperature": slider("Air", "T_in", "°C", floor.air_temperature, 0, 35, 0.5),
        "soil_temperature": slider("Soil", "T_soil", "°C", floor.soil_temperature, -5, 20, 0.5),
        "surface_coefficient": slider("Surface loss", "α", "W/(m² K)", floor.surface_coefficient, 2, 20, 0.5),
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
            layer.replace(conductivity=settings[f"conductivity_{i}"]) for i, layer in enumerate(floor.layers)
        ],
        strips=[strip.replace(weight=settings[f"weight_{i}"]) for i, strip in enumerate(floor.strips)],
        **{name: settings[name] for name in SURROUNDINGS},
    )
