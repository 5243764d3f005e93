"""Slopes by central differences of `simulate`: the check on the derived ones."""

import re

import numpy as np

import thermolab as tl
from thermolab.engines.model import Model

NUDGE = 1e-5
# The kind of model to look within, if not everywhere; then, for each kind to scale, its field and the power.
KINDS = {
    "wall_conductivity": (tl.ExternalWall, {tl.Layer: ("conductivity", 1), tl.Gap: ("resistance", -1)}),
    "heat_capacity": (None, {tl.Layer: ("density", 1)}),
    "window_u_value": (None, {tl.Window: ("u_value", 1)}),
    "air_changes": (None, {tl.Zone: ("air_changes", 1)}),
    "shading": (None, {tl.Window: ("shading", 1)}),
}


def quantities(result):
    found = {"energy": result.energy, "peak_power": result.peak_power}
    if result._run.drive.orders.thermostats:
        found |= {
            name: getattr(result, name) for name in ("heating_energy", "cooling_energy", "peak_cooling")
        }
    for zone, air in result.interior.items():
        found[f"highest temperature of {zone}"] = air.max()
        found[f"mean temperature of {zone}"] = air.mean()
        found[f"swing of {zone}"] = np.ptp(air)
    return found


def slopes(building, parameter, simulate):
    """x ∂y/∂x of every quantity y."""
    more, less = (quantities(simulate(scaled(building, parameter, 1 + nudge))) for nudge in (NUDGE, -NUDGE))
    return {name: (more[name] - less[name]) / (2 * NUDGE) for name in more}


def scaled(building, parameter, factor):
    """The copies are unchecked, so that a shading of 1 can be nudged upwards."""
    if parameter in KINDS:
        return _all_of_a_kind(building, *KINDS[parameter], factor)
    path = [int(step) if step.isdigit() else step for step in re.findall(r"\w+", parameter)]
    if path[0] != "partitions":
        path[:1] = "zones", [zone.name for zone in building.zones].index(path[0])
    if "layers" in path:
        path.insert(path.index("layers"), "wall")
    return _along(building, path, factor)


def _along(part, path, factor):
    if not path:
        return part * factor
    step, *rest = path
    if isinstance(step, int):
        return (*part[:step], _along(part[step], rest, factor), *part[step + 1 :])
    return part.model_copy(update={step: _along(getattr(part, step), rest, factor)})


def _all_of_a_kind(part, within, fields, factor):
    if isinstance(part, tuple):
        return tuple(_all_of_a_kind(item, within, fields, factor) for item in part)
    if not isinstance(part, Model):
        return part
    within = None if type(part) is within else within
    changes = {name: _all_of_a_kind(value, within, fields, factor) for name, value in part}
    if within is None and type(part) in fields:
        name, power = fields[type(part)]
        changes[name] = getattr(part, name) * factor**power
    return part.model_copy(update=changes)
