"""The room has no peer: it is a closed form."""

import numpy as np

import thermolab as tl

from .measure import Comparison, Scaling


def comparisons() -> list[Comparison]:
    return []


def scaling() -> list[Scaling]:
    room, year = tl.examples.room(), tl.examples.weather()
    decade = tl.Weather(time=np.arange(87_600) * tl.HOUR, temperature=np.tile(year.temperature, 10))
    return [
        Scaling("Room, an hourly year", "records", lambda: room.simulate(year), lambda: room.simulate(decade))
    ]
