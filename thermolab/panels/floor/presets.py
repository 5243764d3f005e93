"""A home's floor; then the piggery of Romanchenko, Slesarenko and Kundenko, on our assumed layers."""

from typing import Any

from ... import examples
from ...engines.floor import Strip
from ..kit import Preset

_HOME, _FLOOR = examples.home_floor(), examples.floor()
_WITH_STRIPS = _FLOOR.replace(
    length=3, strips=[Strip(start=-1.5, end=-0.6, weight=0.5), Strip(start=0.6, end=1.2, weight=2)]
)
_SIDE_LOSSES = [{"side_coefficient": 0.0}, {"side_coefficient": 0.75}]
_ASSUMED = "Collocation, with three side losses, on layers that we assumed."


def _tiers(*on: int) -> dict[str, bool]:
    return {f"tier_{index}": index in on for index in range(len(_FLOOR.tiers))}


def _piggery(
    title: str, settings: dict[str, Any], view: str, note: str = "", *compare: dict[str, Any]
) -> Preset:
    return Preset(settings, compare, view, note, _FLOOR, f"Piggery: {title}")


def _figure(target: float, tier: int, name: str) -> Preset:
    settings = {"method": "Collocation", "target": target, "side_model": "common", **_tiers(tier)}
    return _piggery(f"{target:g} °C from the {name} tier", settings, "Powers", _ASSUMED, *_SIDE_LOSSES)


PRESETS = {
    "Home": Preset({}, view="Section", model=_HOME, title="Home: a tiled bathroom"),
    "Home: a thicker cover": Preset(
        {"thickness_2": 60.0},
        [{"thickness_2": 30.0}],
        "Section",
        "The stripes fade, and the sag stays.",
        _HOME,
    ),
    "Home: a wooden floor": Preset(
        {"thickness_3": 15.0, "conductivity_3": 0.15},
        [{"thickness_3": 10.0, "conductivity_3": 1.0}],
        "Section",
        "15 mm of wood, at an assumed 0.15 W/(m K), in place of the tiles: the screed runs hotter.",
        _HOME,
    ),
    "Minimax beside collocation": _piggery(
        "minimax beside collocation", {"method": "Minimax"}, "Powers", "", {"method": "Collocation"}
    ),
    "Collocation on all tiers": _piggery(
        "collocation on all tiers", {"method": "Collocation", **_tiers(0, 1, 2)}, "Powers"
    ),
    "Two tiers share the power": _piggery(
        "two tiers share the power",
        {"method": "Minimax", **_tiers(0, 2), "split": True, "power_0": 70.0, "power_2": 54.0},
        "Powers",
        "9 × 70 against 5 × 54 W/m: the top tier gives 70 % of the power.",
    ),
    "A heater fails": _piggery(
        "a heater fails", {"off": "0:3"}, "Section", "Now tick tier 1, and choose Minimax.", {"off": "none"}
    ),
    "Sow and piglets": _piggery(
        "sow and piglets", {"method": "Minimax", "pattern": "Sow and piglets"}, "Section"
    ),
    "The two side models": _piggery("two models of the sides", {}, "Section", "", {"side_model": "common"}),
    "Too few modes": _piggery(
        "too few modes", {"modes": 4}, "Section", "Raise Modes on the Around page.", {"modes": 0}
    ),
    "3-D, with strips": Preset({}, view="Plan", model=_WITH_STRIPS, title="Piggery: seen from above"),
    **{
        f"Fig. {figure}: {target:g} °C, {name} tier": _figure(target, tier, name)
        for figure, target in [(2, 18.0), (3, 38.0)]
        for tier, name in enumerate(["top", "middle", "bottom"])
    },
}
