"""The floor's panel: powers set by hand or designed, and what follows from them."""

from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from ...engines.floor import Floor, FloorZone
from ...engines.floor.checks import checked_powers, is_list
from ...engines.floor.design import FloorPlan
from ...engines.floor.problem import active_heaters
from ...engines.floor.targets import TARGET, regions
from ...engines.quantity import Array
from ...symbolic.floor.steps import SERIES_LATEX
from ..drawings.floor import power_unit
from ..drawings.text import fixed, label
from ..kit import Control, Headline, Pages, Panel, Settings, button, dropdown, slider, switch
from . import controls, scales, switched_off
from .cautions import caution
from .presets import PRESETS
from .scales import USUAL_TARGET
from .scene import FloorScene, Heater
from .views import views

HEADLINES: dict[str, Headline[FloorScene]] = {
    "mean_surface": Headline("Mean surface", lambda s: f"{fixed(s.result.mean_surface, 1)} °C"),
    "stripes": Headline("Stripes", lambda s: _if_even(s, s.result.stripes)),
    "sag": Headline("Edge sag", lambda s: _if_even(s, s.result.sag)),
    "ripple": Headline("Warmest less coolest", lambda s: f"{fixed(s.result.ripple, 2)} K", spare=True),
    "miss": Headline(
        lambda s: "Miss at this z" if s.model.length else "Largest miss", lambda s: f"{fixed(s.miss, 2)} K"
    ),
    "power": Headline("Power", lambda s: f"{fixed(s.result.sketch.balance.power)} {power_unit(s.model)}"),
    "hottest": Headline("Hottest point", lambda s: f"≈ {fixed(s.result.sketch.hottest.temperature)} °C"),
    "above_heaters": Headline(
        "Above the outer heaters",
        lambda s: _pair(s.result.surface(_outer(s, s.model._slab.positions), s.z), "°C"),
        spare=True,
    ),
    "outer_powers": Headline(
        "The outer heaters",
        lambda s: _pair(_outer(s, np.concatenate([[], *s.result.powers])), "W/m"),
        spare=True,
    ),
}


class FloorPanel(Panel[FloorScene]):
    """A heated floor. `panel.result` is its field, and `panel.plan` the design if there is one.

    powers: W/m to start from, as for `solve`. A tier's slider is its mean power, and keeps this pattern.
    target: °C, or a list of `FloorZone`. Left out, it is 2 K below a `surface_limit` if there is one.
    """

    _HEADLINES = HEADLINES

    def __init__(self, floor: Floor, powers: Sequence[Any] | None = None, target: Any = USUAL_TARGET) -> None:
        if powers is not None:
            powers = [tier.tolist() for tier in _by_tier(floor, powers)]
        super().__init__(floor, views(self._tapped), PRESETS, powers=powers, target=target)

    def _start_from(self, floor: Floor, powers: Any = None, target: Any = USUAL_TARGET) -> Pages:
        usual = scales.usual_target(floor)
        target = usual if isinstance(target, scales.LeftOut) else target
        target = [target] if isinstance(target, FloorZone) else target
        self._targets: dict[str, Any] = {"Even": None, "Sow and piglets": _sow_and_piglets(floor)}
        if is_list(target):
            regions(floor._slab, target, (0, 0), None)  # which refuses bad zones before anything is built
            self._targets["Your zones"] = list(target)
        even = usual if is_list(target) else TARGET.number("target", target)
        self._floor, self._options = floor, {"powers": powers, "target": target}
        scale = scales.power_scale(floor)
        self._heaters = {
            "method": switch("Powers", ["Manual", "Minimax", "Collocation"]),
            **self._tier_controls(floor, powers, even, scale),
            "split": controls.tick("Split as the sliders do", False),
            "max_power": slider("Limit", "P_max", "W/m", scale.limit, 0, scale.highest_limit, 5 * scale.step),
            "pattern": dropdown("Wanted", list(self._targets), "Your zones" if is_list(target) else None),
            "target": slider("Target", "T", "°C", even, *scales.target_range(floor), 0.5),
            "off": controls.off_list(),
            "keep": button("Keep these powers as manual", self._keep_powers),
        }
        around = controls.surrounding_controls(floor) | controls.length_controls(floor)
        around["dimensions"] = button("Make it 2-D" if floor.length else "Add a length: 3-D", self._flip)
        return {
            "Heaters": self._heaters,
            "Sizes": controls.thickness_controls(floor),
            "Layers": controls.conductivity_controls(floor),
            "Around": around,
        }

    @property
    def options(self) -> dict[str, Any]:
        return {name: value for name, value in self._options.items() if value is not None}

    @property
    def plan(self) -> FloorPlan | None:
        """The design on screen, or None while the powers are manual."""
        return self._scene.plan

    def _compute(self, settings: Settings) -> FloorScene:
        self._show_what_applies(settings)
        floor, z = controls.floor_from(self._floor, settings), settings.get("z", 0.0)
        slab, off = floor._slab, switched_off.read(settings["off"], floor)
        tiers = [index for index in range(len(floor.tiers)) if settings[f"tier_{index}"]]
        active = active_heaters(slab, tiers, off)
        target = self._targets[settings["pattern"]] or settings["target"]
        manual = [settings[f"power_{index}"] * pattern for index, pattern in enumerate(self._patterns)]
        plan, powers = None, slab.by_tier(checked_powers(slab, manual) * active)
        if settings["method"] != "Manual" and active.any():
            plan = _design(floor, target, tiers, off, [powers[index].sum() for index in tiers], settings)
            powers = plan.powers
        field = (
            plan.field if plan and not settings["modes"] else floor.solve(powers, settings["modes"] or None)
        )
        y = slab.positions[active]
        wanted = regions(slab, target, (y.min(), y.max()) if y.size else field.span, z)
        return FloorScene(floor, field, plan, off, z, wanted)

    def _caution(self, scene: FloorScene) -> str:
        return caution(scene.result)

    def _formula(self, scene: FloorScene) -> str:
        return SERIES_LATEX

    def _numbers(self, scene: FloorScene) -> str:
        if scene.plan is not None:
            message = escape(scene.plan.message).replace(" K", "&nbsp;K").replace(" W/m", "&nbsp;W/m")
            return f'<span style="font-size:12px">{message}</span>'
        balance, (across, along) = scene.result.sketch.balance, scene.result.modes
        modes = f"{across} × {along}" if scene.model.length else f"{across}"
        room, soil, sides = (fixed(loss) for loss in (balance.room, balance.soil, balance.sides))
        return label(
            f"{modes} modes. To the room {room}, soil {soil} and sides {sides} {power_unit(scene.model)}"
        )

    def _tier_controls(
        self, floor: Floor, powers: Any, target: float, scale: scales.PowerScale
    ) -> dict[str, Control]:
        given = None if powers is None else _by_tier(floor, powers)
        self._patterns: list[Array] = []
        made = {}
        for index, tier in enumerate(floor.tiers):
            start = np.zeros(len(tier.positions)) if given is None else given[index]
            mean = float(np.abs(start).mean())
            self._patterns.append(start / mean if mean else np.ones(len(start)))
            name = f"Tier {index}: {len(start)} heater{'s' * (len(start) > 1)}, layer {tier.layer}"
            made[f"tier_{index}"] = controls.tick(name, index == 0 if given is None else mean > 0)
            value = mean or scales.even_power(floor, index, target, scale.step)
            made[f"power_{index}"] = slider(
                "Each heater", f"P_{index}", "W/m", value, 0, scale.most, scale.step
            )
        return made

    def _show_what_applies(self, settings: Settings) -> None:
        designed, tiers = settings["method"] != "Manual", range(len(self._floor.tiers))
        several = sum(settings[f"tier_{index}"] for index in tiers) > 1
        for index in tiers:
            by_hand = not designed or (several and settings["split"])
            self._heaters[f"power_{index}"].show(settings[f"tier_{index}"] and by_hand)
        self._heaters["split"].show(designed and several)
        self._heaters["max_power"].show(settings["method"] == "Minimax")
        self._heaters["target"].show(settings["pattern"] == "Even")
        self._heaters["keep"].show(designed and not (several and settings["split"]))

    def _tapped(self, y: float, height: float) -> None:
        heater = switched_off.nearest(self.model, y, height)
        if heater is not None:
            self._heaters["off"].widget.value = switched_off.write({*self._scene.off} ^ {heater})

    def _keep_powers(self) -> None:
        powers = [tier.tolist() for tier in self.result.powers]
        self._reopen(self.model, {"powers": powers}, ("pattern", "target", "max_power", "off", "modes", "z"))

    def _flip(self) -> None:
        floor = self.model.replace(length=None if self.model.length else 3.0, strips=())
        zones = self._targets.get("Your zones")
        target = {"target": [zone.replace(along=None) for zone in zones]} if zones else {}
        self._reopen(floor, target, [*self._heaters, "modes"])

    def _reopen(self, floor: Floor, options: dict[str, Any], kept: Sequence[str]) -> None:
        settings = {name: value for name, value in self.settings.items() if name in kept}
        with self.batch():
            self.open(floor, **self._options | options)
            self.restore(settings)


def _by_tier(floor: Floor, powers: Any) -> list[Array]:
    return floor._slab.by_tier(checked_powers(floor._slab, powers))


def _if_even(scene: FloorScene, kelvin: float) -> str:
    if scene.even:
        return f"{fixed(kelvin, 2)} K"
    return "n/a: uneven" if any(tier.any() for tier in scene.result.powers) else "n/a: no heat"


def _outer(scene: FloorScene, of_each: Array) -> Array:
    """The values of the leftmost heater and of the rightmost."""
    y = scene.model._slab.positions
    return of_each[[y.argmin(), y.argmax()]] if y.size else y


def _pair(values: Array, unit: str) -> str:
    return f"{' and '.join(fixed(value, 1) for value in values)} {unit}" if len(values) else "none"


def _design(
    floor: Floor,
    target: Any,
    tiers: list[int],
    off: Sequence[Heater],
    totals: list[float],
    settings: Settings,
) -> FloorPlan:
    minimax = settings["method"] == "Minimax"
    return floor.design(
        target,
        tiers,
        "minimax" if minimax else "collocation",
        settings["max_power"] if minimax else None,
        split=totals if settings["split"] and len(tiers) > 1 else None,
        off=off,
        z=settings.get("z"),
    )


def _sow_and_piglets(floor: Floor) -> list[FloorZone]:
    """The paper's two temperatures. Where each lies on the floor is our assumption."""
    width = floor.width
    return [
        FloorZone(across=(-0.46 * width, -0.1 * width), temperature=(18, 20)),
        FloorZone(across=(0.2 * width, 0.44 * width), temperature=(38, 39)),
    ]
