"""What the floor's panel draws."""

from collections.abc import Callable

import numpy as np

from ..drawings import palette
from ..drawings.bars import track
from ..drawings.floor import SURFACE, heat_split, tier_style
from ..drawings.palette import Style
from ..drawings.text import fixed, label
from ..kit import Card, Chart, Curve, HeatMap, Picture
from ..plots.description import Map
from .scene import FloorScene

ACROSS, DEGREES = "Across the floor y, m", "Surface, °C"
BAND = 0.5  # K, the paper's tolerance


def views(on_tap: Callable[[float, float], None]) -> dict[str, dict[str, Card[FloorScene]]]:
    """The cards of each view, row by row."""

    def profile() -> Chart[FloorScene]:
        return Chart(lambda s: f"The surface{s.where}", ACROSS, DEGREES, _profile, least_span=2, wide=True)

    return {
        "Section": {"Surface": profile(), "Inside": HeatMap(_section, on_tap)},
        "Powers": {
            "Surface": profile(),
            "Heaters": Chart("The heaters", ACROSS, "Power, W/m", _bars, least_span=10, wide=True),
        },
        "Plan": {
            "From above": HeatMap(_plan),
            "Along": Chart(
                "Along the middle", "Along the floor z, m", DEGREES, _lengthwise, least_span=2, wide=True
            ),
        },
        "Energy": {
            "Drawing": Picture(
                "Where the heat goes", lambda s: heat_split(s.model, s.result.sketch.balance), wide=True
            )
        },
        "Sensitivity": {
            "Table": Picture("What 10 % more of each adds, in K, by the tangent", _sensitivities, wide=True)
        },
    }


def _profile(scene: FloorScene) -> list[Curve]:
    curves = []
    for region in scene.wanted:
        y = np.array(region.across)
        middle = region.middle(y, np.array([scene.z])).ravel()
        margin, name = (region.margin, "Wanted") if region.margin else (BAND, f"Target ± {BAND} K")
        curves.append(Curve(Style(name, palette.GREEN), y, middle - margin, "band", middle + margin))
    return [Curve(SURFACE, scene.y, scene.result.surface(scene.y, scene.z)), *curves]


def _bars(scene: FloorScene) -> list[Curve]:
    """Tiers that are on stand side by side, since one heater may lie above another."""
    floor, half = scene.model, scene.model.width / 2
    on = [index for index, powers in enumerate(scene.result.powers) if powers.any()]
    curves, width = [], floor.width / 90
    for place, index in enumerate(on):
        order = np.argsort(floor.tiers[index].positions)
        left = np.array(floor.tiers[index].positions)[order] + (place - len(on) / 2) * width
        y = np.add.outer(left, [0, 0, width, width]).ravel().clip(-half, half)
        power = np.outer(scene.result.powers[index][order], [0, 1, 1, 0]).ravel()
        style = tier_style(index)
        curves += [Curve(Style("", style.colour), y, 0 * power, "band", power), Curve(style, y, power)]
    return [*curves, Curve(Style("", palette.GREY), [-half, half], [0, 0], pin=False)]


def _section(scene: FloorScene) -> Map:
    floor, levels = scene.model, scene.model.levels
    heights = np.linspace(0, floor.height, 57)
    markers: dict[str, list[tuple[float, float]]] = {"Heating": [], "Idle": [], "Off": []}
    for index, (tier, powers) in enumerate(zip(floor.tiers, scene.result.powers, strict=True)):
        middle = levels[tier.layer : tier.layer + 2].mean()
        for place, (y, power) in enumerate(zip(tier.positions, powers, strict=True)):
            state = "Off" if (index, place) in scene.off else "Heating" if power else "Idle"
            markers[state].append((y, middle))
    temperature = scene.result.sketch.temperature(heights[:, None], scene.y, scene.z)
    title = f"Inside{scene.where}: tap a heater to switch it"
    return Map(title, ACROSS, "Height, m", scene.y, heights, temperature, levels[1:-1], markers)


def _plan(scene: FloorScene) -> Map:
    floor = scene.model
    title = "From above" if floor.length else "From above (2-D: add a length on the Around page)"
    ends = [end for strip in floor.strips for end in (strip.start, strip.end)]
    return Map(
        title,
        ACROSS,
        "Along z, m",
        scene.y,
        scene.along,
        scene.result.surface(scene.y, scene.along[:, None]),
        ends,
        {},
    )


def _lengthwise(scene: FloorScene) -> list[Curve]:
    return [
        Curve(Style("Surface at y = 0", SURFACE.colour), scene.along, scene.result.surface(0, scene.along)),
        Curve(Style("Section shown", palette.GREY), x=scene.z, kind="cursor", dash="dotted"),
    ]


def _sensitivities(scene: FloorScene) -> str:
    """A row for each layer, top first, and for each tier. Each result's bars share a scale."""
    floor, field = scene.model, scene.result
    if floor.length:  # some forty solves, which these few modes make quick and a bar cannot tell from more
        field = floor.solve(field.powers, (min(field.modes[0], 64), min(field.modes[1], 32)))
    table = field.sensitivities()
    scales = {result: max(max(map(abs, row.values())), 0.1) for result, row in table.items()}

    def bar(result: str, parameter: str) -> str:
        value = table[result][parameter]
        return f"{track(value, scales[result])}<span>{fixed(value / 10, 3, signed=True)}</span>"

    def heading(text: str, columns: int = 2) -> str:
        return f'<b style="grid-column:span {columns};text-align:center">{label(text)}</b>'

    cells = ["<span></span>", heading("Mean surface", 4), heading("Ripple", 4), "<span></span>"]
    cells += [heading("Conductivity λ"), heading("Thickness d")] * 2
    for index in reversed(range(len(floor.layers))):
        cells.append(f"<span>Layer {index}</span>")
        cells += [
            bar(result, f"{name}[{index}]") for result in table for name in ("conductivity", "thickness")
        ]
    cells += ["<span></span>", *[heading("Power P"), heading("")] * 2]
    for index in range(len(floor.tiers)):
        cells.append(f"<span>Tier {index}</span>")
        cells += [bar(result, f"power[{index}]") + heading("") for result in table]
    grid = "display:grid;grid-template-columns:auto repeat(4,1fr 3.8em);gap:2px 6px;align-items:center"
    return f'<div style="{grid};font-size:12px;font-variant-numeric:tabular-nums">{"".join(cells)}</div>'
