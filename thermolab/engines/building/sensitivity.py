"""Relative sensitivities by central differences, which also serve the limited heater."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from ..model import Model, Sensitivities
from ..wall import Gap, Layer
from .elements import ExternalWall, Window
from .zone import Zone

if TYPE_CHECKING:
    from .building import Building

NUDGE = 1e-3
NOTHING = 1e-6  # J, W or K; a quantity this small is rounding

# The kind of model to look within, if not everywhere; then, for each kind to scale, its field and the power.
PARAMETERS: dict[str, tuple[type | None, dict[type, tuple[str, int]]]] = {
    "wall_conductivity": (ExternalWall, {Layer: ("conductivity", 1), Gap: ("resistance", -1)}),
    "heat_capacity": (None, {Layer: ("density", 1)}),
    "window_u_value": (None, {Window: ("u_value", 1)}),
    "air_changes": (None, {Zone: ("air_changes", 1)}),
    "shading": (None, {Window: ("shading", 1)}),
}


def sensitivities(
    building: "Building", values: Mapping[str, float], measure: Callable[["Building"], Mapping[str, float]]
) -> Sensitivities:
    """`values` is what `measure` gives for the building as it is."""
    table = Sensitivities({name: {} for name, value in values.items() if abs(value) > NOTHING})
    for parameter, (within, fields) in PARAMETERS.items():
        more, less = (measure(_scaled(building, within, fields, 1 + nudge)) for nudge in (NUDGE, -NUDGE))
        for name, row in table.items():
            row[parameter] = (more[name] - less[name]) / (2 * NUDGE * values[name])
    return table


def _scaled(part: Any, within: type | None, fields: Mapping[type, tuple[str, int]], factor: float) -> Any:
    if isinstance(part, tuple):
        return tuple(_scaled(item, within, fields, factor) for item in part)
    if not isinstance(part, Model):
        return part
    within = None if type(part) is within else within
    nested = {name: value for name, value in part if isinstance(value, tuple | Model)}
    changes = {name: _scaled(value, within, fields, factor) for name, value in nested.items()}
    if within is None and type(part) in fields:
        name, power = fields[type(part)]
        changes[name] = getattr(part, name) * factor**power
    return part.model_copy(update=changes)  # unchecked, so that a shading of 1 can be nudged upwards
