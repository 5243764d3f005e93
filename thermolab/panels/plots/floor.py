"""The pictures of a floor's field and of a plan."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from ...engines.floor.design import FloorPlan
from ...engines.floor.field import FloorField
from ...engines.floor.parts import POSITION
from ...engines.floor.results import FloorBalance, FloorSensitivities
from ...engines.floor.targets import Band
from ...engines.quantity import Array, InputError
from ..drawings import palette
from ..drawings.floor import tier_style
from ..drawings.palette import Style
from .description import Curve, Map, Pictures, Plot, Ranking, Several
from .sensitivities import Rows, abreast, rankings

ACROSS, ALONG, DEGREES = "Across the floor y, m", "Along the floor z, m", "Surface, °C"
IDLE = 1e-3  # W/m; a design may leave a heater this much by rounding
SURFACE = Style("Surface", palette.INNER_SURFACE.colour)


def pictures(result: FloorField | FloorPlan | FloorSensitivities | FloorBalance) -> Pictures:
    """By name, the default first. `z` chooses a cross-section, in m."""
    if isinstance(result, FloorSensitivities):
        return rankings(*_tenths(result))
    if isinstance(result, FloorBalance):
        losses = {"To the room": result.room, "To the soil": result.soil, "Through the sides": result.sides}
        return {"losses": lambda: Ranking("Where the heat goes", losses, "W (W/m in 2-D)")}
    plan, field = (result, result.field) if isinstance(result, FloorPlan) else (None, result)
    usual = plan._z if plan else 0.0

    def profile(z: float = usual) -> Plot:
        z = POSITION.number("z", z)
        plot = surface(field, z, plan._bands, plan._tolerance) if plan and z == usual else surface(field, z)
        if plan and z == usual:
            exact = [Curve(palette.TARGET, b.y, b.middle, dash="dashed") for b in plan._bands if not b.margin]
            plot = replace(plot, curves=[*plot.curves, *exact])
        return replace(plot, title=where(field, z).strip().capitalize())

    def inside(z: float = usual) -> Map:
        z = POSITION.number("z", z)
        return replace(section(field, z), title=where(field, z).strip().capitalize())

    def both(z: float = usual) -> Several:
        return Several([profile(z), powers(field) if plan else replace(inside(z), title="")])

    def from_above() -> Map:
        if field.floor.length is None:
            raise InputError(
                "This floor is 2-D, and the same all along. Give it a length to see it from above."
            )
        return above(field)

    return {
        "plan" if plan else "field": both,
        "surface": profile,
        "stripes": lambda z=usual: stripes_and_sag(field, POSITION.number("z", z)),
        "section": inside,
        "powers": lambda: powers(field),
        "above": from_above,
        "sensitivities": lambda: ranked(field.sensitivities()),
    }


def where(field: FloorField, z: float) -> str:
    """The end of a title that tells which cross-section is meant."""
    return f" at z = {z:g} m".replace("-", "−") if field.floor.length else ""


def across(field: FloorField) -> Array:
    """The points across the floor that are plotted."""
    return np.linspace(-0.5, 0.5, 241) * field.floor.width


def along(field: FloorField) -> Array:
    """The same along it. One metre stands for an endless floor."""
    return np.linspace(-0.5, 0.5, 61) * (field.floor.length or 1.0)


def surface(field: FloorField, z: float, wanted: Iterable[Band] = (), tolerance: float = 0.0) -> Plot:
    """The surface across one section. A target that has no band of its own is given the tolerance's."""
    curves = [Curve(SURFACE, across(field), field.surface(across(field), z))]
    for y, middle, own in wanted:
        margin, name = (own, "Wanted") if own else (tolerance, f"Target ± {tolerance:g} K")
        curves.append(Curve(Style(name, palette.GREEN), y, middle - margin, "band", middle + margin))
    return Plot("", ACROSS, DEGREES, curves, least_span=2)


def stripes_and_sag(field: FloorField, z: float) -> Plot:
    """The surface, and the same with its stripes averaged out, which leaves the sag."""
    plot, y = surface(field, z), across(field)[::3]
    smoothed = Curve(Style("Stripes averaged out", palette.BLUE), y, field._smoothed(y, z), pin=False)
    return replace(plot, curves=[*plot.curves, smoothed, *margins(field)])


def margins(field: FloorField) -> list[Curve]:
    """Grey over the floor beyond the outermost heaters, which the mean and the sag leave out."""
    half, (left, right) = field.floor.width / 2, field.span
    grey = Style("Margin", palette.GREY)
    return [
        Curve(grey, ends, kind="span", opacity=0.15)
        for ends in ([-half, left], [right, half])
        if np.ptp(ends)
    ]


def powers(field: FloorField) -> Plot:
    """Tiers that are on stand side by side, since one heater may lie above another."""
    floor, half = field.floor, field.floor.width / 2
    on = {index: powers for index, powers in enumerate(field.powers) if np.abs(powers).max() > IDLE}
    curves, width = [], floor.width / 90
    for place, (index, watts) in enumerate(on.items()):
        order = np.argsort(floor.tiers[index].positions)
        left = np.array(floor.tiers[index].positions)[order] + (place - len(on) / 2) * width
        y = np.add.outer(left, [0, 0, width, width]).ravel().clip(-half, half)
        power = np.outer(watts[order], [0, 1, 1, 0]).ravel()
        style = tier_style(index)
        curves += [Curve(Style("", style.colour), y, 0 * power, "band", power), Curve(style, y, power)]
    curves.append(Curve(Style("", palette.GREY), [-half, half], [0, 0], pin=False))
    return Plot("", ACROSS, "Power, W/m", curves, least_span=10)


def section(field: FloorField, z: float, off: Collection[tuple[int, int]] = ()) -> Map:
    """The inside, with a mark on each heater. `off` are those switched off, as (tier, place)."""
    floor, levels, y = field.floor, field.floor.levels, across(field)
    heights = np.linspace(0, floor.height, 57)
    markers: dict[str, list[tuple[float, float]]] = {"Heating": [], "Idle": [], "Off": []}
    for index, (tier, watts) in enumerate(zip(floor.tiers, field.powers, strict=True)):
        middle = levels[tier.layer : tier.layer + 2].mean()
        for place, (at, power) in enumerate(zip(tier.positions, watts, strict=True)):
            markers["Off" if (index, place) in off else "Heating" if abs(power) > IDLE else "Idle"].append(
                (at, middle)
            )
    temperature = field.sketch.temperature(heights[:, None], y, z)
    return Map("", ACROSS, "Height, m", y, heights, temperature, levels[1:-1], markers)


def above(field: FloorField) -> Map:
    """The whole surface, with a rule at each end of a strip."""
    ends = [end for strip in field.floor.strips for end in (strip.start, strip.end)]
    y, z = across(field), along(field)
    z = z if field.floor.length else z[[0, -1]]  # every row would be the same, and slow to send and paint
    return Map("", ACROSS, "Along z, m", y, z, field.surface(y, z[:, None]), ends)


def ranked(table: FloorSensitivities) -> Several:
    """What 10 % more of each parameter adds to each result."""
    return abreast(*_tenths(table))


def _tenths(table: FloorSensitivities) -> tuple[Rows, dict[str, str], str, float]:
    words = {"conductivity": "Layer {}: λ", "thickness": "Layer {}: d", "power": "Tier {}: P"}
    names = {x: words[x.partition("[")[0]].format(x.partition("[")[2][:-1]) for x in table["mean_surface"]}
    tenths = {quantity: {x: s / 10 for x, s in row.items()} for quantity, row in table.items()}
    return tenths, names, "K for 10 % more", 0.01
