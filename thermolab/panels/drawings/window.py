"""A window seen from the side, with its overhang and the sun's rays."""

import math

from ...engines.building import Window
from . import palette, svg

WIDTH, HEIGHT, WALL_AT, SILL = 300, 170, 190, 140
USUAL_HEIGHT = 1.5  # m, for a window that states none


def sunlit_window(window: Window, sun: tuple[float, float] | None, when: str) -> str:
    """sun: its altitude, and its bearing from the way that the window faces, in °."""
    if window.tilt != 90:
        return f"This window is tilted by {window.tilt:g}°, and has no overhang."
    height, (depth, gap) = window.height or USUAL_HEIGHT, (0.0, 0.0)
    if window.overhang:
        depth, gap = window.overhang.depth, window.overhang.gap
    scale = min(105 / (height + max(gap, 0.3)), 150 / max(depth, 2.5))
    head = SILL - height * scale
    shelf, tip = head - gap * scale, WALL_AT - depth * scale
    shapes = [
        svg.box(WALL_AT, 18, 8, HEIGHT - 18, palette.GREY),
        svg.box(WALL_AT, head, 8, SILL - head, palette.SKY),
        svg.text(WALL_AT + 52, HEIGHT - 6, "Indoors", "start"),
        svg.text(WIDTH - 2, 13, when, "end"),
    ]
    if sun and sun[0] > 0 and (towards := math.cos(math.radians(sun[1]))) > 0:
        slope = math.tan(math.radians(sun[0])) / towards  # of a ray, seen from the side
        edge = min(max(shelf + (WALL_AT - tip) * slope, head), SILL)  # where the shadow ends
        shapes = [*_rays(slope, edge, tip, shelf, bool(depth)), *shapes]
        shapes.append(svg.text(2, HEIGHT - 6, f"Sun {sun[0]:.0f}° high", "start"))
        if edge > head + 0.01 * (SILL - head):
            shapes.append(svg.box(WALL_AT, head, 8, edge - head, "black", 0.6))
            shapes.append(
                svg.text(
                    WALL_AT + 16,
                    head + 10,
                    f"{(edge - head) / (SILL - head):.0%} shaded".replace("%", " %"),
                    "start",
                )
            )
    if depth:
        shapes.append(svg.box(tip, shelf - 5, WALL_AT - tip, 5, palette.BROWN))
    return svg.drawing(
        WIDTH, HEIGHT, "The window from the side, with the sun's rays and any overhang", *shapes
    )


def _rays(slope: float, edge: float, tip: float, shelf: float, has_shelf: bool) -> list[str]:
    """Those that reach the glass, and the one that grazes the overhang."""

    def through(x: float, y: float, end: float) -> str:
        start = max(4.0, x - y / slope)
        end = min(end, x + (HEIGHT - y) / slope)
        return svg.line([(at, y + (at - x) * slope) for at in (start, end)], palette.SUN.colour, 1.5)

    lit = [edge + (SILL - edge) * share for share in (0, 1 / 3, 2 / 3, 1)] * (edge < SILL)
    rays = [through(WALL_AT, y, WALL_AT + 45 * (y + 8 * slope < SILL)) for y in lit]
    return rays + [through(tip, shelf, WALL_AT)] * has_shelf
