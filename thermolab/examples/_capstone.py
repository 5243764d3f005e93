"""The capstone's room, which is invented, and loggers' records of it, which are simulated."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from ..engines.building import Building, ExternalWall, Filling, Window, Zone
from ..engines.quantity import Array, Quantity
from ..engines.schedule import Schedule
from ..engines.units import DAY, HOUR
from ..engines.wall import Layer, Wall
from ..engines.weather import Weather
from ._weather import weather

if TYPE_CHECKING:
    import pandas as pd

STEP = HOUR / 2
SETTLING, LOGGED = 21, 14  # days
NOISE, RESOLUTION = 0.05, 0.1  # K
APERTURE = 5 * 0.6 * 0.25  # m²: the window's area, g-value and shading in `log`
SIMULATED = "Simulated, not measured: the garden room's layered model, with noise and rounding added."


def garden_room(insulation: float = 0.04, window: float = 2.8, shading: float = 1.0) -> Building:
    """A brick room of 4 × 4 × 2.5 m that stands alone, with a large window to the south. All is assumed.

    insulation: m of mineral wool outside the brick. window: its U-value, W/(m² K). shading: 1 is none.
    """
    wall = Wall(layers=(Layer.of("brick", 0.12), Layer.of("mineral wool", insulation)))
    roof = Wall(layers=(Layer.of("plasterboard", 0.0125), Layer.of("mineral wool", 0.10)))
    floor = Wall(layers=(Layer.of("concrete", 0.05),))
    elements = (
        ExternalWall(wall=wall, area=35),
        ExternalWall(wall=roof, area=16),
        Window(u_value=window, area=5, azimuth=180, shading=shading),
        Filling(wall=floor, area=16),
    )
    return Building(zones=(Zone(name="room", volume=40, air_changes=0.5, elements=elements),))


def logger(heater: float = 0.0) -> tuple[Weather, Weather]:
    """A SIMULATED record, indoors and outdoors, of the empty garden room with no sun on it.

    It is two weeks of Greensboro's October, every half hour, with noise and rounding added.
    heater: W, switched on from 18:00 to midnight every day.
    """
    power = Quantity("heater's power", "W", at_least=0, at_most=5000).number("heater", heater)
    hourly = weather().part(9, 17, days=SETTLING + LOGGED + 1)
    time = np.arange(0, (SETTLING + LOGGED) * DAY, STEP)
    sunless = Weather(time=time, temperature=hourly(time), start=hourly.start)
    evenings = Schedule(windows=((18 * HOUR, 24 * HOUR),), on=power)
    # A run with a schedule is a staircase. Fine steps keep its timing good to a minute.
    fine = np.arange(0, sunless.period, 60.0)
    run = garden_room().simulate(hourly(fine), period=sunless.period, gains={"room": evenings})
    at_readings = np.interp(time - 60, run.time, run.interior["room"])  # a reading precedes a switch
    random = np.random.default_rng(12)

    def logged(place: str, exact: Array) -> Weather:
        record = sunless.replace(
            temperature=_read(exact, random), name=f"Simulated {place}", notes=(SIMULATED,)
        )
        return record.part(10, 8, days=LOGGED)

    return logged("indoors", at_readings), logged("outdoors", sunless.temperature)


def log() -> "pd.DataFrame":
    """A SIMULATED week in the garden room, behind a blind, as `tl.read_log` would give it.

    It is Greensboro's February, every ten minutes. A 2000 W heater holds 20 °C from 7:00 to 22:00, and 12 °C
    at night and on the fifth day, a day off. The sun is that on the window. The room's true heat loss is
    50.1 W/K, and its window lets in as much sun as an opening of 0.75 m².
    """
    return _week().copy()


@cache
def _week() -> "pd.DataFrame":
    import pandas as pd  # late, as it takes longer to load than all of thermolab

    room, outdoor = garden_room(shading=0.25), weather().part(2, 5, days=15)
    days = [(day * DAY + 7 * HOUR, day * DAY + 22 * HOUR) for day in range(15) if day != 11]
    wanted = Schedule(windows=tuple(days), on=20, off=12, period=outdoor.period)
    run = room.simulate(outdoor, setpoint={"room": wanted}, limits={"room": (0, 2000)}, step=120)
    # The run repeats, so its first week is left to settle. Each reading has a row of five steps.
    logged = np.flatnonzero((run.time >= 7 * DAY) & (run.time < 14 * DAY)).reshape(-1, 5)
    first, random = logged[:, 0], np.random.default_rng(17)
    columns = {
        ("Indoors", "°C"): _read(run.interior["room"][first - 1], random),  # a reading precedes a switch
        ("Outdoors", "°C"): _read(run.outdoor[first], random),
        ("Heater", "W"): run.heating["room"][logged].mean(axis=1).round(),
        ("Sun", "W/m²"): (run.sun["room"][first] / APERTURE).round(),
    }
    times = pd.DatetimeIndex(outdoor.start + pd.to_timedelta(run.time[first], unit="s"), name="time")
    frame = pd.DataFrame({name: values.round(1) + 0.0 for (name, _), values in columns.items()}, times)
    frame.attrs = {"units": dict(list(columns)), "notes": (SIMULATED,), "name": "Simulated garden room"}
    return frame


def _read(exact: Array, random: np.random.Generator) -> Array:
    """What a thermometer shows."""
    return RESOLUTION * np.round(random.normal(exact, NOISE) / RESOLUTION)
