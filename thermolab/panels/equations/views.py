"""What the panel draws, and the numbers that it shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.equations import Equations, EquationsResult
from ..drawings.text import duration, number
from ..kit import Card, Chart, Headline, Scene
from ..plots.equations import as_symbol, curves_plot, in_words, on_one_axis, sensitivity_plot

MOST_HEADLINES = 4


@dataclass(frozen=True, eq=False)
class EquationsScene(Scene):
    """`result` has slopes only if they were on show. `studied` is the curve whose slopes are drawn."""

    model: Equations
    result: EquationsResult
    studied: str

    @cached_property
    def with_slopes(self) -> EquationsResult:
        return self.result if self.result.slopes[self.studied] else self.model.simulate()


def views(
    model: Equations, parameters: Callable[[], Sequence[str]]
) -> dict[str, dict[str, Card[EquationsScene]]]:
    """Two charts a view. `parameters` gives those whose sensitivities are to be drawn."""
    groups = on_one_axis(model)
    found = {
        "Curves" if start == 0 else f"Curves {start // 2 + 1}": {
            ", ".join(group): _chart(group) for group in groups[start : start + 2]
        }
        for start in range(0, len(groups), 2)
    }
    for name in model._system.curves:
        found["Curves"].setdefault(name, _chart([name]).as_spare())
    if model.values:
        chart: Card[EquationsScene] = Chart.of(
            lambda s: sensitivity_plot(s.with_slopes, s.studied, parameters()), wide=True
        )
        found["Sensitivity"] = {"Sensitivity": chart}
    return found


def _chart(names: Sequence[str]) -> Card[EquationsScene]:
    return Chart.of(lambda scene: curves_plot(scene.result, names), wide=True)


def headlines(model: Equations) -> dict[str, Headline[EquationsScene]]:
    """Each formula that gives one number, and where each curve ends."""
    system = model._system
    names = sorted(system.curves, key=lambda name: name not in system.constants)
    return {name: _headline(name, spare=place >= MOST_HEADLINES) for place, name in enumerate(names)}


def _headline(name: str, spare: bool) -> Headline[EquationsScene]:
    def words(scene: EquationsScene) -> str:
        model = scene.model
        where = f" at {as_symbol(model._x)} = {quantity(model, model._x, scene.result.x[-1])}"
        return in_words(model, name) + ("" if name in model._system.constants else where)

    def text(scene: EquationsScene) -> str:
        values = scene.result.curves[name]
        is_noise = abs(values[-1]) < 1e-8 * np.ptp(values)
        return quantity(scene.model, name, 0 if is_noise else values[-1])

    return Headline(words, text, spare)


def quantity(model: Equations, name: str, value: float) -> str:
    """With its unit."""
    unit = model.units.get(name, "")
    return duration(value) if unit == "s" else f"{number(value)} {unit}".strip()
