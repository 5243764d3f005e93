from datetime import date, datetime

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import thermolab as tl

YEAR = tl.examples.weather()


def test_a_day_starts_at_its_midnight():
    day = YEAR.day(2, 1)
    assert (day.start.month, day.start.day, day.start.hour, day.period) == (2, 1, 0, tl.DAY)
    # The year's first record is at 01:00.
    assert_array_equal(day.temperature, YEAR.temperature[31 * 24 - 1 : 32 * 24 - 1])
    assert_array_equal(day.global_horizontal, YEAR.global_horizontal[31 * 24 - 1 : 32 * 24 - 1])
    assert day.notes == ()


def test_a_whole_year_repeats_and_says_so():
    week = YEAR.week(12, 30)
    assert_array_equal(week.temperature, np.roll(YEAR.temperature, 49)[:168])
    assert "repeat" in week.notes[0]
    assert YEAR.day(1, 1).temperature[0] == YEAR.temperature[-1]
    assert len(YEAR.whole_days) == 365


@pytest.mark.parametrize(("hour", "days"), [(0, [3, 4, 5]), (1, [4, 5]), (23, [4, 5])])
def test_each_whole_day_can_be_picked(hour, days):
    weather = tl.Weather(
        time=np.arange(72) * 3600, temperature=np.arange(72), start=datetime(2020, 5, 3, hour)
    )
    assert weather.whole_days == [date(2020, 5, day) for day in days]
    assert [weather.day(5, day).temperature[0] for day in days] == [(day - 3) * 24 - hour for day in days]


def test_schedule_wraps_overlaps_and_repeats():
    schedule = tl.Schedule(windows=[(80, 20), (10, 30), (50, 50)], on=20, off=16, period=100)
    assert schedule([0, 25, 30, 50, 80, 129]).tolist() == [20, 20, 16, 16, 20, 20]
