"""A building's slopes in words and in everyday units, for its table and its bars alike."""

from collections import Counter
from typing import NamedTuple

from ...engines.building import ExternalWall, Filling, InternalWall, Partition, PlaneHeater, Window
from ...engines.building.elements import Element
from ...engines.building.results import NEGLIGIBLE, BuildingSlopes
from ...engines.units import KILOWATT_HOUR
from ..drawings.wall_section import layer_name
from .description import Ranking
from .sensitivities import NAMES

COMPASS = "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
INDOORS = {InternalWall: "internal wall", Filling: "filling", PlaneHeater: "plane heater"}
FIELDS = {"u_value": "U", "conductivity": "λ", "resistance": "R", "shading": "sun let in"}


class Unit(NamedTuple):
    name: str
    size: float
    decimals: int


UNITS = {"energy": Unit("kWh", KILOWATT_HOUR, 2), "peak_power": Unit("W", 1, 1)}
KELVIN = Unit("K", 1, 3)


def varying(slopes: BuildingSlopes) -> list[str]:
    """The quantities that some parameter moves."""
    return [name for name, row in slopes.items() if max(map(abs, row.values())) > NEGLIGIBLE]


def ranking(slopes: BuildingSlopes, quantity: str) -> Ranking:
    """The parameters that move it most."""
    names, unit = in_words(slopes), UNITS.get(quantity, KELVIN)
    tenths = {names[x]: slope / 10 / unit.size for x, slope in slopes[quantity].items()}
    return Ranking.of(title(quantity), tenths, f"{unit.name} for 10 % more", 10.0 ** (1 - unit.decimals))


def title(quantity: str) -> str:
    return "Peak power" if quantity == "peak_power" else quantity[0].upper() + quantity[1:]


def in_words(slopes: BuildingSlopes) -> dict[str, str]:
    """For each parameter, such as "living, south wall, 2 mineral wool: thickness"."""
    several = len({zone for zone, _ in slopes._parts.values()}) > 1
    parts = {path: _part(part, f"{zone}, " * several) for path, (zone, part) in slopes._parts.items()}
    alike, names = Counter(parts.values()), {}
    for key in slopes["energy"]:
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


def _part(part: Element | Partition, zone: str) -> str:
    if isinstance(part, Partition):
        return f"{' to '.join(part.zones)} partition"
    if not isinstance(part, ExternalWall | Window):
        return zone + INDOORS[type(part)]
    level = part.azimuth is None or part.tilt in (0, 180)
    facing = "" if level else f"{COMPASS[round((part.azimuth or 0) / 45) % 8]} "
    if isinstance(part, Window):
        return f"{zone}{facing}{'skylight' if part.tilt < 60 else 'window'}"
    return f"{zone}{facing}{'roof' if part.tilt < 60 else 'floor' if part.tilt > 120 else 'wall'}"
