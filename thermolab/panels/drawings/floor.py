"""A floor in section, its results beside their pictures, and its balance."""

from typing import Any

import numpy as np

from ...engines.floor import Floor
from ...engines.floor.field import FloorField
from ...engines.floor.results import FloorBalance
from ...engines.floor.stripes import in_even_rows
from . import palette, svg
from .palette import Style
from .tables import table
from .text import fixed

ROOM, SOIL, SIDES = (
    Style("Room", palette.VERMILION),
    Style("Soil", palette.BROWN),
    Style("Sides", palette.BLUE),
)
WIDTH, LEFT, RIGHT = 480, 64, 440


def tier_style(index: int) -> Style:
    """A tier's name and colour."""
    colours = (palette.ORANGE, palette.GREEN, palette.VIOLET, palette.SKY, palette.PINK)
    return Style(f"Tier {index}", colours[index % len(colours)])


def section(floor: Floor) -> str:
    """The layers and heaters, stretched to fill the picture. A better conductor is darker."""
    top, bottom = 28, 218
    heights = bottom - floor.levels / floor.height * (bottom - top)
    shapes = []
    for index, layer in enumerate(floor.layers):
        upper, size = heights[index + 1], heights[index] - heights[index + 1]
        shade = float(np.interp(np.log10(layer.conductivity), [-1.5, 0.5], [0.06, 0.5]))
        shapes.append(svg.box(LEFT, upper, RIGHT - LEFT, size, palette.GREY, shade))
        shapes.append(
            svg.line([(LEFT, upper), (RIGHT, upper)], palette.GREY, 3 if layer.contact_resistance else 0.5)
        )
        if size >= 13:
            shapes.append(svg.text(LEFT - 6, upper + size / 2 + 4, f"layer {index}", "end"))
    for index, tier in enumerate(floor.tiers):
        upper, size = heights[tier.layer + 1], max(heights[tier.layer] - heights[tier.layer + 1], 3)
        width = max(tier.heater_width / floor.width * (RIGHT - LEFT), 4)
        colour = tier_style(index).colour
        shapes += [svg.box(_x(floor, y) - width / 2, upper, width, size, colour) for y in tier.positions]
        shapes.append(svg.text(RIGHT + 4, upper + size / 2 + 4, f"tier {index}", "start"))
    extent = f"{floor.height:.4g} m deep, " + ("2-D" if floor.length is None else f"{floor.length:g} m long")
    captions = [
        (top - 9, f"Air {floor.air_temperature:g} °C, α = {floor.surface_coefficient:g} W/(m² K)"),
        (
            bottom + 17,
            f"Soil {floor.soil_temperature:g} °C. {floor.width:g} m wide, {extent}",
        ),
        (bottom + 35, f"Sides: α_s = {floor.side_coefficient:g} W/(m² K), {floor.side_model} model"),
        *(
            (
                bottom + 53 + 18 * index,
                f"Power × {strip.weight:g} from z = {strip.start:g} to {strip.end:g} m",
            )
            for index, strip in enumerate(floor.strips)
        ),
    ]
    shapes += [svg.text((LEFT + RIGHT) / 2, y, words.replace(" -", " −")) for y, words in captions]
    return svg.drawing(WIDTH, captions[-1][0] + 8, "A floor in section, with its layers and heaters", *shapes)


def heat_split(floor: Floor, balance: FloorBalance) -> str:
    """The three losses as arrows, whose widths are in proportion to them."""
    largest = max(abs(balance.room), abs(balance.soil), abs(balance.sides), 1e-9)

    def reading(name: str, watts: float) -> str:
        share = f" ({fixed(100 * watts / balance.power)} %)" if balance.power > 0 else ""
        return f"{name}: {fixed(watts)} {power_unit(floor)}{share}"

    def arrow(start: tuple[float, float], end: tuple[float, float], watts: float, style: Style) -> str:
        return svg.arrow(start, end, 56 * watts / largest, style.colour)

    return svg.drawing(
        520,
        270,
        "The heaters' power, and the heat that goes to the room, the soil and the sides",
        svg.box(150, 100, 220, 80, palette.GREY, 0.3),
        svg.text(260, 145, f"Heaters: {fixed(balance.power)} {power_unit(floor)}", bold=True),
        arrow((260, 98), (260, 30), balance.room, ROOM),
        svg.text(260, 20, reading("To the room", balance.room)),
        arrow((260, 182), (260, 240), balance.soil, SOIL),
        svg.text(260, 258, reading("To the soil below", balance.soil)),
        arrow((148, 140), (90, 140), balance.sides / 2, SIDES),
        arrow((372, 140), (430, 140), balance.sides / 2, SIDES),
        svg.text(516, 200, reading("All sides", balance.sides), "end"),
    )


def power_unit(floor: Floor) -> str:
    """A 2-D floor is counted by the metre of its length."""
    return "W/m" if floor.length is None else "W"


def _x(floor: Floor, y: Any) -> Any:
    return LEFT + (y / floor.width + 0.5) * (RIGHT - LEFT)


def layer_table(floor: Floor) -> str:
    contacts = any(layer.contact_resistance for layer in floor.layers)
    beside = any(layer.side_temperature is not None for layer in floor.layers)
    headings = ["Layer", "d, m", "λ, W/(m K)", "Heaters"] + ["Contact above, m² K/W"] * contacts
    rows = []
    for index, layer in enumerate(floor.layers):
        heaters = sum(len(tier.positions) for tier in floor.tiers if tier.layer == index)
        side = floor.soil_temperature if layer.side_temperature is None else layer.side_temperature
        row = [str(index), f"{layer.thickness:g}", f"{layer.conductivity:g}", str(heaters or "")]
        rows.append(row + [f"{layer.contact_resistance:g}"] * contacts + [fixed(side, 1)] * beside)
    return table(headings + ["Soil beside, °C"] * beside, rows[::-1])


def summary(field: FloorField) -> str:
    balance, unit = field.balance, power_unit(field.floor)
    apart = [
        ["Stripes: above a heater, less between two", f"{fixed(field.stripes, 2)} K"],
        ["Sag: the middle, less the edges", f"{fixed(field.sag, 2)} K"],
    ]
    rows = [
        ["Mean surface, over the heaters", f"{fixed(field.mean_surface, 2)} °C"],
        *(apart if in_even_rows(field.floor.tiers, field.powers) else []),
        ["Ripple: warmest less coolest", f"{fixed(field.ripple, 2)} K"],
        ["Hottest point inside", f"{fixed(field.hottest.temperature, 1)} °C"],
        ["Heaters' power", f"{fixed(balance.power, 1)} {unit}"],
        ["To the room", f"{fixed(balance.room, 1)} {unit}"],
        ["To the soil below", f"{fixed(balance.soil, 1)} {unit}"],
        ["Through the sides", f"{fixed(balance.sides, 1)} {unit}"],
    ]
    return table(["The field", ""], rows)
