"""What the building's panel says of a state that no building could be in."""

from ...engines.building.notes import BOILING
from ...engines.building.results import BuildingResult
from ...engines.building.run import NEGLIGIBLE
from .. import cautions
from ..drawings.text import fixed


def caution(result: BuildingResult, shown: str) -> str:
    """A sentence for each kind of impossibility in any zone. The one on show is named if it is at fault."""
    zones = sorted(result.interior, key=lambda name: name != shown)
    air = cautions.air(list(result.interior.values()), "This model has no window to open.")
    return " ".join(filter(None, [_cooling(result, zones), _boiling(result, zones), air]))


def _cooling(result: BuildingResult, zones: list[str]) -> str:
    for name in zones:
        if result.heating[name].min() < -NEGLIGIBLE:
            return f"The ideal heater in “{name}” takes heat out at times: no real heater can cool."
        if name in result.boiler and result.boiler[name].min() < -NEGLIGIBLE:
            return f"The boiler for “{name}” would have to cool its water at times, which no boiler can."
    return ""


def _boiling(result: BuildingResult, zones: list[str]) -> str:
    for name in zones:
        if name in result.supply_water and (hottest := result.supply_water[name].max()) > BOILING:
            return f"The radiator's water in “{name}” would boil: that power needs {fixed(hottest)} °C."
    return ""
