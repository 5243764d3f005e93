"""The numbers that the building's panel can show."""

from collections.abc import Mapping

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
    needs_heat = scene.continuous.energy > NEGLIGIBLE * scene.period
    return f"{fixed(100 * scene.result.saving(scene.continuous), 1)} %" if needs_heat else "–"


def _too_cold(scene: BuildingScene) -> str:
    result = scene.result
    cold = np.any([result.interior[z] < wanted - TOO_COLD for z, wanted in result.setpoint.items()], axis=0)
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


HEADLINES: dict[str, Headline[BuildingScene]] = {
    "energy": Headline("Energy", lambda s: f"{_amount(s.result.energy / KILOWATT_HOUR, 1)} kWh"),
    "saving": Headline("Saved by setback", _saving),
    "peak_power": Headline("Peak power", lambda s: f"{fixed(s.result.peak_power)} W"),
    "cost": Headline("Cost", lambda s: _amount(s.result.cost(s.price), 2)),
    "too_cold": Headline("Below setpoint", _too_cold),
    "mean_power": Headline("Mean heating", lambda s: f"{fixed(s.result.power.mean())} W", spare=True),
    "saved": Headline("Heat saved", lambda s: f"{_amount(s.saved[-1] / KILOWATT_HOUR, 1)} kWh", spare=True),
    "coldest": Headline("Coldest heated zone", _coldest, spare=True),
    "coldest_by_day": Headline("Coldest, 07:00 to 22:00", lambda s: _coldest(s, AWAKE), spare=True),
    "supply": Headline("Mean supply", lambda s: _mean(s.result.supply_water, s.zone), spare=True),
    "return": Headline("Mean return", lambda s: _mean(s.result.return_water, s.zone), spare=True),
    "drop": Headline("The water cools by", _drop, spare=True),
}
