"""The capstone's room, which is invented, and a logger's record of it, which is simulated."""

import numpy as np

from ..engines.building import Building, ExternalWall, Filling, Window, Zone
from ..engines.quantity import Array, Quantity
from ..engines.schedule import Schedule
from ..engines.units import DAY, HOUR
from ..engines.wall import Layer, Wall
from ..engines.weather import Weather
from ._weather import weather

STEP = HOUR / 2
SETTLING, LOGGED = 21, 14  # days
NOISE, RESOLUTION = 0.05, 0.1  # K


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
        readings = RESOLUTION * np.round(random.normal(exact, NOISE) / RESOLUTION)
        note = "Simulated, not measured: the garden room's layered model, with noise and rounding added."
        record = sunless.replace(temperature=readings, name=f"Simulated {place}", notes=(note,))
        return record.part(10, 8, days=LOGGED)

    return logged("indoors", at_readings), logged("outdoors", sunless.temperature)
