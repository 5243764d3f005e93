"""The controls that redesign one wall, roof or window at a time."""

from collections import Counter
from typing import Any

from ... import examples
from ...engines.building import Building, ExternalWall, Overhang, Partition, Window
from ...engines.building.elements import Element
from ...engines.wall import Layer, Wall
from ...engines.wall.materials import INSULATING, MATERIALS
from ..kit import Control, Panel, Settings, dropdown, slider
from ..plots.building_slopes import part_name

Part = Element | Partition
Place = tuple[int | None, int]  # a zone and its element; or None and a partition
WHOLE, AS_GIVEN = "Main walls, all windows", "As given"
CONSTRUCTIONS = ["timber frame", "brick, insulated outside", "brick, insulated inside", "cavity wall"]
MM = 1e-3
WOOL = "mineral wool"
SHELF = Overhang(depth=0, gap=0.3, beyond=(0.5, 0.5))  # assumed, for a window that has none


class Parts:
    """One set of sliders, for whichever part is chosen. Changes to a part stay when another is chosen.

    Each setting is a value, so applying it twice does no more. The first choice stands for every window,
    and for the main wall: the one with the most external area.
    """

    def __init__(self, panel: Panel[Any], building: Building) -> None:
        self._panel, self._given, self._places = panel, building, _named(building)
        self.controls: dict[str, Control] = {
            "element": dropdown("Part", [WHOLE, *self._places]),
            "construction": dropdown("Built as", [AS_GIVEN, *CONSTRUCTIONS]),
            "insulation": slider("Insulation", "d", "mm", 100.0, 10, 400, 5),
            "added_insulation": slider("Add insulation outside", "", "mm", 0.0, 0, 400, 5),
            "conductivity": slider(
                "Insulation's", "λ", "W/(m K)", MATERIALS[WOOL].conductivity, 0.015, 0.09, 0.001
            ),
            "mass": slider("Heaviest layer", "", "mm", 100.0, 5, 500, 5),
            "mass_conductivity": slider("That layer's", "λ", "W/(m K)", 1.0, INSULATING, 3, 0.05),
            "area": slider("Area", "A", "m²", 1.0, 0.2, 30, 0.1),
            "u_value": slider("Window's", "U", "W/(m² K)", 1.0, 0.5, 6, 0.1),
            "shading": slider("Sun let in (1 = no shade)", "", "", 1.0, 0, 1, 0.05),
            "overhang": slider("Overhang", "", "m", 0.0, 0, 2.5, 0.05),
            "height": slider("Window's height", "", "m", 1.5, 0.4, 3, 0.1),
        }
        self._idle = self._values()
        self._last: tuple[Settings, Building]  # the settings that were last applied, and what they made
        self._choose(building, WHOLE)
        self.controls["element"].widget.observe(self._another_chosen, "value")

    def forget(self) -> None:
        """Undo the changes to every part."""
        self._choose(self._given, WHOLE)
        self.controls["element"].widget.value = WHOLE

    def window(self, building: Building, zone: str) -> Window | None:
        """The chosen window if it is in this zone, or else the zone's largest."""
        (shown,) = (each for each in building.zones if each.name == zone)
        windows = [element for element in shown.elements if isinstance(element, Window)]
        chosen = _by_place(building).get(self._places.get(self._chosen, (None, -1)))
        return max(windows, key=lambda window: (window is chosen, window.area), default=None)

    def apply(self, settings: Settings) -> Building:
        """The building with these settings."""
        wanted = {name: settings[name] for name in self._start}
        if wanted != self._last[0]:
            moved = {name: value for name, value in wanted.items() if value != self._start[name]}
            changed = {place: self._changed(part, wanted, moved) for place, part in self._targets.items()}
            self._last = wanted, _with_parts(self._building, changed)
            self._hide_idle_controls(wanted)
        return self._last[1]

    def _values(self) -> dict[str, Any]:
        return {name: control.widget.value for name, control in self.controls.items() if name != "element"}

    def _another_chosen(self, change: Any) -> None:
        if change.new != self._chosen:
            with self._panel.batch():
                self._choose(self.apply(self._values()), change.new)

    def _choose(self, building: Building, chosen: str) -> None:
        """Start from this building, with the sliders at the chosen part's values."""
        parts = _by_place(building)
        places = _whole(parts) if chosen == WHOLE else [self._places[chosen]]
        self._building, self._chosen, self._targets = (
            building,
            chosen,
            {place: parts[place] for place in places},
        )
        self._wall = next(
            (part.wall for part in self._targets.values() if not isinstance(part, Window)), None
        )
        self._windows = [part for part in self._targets.values() if isinstance(part, Window)]
        self._start = (
            self._idle | _of_wall(self._wall) | (_of_window(self._windows[0]) if self._windows else {})
        )
        if chosen != WHOLE:
            self._start["area"] = parts[places[0]].area
        for name, value in self._start.items():
            self.controls[name].set(name, value)
        if self._wall:
            self.controls["mass"].span("mass", (thinnest := _thinnest(self._wall), max(500, 2 * thinnest)))
        self._last = self._start, building
        self._hide_idle_controls(self._start)

    def _changed(self, part: Part, wanted: Settings, moved: Settings) -> Part:
        changes = {"area": moved["area"]} if "area" in moved and self._chosen != WHOLE else {}
        if not isinstance(part, Window):
            wall = _rebuilt(part.wall, wanted, moved)
            return part.replace(**changes, wall=wall) if changes or wall is not part.wall else part
        changes |= {name: moved[name] for name in ("u_value", "shading") if name in moved}
        if part.tilt == 90 and "overhang" in moved:
            shelf = (part.overhang or SHELF).replace(depth=moved["overhang"])
            changes |= {"overhang": shelf, "height": part.height or wanted["height"]}
        if "height" in moved:
            changes["height"] = moved["height"]
        return part.replace(**changes) if changes else part

    def _hide_idle_controls(self, wanted: Settings) -> None:
        wall = self._wall and _constructed(self._wall, wanted)
        insulated, added = bool(wall and _insulation(wall)), wanted["added_insulation"] > 0
        own, upright = wanted["construction"] == AS_GIVEN, any(each.tilt == 90 for each in self._windows)
        single = self._chosen != WHOLE
        in_use = {
            "construction": wall,
            "insulation": insulated and not added,
            "added_insulation": wall and (added or not insulated),
            "conductivity": own and wall and (insulated or added),
            **dict.fromkeys(["mass", "mass_conductivity"], own and wall and _heaviest(wall)),
            "area": single,
            **dict.fromkeys(["u_value", "shading"], self._windows),
            "overhang": upright,
            "height": upright and wanted["overhang"] > 0,
        }
        for name, used in in_use.items():
            self.controls[name].show(bool(used))


def _by_place(building: Building) -> dict[Place, Part]:
    parts: dict[Place, Part] = {
        (index, n): element
        for index, zone in enumerate(building.zones)
        for n, element in enumerate(zone.elements)
    }
    return parts | {(None, n): partition for n, partition in enumerate(building.partitions)}


def _with_parts(building: Building, parts: dict[Place, Part]) -> Building:
    zones = [
        zone.replace(elements=[parts.get((index, n), element) for n, element in enumerate(zone.elements)])
        for index, zone in enumerate(building.zones)
    ]
    partitions = [parts.get((None, n), partition) for n, partition in enumerate(building.partitions)]
    return building.replace(zones=zones, partitions=partitions)


def _named(building: Building) -> dict[str, Place]:
    """Such as "south window", and "south window 2"."""
    places, seen, several = {}, Counter[str](), len(building.zones) > 1
    for place, part in _by_place(building).items():
        name = part_name(part, f"{building.zones[place[0] or 0].name}, " * several)
        seen[name] += 1
        places[name + f" {seen[name]}" * (seen[name] > 1)] = place
    return places


def _whole(parts: dict[Place, Part]) -> list[Place]:
    areas: Counter[Wall] = Counter()
    for part in parts.values():
        if isinstance(part, ExternalWall):
            areas[part.wall] += round(1000 * part.area)
    main = [wall for wall, _ in areas.most_common(1)]
    return [
        place
        for place, part in parts.items()
        if isinstance(part, Window) or (isinstance(part, ExternalWall) and part.wall in main)
    ]


def _of_wall(wall: Wall | None) -> dict[str, float]:
    values: dict[str, float] = {}
    for layer, names in (
        (_insulation, ("insulation", "conductivity")),
        (_heaviest, ("mass", "mass_conductivity")),
    ):
        if wall and (found := layer(wall)):
            values |= dict(zip(names, (round(found.thickness / MM, 9), found.conductivity), strict=True))
    return values


def _of_window(window: Window) -> dict[str, float]:
    values = {"u_value": window.u_value, "shading": window.shading}
    values |= {"overhang": window.overhang.depth} if window.overhang else {}
    return values | ({"height": window.height} if window.height else {})


def _constructed(wall: Wall, wanted: Settings) -> Wall:
    if wanted["construction"] == AS_GIVEN:
        return wall
    return examples.wall(wanted["construction"]).replace(rsi=wall.rsi, rse=wall.rse)


def _rebuilt(wall: Wall, wanted: Settings, moved: Settings) -> Wall:
    """A construction from the list keeps its own materials, and takes only the insulation's thickness."""
    wall, added = _constructed(wall, wanted), wanted["added_insulation"]
    if added and not _insulation(wall):
        wall = wall.replace(layers=[*wall.layers, Layer.of(WOOL, added * MM)])
    wall = _with_layer(wall, _insulation(wall), added or wanted["insulation"], None)
    if wanted["construction"] != AS_GIVEN:
        return wall
    wall = _with_layer(wall, _insulation(wall), None, moved.get("conductivity"))
    return _with_layer(wall, _heaviest(wall), moved.get("mass"), moved.get("mass_conductivity"))


def _with_layer(
    wall: Wall, layer: Layer | None, millimetres: float | None, conductivity: float | None
) -> Wall:
    if layer is None:
        return wall
    same = millimetres is None or millimetres == round(layer.thickness / MM, 9)
    thickness = layer.thickness if same or millimetres is None else millimetres * MM
    new = layer.replace(thickness=thickness, conductivity=conductivity or layer.conductivity)
    return (
        wall if new == layer else wall.replace(layers=[new if old is layer else old for old in wall.layers])
    )


def _insulation(wall: Wall) -> Layer | None:
    layers = [layer for layer in wall.layers if isinstance(layer, Layer) and layer.conductivity < INSULATING]
    return max(layers, key=lambda layer: layer.resistance, default=None)


def _heaviest(wall: Wall) -> Layer | None:
    return next(iter(_solids(wall)), None)


def _solids(wall: Wall) -> list[Layer]:
    """The layers that are not insulation, in order of the heat that they store."""
    layers = [layer for layer in wall.layers if isinstance(layer, Layer) and layer.conductivity >= INSULATING]
    return sorted(layers, key=lambda layer: -layer.heat_capacity)


def _thinnest(wall: Wall) -> float:
    """How thin the heaviest layer may be made, in mm, and still be the one that its sliders mean."""
    first, second = (*_solids(wall), None, None)[:2]
    equal = first.thickness * second.heat_capacity / first.heat_capacity / MM if first and second else 0.0
    return 5.0 * (equal // 5 + 1)
