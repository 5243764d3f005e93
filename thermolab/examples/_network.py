"""Vytlačil's two examples. The values are from his tables; the wiring is reconstructed from his text."""

import numpy as np

from ..engines.network import Network, Office
from ..engines.units import WATT_HOUR

# Table 2's three ways to shade the window, and their shading coefficients.
DEVICES = {"Drapes": 0.583, "Reflective glass": 0.62, "Venetian blind": 0.551}
BARE_GAIN = 0.3585  # fitted: Go/s of all three devices
PEAK = 27.3  # °C, as printed
WINDOW_SHARE = (PEAK - 26) / (1 - 0.219 / 0.292)  # K of the peak, if the printed cut in Go gives 26 °C

# Two networks for the presets and exercises, with assumed values. The wall is 10 m² of 24 cm brick.
BRICK_WALL = """
    resistance Re ext skin 0.004
    slab brick skin face 0.0343 952 Wh/K
    resistance Ri face air 0.013
    capacitance Ci air 100 Wh/K
"""
HEATED_FLOOR = """
    controller K set air pipe 900
    capacitance Cp pipe 100 Wh/K
    conductance Up pipe floor 200
    capacitance Cf floor 600 Wh/K
    conductance Uf floor air 200
    capacitance Ci air 100 Wh/K
    conductance U air 0 40
"""


def network() -> Network:
    """Table 1: a room with an outer wall, a window and a heavy inner structure, from "ext" to "air"."""
    return Network.from_netlist("""
        conductance Uw ext wall 5.3
        conductance Uo ext air 14
        conductance Ui wall air 128
        conductance Us air mass 739
        capacitance Cw wall 611 Wh/K
        capacitance Ci air 395 Wh/K
        capacitance Cs mass 5998 Wh/K
    """)


def summer_office() -> Office:
    """Table 2: a south-facing office that peaks at 27.3 °C, and should stay below 26 °C.

    Assumed: a clear day of 16 to 30 °C, warmest at 15:00, with up to 500 W/m² on the façade from 5:00 to
    19:00; and a window of 7 W/K. Calibrated: `sunlit_area` and `mean_temperature`, so that the peak is
    27.3 °C and the sun through the window makes 5.2 K of it. The paper's Go = 0.219 is thus no prediction.
    """
    hour = np.arange(96) / 4
    office = Office(
        shading=0.292 / BARE_GAIN,
        thermal_mass=1239 * WATT_HOUR,
        target=26,
        bare_gain=BARE_GAIN,
        wall_gain=0.333,
        skin_conductance=96,
        wall_conductance=2.6,
        inner_conductance=51.2,
        mass_conductance=485.3,
        window_conductance=7,
        wall_capacity=93.5 * WATT_HOUR,
        air_capacity=308 * WATT_HOUR,
        sunlit_area=1,
        mean_temperature=0,
        outdoor=(23 + 7 * np.cos(2 * np.pi * (hour - 15) / 24)).round(2).tolist(),
        sun=(500 * np.sin(np.pi * np.clip((hour - 5) / 14, 0, 1)) ** 2).round(1).tolist(),
    )
    return _calibrated(office)


def _calibrated(office: Office) -> Office:
    """From an office with an area of 1 and a mean of 0. The sun's swings are in proportion to the area."""
    day = office.simulate()
    at_peak = day.window_sun.argmax()
    for _ in range(3):  # the area moves the time of the peak, a little
        area = WINDOW_SHARE / day.window_sun[at_peak]
        swing = area * (day.window_sun + day.wall_sun) + day.outdoor_air
        at_peak = swing.argmax()
    return office.replace(sunlit_area=area, mean_temperature=PEAK - swing.max())
