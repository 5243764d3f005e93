"""ASHRAE 140-2020's test rooms, from their stated inputs and `refined()`. Nothing is fitted.

The inputs and the ranges of its six example programs are second-hand, from NREL's BESTEST-GSR, LBNL's
Modelica Buildings library and NANDRAD's notes on case 600. The standard itself was not read.
"""

from functools import cache
from pathlib import Path

import numpy as np

import thermolab as tl

from .cases import layer

DENVER = Path(__file__).resolve().parents[4] / "shared" / "weather" / "725650TYCST.epw"
LOADS = {"annual heating": "MWh", "annual cooling": "MWh", "peak heating": "kW", "peak cooling": "kW"}
RANGES = {
    "600": [(3.993, 4.504), (5.432, 6.162), (3.02, 3.359), (5.422, 6.481)],
    "610": [(4.066, 4.592), (4.117, 4.382), (3.021, 3.36), (5.331, 6.432)],
    "620": [(4.094, 4.719), (3.841, 4.404), (3.038, 3.385), (3.955, 4.797)],
    "640": [(2.403, 2.682), (5.237, 5.893), (4.039, 4.658), (5.365, 6.429)],
    "650": [(0.0, 0.0), (4.186, 4.945), (0.0, 0.0), (5.045, 6.29)],
    "900": [(1.379, 1.814), (2.267, 2.714), (2.443, 2.778), (2.556, 3.376)],
    "940": [(0.863, 1.389), (2.203, 2.613), (3.052, 3.882), (2.556, 3.376)],
    "950": [(0.0, 0.0), (0.586, 0.707), (0.0, 0.0), (2.054, 2.388)],
    "960": [(2.522, 2.86), (0.789, 0.95), (2.085, 2.3), (1.338, 1.48)],
}
# The lowest, mean and highest air in the year, °C. Case 960's are of its sunspace.
FLOATING = {
    "600FF": [(-13.84, -9.9), (24.26, 26.1), (62.37, 68.36)],
    "900FF": [(0.6, 2.16), (24.46, 25.69), (43.25, 46.0)],
    "650FF": [(-17.762, -16.7), (17.6, 18.93), (61.133, 66.846)],
    "950FF": [(-13.36, -12.5), (14.35, 15.0), (36.127, 37.1)],
    "960": [(4.238, 8.017), (26.798, 29.45), (48.097, 53.18)],
}

SIDING, BOARD = layer(0.009, 0.14, 530, 900), layer(0.012, 0.16, 950, 840)
LIGHT = (
    [BOARD, layer(0.066, 0.04, 12, 840), SIDING],
    [layer(0.025, 0.14, 650, 1200), tl.Gap(resistance=25.075)],
)
HEAVY = (
    [layer(0.1, 0.51, 1400, 1000), layer(0.0615, 0.04, 10, 1400), SIDING],
    [layer(0.08, 1.13, 1400, 1000), tl.Gap(resistance=25.175)],
)
ROOF = [BOARD.replace(thickness=0.01), layer(0.1118, 0.04, 12, 840), SIDING.replace(thickness=0.019)]
HEIGHT, AIR_CHANGES, FAN = 2.7, 0.414, 1409  # m; per hour and m³/h, both adjusted for Denver's thin air
PARTS = 4  # steps in an hour


def window(azimuth, overhang=None):
    return tl.Window(
        u_value=2.72, g_value=0.769, panes=2, area=6, height=2, azimuth=azimuth, overhang=overhang
    )


def box(name, depth, construction, windows, without=None):
    """8 m from east to west. `without` is the azimuth of a wall that is not an outer one."""
    wall, floor = (tl.Wall(layers=layers) for layers in construction)
    widths = {
        azimuth: width
        for azimuth, width in {0: 8, 90: depth, 180: 8, 270: depth}.items()
        if azimuth != without
    }
    glazed = {azimuth: sum(w.area for w in windows if w.azimuth == azimuth) for azimuth in widths}
    elements = [
        *(tl.ExternalWall(wall=wall, area=w * HEIGHT - glazed[to], azimuth=to) for to, w in widths.items()),
        tl.ExternalWall(wall=tl.Wall(layers=ROOF), area=8 * depth, tilt=0),
        tl.ExternalWall(wall=floor, area=8 * depth, tilt=180),
        *windows,
    ]
    return tl.Zone(name=name, volume=8 * depth * HEIGHT, air_changes=AIR_CHANGES, elements=elements)


def building(case):
    south = [window(180)] * 2
    if case == "960":
        zones = [box("cell", 6, LIGHT, [], without=180), box("sunspace", 2, HEAVY, south, without=0)]
        common = tl.Wall(layers=[layer(0.2, 0.51, 1400, 1000)], rse=0.13)
        between = tl.Partition(zones=("cell", "sunspace"), wall=common, area=21.6)
        return tl.Building(zones=zones, partitions=[between]).refined()
    windows = {
        "610": [window(180, tl.Overhang(depth=1, gap=0.5, beyond=ends)) for ends in [(0.5, 4.5), (4.5, 0.5)]],
        "620": [window(90), window(270)],
    }
    return tl.Building(
        zones=[box("cell", 6, HEAVY if case[0] == "9" else LIGHT, windows.get(case, south))]
    ).refined()


def hours(start, end, on, off):
    return tl.Schedule(windows=[(start * tl.HOUR, end * tl.HOUR)], on=on, off=off)


@cache
def weather():
    return tl.read_weather(DENVER)


@cache
def run(case):
    given = {"gains": {"cell": 200}, "setpoint": {"cell": tl.Thermostat(heat=20, cool=27)}}
    if case[1] == "4":  # the stated ramp from 07:00 to 08:00; hourly samples make the fall at 23:00 one too
        clock = (weather().time + weather().time_of_day) / tl.HOUR % 24
        given["setpoint"]["cell"] = tl.Thermostat(
            heat=np.where((clock >= 8) & (clock <= 23), 20, 10), cool=27
        )
    if case[1] == "5":
        given["setpoint"]["cell"] = tl.Thermostat(cool=hours(7, 18, on=27, off=99))
        given["ventilation"] = {"cell": hours(18, 7, on=FAN / (8 * 6 * HEIGHT), off=0)}
    if case.endswith("FF"):
        del given["setpoint"]
    return building(case).simulate(weather(), step=tl.HOUR / PARTS, **given)


def by_hour(samples):
    """The standard asks for each hour's mean."""
    return samples.reshape(-1, PARTS).mean(axis=1)


def loads(case):
    """As in LOADS."""
    result = run(case)
    peaks = (by_hour(np.maximum(sign * result.heating["cell"], 0)).max() / 1e3 for sign in (1, -1))
    return [
        *(energy / tl.WATT_HOUR / 1e6 for energy in (result.heating_energy, result.cooling_energy)),
        *peaks,
    ]


def temperatures(case):
    air = by_hour(run(case).interior["sunspace" if case == "960" else "cell"])
    return [air.min(), air.mean(), air.max()]
