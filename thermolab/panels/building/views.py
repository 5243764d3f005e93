"""What the building's panel draws."""

from collections.abc import Callable

import numpy as np

from ...engines.building.sensitivity import PARAMETERS
from ...engines.units import KILOWATT_HOUR
from ..drawings import palette
from ..drawings.building import mean_state
from ..drawings.palette import Style
from ..kit import Bars, Card, Chart, Curve, Picture
from ..plots import building as plots
from ..plots.sensitivities import NAMES
from .scene import BuildingScene

Curves = Callable[[BuildingScene], list[Curve]]
CONTINUOUS = Style("Without setback", palette.GREY)
LOSSES = {
    "external_walls": "Outer walls",
    "windows": "Windows",
    "ventilation": "Ventilation",
    "partitions": "Other zones",
}


def views() -> dict[str, dict[str, Card[BuildingScene]]]:
    """The cards of each view, row by row."""
    return {
        "Overview": {
            "Drawing": Picture("The zones, on average", lambda s: mean_state(s.model, s.result, s.zone)),
            "Temperatures": _against_time(lambda s: s.zone, "°C", _overview, wide=False),
            "Mean flows": Bars(lambda s: f"Mean heat into {s.zone}, kW", _mean_flows, smallest_scale=0.1),
            "Power": _against_time(_power_title, "W", _power, wide=False),
        },
        "Heating": {
            "Temperatures": _against_time(lambda s: s.zone, "°C", _indoors),
            "Power": _against_time(_power_title, "W", _power),
        },
        "Zones": {"Air": _against_time("Air", "°C", _zones)},
        "Water": {
            "Water": _against_time(_water_title, "°C", lambda s: plots.water(s.result, s.clock, s.zone))
        },
        "Heat flows": {
            "Flows": _against_time(lambda s: f"Into {s.zone}", "W", lambda s: plots.flows(s.flows, s.clock))
        },
        "Saving": {
            "Power": _against_time(_power_title, "W", _power),
            "Saved": _against_time(
                "Saved so far: it grows in a setback, and some is paid back after", "kWh", _saved
            ),
        },
        "Sensitivity": {
            "Energy": Bars("Energy: % for 1 % more of each", lambda s: _relative(s, "energy"), wide=True),
            "Peak power": Bars("Peak power (0 at a limit)", lambda s: _relative(s, "peak_power")),
            "Swing": Bars(lambda s: f"Swing of {s.zone}'s air", lambda s: _relative(s, f"swing of {s.zone}")),
        },
    }


def _against_time(
    title: str | Callable[[BuildingScene], str], unit: str, curves: Curves, *, wide: bool = True
) -> Chart[BuildingScene]:
    y_label = {"°C": "Temperature, °C", "W": "Heat flow, W", "kWh": "Energy, kWh"}[unit]
    return Chart(title, lambda scene: scene.axis.label, y_label, curves, wide=wide)


def _overview(scene: BuildingScene) -> list[Curve]:
    indoors = plots.indoors(scene.result, scene.clock, scene.zone, with_setpoint=False)
    return [plots.outdoor(scene.result, scene.clock), *indoors]


def _indoors(scene: BuildingScene) -> list[Curve]:
    return plots.indoors(scene.result, scene.clock, scene.zone, with_setpoint=scene.axis.unit == "h")


def _power_title(scene: BuildingScene) -> str:
    return "Whole building, daily means" if plots.is_long(scene.result) else "Whole building"


def _power(scene: BuildingScene) -> list[Curve]:
    heater = Curve(palette.HEATING, *plots.power(scene.result, scene.axis))
    if scene.result is scene.continuous:
        return [heater]
    return [Curve(CONTINUOUS, *plots.power(scene.continuous, scene.axis), pin=False), heater]


def _zones(scene: BuildingScene) -> list[Curve]:
    return [plots.outdoor(scene.result, scene.clock), *plots.zones(scene.result, scene.clock, scene.zone)]


def _water_title(scene: BuildingScene) -> str:
    return scene.zone if scene.zone in scene.result.boiler else f"{scene.zone} has no working radiator"


def _mean_flows(scene: BuildingScene) -> dict[str, float]:
    means = {route: float(heat.mean()) / 1000 for route, heat in scene.flows.items()}
    found = {"Heater": means["heating"], "Sun and gains": means["sun"] + means["gains"]}
    return found | {name: means[r] for r, name in LOSSES.items() if r in means}


def _saved(scene: BuildingScene) -> list[Curve]:
    saved = np.cumsum(scene.continuous.power - scene.result.power) * scene.period / len(scene.clock)
    return [Curve(Style("Saved", palette.GREEN), scene.clock, saved / KILOWATT_HOUR)]


def _relative(scene: BuildingScene, quantity: str) -> dict[str, float]:
    row = scene.result.sensitivities.get(quantity, {})
    return {NAMES[name]: row.get(name, 0.0) for name in PARAMETERS}
