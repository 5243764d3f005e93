"""A building's zones in a row, with its partitions as links beneath them."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

import numpy as np

from ...engines.building import Building, ExternalWall, Window, Zone
from ...engines.building.results import BuildingResult
from ...engines.model import Shown
from . import palette, svg
from .tables import describe, side_by_side, table
from .text import fixed, number

WIDTH, TOP, ROOM_HEIGHT, GAP, LINK_SPACING = 304, 24, 84, 12, 19
MOST_ZONES = MOST_LINKS = 4  # more would leave no room for the labels
LETTER = 7  # the width of one


def display(building: Shown) -> str:
    """What a notebook shows for a building."""
    if not isinstance(building, Building):
        return describe(building)
    losses = building.heat_loss()
    labels = {
        zone.name: [f"{zone.volume:g} m³", f"{number(losses[zone.name])} W/K"] for zone in building.zones
    }
    links = [f"{partition.area:g} m²" for partition in building.partitions]
    with_radiator = [zone.name for zone in building.zones if zone.radiator]
    plan = _plan(building.zones, building, "Air, and steady loss to outdoors", labels, links, with_radiator)
    rows = [[escape(zone.name), "<br>".join(_contents(zone))] for zone in building.zones]
    return side_by_side(plan, table(["Zone", "Holds"], rows))


def mean_state(building: Building, result: BuildingResult, first: str) -> str:
    """Each zone's mean temperature and heating, and the mean difference across each partition."""
    air = {name: float(samples.mean()) for name, samples in result.interior.items()}
    labels = {
        name: [
            f"{fixed(mean, 1)} °C",
            f"{fixed(result.heating[name].mean())} W" if name in result.setpoint else "floats",
        ]
        for name, mean in air.items()
    }
    links = [f"ΔT = {fixed(abs(air[p.zones[0]] - air[p.zones[1]]), 1)} K" for p in building.partitions]
    zones = building.zones
    if len(zones) > MOST_ZONES:
        zones = tuple(sorted(zones, key=lambda zone: zone.name != first))
    heading = f"Outdoors {fixed(result.outdoor.mean(), 1)} °C"
    return _plan(zones, building, heading, labels, links, list(result.setpoint))


def _contents(zone: Zone) -> Iterator[str]:
    """A line for each kind of element and construction, with their areas summed."""
    areas: dict[tuple[str, str], float] = {}
    for element in zone.elements:
        if isinstance(element, Window):
            details = [f"U = {number(element.u_value)} W/(m² K)"]
        else:
            details = [escape(element.wall.name)]
            details += [f"U = {number(element.wall.u_value)} W/(m² K)"] * isinstance(element, ExternalWall)
        key = type(element).__name__, "".join(f", {detail}" for detail in details if detail)
        areas[key] = areas.get(key, 0) + element.area
    yield from (f"{kind}: {area:g} m²{details}" for (kind, details), area in areas.items())
    yield f"Ventilation: {zone.air_changes:g} changes an hour"
    if zone.radiator:
        conductance, flow = number(zone.radiator.conductance), number(zone.radiator.flow_capacity)
        yield f"Radiator: K = {conductance} W/K, W = {flow} W/K"


def _plan(
    zones: Sequence[Zone],
    building: Building,
    heading: str,
    labels: Mapping[str, Sequence[str]],
    links: Sequence[str],
    heated: Sequence[str],
) -> str:
    drawn = zones[:MOST_ZONES]
    sizes = np.array([zone.volume for zone in drawn]) ** 0.5
    spare = WIDTH - GAP * len(drawn) - 58 * len(drawn)
    widths = 58 + spare * sizes / sizes.sum()
    lefts = GAP / 2 + np.cumsum(widths + GAP) - widths - GAP
    shapes = [svg.text(2, 13, heading, "start")]
    for zone, left, width in zip(drawn, lefts, widths, strict=True):
        shapes += _room(zone, left, width, labels[zone.name], zone.name in heated)

    centres = dict(zip((zone.name for zone in drawn), lefts + widths / 2, strict=True))
    pairs = [(p.zones, text) for p, text in zip(building.partitions, links, strict=True)]
    shown = [(pair, text) for pair, text in pairs if set(pair) <= set(centres)][:MOST_LINKS]
    floor = depth = TOP + ROOM_HEIGHT + 3
    for count, (pair, text) in enumerate(shown):
        depth += LINK_SPACING
        start, end = sorted(centres[name] for name in pair)
        start, end = start - 6 * count, end + 6 * count
        shapes.append(
            svg.line([(start, floor), (start, depth), (end, depth), (end, floor)], palette.GREY, 1.5)
        )
        shapes.append(svg.text(end - 4, depth - 4, text, "end"))
    if len(drawn) < len(zones) or len(shown) < len(pairs):
        depth += LINK_SPACING
        counts = f"{len(drawn)} of {len(zones)} zones, {len(shown)} of {len(pairs)} partitions"
        shapes.append(svg.text(2, depth - 2, counts, "start"))
    return svg.drawing(WIDTH, depth + 4, "The building's zones, linked by their partitions", *shapes)


def _room(zone: Zone, left: float, width: float, lines: Sequence[str], heated: bool) -> list[str]:
    middle, letters = left + width / 2, int(width / LETTER)
    name = zone.name if len(zone.name) <= letters else f"{zone.name[: letters - 1]}…"
    shapes = [
        svg.box(
            left, TOP, width, ROOM_HEIGHT, (palette.INTERIOR if heated else palette.OUTDOOR).colour, 0.12
        ),
        svg.frame(left, TOP, width, ROOM_HEIGHT, palette.GREY, thickness=4),
        svg.text(middle, TOP + 22, name, bold=True),
        *(svg.text(middle, TOP + 42 + 18 * row, line) for row, line in enumerate(lines)),
    ]
    if any(isinstance(element, Window) for element in zone.elements):
        shapes.append(svg.box(middle - width / 5, TOP - 4, 2 * width / 5, 4, palette.SKY))
    if heated:
        shapes += [
            svg.box(middle - 17 + 7 * fin, TOP + ROOM_HEIGHT - 15, 5, 13, palette.HEATING.colour)
            for fin in range(5)
        ]
    return shapes
