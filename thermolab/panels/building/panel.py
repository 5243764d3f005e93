"""The building's controls, and the numbers that they lead to."""

import numpy as np

from ...engines.building import Building
from ...engines.building.notes import SKY_LEFT_OUT
from ...engines.building.results import BuildingResult
from ...engines.quantity import InputError, brief
from ...engines.schedule import Schedule
from ...engines.units import DAY, HOUR
from ...engines.weather import SUN, Weather
from ...examples._building import DAYS, poznan_day
from ...symbolic.building.steps import BALANCE_LATEX
from ..drawings.text import fixed, label, term
from ..kit import Control, Pages, Panel, Settings, WeatherPicker, dropdown, range_slider, slider, switch
from .alterations import Alterations, with_exact_law
from .cautions import caution
from .headlines import HEADLINES
from .presets import PRESETS
from .scene import BuildingScene
from .views import views

REAL = "Real weather"
EXACT_LAW = "In this panel, water always cools along a radiator by the exact, exponential law."
SPANS = {"Day": 1, "Week": 7, "Season, 212 days": 212, "Year, or all there is": None}
WITH_RADIATORS, EVERY_ZONE = "Zones with radiators", "Every zone"
SAMPLES = 672  # records are subdivided up to this many, and to no less than SHORTEST_STEP
SHORTEST_STEP = 300.0  # s
DESIGN_DIFFERENCE = 30.0  # K; the first heater can hold the building this far above outdoors
AFTER_THE_REFERENCE = {"setback", "depth", "night_start", "night_end", "midday", "price", "zone"}


class BuildingPanel(Panel[BuildingScene]):
    """A building with setback. `outdoor` is real weather to start from; by default, a cloudy January day.

    The heater's power and the gains are totals, shared among the heated zones by their volume.
    Radiators follow the exponential law, whichever they were given.
    """

    _HEADLINES = HEADLINES

    def __init__(self, building: Building, outdoor: Weather | None = None) -> None:
        super().__init__(building, views(), PRESETS, outdoor=outdoor)
        if not self._request.is_small and self.settings["setback"] == "None":
            self._frame.controls.buttons.value = "House"  # the thermostat's page is mostly about setback

    def _start_from(self, building: Building, outdoor: Weather | None = None) -> Pages:
        if not isinstance(outdoor, Weather | None):
            raise InputError(f"outdoor = {brief(outdoor)} is not allowed: this panel takes a tl.Weather.")
        self._alterations, self._picker = Alterations(building), WeatherPicker(self, outdoor)
        self._reference: tuple[Settings, BuildingResult] | None = None  # the last run without setback
        self._exact = building, with_exact_law(building)  # the last building, and what is run for it
        names = [zone.name for zone in building.zones]
        with_radiators = tuple(zone.name for zone in building.zones if zone.radiator)
        self._heated = {WITH_RADIATORS: with_radiators} if with_radiators else {}
        self._heated |= {EVERY_ZONE: tuple(names)} | {f"Only {name}": (name,) for name in names}
        house = {
            "zone": dropdown("Show zone", names),
            "heated": dropdown("Heat", list(self._heated)),
            **self._alterations.controls,
            "gains": slider("People and lights", "G", "W", 0.0, 0, 2000, 50),
        }
        weather = {
            "day": dropdown("Day", [*DAYS, REAL], REAL if outdoor else None),
            "sun": switch("Sun", ["No sun", "Sun"], "Sun" if outdoor else None),
            "shading": house.pop("shading"),
            **self._picker.controls,
            "span": dropdown("Period", list(SPANS), "Week"),
        }
        return {"Thermostat": _heating_controls(building), "House": house, "Weather": weather}

    @property
    def options(self) -> dict[str, Weather]:
        settings = self._shown_settings
        return {"outdoor": self._picker.record(settings["place"])} if settings["day"] == REAL else {}

    def _compute(self, settings: Settings) -> BuildingScene:
        self._hide_idle_controls(settings)
        building, weather = self._alterations.apply(settings), self._weather(settings)
        power = settings["power"] if settings["heater"] == "Real heater" else None
        if self._exact[0] is not building:
            self._exact = building, with_exact_law(building)
        same = self._exact[1], weather, self._heated[settings["heated"]], power, settings["gains"]
        continuous = Schedule(windows=(), off=settings["setpoint"])
        others = {name: value for name, value in settings.items() if name not in AFTER_THE_REFERENCE}
        if self._reference is None or self._reference[0] != others:
            self._reference = others, _simulate(*same, continuous)
        result = reference = self._reference[1]
        if settings["setback"] != "None":
            result = _simulate(*same, _setback(continuous, settings))
        midnight = -weather.time_of_day % DAY
        return BuildingScene(
            building,
            result,
            reference,
            zone=settings["zone"],
            period=weather.period,
            price=settings["price"],
            most_power=power,
            midnight=midnight,
            night=_first_night(settings, midnight),
        )

    def _hide_idle_controls(self, settings: Settings) -> None:
        in_use = dict.fromkeys(["depth", "night_start", "night_end"], settings["setback"] != "None")
        in_use |= dict.fromkeys([*self._picker.controls, "span"], settings["day"] == REAL)
        in_use["midday"] = settings["setback"] == "Night + midday"
        in_use["power"] = settings["heater"] == "Real heater"
        for name, used in in_use.items():
            self._controls[name].show(used)

    def _weather(self, settings: Settings) -> Weather:
        sun = settings["sun"] == "Sun"
        if settings["day"] != REAL:
            return poznan_day(settings["day"], sun)
        part = self._picker.part(settings, SPANS[settings["span"]])
        return part if sun else part.replace(**dict.fromkeys(SUN))

    def _caution(self, scene: BuildingScene) -> str:
        return caution(scene.result, scene.zone)

    def _formula(self, scene: BuildingScene) -> str:
        return BALANCE_LATEX

    def _numbers(self, scene: BuildingScene) -> str:
        mean = {route: float(heat.mean()) for route, heat in scene.flows.items()}
        outdoors = -sum(mean.get(route, 0) for route in ("external_walls", "windows", "ventilation"))
        received = mean.get("partitions", 0)
        direction = "from" if received > 0 else "to"
        balance = (
            f"Mean heating of {scene.zone}: {fixed(mean['heating'])} W ≈ {fixed(outdoors)} to outdoors "
            f"{term(-received, 0)} {direction} other zones − {fixed(mean['sun'] + mean['gains'])} "
            "of sun and gains"
        )
        remarks = [EXACT_LAW] * bool(scene.result.boiler)
        remarks += [SKY_LEFT_OUT] * (SKY_LEFT_OUT in scene.result.notes)
        return "<br>".join(label(line) for line in (balance, " ".join(remarks)) if line)


def _heating_controls(building: Building) -> dict[str, Control]:
    power = float(f"{max(DESIGN_DIFFERENCE * sum(building.heat_loss().values()), 100):.2g}")
    return {
        "setpoint": slider("Setpoint", "T_set", "°C", 20.0, 15, 25, 0.5),
        "setback": dropdown("Setback", ["None", "Night", "Night + midday"], "Night"),
        "depth": slider("Setback depth", "ΔT", "K", 2.0, 0, 12, 0.5),
        "night_start": slider("Night starts", "", "h", 22.0, 16, 24, 0.5),
        "night_end": slider("Night ends", "", "h", 6.0, 0, 10, 0.5),
        "midday": range_slider("Midday", "h", (11, 15), 6, 20, 0.5),
        "heater": switch("Heater", ["Real heater", "Ideal heater"]),
        "power": slider(
            "Heater power", "P_max", "W", power, 0, 3 * power, 10.0 ** np.floor(np.log10(power)) / 20
        ),
        "price": slider("Price of a kWh", "", "", 0.15, 0, 1, 0.01),
    }


def _setback(continuous: Schedule, settings: Settings) -> Schedule:
    hours = [(settings["night_start"], settings["night_end"])]
    hours += [settings["midday"]] * (settings["setback"] == "Night + midday")
    return continuous.replace(
        windows=np.multiply(hours, HOUR).tolist(), on=continuous.off - settings["depth"]
    )


def _first_night(settings: Settings, midnight: float) -> tuple[float, float] | None:
    if settings["setback"] == "None":
        return None
    start, end = settings["night_start"] * HOUR, settings["night_end"] * HOUR
    first = (midnight + start) % DAY
    return first, first + (end - start) % DAY


def _simulate(
    building: Building,
    weather: Weather,
    heated: tuple[str, ...],
    power: float | None,
    gains: float,
    setpoint: Schedule,
) -> BuildingResult:
    volumes = {zone.name: zone.volume for zone in building.zones if zone.name in heated}
    shares = {name: volume / sum(volumes.values()) for name, volume in volumes.items()}
    parts = max(1, min(SAMPLES // len(weather.time), int(weather.step / SHORTEST_STEP)))
    return building.simulate(
        weather,
        setpoint=dict.fromkeys(heated, setpoint),
        gains={name: gains * share for name, share in shares.items()},
        limits=None if power is None else {name: (0, power * share) for name, share in shares.items()},
        step=weather.step / parts,
    )
