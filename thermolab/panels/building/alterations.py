"""The controls that alter every zone. Each setting is a value, so applying it twice does no more."""

from ...engines.building import Building, Radiator, Zone
from ..kit import Control, Settings, slider, switch

REFINED = "Refined"


class Alterations:
    """The air changes are the first zone's, and the radiator is the first. The others keep in proportion."""

    def __init__(self, building: Building) -> None:
        radiators = [zone.radiator for zone in building.zones if zone.radiator]
        first = radiators[0] if radiators else Radiator(conductance=50, flow_capacity=150)  # then hidden
        self.controls: dict[str, Control] = {
            "refined": switch("Model", ["As given", REFINED]),
            "air_changes": slider("Air changes", "n", "1/h", building.zones[0].air_changes, 0.1, 3, 0.05),
            "conductance": _about("Radiator's size", "H_rad", first.conductance),
            "flow_capacity": _about("Flow capacity", "H_flow", first.flow_capacity),
        }
        self._start = {name: control.widget.value for name, control in self.controls.items()}
        self.controls["refined"].show(not all(zone.reflectance for zone in building.zones))
        for name in "conductance", "flow_capacity":
            self.controls[name].show(bool(radiators))
        self._last: tuple[Building, Settings, Building] = building, self._start, building

    def apply(self, building: Building, settings: Settings) -> Building:
        """That building with these settings."""
        wanted = {name: settings[name] for name in self.controls}
        if building is not self._last[0] or wanted != self._last[1]:
            altered = building.replace(zones=[self._new_zone(zone, wanted) for zone in building.zones])
            self._last = building, wanted, altered.refined() if wanted["refined"] == REFINED else altered
        return self._last[2]

    def _new_zone(self, zone: Zone, wanted: Settings) -> Zone:
        def scaled(part: Zone | Radiator, *names: str) -> dict[str, float]:
            return {
                name: _in_proportion(getattr(part, name), self._start[name], wanted[name]) for name in names
            }

        radiator = zone.radiator and zone.radiator.replace(
            **scaled(zone.radiator, "conductance", "flow_capacity")
        )
        return zone.replace(**scaled(zone, "air_changes"), radiator=radiator)


def with_exact_law(building: Building) -> Building:
    """The same building, with every radiator on the exponential law."""
    zones = [
        zone.replace(radiator=zone.radiator.replace(law="exponential")) if zone.radiator else zone
        for zone in building.zones
    ]
    return building.replace(zones=zones)


def _in_proportion(value: float, start: float, wanted: float) -> float:
    if value == start:
        return wanted
    return value * (wanted / start) if start else value


def _about(name: str, symbol: str, value: float) -> Control:
    return slider(name, symbol, "W/K", value, value / 4, value * 8, 0.01, log=True)
