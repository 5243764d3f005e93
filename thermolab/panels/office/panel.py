"""The office's controls, and the numbers that they lead to."""

import math

import numpy as np

from ...engines.network import Office
from ...engines.network.office import LEAST_SHADING, OfficeResult
from ...engines.quantity import InputError, brief
from ...engines.units import WATT_HOUR
from ...examples._network import summer_office
from ...symbolic.office import tangent_latex
from ..drawings.text import fixed, term
from ..kit import Headline, Pages, Panel, Settings, button, dropdown, slider
from .cautions import caution
from .presets import presets
from .scene import OfficeScene
from .views import MASSES, views

LEVERS = {"Shading": ("Go",), "Thermal mass": ("Cs",), "Both": ("Go", "Cs"), "Ventilation": ("Uv",)}
SLIDERS = {"Go": "shading", "Cs": "thermal_mass", "Uv": "ventilation"}
VENTILATION = (20.0, 300.0)  # W/K, the slider's ends
CALIBRATED = "The day is assumed. The daily mean and the sunlit area are calibrated to the paper's result."
HEADLINES: dict[str, Headline[OfficeScene]] = {
    "peak": Headline("Peak", lambda s: f"{fixed(s.result.peak, 2)} °C"),
    "linear_peak": Headline("Linear peak", lambda s: f"{fixed(s.linear_peak, 2)} °C"),
    "margin": Headline(
        lambda s: "Over the limit" if s.result.peak - s.model.target >= 0.005 else "To spare",
        lambda s: f"{fixed(abs(s.result.peak - s.model.target), 2)} K",
    ),
    "window_gain": Headline("Window gain Go", lambda s: fixed(s.model.values["Go"], 3), spare=True),
    "mean": Headline(
        lambda s: "Daily mean" if s.model.mean_temperature is None else "Daily mean (given)",
        lambda s: f"{fixed(s.result.interior.mean(), 1)} °C",
    ),
    "coolest": Headline("Coolest", lambda s: f"{fixed(s.result.interior.min(), 2)} °C"),
    "too_warm": Headline("Offices over the limit", lambda s: f"{fixed(100 * s.too_warm)} %", spare=True),
    "unlucky_peak": Headline(
        "Peak + root sum square",
        lambda s: f"{fixed(s.result.peak + s.band[s.result.interior.argmax()], 2)} °C",
        spare=True,
    ),
}


class OfficePanel(Panel[OfficeScene]):
    """An office in summer. The linear prediction starts from `origin`: by default, the office as given."""

    _HEADLINES = HEADLINES

    def __init__(self, office: Office, origin: Office | None = None) -> None:
        super().__init__(office, views(), presets(office), origin=origin)

    def _start_from(self, office: Office, origin: Office | None = None) -> Pages:
        if not isinstance(origin, Office | None):
            raise InputError(f"origin must be a tl.Office, not {brief(origin)}.")
        if origin and (origin.values.keys(), len(origin.sun)) != (office.values.keys(), len(office.sun)):
            raise InputError("origin must have the same parameters as the office, and as many samples a day.")
        self._office, self._origin = office, (origin or office).study()
        self._calibrated = math.isclose(office.sunlit_area, summer_office().sunlit_area)
        self._mass = mass = office.thermal_mass / WATT_HOUR
        self._ranges = {
            "Go": (min(LEAST_SHADING, office.shading), 1.0),
            "Cs": (min(MASSES[0], mass), max(MASSES[1], mass)),
        }
        controls = {
            "shading": slider("Shading coefficient", "s", "", office.shading, *self._ranges["Go"], 0.001),
            "thermal_mass": slider("Thermal mass", "Cs", "Wh/K", mass, *MASSES, 0.005, log=True),
        }
        if (fresh := office.ventilation) is not None:
            self._ranges["Uv"] = min(VENTILATION[0], fresh), max(VENTILATION[1], fresh)
            controls["ventilation"] = slider("Ventilation", "Uv", "W/K", fresh, *VENTILATION, 1.0)
        levers = [name for name, moved in LEVERS.items() if self._ranges.keys() >= set(moved)]
        controls |= {
            "target": slider("Limit", "T_max", "°C", office.target, 22, 30, 0.1),
            "tolerance": slider("Tolerance of each value", "", "%", 10, 0, 30, 1),
            "vary": dropdown("Solve by", levers),
            "solve": button("Solve for the limit", self.solve),
        }
        return {"Office": controls}

    @property
    def options(self) -> dict[str, object]:
        return {"origin": self._origin.model}

    def solve(self) -> None:
        """Move the chosen sliders to where the peak is at the limit, or as near as their ranges allow."""
        present = {x: self.settings[SLIDERS[x]] for x in LEVERS[self.settings["vary"]]}
        bounds = {
            x: (min(self._ranges[x][0] / now - 1, 0), max(self._ranges[x][1] / now - 1, 0))
            for x, now in present.items()
        }
        plan = self.model.design(bounds)
        moved = {x: np.clip(now * (1 + plan.changes[x]), *self._ranges[x]) for x, now in present.items()}
        self.restore({SLIDERS[x]: float(value) for x, value in moved.items()})
        steps = ", ".join(
            f"{x} {fixed(100 * change, 1, signed=True)} %" for x, change in plan.estimate.items()
        )
        self._report(
            note=f"{plan.verdict} One linear step says {steps}, which gives {plan.estimate_gives:.2f} °C."
        )

    def _compute(self, settings: Settings) -> OfficeScene:
        office = self._office.replace(
            shading=settings["shading"], target=settings["target"], ventilation=settings.get("ventilation")
        )
        if settings["thermal_mass"] != self._mass:
            office = office.replace(thermal_mass=settings["thermal_mass"] * WATT_HOUR)
        study = office.study()
        result = OfficeResult._of(study, office.target)
        return OfficeScene(office, result, study, self._origin, settings["tolerance"] / 100)

    def _caution(self, scene: OfficeScene) -> str:
        return caution(scene)

    def _formula(self, scene: OfficeScene) -> str:
        return tangent_latex(*self._ranges)

    def _numbers(self, scene: OfficeScene) -> str:
        origin = scene.origin
        terms = (
            f"{term(origin.slopes[x], 2)} × ({fixed(scene.changes[x], 3, signed=True)})" for x in self._ranges
        )
        total = f"{fixed(origin.value, 2)} {' '.join(terms)} = {fixed(scene.linear_peak, 2)} °C"
        return total + f"<br><small>{CALIBRATED}</small>" * self._calibrated
