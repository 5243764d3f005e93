"""What the floor's panel draws."""

from collections.abc import Callable
from dataclasses import replace

from ...engines.floor.results import FloorSensitivities
from ..drawings import palette
from ..drawings.bars import track
from ..drawings.floor import heat_split
from ..drawings.palette import Style
from ..drawings.text import fixed, label
from ..kit import Card, Chart, Curve, HeatMap, Picture
from ..plots import floor as plots
from ..plots.description import Map, Plot
from ..plots.floor import ALONG, DEGREES, SURFACE
from .scene import FloorScene

BAND = 0.5  # K, the paper's tolerance
RESULTS = {"mean_surface": "Mean surface", "stripes": "Stripes", "sag": "Edge sag"}


def views(on_tap: Callable[[float, float], None]) -> dict[str, dict[str, Card[FloorScene]]]:
    """The cards of each view, row by row."""

    return {
        "Section": {
            "Surface": Chart.of(_profile, wide=True),
            "Inside": HeatMap(_section, on_tap),
            "Surface alone": Chart.of(_bare_profile, wide=True).as_spare(),
            "Stripes and sag": Chart.of(
                lambda s: replace(plots.stripes_and_sag(s.result, s.z), title=f"The surface{s.where}"),
                wide=True,
            ).as_spare(),
        },
        "Powers": {
            "Surface": Chart.of(_profile, wide=True),
            "Heaters": Chart.of(lambda s: replace(plots.powers(s.result), title="The heaters"), wide=True),
        },
        "Plan": {
            "From above": HeatMap(_plan),
            "Along": Chart("Along the middle", ALONG, DEGREES, _lengthwise, least_span=2, wide=True),
        },
        "Energy": {
            "Drawing": Picture(
                "Where the heat goes", lambda s: heat_split(s.model, s.result.sketch.balance), wide=True
            )
        },
        "Sensitivity": {
            "Table": Picture(
                "What 10 % more of each adds, in K, estimated from the slope",
                _sensitivities,
                still=lambda s: plots.ranked(_table(s)).parts,
                wide=True,
            )
        },
    }


def _profile(scene: FloorScene) -> Plot:
    wanted = [region.band(scene.z, points=2) for region in scene.wanted]
    return replace(plots.surface(scene.result, scene.z, wanted, BAND), title=f"The surface{scene.where}")


def _bare_profile(scene: FloorScene) -> Plot:
    return replace(plots.surface(scene.result, scene.z), title=f"The surface{scene.where}")


def _section(scene: FloorScene) -> Map:
    title = f"Inside{scene.where}: tap a heater to switch it"
    return replace(plots.section(scene.result, scene.z, scene.off), title=title)


def _plan(scene: FloorScene) -> Map:
    title = "From above" if scene.model.length else "From above (2-D: add a length on the Around page)"
    return replace(plots.above(scene.result), title=title)


def _lengthwise(scene: FloorScene) -> list[Curve]:
    return [
        Curve(Style("Surface at y = 0", SURFACE.colour), scene.along, scene.result.surface(0, scene.along)),
        Curve(Style("Section shown", palette.GREY), x=scene.z, kind="cursor", dash="dotted"),
    ]


def _table(scene: FloorScene) -> FloorSensitivities:
    floor, field = scene.model, scene.result
    if floor.length:  # some forty solves, which these few modes make quick and a bar cannot tell from more
        field = floor.solve(field.powers, (min(field.modes[0], 64), min(field.modes[1], 32)))
    table = field.sensitivities()
    return FloorSensitivities(**{result: table[result] for result in RESULTS})


def _sensitivities(scene: FloorScene) -> str:
    """A row for each layer, top first, and for each tier. Each result's bars share a scale."""
    floor, table = scene.model, _table(scene)
    scales = {result: max(max(map(abs, row.values())), 0.1) for result, row in table.items()}

    def bar(result: str, parameter: str) -> str:
        value = table[result][parameter]
        return f"{track(value, scales[result])}<span>{fixed(value / 10, 3, signed=True)}</span>"

    def heading(text: str, columns: int = 2) -> str:
        return f'<b style="grid-column:span {columns};text-align:center">{label(text)}</b>'

    cells = ["<span></span>", *(heading(words, 4) for words in RESULTS.values()), "<span></span>"]
    cells += [heading("Conductivity λ"), heading("Thickness d")] * len(table)
    for index in reversed(range(len(floor.layers))):
        cells.append(f"<span>Layer {index}</span>")
        cells += [
            bar(result, f"{name}[{index}]") for result in table for name in ("conductivity", "thickness")
        ]
    cells += ["<span></span>", *[heading("Power P"), heading("")] * len(table)]
    for index in range(len(floor.tiers)):
        cells.append(f"<span>Tier {index}</span>")
        cells += [bar(result, f"power[{index}]") + heading("") for result in table]
    grid = "display:grid;grid-template-columns:auto repeat(6,1fr 3.9em);gap:2px 4px;align-items:center"
    return f'<div style="{grid};font-size:12px;font-variant-numeric:tabular-nums">{"".join(cells)}</div>'
