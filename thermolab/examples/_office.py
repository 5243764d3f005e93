"""An everyday office. It is invented, and all of its values are assumed."""

import numpy as np

from ..engines.network import Office
from ..engines.units import WATT_HOUR

# Ways to shade a window, with round shading coefficients.
SHADES = {"Light curtain": 0.7, "Inside blind": 0.6, "Awning": 0.4, "Outside blind": 0.2}


def office() -> Office:
    """A south-facing office for two, 5 × 6 × 3 m, with 5 m² of bare glass, in a spell of clear weather.

    Outdoors it is 15 to 25 °C, warmest at 15:00, with up to 600 W/m² on the façade from 6:00 to 18:00.
    The rooms around it are as warm as it is. Its daily mean follows its heat balance. All values are assumed.
    """
    hour = np.arange(96) / 4
    facade, glass, wall = 15, 5, 10  # m²
    return Office(
        shading=1,
        target=26,
        sunlit_area=facade,
        bare_gain=0.6 * glass / facade,  # double glazing lets in 60 % of the sun
        wall_gain=0.6 * wall / facade,  # and brick absorbs as much
        ventilation=90,  # three air changes an hour, through a window left ajar
        internal_gain=150,  # 450 W for eight hours, spread over the day
        window_conductance=1.4 * glass,
        skin_conductance=25 * wall,
        wall_conductance=0.32 * wall,
        inner_conductance=8 * wall,
        mass_conductance=500,  # to 110 m² of floor, ceiling and inner walls
        thermal_mass=1500 * WATT_HOUR,
        wall_capacity=200 * WATT_HOUR,
        air_capacity=150 * WATT_HOUR,  # with the furniture
        outdoor=(20 + 5 * np.cos(2 * np.pi * (hour - 15) / 24)).round(2).tolist(),
        sun=(600 * np.sin(np.pi * np.clip((hour - 6) / 12, 0, 1)) ** 2).round(1).tolist(),
    )
