"""The office's controls, and the numbers that they lead to."""

import math

from ...engines.network import Office
from ...engines.network.office import LEAST_SHADING, OfficeResult
from ...engines.quantity import InputError, brief
from ...engines.units import WATT_HOUR
from ...examples._network import DEVICES, summer_office
from ...symbolic.office import tangent_latex
from ..drawings.text import fixed, term
from ..kit import Headline, Pages, Panel, Preset, Settings, button, dropdown, slider
from .scene import OfficeScene
from .views import MASSES, views

LEVERS = {"Shading": ("Go",), "Thermal mass": ("Cs",), "Both": ("Go", "Cs")}
CALIBRATED = "The day is assumed. The daily mean and the sunlit area are calibrated to the paper's result."
PRESETS = {
    "Fig. 10: the loads": Preset({}, view="Loads"),
    "Fig. 11: before and after": Preset({"shading": 0.611}, [{"shading": 0.8145}], "The day"),
    **{name: Preset({"shading": shading}, view="The day") for name, shading in DEVICES.items()},
    "Twice the mass": Preset({"thermal_mass": 2478}, view="Linear or exact"),
}
HEADLINES: dict[str, Headline[OfficeScene]] = {
    "peak": Headline("Peak", lambda s: f"{fixed(s.result.peak, 2)} °C"),
    "linear_peak": Headline("Linear peak", lambda s: f"{fixed(s.linear_peak, 2)} °C"),
    "margin": Headline(
        lambda s: "Over the limit" if s.result.peak - s.model.target >= 0.005 else "To spare",
        lambda s: f"{fixed(abs(s.result.peak - s.model.target), 2)} K",
    ),
    "window_gain": Headline("Window gain Go", lambda s: fixed(s.model.values["Go"], 3)),
    "mean": Headline("Daily mean (given)", lambda s: f"{fixed(s.model.mean_temperature, 1)} °C"),
}


class OfficePanel(Panel[OfficeScene]):
    """The summer office. The linear prediction starts from `origin`: by default, the office as given."""

    _HEADLINES = HEADLINES

    def __init__(self, office: Office, origin: Office | None = None) -> None:
        super().__init__(office, views(), PRESETS, origin=origin)

    def _start_from(self, office: Office, origin: Office | None = None) -> Pages:
        if not isinstance(origin, Office | None):
            raise InputError(f"origin must be a tl.Office, not {brief(origin)}.")
        self._office, self._origin = office, (origin or office).study()
        self._calibrated = math.isclose(office.sunlit_area, summer_office().sunlit_area)
        self._mass = office.thermal_mass / WATT_HOUR
        self._ranges = {
            "Go": (min(LEAST_SHADING, office.shading), 1.0),
            "Cs": (min(MASSES[0], self._mass), max(MASSES[1], self._mass)),
        }
        controls = {
            "shading": slider("Shading coefficient", "s", "", office.shading, *self._ranges["Go"], 0.001),
            "thermal_mass": slider("Thermal mass", "Cs", "Wh/K", self._mass, *MASSES, 0.005, log=True),
            "target": slider("Limit", "T_max", "°C", office.target, 22, 30, 0.1),
            "tolerance": slider("Tolerance of each element", "", "%", 10, 0, 30, 1),
            "vary": dropdown("Solve by", list(LEVERS)),
            "solve": button("Solve for the limit", self.solve),
        }
        return {"Office": controls}

    @property
    def options(self) -> dict[str, object]:
        return {"origin": self._origin.model}

    def solve(self) -> None:
        """Move the chosen sliders to where the peak is at the limit, or as near as their ranges allow."""
        present = {"Go": self.model.shading, "Cs": self.model.thermal_mass / WATT_HOUR}
        bounds = {
            name: (min(self._ranges[name][0] / now - 1, 0), max(self._ranges[name][1] / now - 1, 0))
            for name, now in present.items()
            if name in LEVERS[self.settings["vary"]]
        }
        plan = self.model.design(bounds)
        self.restore({"shading": plan.model.shading, "thermal_mass": plan.model.thermal_mass / WATT_HOUR})
        steps = ", ".join(
            f"{x} {fixed(100 * change, 1, signed=True)} %" for x, change in plan.estimate.items()
        )
        self._report(
            note=f"{plan.verdict} One linear step says {steps}, which gives {plan.estimate_gives:.2f} °C."
        )

    def _compute(self, settings: Settings) -> OfficeScene:
        office = self._office.replace(shading=settings["shading"], target=settings["target"])
        if settings["thermal_mass"] != self._mass:
            office = office.replace(thermal_mass=settings["thermal_mass"] * WATT_HOUR)
        study = office.study()
        result = OfficeResult._of(study, office.target)
        return OfficeScene(office, result, study, self._origin, settings["tolerance"] / 100)

    def _formula(self, scene: OfficeScene) -> str:
        return tangent_latex(LEVERS["Both"])

    def _numbers(self, scene: OfficeScene) -> str:
        origin = scene.origin
        terms = (
            f"{term(origin.slopes[x], 2)} × ({fixed(scene.changes[x], 3, signed=True)})"
            for x in LEVERS["Both"]
        )
        total = f"{fixed(origin.value, 2)} {' '.join(terms)} = {fixed(scene.linear_peak, 2)} °C"
        return total + f"<br><small>{CALIBRATED}</small>" * self._calibrated
