"""Learn how heat moves through buildings.

    import thermolab as tl

    room = tl.examples.room()
    tl.derive(room)                          # the algebra
    room.simulate(tl.examples.weather())     # the numbers
    tl.explore(room)                         # the sliders

The names listed here are the public ones; the modules behind them may move.
"""

from . import examples
from .course import check
from .engines.harmonics import Harmonics, Sinusoid
from .engines.quantity import InputError
from .engines.room import Room
from .engines.schedule import Schedule
from .engines.units import DAY, HOUR, WATT_HOUR, YEAR
from .engines.weather import Location, Weather
from .files.cases import load, save
from .files.weather import read_weather
from .verbs import derive, explore

__all__ = [
    "DAY",
    "HOUR",
    "WATT_HOUR",
    "YEAR",
    "Harmonics",
    "InputError",
    "Location",
    "Room",
    "Schedule",
    "Sinusoid",
    "Weather",
    "check",
    "derive",
    "examples",
    "explore",
    "load",
    "read_weather",
    "save",
]

from .engines import building, fitting, floor, network, wall
from .engines.building import *  # noqa: F403
from .engines.fitting import *  # noqa: F403
from .engines.floor import *  # noqa: F403
from .engines.network import *  # noqa: F403
from .engines.wall import *  # noqa: F403

__all__ += building.__all__ + fitting.__all__ + floor.__all__ + network.__all__ + wall.__all__
