"""The controls that alter the building itself. Each setting is a value, so applying it twice does no more."""

from collections import Counter

from ... import examples
from ...engines.building import Building, ExternalWall, Radiator, Window, Zone
from ...engines.building.elements import Element
from ...engines.wall import Layer, Wall
from ...engines.wall.materials import INSULATING
from ..kit import Control, Settings, dropdown, slider

AS_GIVEN = "As given"
CONSTRUCTIONS = ["timber frame", "brick, insulated outside", "brick, insulated inside", "cavity wall"]
MM = 1e-3


class Alterations:
    """Construction and insulation act on the main wall: the one with the most external area.

    Shading acts on every window. The radiator's sliders are for the first; the others keep in proportion.
    """

    def __init__(self, building: Building) -> None:
        self._building = building
        elements = [element for zone in building.zones for element in zone.elements]
        areas: Counter[Wall] = Counter()
        for element in elements:
            if isinstance(element, ExternalWall):
                areas[element.wall] += round(1000 * element.area)
        self._main = areas.most_common(1)[0][0] if areas else None
        self._of_main = {id(e) for e in elements if isinstance(e, ExternalWall) and e.wall == self._main}
        insulation = _insulation(self._main) if self._main else None
        shadings = [element.shading for element in elements if isinstance(element, Window)]
        radiators = [zone.radiator for zone in building.zones if zone.radiator]
        first = radiators[0] if radiators else Radiator(conductance=50, flow_capacity=150)  # then hidden
        thickness = round(insulation.thickness / MM, 9) if insulation else 100.0
        self.controls: dict[str, Control] = {
            "construction": dropdown("Outer walls", [AS_GIVEN, *CONSTRUCTIONS]),
            "insulation": slider("Insulation", "d", "mm", thickness, 10, 400, 5),
            "shading": slider(
                "Sun let in (1 = no shade)", "", "", shadings[0] if shadings else 1.0, 0, 1, 0.05
            ),
            "conductance": _about("Radiator's size", "H_rad", first.conductance),
            "flow_capacity": _about("Flow capacity", "H_flow", first.flow_capacity),
        }
        self._start = {name: control.widget.value for name, control in self.controls.items()}
        self.controls["construction"].show(self._main is not None)
        self.controls["shading"].show(bool(shadings))
        for name in "conductance", "flow_capacity":
            self.controls[name].show(bool(radiators))
        self._last: tuple[Settings, Building] = self._start, building
        self._new_wall(self._start)

    def apply(self, settings: Settings) -> Building:
        """The building with these settings."""
        wanted = {name: settings[name] for name in self.controls}
        if wanted != self._last[0]:
            wall = self._new_wall(wanted)
            zones = [self._new_zone(zone, wall, wanted) for zone in self._building.zones]
            self._last = wanted, self._building.replace(zones=zones)
        return self._last[1]

    def _new_wall(self, wanted: Settings) -> Wall | None:
        wall = self._main
        if wall and wanted["construction"] != AS_GIVEN:
            wall = examples.wall(wanted["construction"]).replace(rsi=wall.rsi, rse=wall.rse)
        old = _insulation(wall) if wall else None
        self.controls["insulation"].show(old is not None)
        if wall is None or old is None or round(old.thickness / MM, 9) == wanted["insulation"]:
            return wall
        layers = list(wall.layers)
        layers[layers.index(old)] = old.replace(thickness=wanted["insulation"] * MM)
        return wall.replace(layers=layers)

    def _new_zone(self, zone: Zone, wall: Wall | None, wanted: Settings) -> Zone:
        def altered(element: Element) -> Element:
            if id(element) in self._of_main and wall is not self._main:
                return element.replace(wall=wall)
            if isinstance(element, Window) and wanted["shading"] != self._start["shading"]:
                return element.replace(shading=wanted["shading"])
            return element

        def resized(radiator: Radiator) -> Radiator:
            names = "conductance", "flow_capacity"
            return radiator.replace(
                **{n: _in_proportion(getattr(radiator, n), self._start[n], wanted[n]) for n in names}
            )

        elements = [altered(element) for element in zone.elements]
        return zone.replace(elements=elements, radiator=zone.radiator and resized(zone.radiator))


def with_exact_law(building: Building) -> Building:
    """The same building, with every radiator on the exponential law."""
    zones = [
        zone.replace(radiator=zone.radiator.replace(law="exponential")) if zone.radiator else zone
        for zone in building.zones
    ]
    return building.replace(zones=zones)


def _in_proportion(value: float, start: float, wanted: float) -> float:
    return wanted if value == start else value * (wanted / start)


def _about(name: str, symbol: str, value: float) -> Control:
    return slider(name, symbol, "W/K", value, value / 4, value * 8, 0.01, log=True)


def _insulation(wall: Wall) -> Layer | None:
    layers = [layer for layer in wall.layers if isinstance(layer, Layer) and layer.conductivity < INSULATING]
    return max(layers, key=lambda layer: layer.resistance, default=None)
