"""What the building's panel says of a state that no building could be in."""

from ...engines.building.notes import BOILING, NO_SUN, SKY_LEFT_OUT, UNREFINED, WRAPS_ROUND
from ...engines.building.results import BuildingResult
from ...engines.building.run import NEGLIGIBLE
from .. import cautions
from ..drawings.text import fixed

# A part of each of the engine's notes, and the same in few words.
IN_SHORT = {
    WRAPS_ROUND: "These days repeat, so the first remember the last.",
    NO_SUN: "With no sun, heating is overstated.",
    "has no azimuth": "Some walls have no azimuth, and get no sun.",
    UNREFINED: "Unrefined, the sun's effect is overstated.",
    "acts as a cooler": "A cool neighbour acts as a cooler.",
    "annual_mean": "The ground is at these days' mean, not the year's.",
    "open below the heating": "The windows open while the heater runs.",
    SKY_LEFT_OUT: "No sky infrared, so no extra loss to the sky.",
}


def remarks(result: BuildingResult) -> str:
    """What the model leaves out of this run."""
    found = [short for words, short in IN_SHORT.items() if any(words in note for note in result.notes)]
    return " ".join(
        ["Water cools along a radiator by the exact, exponential law."] * bool(result.boiler) + found
    )


def caution(result: BuildingResult, shown: str) -> str:
    """A sentence for each kind of impossibility in any zone. The one on show is named if it is at fault."""
    zones = sorted(result.interior, key=lambda name: name != shown)
    air = cautions.air(list(result.interior.values()), "People would shade or open the windows.")
    return " ".join(filter(None, [_cooling(result, zones), _boiling(result, zones), air]))


def _cooling(result: BuildingResult, zones: list[str]) -> str:
    for name in zones:
        if name in result._run.drive.orders.ideal and result.heating[name].min() < -NEGLIGIBLE:
            return f"The ideal heater in “{name}” takes heat out at times: no real heater can cool."
        if name in result.boiler and result.boiler[name].min() < -NEGLIGIBLE:
            return f"The boiler for “{name}” would have to cool its water at times, which no boiler can."
    return ""


def _boiling(result: BuildingResult, zones: list[str]) -> str:
    for name in zones:
        if name in result.supply_water and (hottest := result.supply_water[name].max()) > BOILING:
            return f"The radiator's water in “{name}” would boil: that power needs {fixed(hottest)} °C."
    return ""
