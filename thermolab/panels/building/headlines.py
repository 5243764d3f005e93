"""The numbers that the building's panel can show."""

import numpy as np

from ...engines.building.results import NEGLIGIBLE
from ...engines.units import KILOWATT_HOUR
from ..drawings.text import fixed, number
from ..kit import Headline
from .scene import BuildingScene

TOO_COLD = 0.1  # K below the setpoint


def _amount(value: float, decimals: int) -> str:
    return fixed(value, decimals) if abs(value) < 1000 else number(value)


def _saving(scene: BuildingScene) -> str:
    needs_heat = scene.continuous.energy > NEGLIGIBLE * scene.period
    return f"{fixed(100 * scene.result.saving(scene.continuous), 1)} %" if needs_heat else "–"


def _too_cold(scene: BuildingScene) -> str:
    result = scene.result
    cold = np.any([result.interior[z] < wanted - TOO_COLD for z, wanted in result.setpoint.items()], axis=0)
    return f"{fixed(24 * float(np.mean(cold)), 1)} h a day"


HEADLINES: dict[str, Headline[BuildingScene]] = {
    "energy": Headline("Energy", lambda s: f"{_amount(s.result.energy / KILOWATT_HOUR, 1)} kWh"),
    "saving": Headline("Saved by setback", _saving),
    "peak_power": Headline("Peak power", lambda s: f"{fixed(s.result.peak_power)} W"),
    "cost": Headline("Cost", lambda s: _amount(s.result.cost(s.price), 2)),
    "too_cold": Headline("Below setpoint", _too_cold),
}
