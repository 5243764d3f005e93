"""The numbers in the prose of lesson 02."""

import numpy as np
import pytest

import thermolab as tl

from .notebooks import assert_says

ROOM, WAVE, YEAR = tl.examples.room(), tl.examples.sinusoid(), tl.examples.weather()
HEAVY = ROOM.replace(volume=180 * 50 * tl.HOUR / ROOM.time_constant)


@pytest.mark.parametrize(
    ("lesson", "phrase", "value"),
    [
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
