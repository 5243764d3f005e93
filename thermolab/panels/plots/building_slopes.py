"""A building's slopes in words and in everyday units, for its table and its bars alike."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from ...engines.building import (
    ExternalWall,
    Filling,
    GroundFloor,
    InternalWall,
    NeighbourWall,
    Partition,
    PlaneHeater,
    Window,
)
from ...engines.building.elements import Element
from ...engines.building.results import POWERS, BuildingSlopes
from ...engines.building.run import NEGLIGIBLE
from ...engines.units import KILOWATT_HOUR
from ..drawings.wall_section import layer_name
from .description import Ranking
from .sensitivities import NAMES

COMPASS = "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
INDOORS = {
    InternalWall: "internal wall",
    Filling: "filling",
    PlaneHeater: "plane heater",
    GroundFloor: "ground floor",
    NeighbourWall: "wall to a neighbour",
}
OF_WINDOWS = {"window_u_value": ".u_value", "shading": ".shading"}
FIELDS = {"u_value": "U", "conductivity": "λ", "resistance": "R", "shading": "sun let in"}


class Unit(NamedTuple):
    name: str
    size: float
    decimals: int


UNITS = {
    name: Unit("kWh", KILOWATT_HOUR, 2) if unit == "J" else Unit("W", 1, 1) for name, unit in POWERS.items()
}
KELVIN = Unit("K", 1, 3)


def varying(slopes: BuildingSlopes) -> list[str]:
    """The quantities that some parameter moves."""
    return [name for name, row in slopes.items() if max(map(abs, row.values())) > NEGLIGIBLE]


def ranking(slopes: BuildingSlopes, quantity: str) -> Ranking:
    """The parameters that move it most."""
    names, unit = in_words(slopes), UNITS.get(quantity, KELVIN)
    tenths = {names[x]: slope / 10 / unit.size for x, slope in _distinct(slopes[quantity]).items()}
    return Ranking.of(title(quantity), tenths, f"{unit.name} for 10 % more", 10.0 ** (1 - unit.decimals))


def _distinct(row: Mapping[str, float]) -> dict[str, float]:
    """Without a kind that has one member, and without a conductivity that only mirrors its thickness."""

    def repeats(x: str) -> bool:
        if x.endswith(".conductivity"):
            return math.isclose(row[x], -row[x.removesuffix("conductivity") + "thickness"], rel_tol=0.05)
        return x in OF_WINDOWS and sum(other.endswith(OF_WINDOWS[x]) for other in row) == 1

    return {x: slope for x, slope in row.items() if not repeats(x)}


def title(quantity: str) -> str:
    words = quantity.replace("_", " ") if quantity in POWERS else quantity
    return words[0].upper() + words[1:]


def in_words(slopes: BuildingSlopes) -> dict[str, str]:
    """For each parameter, such as "living, south wall, 2 mineral wool: thickness"."""
    several = len({zone for zone, _ in slopes._parts.values()}) > 1
    parts = {path: part_name(part, f"{zone}, " * several) for path, (zone, part) in slopes._parts.items()}
    alike, names = Counter(parts.values()), {}
    for key in next(iter(slopes.values())):
        if key in NAMES:
            names[key] = NAMES[key]
            continue
        path, _, field = key.rpartition(".")
        layer = ""
        if path not in parts:
            path, _, index = path.removesuffix("]").rpartition(".layers[")
            part = slopes._parts[path][1]
            assert not isinstance(part, Window)
            layer = f", {layer_name(part.wall, int(index))[:24]}"
        number = f" {path[path.rindex('[') :]}" * (alike[parts[path]] > 1)
        names[key] = f"{parts[path]}{number}{layer}: {FIELDS.get(field, field)}"
    return names


def part_name(part: Element | Partition, zone: str) -> str:
    """Such as "south window", after `zone`."""
    if isinstance(part, Partition):
        return f"{' to '.join(part.zones)} partition"
    if not isinstance(part, ExternalWall | Window):
        return zone + INDOORS[type(part)]
    level = part.azimuth is None or part.tilt in (0, 180)
    facing = "" if level else f"{COMPASS[round((part.azimuth or 0) / 45) % 8]} "
    if isinstance(part, Window):
        return f"{zone}{facing}{'skylight' if part.tilt < 60 else 'window'}"
    return f"{zone}{facing}{'roof' if part.tilt < 60 else 'floor' if part.tilt > 120 else 'wall'}"
