"""A slider for each value of a learner's equations."""

from collections.abc import Mapping
from html import escape
from numbers import Real
from typing import Any

import numpy as np

from ...engines.equations import Equations, EquationsResult
from ...engines.quantity import InputError, Quantity
from ...symbolic.equations.printing import latex
from ..kit import Control, Pages, Panel, Settings, dropdown
from ..plots.equations import in_words, on_one_axis
from .sliders import value_slider
from .views import EquationsScene, headlines, views

STUDIED = "sensitivity of"
A_PAGE = 10  # controls
LINE, MOST_LINES = 170, 2  # characters of LaTeX


class EquationsPanel(Panel[EquationsScene]):
    """units, labels: as for `tl.Equations`, to which they are added."""

    def __init__(
        self,
        model: Equations,
        units: Mapping[Any, str] | None = None,
        labels: Mapping[Any, str] | None = None,
    ) -> None:
        model = model.replace(units=units, labels=labels)
        self._HEADLINES, self._latex = headlines(model), _typeset(model)
        self._equations = model
        super().__init__(model, views(model, self._parameters_drawn), {})

    def _start_from(self, model: Equations) -> Pages:
        if (
            model._system is not self._equations._system
            and model._system.curves != self._equations._system.curves
        ):
            raise InputError("These equations have other unknowns, so give them a panel of their own.")
        if model._system is not self._equations._system:
            self._latex = _typeset(model)
        self._equations = model
        self._starts = {f"initial {name}": name for name, v in model.initial.items() if isinstance(v, float)}
        numbers = {name: (name, value) for name, value in model.values.items()}
        numbers |= {control: (name, model.initial[name]) for control, name in self._starts.items()}
        controls = {control: self._slider(control, *number) for control, number in numbers.items()}
        if model.values and len(model._system.curves) > 1:
            curves = {in_words(model, name): name for name in model._system.curves}
            controls[STUDIED] = dropdown("Sensitivity of", curves, on_one_axis(model)[0][0])
        items = list(controls.items())
        return {
            "Values" if start == 0 else f"Values {start // A_PAGE + 1}": dict(items[start : start + A_PAGE])
            for start in range(0, max(len(items), 1), A_PAGE)
        }

    def _slider(self, control: str, name: str, value: float) -> Control:
        request, ends = self._request, self._equations.ranges.get(name)
        if control in request.ranges:
            asked = Quantity("slider's end").series(f"ranges[{control!r}]", request.ranges[control]).tolist()
            ends = asked if len(asked) == 2 and asked[0] < asked[1] else ends  # the kit refuses the rest
        wanted = [settings.get(control) for settings in (request.settings, *request.compare)]
        return value_slider(
            self._equations, name, value, ends, [float(v) for v in wanted if isinstance(v, Real)]
        )

    def _parameters_drawn(self) -> list[str]:
        """A small panel draws the sensitivities to its own sliders alone."""
        every = list(self._equations.values)
        return [name for name in every if name in (self._request.controls or ())] or every

    def _compute(self, settings: Settings) -> EquationsScene:
        model = self._equations.replace(
            values={name: settings[name] for name in self._equations.values},
            initial={name: settings[control] for control, name in self._starts.items()},
        )
        result = model._run(None, with_slopes=self.view == "Sensitivity")
        return EquationsScene(model, result, settings.get(STUDIED, model._system.curves[0]))

    @property
    def result(self) -> EquationsResult:
        return self._scene.with_slopes

    def _caution(self, scene: EquationsScene) -> str:
        model, result = scene.model, scene.result
        for name, values in result.curves.items():
            if model.units.get(name) == "°C" and values.min() < -273.15:
                return f"{name} falls below absolute zero, which nothing real can do."
        return _lacking_slopes(scene) if self.view == "Sensitivity" else ""

    def _formula(self, scene: EquationsScene) -> str:
        return self._latex

    def _numbers(self, scene: EquationsScene) -> str:
        return ""


def _lacking_slopes(scene: EquationsScene) -> str:
    try:
        slopes = scene.with_slopes.slopes[scene.studied]
    except InputError:  # which the chart has already reported
        return ""
    # One point without a slope cannot be seen in a plot.
    lacking = ", ".join(p for p, slope in slopes.items() if np.isnan(slope).sum() > 2)
    return lacking and f"In places {scene.studied} has no slope to {lacking}, so that part is left out."


def _typeset(model: Equations) -> str:
    """As many of the equations as fit under the plots."""
    lines = [""]
    for equation in map(latex, model.equations):
        if lines[-1] and len(lines[-1]) + len(equation) > LINE:
            if len(lines) == MOST_LINES:
                lines[-1] += r",\quad\dots"
                break
            lines.append("")
        lines[-1] += (r",\qquad " if lines[-1] else "") + equation
    return escape(r"\begin{gathered}" + r"\\".join(lines) + r"\end{gathered}", quote=False)
