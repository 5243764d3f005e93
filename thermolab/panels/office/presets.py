"""The office panel's presets: the everyday office first, and then the paper's."""

from dataclasses import replace

from ...engines.network import Office
from ...examples._network import DEVICES, summer_office
from ...examples._office import SHADES, office
from ..kit import Preset

EVERYDAY = {
    "An awning": Preset({"shading": SHADES["Awning"]}, [{"shading": 1.0}], "The day"),
    "Twice the fresh air": Preset({"ventilation": 180.0}, [{"ventilation": 90.0}], "The day"),
    "No margin": Preset({"shading": 0.54}, view="Tolerances", title="Shaded just enough, with no margin"),
}
PAPER = {
    "Fig. 10: the loads": Preset({}, view="Loads", title="Fixed mean: sun and air"),
    "Fig. 11: before and after": Preset(
        {"shading": 0.611}, [{"shading": 0.8145}], "The day", title="Fixed mean: shaded to 26 °C"
    ),
    **{
        name: Preset({"shading": shading}, view="The day", title=f"Fixed mean: {name.lower()}")
        for name, shading in DEVICES.items()
    },
    "Twice the mass": Preset(
        {"thermal_mass": 2478}, view="Linear or exact", title="Fixed mean: twice the mass"
    ),
}


def presets(start: Office) -> dict[str, Preset]:
    """Each brings its own office, except that the paper's apply to any office with a fixed mean."""
    everyday, paper = office(), summer_office() if start.mean_temperature is None else None
    return {name: replace(preset, model=everyday) for name, preset in EVERYDAY.items()} | {
        name: replace(preset, model=paper) for name, preset in PAPER.items()
    }
