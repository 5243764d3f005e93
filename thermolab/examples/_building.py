"""Koczyk's case. The paper prints its days' temperatures but does not describe its house."""

from datetime import datetime
from functools import cache

import numpy as np

from ..engines.building import (
    Building,
    ExternalWall,
    Filling,
    InternalWall,
    Partition,
    Radiator,
    Window,
    Zone,
)
from ..engines.building.sky import sun_position
from ..engines.harmonics import Sinusoid
from ..engines.units import DAY, HOUR
from ..engines.wall import Gap, Layer, Wall
from ..engines.wall.materials import STILL_AIR
from ..engines.weather import Location, Weather
from ._wall import wall

# Fitted to the first row of Table 1: loss over radiator conductance, and that over the flow's capacity.
LOSS_RATIO, FLOW_RATIO = 1.779, 0.289

# Table 1: the month, and the highest and lowest outdoor temperature in °C.
DAYS = {
    "January cloudy": (1, 1.6, -3.4),
    "January sunny": (1, 0.9, -4.7),
    "February cloudy": (2, 1.8, -3.4),
    "February sunny": (2, 2.9, -5.6),
    "March cloudy": (3, 8.1, 0.6),
    "March sunny": (3, 9.0, -0.7),
    "April cloudy": (4, 11.3, 2.7),
    "April sunny": (4, 14.2, 1.2),
}
POZNAN = Location(name="Poznań", latitude=52.4, longitude=16.9, utc_offset=1)
WARMEST_AT = 15 * HOUR  # assumed
THROUGH_CLOUD = 0.3  # assumed share of a clear sky's light


@cache
def building() -> Building:
    """The ground floor of a timber house: a living room and a bedroom with radiators, and a cold porch.

    The paper says only that its house is lightweight, so every size and material here is assumed. The
    radiators are calibrated: they have the two ratios that fit the first row of its Table 1.
    """
    studs = _hollow("stud wall", "plasterboard")
    house = Building(
        zones=(
            _zone("living", floor=40, air_changes=0.8, facades={180: (16, 4), 270: (11, 1.5), 0: (12, 3)}),
            _zone("bedroom", floor=20, air_changes=0.8, facades={180: (8.5, 1.5), 90: (11, 1.5), 0: (10, 0)}),
            _zone("porch", floor=4, air_changes=2, facades={0: (3, 2), 90: (5, 0), 270: (5, 0)}),
        ),
        partitions=(
            Partition(zones=("living", "bedroom"), wall=studs, area=12.5),
            Partition(zones=("living", "porch"), wall=studs, area=5),
        ),
    )
    losses = house.simulate(outdoor=[0], setpoint={"living": 1, "bedroom": 1}).heating
    return house.replace(zones=[_with_radiator(zone, losses[zone.name][0]) for zone in house.zones])


def _zone(name: str, floor: float, air_changes: float, facades: dict[int, tuple[float, float]]) -> Zone:
    """`facades` has the m² of wall and of window by azimuth. The floor is taken to lose no heat."""
    frame, screed = wall("timber frame"), Wall(name="floor", layers=(Layer.of("concrete", 0.05),))
    walls = [ExternalWall(wall=frame, area=area, azimuth=facing) for facing, (area, _) in facades.items()]
    windows = [
        Window(u_value=1.8, area=area, azimuth=facing) for facing, (_, area) in facades.items() if area
    ]
    inside = Filling(wall=screed, area=floor), InternalWall(wall=_hollow("ceiling", "softwood"), area=floor)
    return Zone(name=name, volume=2.5 * floor, air_changes=air_changes, elements=(*walls, *windows, *inside))


def _hollow(name: str, back: str) -> Wall:
    layers = (
        Layer.of("plasterboard", 0.0125),
        Gap(name="air gap", resistance=STILL_AIR),
        Layer.of(back, 0.0125),
    )
    return Wall(name=name, layers=layers, rse=0.13)


def _with_radiator(zone: Zone, loss: float) -> Zone:
    if not loss:
        return zone
    conductance = round(loss / LOSS_RATIO, 2)
    flow = round(conductance / FLOW_RATIO, 2)
    return zone.replace(radiator=Radiator(conductance=conductance, flow_capacity=flow))


def poznan_days(sun: bool = False) -> dict[str, Weather]:
    """The paper's eight days, "January cloudy" to "April sunny", in steps of five minutes.

    It prints each day's highest and lowest temperature; a sinusoid that peaks at 15:00 is assumed.
    sun: its Table 1 fits only without any. With True, a sunny day has the clear sky of the 15th of its
        month, and a cloudy one 30 % of that light. Both are assumed.
    """
    return {name: poznan_day(name, bool(sun)) for name in DAYS}


@cache
def poznan_day(name: str, sun: bool) -> Weather:
    """One of `poznan_days`."""
    month, highest, lowest = DAYS[name]
    phase = np.pi / 2 - 2 * np.pi * WARMEST_AT / DAY
    wave = Sinusoid(mean=(highest + lowest) / 2, amplitude=(highest - lowest) / 2, phase=phase)
    time = np.arange(0, DAY, 300)
    day = Weather(
        name=name, time=time, temperature=wave(time), start=datetime(2001, month, 15), location=POZNAN
    )
    if not sun:
        return day
    return day.replace(global_horizontal=_clear_sky(day) * (1 if name.endswith("sunny") else THROUGH_CLOUD))


def _clear_sky(day: Weather) -> np.ndarray:
    from pvlib.clearsky import haurwitz

    return haurwitz(sun_position(day, day.time)["apparent_zenith"])["ghi"].to_numpy()
