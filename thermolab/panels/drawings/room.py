"""The room in section, with or without its heat flows."""

import math

from ...engines.model import Shown
from ...engines.room import Room, RoomResult
from . import palette, svg
from .tables import describe, side_by_side
from .text import fixed

WIDTH, HEIGHT = 304, 190
CENTRE_X, CENTRE_Y = 103, 86


def display(room: Shown) -> str:
    """What a notebook shows for a room."""
    if not isinstance(room, Room):
        return describe(room)
    shapes = [svg.text(CENTRE_X, CENTRE_Y - 8, f"Starts at {fixed(room.initial_temperature, 1)} °C")]
    shapes.append(svg.text(CENTRE_X, CENTRE_Y + 40, f"P = {fixed(room.power)} W"))
    return side_by_side(describe(room), _section(room, shapes))


def heat_flows(room: Room, result: RoomResult, index: int) -> str:
    """The room at one time of a run. An arrow's width grows as the square root of its flow."""
    interior, outdoor = result.interior[index], result.outdoor[index]
    heating, lost, stored = result.heating[index], result.transmission[index], result.accumulation[index]
    half_width, _ = _half_size(room)
    wall = CENTRE_X + half_width
    return _section(
        room,
        [
            svg.text(CENTRE_X, CENTRE_Y - 36, f"T_in = {fixed(interior, 1)} °C", bold=True),
            svg.text(WIDTH - 2, 22, f"T_out = {fixed(outdoor, 1)} °C", "end", bold=True),
            svg.arrow(
                (wall - 14, CENTRE_Y + 8),
                (wall + 56, CENTRE_Y + 8),
                _width(lost),
                palette.TRANSMISSION.colour,
            ),
            svg.text(WIDTH - 2, CENTRE_Y - 38, f"Q_T = {fixed(lost)} W", "end"),
            svg.text(
                WIDTH - 2, CENTRE_Y - 21, ("(lost)" if lost > 0 else "(gained)") * bool(round(lost)), "end"
            ),
            svg.arrow(
                (CENTRE_X - 52, CENTRE_Y + 4),
                (CENTRE_X - 52, CENTRE_Y - 26),
                _width(stored),
                palette.ACCUMULATION.colour,
            ),
            svg.text(CENTRE_X - 32, CENTRE_Y - 7, f"Q_a = {fixed(stored)} W", "start"),
            svg.arrow(
                (CENTRE_X - 52, CENTRE_Y + 44),
                (CENTRE_X - 52, CENTRE_Y + 12),
                _width(heating),
                palette.HEATING.colour,
            ),
            svg.text(CENTRE_X - 32, CENTRE_Y + 33, f"P = {fixed(heating)} W", "start"),
        ],
    )


def _section(room: Room, shapes: list[str]) -> str:
    half_width, half_height = _half_size(room)
    inside = (CENTRE_X - half_width, CENTRE_Y - half_height, 2 * half_width, 2 * half_height)
    return svg.drawing(
        WIDTH,
        HEIGHT,
        "A room with a heater, losing heat through its walls",
        svg.box(*inside, palette.INTERIOR.colour, 0.08),
        # Better insulation is drawn as a thicker wall.
        svg.frame(*inside, palette.GREY, thickness=2 + 12 / (1 + 2 * room.k)),
        svg.box(CENTRE_X - 70, CENTRE_Y + half_height - 8, 36, 8, palette.HEATING.colour),
        svg.text(
            4,
            HEIGHT - 5,
            f"k = {room.k:.3g} W/(m² K),  A = {room.area:.4g} m²,  V = {room.volume:.6g} m³",
            "start",
        ),
        *shapes,
    )


def _half_size(room: Room) -> tuple[float, float]:
    """A larger room is drawn larger, within what leaves space for the labels."""
    growth = 1 + 0.16 * room.volume / (room.volume + 200)
    return 76 * growth, 60 * growth


def _width(watts: float) -> float:
    return math.copysign(min(math.sqrt(abs(watts)) / 4, 24), watts)
