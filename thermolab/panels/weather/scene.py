"""One setting of the weather's panel, computed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.harmonics import Harmonics, Sinusoid
from ...engines.quantity import Array
from ...engines.room import Room
from ...engines.weather import Weather
from ..kit import Scene, TimeAxis


@dataclass(frozen=True, eq=False)
class WeatherScene(Scene):
    """`model` is the whole record, and `result` the harmonics of its `part` that are kept.

    wave: a single sinusoid, on which to try the same unheated `room`.
    """

    model: Weather
    result: Harmonics
    part: Weather
    every: Harmonics
    room: Room
    wave: Sinusoid

    @cached_property
    def indoors(self) -> Harmonics:
        return self.result.through(self.room.dynamics(self.result.periods).transfer)

    @cached_property
    def interior(self) -> Array:
        """The room at each record of the part, under the whole record, so that it remembers earlier days."""
        record = self.model
        count = len(record.time)
        # The record is run twice over, so that the second run starts where the first has left the room.
        time = np.append(record.time, record.time + record.period)
        twice = Weather(time=time, temperature=np.tile(record.temperature, 2))
        room = self.room.replace(initial_temperature=record.temperature.mean())
        interior = room.simulate(twice).interior[count:]
        first = round((self.part.start - record.start).total_seconds() / record.step)
        return interior.take(first + np.arange(len(self.part.time)), mode="wrap")

    @property
    def axis(self) -> TimeAxis:
        return TimeAxis.spanning(self.part.period)

    def strongest(self, count: int) -> list[int]:
        """The places of the largest harmonics that are kept."""
        order = np.argsort(-self.result.amplitudes, kind="stable")[:count]
        return order[self.result.amplitudes[order] > 0].tolist()
