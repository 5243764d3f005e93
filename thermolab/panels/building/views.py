"""What the building's panel draws."""

from collections.abc import Callable

import numpy as np

from ...engines.quantity import Array
from ...engines.units import DAY, KILOWATT_HOUR
from ..drawings import palette
from ..drawings.building import mean_state
from ..drawings.palette import Style
from ..kit import Bars, Card, Chart, Curve, Picture
from .scene import BuildingScene

Curves = Callable[[BuildingScene], list[Curve]]
MOST_ZONES = 6  # on one chart
LONGEST_IN_FULL = 31 * DAY  # beyond this, the daily swings of the power would fill the chart
SETPOINT, CONTINUOUS = Style("Setpoint", palette.GREY), Style("Without setback", palette.GREY)
PARAMETERS = {
    "wall_conductivity": "Outer walls' λ",
    "heat_capacity": "Heat capacity ρc",
    "window_u_value": "Windows' U",
    "air_changes": "Air changes",
    "shading": "Sun let in",
}
# The routes of `result.flows`, grouped so that few curves are drawn.
ROUTES = {
    palette.HEATING: ["heating"],
    Style("Sun and gains", palette.SUN.colour): ["sun", "gains"],
    Style("Outer walls", palette.PINK): ["external_walls"],
    Style("Windows and air", palette.BLUE): ["windows", "ventilation"],
    Style("Other zones", palette.VIOLET): ["partitions"],
    Style("Inner mass", palette.GREEN): ["filling", "internal_walls", "plane_heaters", "air"],
}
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
            "Temperatures": _against_time(
                lambda s: s.zone, "°C", lambda s: [_outdoor(s), _surface(s), _air(s)], wide=False
            ),
            "Mean flows": Bars(lambda s: f"Mean heat into {s.zone}, kW", _mean_flows, smallest_scale=0.1),
            "Power": _against_time(_power_title, "W", _power, wide=False),
        },
        "Heating": {
            "Temperatures": _against_time(lambda s: s.zone, "°C", _indoors),
            "Power": _against_time(_power_title, "W", _power),
        },
        "Zones": {"Air": _against_time("Air", "°C", _zones)},
        "Water": {"Water": _against_time(_water_title, "°C", _water)},
        "Heat flows": {"Flows": _against_time(lambda s: f"Into {s.zone}", "W", _flows)},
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


def _outdoor(scene: BuildingScene) -> Curve:
    return Curve(palette.OUTDOOR, scene.clock, scene.result.outdoor)


def _air(scene: BuildingScene) -> Curve:
    return Curve(palette.INTERIOR, scene.clock, scene.result.interior[scene.zone])


def _surface(scene: BuildingScene) -> Curve:
    return Curve(palette.INNER_SURFACE, scene.clock, scene.result.surface[scene.zone], pin=False)


def _indoors(scene: BuildingScene) -> list[Curve]:
    result, zone = scene.result, scene.zone
    curves = [_surface(scene), _air(scene)]
    if zone in result.setpoint and scene.axis.unit == "h":
        curves.insert(0, Curve(SETPOINT, scene.clock, result.setpoint[zone], pin=False))
    return curves


def _power_title(scene: BuildingScene) -> str:
    return "Whole building, daily means" if scene.period > LONGEST_IN_FULL else "Whole building"


def _power(scene: BuildingScene) -> list[Curve]:
    def plotted(power: Array) -> tuple[Array, Array]:
        if scene.period <= LONGEST_IN_FULL:
            return scene.clock, power
        days, day = np.unique(np.floor(scene.clock), return_inverse=True)
        return days + 0.5, np.bincount(day, power) / np.bincount(day)

    heater = Curve(palette.HEATING, *plotted(scene.result.power))
    if scene.result is scene.continuous:
        return [heater]
    return [Curve(CONTINUOUS, *plotted(scene.continuous.power), pin=False), heater]


def _zones(scene: BuildingScene) -> list[Curve]:
    names = list(scene.result.interior)
    if len(names) > MOST_ZONES:
        names = sorted(names, key=lambda name: name != scene.zone)[:MOST_ZONES]
    styles = map(Style, names, palette.SERIES)
    return [_outdoor(scene), *(Curve(s, scene.clock, scene.result.interior[s.label]) for s in styles)]


def _water_title(scene: BuildingScene) -> str:
    return scene.zone if scene.zone in scene.result.boiler else f"{scene.zone} has no working radiator"


def _water(scene: BuildingScene) -> list[Curve]:
    result, zone = scene.result, scene.zone
    water = {palette.SUPPLY: result.supply_water, palette.RETURN: result.return_water}
    curves = [Curve(style, scene.clock, samples[zone]) for style, samples in water.items() if zone in samples]
    return [*curves, _air(scene), _outdoor(scene)]


def _flows(scene: BuildingScene) -> list[Curve]:
    parts = {style: [scene.flows[r] for r in routes if r in scene.flows] for style, routes in ROUTES.items()}
    return [
        Curve(style, scene.clock, np.sum(flows, axis=0), pin=style == palette.HEATING)
        for style, flows in parts.items()
        if flows
    ]


def _mean_flows(scene: BuildingScene) -> dict[str, float]:
    means = {route: float(heat.mean()) / 1000 for route, heat in scene.flows.items()}
    found = {"Heater": means["heating"], "Sun and gains": means["sun"] + means["gains"]}
    return found | {name: means[r] for r, name in LOSSES.items() if r in means}


def _saved(scene: BuildingScene) -> list[Curve]:
    saved = np.cumsum(scene.continuous.power - scene.result.power) * scene.period / len(scene.clock)
    return [Curve(Style("Saved", palette.GREEN), scene.clock, saved / KILOWATT_HOUR)]


def _relative(scene: BuildingScene, quantity: str) -> dict[str, float]:
    row = scene.result.sensitivities.get(quantity, {})
    return {label: row.get(name, 0.0) for name, label in PARAMETERS.items()}
