"""The figures of Romanchenko, Slesarenko and Kundenko, on our assumed layers, and some cases beyond them."""

from typing import Any

from ... import examples
from ...engines.floor import Strip
from ..kit import Preset

_FLOOR = examples.floor()
_WITH_STRIPS = _FLOOR.replace(
    length=3, strips=[Strip(start=-1.5, end=-0.6, weight=0.5), Strip(start=0.6, end=1.2, weight=2)]
)
_SIDE_LOSSES = [{"side_coefficient": 0.0}, {"side_coefficient": 0.75}]
_ASSUMED = "The paper's method and side model, on layers that we assumed."


def _tiers(*on: int) -> dict[str, bool]:
    return {f"tier_{index}": index in on for index in range(len(_FLOOR.tiers))}


def _preset(settings: dict[str, Any], view: str, note: str = "", *compare: dict[str, Any]) -> Preset:
    return Preset(settings, compare, view, note, _FLOOR)


def _figure(target: float, tier: int) -> Preset:
    settings = {"method": "Collocation", "target": target, "side_model": "common", **_tiers(tier)}
    return _preset(settings, "Powers", _ASSUMED, *_SIDE_LOSSES)


PRESETS = {
    **{
        f"Fig. {figure}: {target:g} °C, {name} tier": _figure(target, tier)
        for figure, target in [(2, 18.0), (3, 38.0)]
        for tier, name in enumerate(["top", "middle", "bottom"])
    },
    "Minimax beside collocation": _preset({"method": "Minimax"}, "Powers", "", {"method": "Collocation"}),
    "Collocation on all tiers": _preset({"method": "Collocation", **_tiers(0, 1, 2)}, "Powers"),
    "Two tiers share the power": _preset(
        {"method": "Minimax", **_tiers(0, 2), "split": True, "power_0": 70.0, "power_2": 54.0},
        "Powers",
        "9 × 70 against 5 × 54 W/m: the top tier gives 70 % of the power.",
    ),
    "A heater fails": _preset(
        {"off": "0:3"}, "Section", "Now choose Minimax, and add tier 1.", {"off": "none"}
    ),
    "Sow and piglets": _preset({"method": "Minimax", "pattern": "Sow and piglets"}, "Section"),
    "The two side models": _preset({}, "Section", "", {"side_model": "common"}),
    "Too few modes": _preset({"modes": 4}, "Section", "Raise Modes on the Around page.", {"modes": 0}),
    "3-D, with strips": Preset({}, view="Plan", model=_WITH_STRIPS),
}
