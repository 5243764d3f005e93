"""What the floor's panel draws."""

from collections.abc import Callable, Iterable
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
from .controls import role
from .scene import FloorScene

BAND = 0.5  # K, the paper's tolerance
RESULTS = {"mean_surface": "Mean surface", "stripes": "Stripes", "sag": "Edge sag"}
IF_UNEVEN = {"mean_surface": "Mean surface", "ripple": "Warmest less coolest"}


def views(on_tap: Callable[[float, float], None]) -> dict[str, dict[str, Card[FloorScene]]]:
    """The cards of each view, row by row."""

    return {
        "Section": {
            "Surface": Chart.of(_profile, wide=True),
            "Inside": HeatMap(_section, on_tap),
            "Surface alone": Chart.of(_bare_profile, wide=True).as_spare(),
            "Stripes and sag": Chart.of(_stripes_and_sag, wide=True).as_spare(),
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
    plot = plots.surface(scene.result, scene.z, wanted, BAND)
    off = [scene.model.tiers[tier].positions[place] for tier, place in scene.off]
    marks = [Curve(Style("Dead heater", palette.GREY), x=off, kind="cursor", dash="dotted")] if off else []
    return replace(plot, title=f"The surface{scene.where}", curves=[*plot.curves, *marks])


def _bare_profile(scene: FloorScene) -> Plot:
    plot = plots.surface(scene.result, scene.z)
    curves = [*plot.curves, *plots.margins(scene.result)]
    return replace(plot, title=f"The surface{scene.where}", curves=curves)


def _stripes_and_sag(scene: FloorScene) -> Plot:
    if not scene.even:
        return replace(_bare_profile(scene), title="Stripes and sag need an even row of equal heaters")
    return replace(plots.stripes_and_sag(scene.result, scene.z), title=f"The surface{scene.where}")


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


def _results(scene: FloorScene) -> dict[str, str]:
    return RESULTS if scene.even else IF_UNEVEN


def _table(scene: FloorScene) -> FloorSensitivities:
    table = scene.result.sensitivities()
    return FloorSensitivities(**{result: table[result] for result in _results(scene)})


def _sensitivities(scene: FloorScene) -> str:
    """A row for each layer, top first, and for each tier. Each result's bars share a scale."""
    floor, table = scene.model, _table(scene)
    scales = {result: max(max(map(abs, row.values())), 0.1) for result, row in table.items()}

    def bar(result: str, parameter: str) -> str:
        value = table[result][parameter]
        return f"{track(value, scales[result])}<span>{fixed(value / 10, 3, signed=True)}</span>"

    def heading(text: str, columns: int = 2) -> str:
        return f'<b style="grid-column:span {columns};text-align:center">{label(text)}</b>'

    def row(name: str, groups: Iterable[str]) -> str:
        return f'<span style="white-space:nowrap">{name}</span>' + "".join(
            f"<i></i>{each}" for each in groups
        )

    rows = [row("", (heading(words, 4) for words in _results(scene).values()))]
    rows.append(row("", [heading("Conductivity") + heading("Thickness")] * len(table)))
    for i in reversed(range(len(floor.layers))):
        bars = (bar(result, f"conductivity[{i}]") + bar(result, f"thickness[{i}]") for result in table)
        rows.append(row(f"{i} {role(floor, i)}", bars))
    rows.append(row("", [heading("Power") + heading("")] * len(table)))
    for i in range(len(floor.tiers)):
        rows.append(row(f"Tier {i}", (bar(result, f"power[{i}]") + heading("") for result in table)))
    columns, gap = f"auto repeat({len(table)},8px 1fr 4.1em 1fr 3.7em)", 2 if len(rows) > 10 else 16
    grid = f"display:grid;grid-template-columns:{columns};gap:{gap}px 2px;align-items:center"
    return f'<div style="{grid};font-size:12px;font-variant-numeric:tabular-nums">{"".join(rows)}</div>'
