"""The controls for how the building is run, and the call to `simulate` that they stand for."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...engines.building import Airing, Blinds, Building, Thermostat
from ...engines.schedule import Schedule
from ...engines.units import DAY, HOUR
from ..kit import Control, Settings, dropdown, range_slider, slider, switch

DESIGN_DIFFERENCE = 30.0  # K; the first heater can hold the building this far above outdoors
REAL_HEATER, COOLER, BLINDS = "Real heater", "Cooler", "Blinds"
SHUT, WHEN_WARM, AT_NIGHT, ALWAYS = "Shut", "Open above a limit", "Open 22:00 to 07:00", "Always open"
NIGHT_AIRING = (22 * HOUR, 7 * HOUR)


def heating_controls(building: Building) -> dict[str, Control]:
    power, step = _usual_power(building)
    return {
        "setpoint": slider("Setpoint", "T_set", "°C", 20.0, 15, 25, 0.5),
        "setback": dropdown("Setback", ["None", "Night", "Night + midday"], "Night"),
        "depth": slider("Setback depth", "ΔT", "K", 2.0, 0, 12, 0.5),
        "night_start": slider("Night starts", "", "h", 22.0, 16, 24, 0.5),
        "night_end": slider("Night ends", "", "h", 6.0, 0, 10, 0.5),
        "midday": range_slider("Midday", "h", (11, 15), 6, 20, 0.5),
        "heater": switch("Heater", [REAL_HEATER, "Ideal heater"]),
        "power": slider("Heater power", "P_max", "W", power, 0, 3 * power, step),
        "hysteresis": slider("On/off gap (0 = smooth)", "", "K", 0.0, 0, 4, 0.5),
        "price": slider("Price of a kWh", "", "", 0.15, 0, 1, 0.01),
    }


def summer_controls(building: Building) -> dict[str, Control]:
    power, step = _usual_power(building)
    return {
        "too_warm": slider("Too warm above", "", "°C", 26.0, 22, 32, 0.5),
        "airing": dropdown("Windows", [SHUT, WHEN_WARM, AT_NIGHT, ALWAYS]),
        "airing_rate": slider("Wide open", "n", "1/h", 4.0, 0, 15, 0.5),
        "airing_above": slider("That limit", "", "°C", 23.0, 18, 30, 0.5),
        "blinds": switch("Blinds", ["No blinds", BLINDS]),
        "blinds_shading": slider("Sun past the blinds", "", "", 0.2, 0, 1, 0.05),
        "blinds_above": slider("Close above", "", "W/m²", 200.0, 0, 800, 10),
        "cooler": switch("Cooler", ["No cooler", COOLER]),
        "cool": slider("Cool to", "", "°C", 26.0, 20, 32, 0.5),
        "cooling_power": slider("Cooler power", "", "W", power, 0, 3 * power, step),
    }


def _usual_power(building: Building) -> tuple[float, float]:
    """And a slider's step for it."""
    power = float(f"{max(DESIGN_DIFFERENCE * sum(building.heat_loss().values()), 100):.2g}")
    return power, 10.0 ** np.floor(np.log10(power)) / 20


def in_use(settings: Settings) -> dict[str, bool]:
    """Of the controls above, whether each that can be idle has an effect."""
    return {
        **dict.fromkeys(["depth", "night_start", "night_end"], settings["setback"] != "None"),
        "midday": settings["setback"] == "Night + midday",
        **dict.fromkeys(["power", "hysteresis"], settings["heater"] == REAL_HEATER),
        "airing_rate": settings["airing"] != SHUT,
        "airing_above": settings["airing"] == WHEN_WARM,
        **dict.fromkeys(["blinds_shading", "blinds_above"], settings["blinds"] == BLINDS),
        **dict.fromkeys(["cool", "cooling_power"], settings["cooler"] == COOLER),
    }


def switches_on_and_off(settings: Settings) -> bool:
    return bool(settings["heater"] == REAL_HEATER and settings["hysteresis"])


def arguments(building: Building, heated: Sequence[str], settings: Settings) -> dict[str, Any]:
    """Powers and gains are shared among the heated zones by volume. Their windows and blinds are worked."""
    volumes = {zone.name: zone.volume for zone in building.zones if zone.name in heated}
    shares = {name: volume / sum(volumes.values()) for name, volume in volumes.items()}
    given: dict[str, Any] = {
        "setpoint": {name: _thermostat(settings, share) for name, share in shares.items()},
        "gains": {name: settings["gains"] * share for name, share in shares.items()},
    }
    if settings["airing"] != SHUT:
        rate = settings["airing_rate"]
        airing = {
            WHEN_WARM: Airing(air_changes=rate, above=settings["airing_above"]),
            AT_NIGHT: Schedule(windows=(NIGHT_AIRING,), on=rate),
            ALWAYS: rate,
        }
        given["ventilation"] = dict.fromkeys(heated, airing[settings["airing"]])
    if settings["blinds"] == BLINDS:
        blinds = Blinds(shading=settings["blinds_shading"], sun_above=settings["blinds_above"])
        given["blinds"] = dict.fromkeys(heated, blinds)
    return given


def _thermostat(settings: Settings, share: float) -> Schedule | Thermostat:
    hours = [(settings["night_start"], settings["night_end"])] * (settings["setback"] != "None")
    hours += [settings["midday"]] * (settings["setback"] == "Night + midday")
    depth = settings["depth"] if hours else 0
    heat = Schedule(
        windows=np.multiply(hours, HOUR).tolist(), on=settings["setpoint"] - depth, off=settings["setpoint"]
    )
    parts: dict[str, float] = {}
    if settings["heater"] == REAL_HEATER:
        parts |= {"max_heating": settings["power"] * share, "hysteresis": settings["hysteresis"]}
    if settings["cooler"] == COOLER:
        parts |= {"cool": settings["cool"], "max_cooling": settings["cooling_power"] * share}
    return Thermostat(heat=heat, **parts) if parts else heat


def first_night(settings: Settings, midnight: float) -> tuple[float, float] | None:
    """The first setback's start and end, in s from the start of a run whose first midnight is then."""
    if settings["setback"] == "None":
        return None
    start, end = settings["night_start"] * HOUR, settings["night_end"] * HOUR
    first = (midnight + start) % DAY
    return first, first + (end - start) % DAY
