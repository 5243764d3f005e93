"""A floor's results, beside their pictures."""

from html import escape

from ...engines.floor import Floor
from ...engines.floor.design import FloorPlan
from ...engines.floor.field import FloorField
from ...engines.floor.results import FloorBalance, FloorSensitivities
from ..drawings.floor import layer_table, section, summary
from ..drawings.tables import describe, side_by_side, table
from ..drawings.text import fixed
from ..plots.figure import embedded
from ..plots.floor import pictures


def display(thing: Floor | FloorField | FloorPlan | FloorBalance | FloorSensitivities) -> str:
    """What a notebook shows for a floor and for its results."""
    if isinstance(thing, Floor):
        return side_by_side(layer_table(thing), section(thing))
    if isinstance(thing, FloorBalance):
        return describe(thing)
    if isinstance(thing, FloorField):
        return side_by_side(
            _still(thing, "field", "The temperature of the surface, and inside the floor"), summary(thing)
        )
    if isinstance(thing, FloorPlan):
        rows = [
            [f"Tier {index}", ", ".join(fixed(power, 1) for power in powers)]
            for index, powers in enumerate(thing.powers)
            if powers.any()
        ]
        return f"<p>{escape(thing.message)}</p>" + side_by_side(
            _still(thing, "plan", "The surface's temperature with its target, and the heaters' powers"),
            table(["", "W/m"], rows),
        )
    rows = [[name, *(fixed(row[name], 3, signed=True) for row in thing.values())] for name in thing["ripple"]]
    return table(["x ∂/∂x, in K", *thing], rows)


def _still(result: FloorField | FloorPlan, name: str, description: str) -> str:
    return embedded(pictures(result)[name](), description)
