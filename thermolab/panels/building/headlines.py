"""The numbers that the building's panel can show."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...engines.building.run import NEGLIGIBLE
from ...engines.quantity import Array
from ...engines.units import DAY, HOUR, KILOWATT_HOUR
from ..drawings.text import fixed, number
from ..kit import Headline
from .scene import BuildingScene

TOO_COLD = 0.1  # K below the setpoint
AWAKE = 7 * HOUR, 22 * HOUR


def _amount(value: float, decimals: int) -> str:
    return fixed(value, decimals) if abs(value) < 1000 else number(value)


def _saving(scene: BuildingScene) -> str:
    needs_heat = scene.continuous._meters.bought.mean() > NEGLIGIBLE
    return f"{fixed(100 * scene.result.saving(scene.continuous), 1)} %" if needs_heat else "–"


def _too_cold(scene: BuildingScene) -> str:
    result = scene.result
    allowed = TOO_COLD + scene.settings["hysteresis"] / 2 * scene.switches
    cold = np.any([result.interior[z] < wanted - allowed for z, wanted in result.setpoint.items()], axis=0)
    return f"{fixed(24 * float(np.mean(cold)), 1)} h a day"


def _coldest(scene: BuildingScene, hours: tuple[float, float] = (0, DAY)) -> str:
    """Of all the heated zones, within these times of day."""
    result = scene.result
    clock = (result.time - scene.midnight) % DAY
    within = (clock >= hours[0]) & (clock < hours[1])
    air = np.array([result.interior[name][within] for name in result.setpoint])
    return f"{fixed(air.min(), 1)} °C" if air.size else "–"


def _mean(by_zone: Mapping[str, Array], zone: str, unit: str = "°C") -> str:
    return f"{fixed(by_zone[zone].mean(), 1)} {unit}" if zone in by_zone else "–"


def _drop(scene: BuildingScene) -> str:
    back = scene.result.return_water
    return _mean(
        {name: water - back[name] for name, water in scene.result.supply_water.items()}, scene.zone, "K"
    )


def _energy(joules: float) -> str:
    return f"{_amount(joules / KILOWATT_HOUR, 1)} kWh"


def _time_to_reach(scene: BuildingScene, samples: Array, below: float) -> str:
    warm = np.flatnonzero(samples >= scene.settings["setpoint"] - below)
    return f"{fixed(scene.result.time[warm[0]] / HOUR, 1)} h" if warm.size else "not yet"


def for_the_season(scene: BuildingScene) -> list[Headline[BuildingScene]]:
    """Five numbers, none of which is idle."""
    cooled = scene.is_cooled and scene.result.cooling_energy > 0
    if not scene.is_heated:
        names = "hottest too_warm sun " + ("cooling peak_cooling" if cooled else "mean_felt coolest")
    elif cooled or scene.hours_too_warm:
        names = f"heating {'cooling' if cooled else 'peak_power'} cost hottest too_warm"
    else:
        names = f"energy {'saving' if scene.night else 'mean_felt'} peak_power cost too_cold"
    return [HEADLINES[name] for name in names.split()]


HEADLINES: dict[str, Headline[BuildingScene]] = {
    "energy": Headline("Energy", lambda s: _energy(s.result.energy)),
    "saving": Headline("Saved by setback", _saving),
    "peak_power": Headline("Peak power", lambda s: f"{fixed(s.result.peak_power)} W"),
    "cost": Headline("Cost", lambda s: _amount(s.result.cost(s.settings["price"]), 2)),
    "too_cold": Headline("Below setpoint", _too_cold),
    "mean_power": Headline("Mean heating", lambda s: f"{fixed(s.result.power.mean())} W", spare=True),
    "saved": Headline("Heat saved", lambda s: _energy(s.saved[-1]), spare=True),
    "coldest": Headline("Coldest heated zone", _coldest, spare=True),
    "coldest_by_day": Headline("Coldest, 07:00 to 22:00", lambda s: _coldest(s, AWAKE), spare=True),
    "supply": Headline("Mean supply", lambda s: _mean(s.result.supply_water, s.zone), spare=True),
    "return": Headline("Mean return", lambda s: _mean(s.result.return_water, s.zone), spare=True),
    "drop": Headline("The water cools by", _drop, spare=True),
}
_OF_A_REAL_ROOM: dict[str, Headline[BuildingScene]] = {
    "heating": Headline("Heating", lambda s: _energy(s.result.heating_energy)),
    "cooling": Headline("Cooling", lambda s: _energy(s.result.cooling_energy)),
    "peak_cooling": Headline("Peak cooling", lambda s: f"{fixed(s.result.peak_cooling)} W"),
    "sun": Headline("Sun let in", lambda s: _energy(s.result.sun[s.zone].sum() * s.step)),
    "hottest": Headline("Hottest felt", lambda s: f"{fixed(s.result.operative[s.zone].max(), 1)} °C"),
    "coolest": Headline("Coolest felt", lambda s: f"{fixed(s.result.operative[s.zone].min(), 1)} °C"),
    "mean_felt": Headline("Mean felt", lambda s: _mean(s.result.operative, s.zone)),
    "too_warm": Headline(
        lambda s: f"Felt above {s.settings['too_warm']:g} °C",
        lambda s: f"{fixed(s.hours_too_warm)} of {fixed(s.period / HOUR)} h",
    ),
    "starts": Headline("Heater starts", lambda s: str(s.result.starts[s.zone])),
    "air_warm": Headline(
        "Air at the setpoint after", lambda s: _time_to_reach(s, s.result.interior[s.zone], TOO_COLD)
    ),
    "feels_warm": Headline(
        "Felt within 2 K after", lambda s: _time_to_reach(s, s.result.operative[s.zone], 2)
    ),
}
HEADLINES |= {name: replace(headline, spare=True) for name, headline in _OF_A_REAL_ROOM.items()}
