"""The numbers in the prose of lessons 00 to 02."""

import math

import numpy as np
import pytest

import thermolab as tl

from .notebooks import assert_says

ROOM, WAVE, YEAR = tl.examples.room(), tl.examples.sinusoid(), tl.examples.weather()
CABIN = tl.Room(k=0.5, area=59, volume=30, power=1200, initial_temperature=5)
SIZED = ROOM.replace(power=ROOM.required_power(WAVE))
HEAVY = ROOM.replace(volume=180 * 50 * tl.HOUR / ROOM.time_constant)
UNIT_STEP = ROOM.replace(power=0, initial_temperature=0).simulate(1, np.array([1, 3]) * ROOM.time_constant)


@pytest.mark.parametrize(
    ("lesson", "phrase", "value"),
    [
        ("00", "It is [10.7] °C", ROOM.simulate(-5, 6 * tl.HOUR).interior[0]),
        ("01", "[63] % of the way", 100 * UNIT_STEP.interior[0]),
        ("01", "[95] % after three", 100 * UNIT_STEP.interior[1]),
        ("01", "[99.5] % of the swing", 100 * ROOM.dynamics().amplitude_ratio),
        ("01", "[23] minutes late", ROOM.dynamics().time_lag / 60),
        ("01", "come and go in [1.4] hours", math.tau * ROOM.time_constant / math.sqrt(3) / tl.HOUR),
        ("01", "it takes [6351] W", SIZED.power),
        ("01", "peaks at [80] °C", SIZED.simulate(WAVE).interior.max()),
        ("01", "= [-0.34]$", math.asin(-10 / 30)),
        ("01", "starts the day at [20] °C", WAVE(0)),
        ("01", "that is [20.4] minutes", CABIN.time_constant / 60),
        ("01", "That is [826] W", CABIN.required_power(tl.Sinusoid(mean=-5, amplitude=3))),
        ("01", "heads for [32.7] °C", CABIN.settled(-8).mean),
        ("01", "after [16] minutes", CABIN.warm_up_time(-8) / 60),
        ("01", "grows by [67] %", 100 * (CABIN.replace(k=0.3).settled(0).mean / CABIN.settled(0).mean - 1)),
        ("01", "gives $k$ = [0.38]", 600 / (27 * 59)),
        ("02", "records hold [12] harmonics", len(YEAR.day(4, 15).harmonics().periods)),
        (
            "02",
            "at [8760] h and",
            YEAR.harmonics().periods[np.argsort(YEAR.harmonics().amplitudes)[-1]] / 3600,
        ),
        ("02", "and at [24] h", YEAR.harmonics().periods[np.argsort(YEAR.harmonics().amplitudes)[-2]] / 3600),
        ("02", "ends [19] K colder than it was at 01:00", -np.diff(YEAR.week(1, 1).temperature[[1, -1]])[0]),
        ("02", "It is [5.7] K", tl.examples.weather("Sand Point").harmonics().amplitudes[0]),
        ("02", "Greensboro's [11.4] K", YEAR.harmonics().amplitudes[0]),
        ("02", "Only [0.38] K", 5 * HEAVY.dynamics().amplitude_ratio),
    ],
)
def test_number(lesson, phrase, value):
    assert_says(lesson, phrase, value)


def test_the_two_routes_agree_within_a_tenth_of_a_kelvin():
    room, harmonics = ROOM.replace(volume=40 * 180, power=0), YEAR.harmonics()
    filtered = harmonics.through(room.dynamics(harmonics.periods).transfer).samples(8760)
    assert np.abs(filtered - room.simulate(YEAR).interior)[7 * 24 :].max() < 0.1
