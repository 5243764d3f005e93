"""Calendars, clocks and gaps, and damaged files."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests import weather_samples as samples
from tests.weather_samples import START, VALUES, epw, moments, parse, table, temperatures, with_values
from thermolab.files.weather import UnclearFileError, summary


@pytest.mark.parametrize(
    ("zone", "day"),
    [
        *(("Europe/Warsaw", "2021-03-27"), ("Europe/Warsaw", "2021-10-30"), ("Europe/London", "2022-03-26")),
        *(
            ("Europe/Athens", "2022-10-29"),
            ("America/Denver", "2023-03-11"),
            ("America/Denver", "2023-11-04"),
        ),
        *(("Australia/Sydney", "2023-04-01"), ("Australia/Sydney", "2023-09-30")),
    ],
)
@pytest.mark.parametrize("step", [600, 3600])
@pytest.mark.parametrize("row", ["{t:%F %R},{v}", "{t:%FT%T%z},{v}"])
@pytest.mark.parametrize("direction", [1, -1])
def test_daylight_saving_is_taken_out(zone, day, step, row, direction):
    values = temperatures(2 * 86400 // step)
    times = moments(len(values), datetime.fromisoformat(day).replace(tzinfo=UTC), step)
    local = [time.astimezone(ZoneInfo(zone)) for time in times]
    assert local[0].dst() != local[-1].dst()
    weather = parse(table(values[::direction], row=row, times=local[::direction]))
    assert_array_equal(weather.temperature, values)
    assert weather.start == local[0].replace(tzinfo=None) - local[0].dst()
    assert len(weather.notes) == 1 and "standard time" in weather.notes[0]


def test_a_year_on_the_wall_clock():
    times = moments(8760, datetime(2020, 12, 31, 23, tzinfo=UTC))
    weather = parse(table(temperatures(8760), times=[t.astimezone(ZoneInfo("Europe/Paris")) for t in times]))
    assert_array_equal(weather.temperature, temperatures(8760))
    assert weather.is_one_year


@pytest.mark.parametrize(("heading", "day"), [("time (UTC),temp", 28), ("time,temp", 21)])
def test_a_missing_hour_is_not_always_daylight_saving(heading, day):
    times = moments(49, datetime(2021, 3, day))
    weather = parse(table(VALUES, heading, times=times[:2] + times[3:]))
    assert len(weather.time) == 49
    assert "1 missing value" in weather.notes[0]


def test_several_years_with_their_leap_day():
    values = temperatures(1096 * 4)
    weather = parse(table(values, times=moments(len(values), datetime(2019, 1, 1), 6 * 3600)))
    assert_array_equal(weather.temperature, values)
    assert weather.day(2, 29).temperature[0] == values[(365 + 59) * 4]


def test_years_that_never_have_a_leap_day_are_counted_on():
    days = [t for t in moments(5 * 365 + 1, datetime(2017, 1, 1), 86400) if (t.month, t.day) != (2, 29)]
    weather = parse(table(temperatures(len(days)), times=days))
    assert_array_equal(weather.temperature, temperatures(5 * 365))
    assert "leap days" in weather.notes[0]


@pytest.mark.parametrize("direction", [1, -1])
def test_a_typical_year_in_a_table(direction):
    days = [t.replace(year=2004 + t.month * 4 % 13) for t in moments(365, datetime(2001, 1, 1), 86400)]
    weather = parse(table(temperatures(365)[::direction], times=days[::direction]))
    assert_array_equal(weather.temperature, temperatures(365))
    assert weather.is_one_year and "typical year" in weather.notes[0]


def test_a_missing_year_is_a_gap_and_no_typical_year():
    with pytest.raises(UnclearFileError, match="missing from 2021-01-01 00:00 to 2021-12-31 23:00"):
        parse(table(VALUES, times=moments(24, datetime(2020, 12, 31)) + moments(24, datetime(2022, 1, 1))))


@given(st.integers(0, 10**6), st.sampled_from([60, 600, 3600]))
def test_irregular_records_of_a_straight_line_stay_on_it(seed, step):
    seconds = np.cumsum(np.random.default_rng(seed).integers(0.7 * step, 1.3 * step, 60))
    weather = parse(
        table(seconds / step, row="{t},{v}", times=[START + timedelta(0, int(s)) for s in seconds])
    )
    assert weather.step == step
    assert_allclose(weather.temperature, (weather.time + seconds[0]) / step, atol=0.02)
    assert weather.time[-1] > seconds[-1] - seconds[0] - step
    assert "interpolated" in weather.notes[0]


def test_an_odd_reading_does_not_move_the_grid():
    weather = parse(table([0, *VALUES], times=[START - timedelta(minutes=7), *moments(48)]))
    samples.assert_is_sample(weather)


def test_a_long_gap_is_refused_with_its_dates_and_the_parts_that_can_be_read():
    text = table(with_values(dict.fromkeys(range(10, 17), -999)))
    with pytest.raises(UnclearFileError, match="from 2021-01-19 10:00 to 2021-01-19 16:00") as caught:
        parse(text)
    assert "start='2021-01-19 17:00', end='2021-01-20 23:00'" in str(caught.value)
    later, earlier = (parse(text, **part).temperature for part in caught.value.answers.values())
    assert_array_equal([*earlier, *later], np.delete(VALUES, range(10, 17)))
    assert_array_equal(parse(text, start=date(2021, 1, 20), end="2021-01-20").temperature, VALUES[24:])
    assert "7 missing" in parse(text, longest_gap=7 * tl.HOUR).notes[0]
    assert "6 missing" in parse(table(with_values(dict.fromkeys(range(10, 16), -999)))).notes[0]


def test_a_gap_in_the_sun_is_filled_or_drops_that_column_alone():
    sun = [(-999 if n == 3 else n, "" if 9 < n < 20 else 5) for n in range(48)]
    rows = [f"{v},{ghi},{dni}" for v, (ghi, dni) in zip(VALUES, sun, strict=True)]
    samples.assert_is_sample(weather := parse(table(rows, "time,temp,GHI,DNI")))
    assert_allclose(weather.global_horizontal, np.arange(48))
    assert weather.direct_normal is None


def test_the_last_days_that_a_service_has_not_yet_filled_are_left_out():
    weather = parse(samples.nasa_power([*VALUES, *[-999] * 24]))
    samples.assert_is_sample(weather)
    assert "24 row(s)" in weather.notes[0]


def test_two_sensors_in_one_column_are_not_mixed():
    with pytest.raises(tl.InputError, match=r"line 50: .* that of line 2"):
        parse(table([*VALUES, *VALUES + 15], times=moments(48) * 2))


FORMS = [
    epw,
    samples.tmy3,
    table,
    samples.hobo,
    samples.pvgis,
    samples.open_meteo,
    samples.dwd,
    samples.nasa_power,
]
FILES = [form(VALUES).encode() for form in FORMS]
FILES.append(samples.workbook(Data=[["Time", "Temp"], *zip(moments(48), VALUES.tolist(), strict=True)]))
NOISE = st.binary(max_size=6) | st.text('0123456789,;.:-/"\n\t e', max_size=6).map(str.encode)


@settings(max_examples=400)
@given(st.sampled_from(FILES), st.floats(0, 1), st.integers(0, 40), NOISE)
def test_damage_gives_a_message_or_plausible_weather(content, place, length, noise):
    at = int(place**2 * len(content))
    try:
        weather = parse(content[:at] + noise + content[at + length :])
    except tl.InputError as error:
        assert str(error).startswith("mine.csv: ")
    else:
        assert weather.temperature.min() >= -90 and weather.temperature.max() <= 70
        assert f"{len(weather.time)}, one every" in summary(weather)


@settings(max_examples=100)
@given(
    st.sampled_from(FORMS),
    st.sets(st.integers(1, 46), min_size=1, max_size=6),
    st.sampled_from(["", -999, 99.9]),
)
def test_holes_are_filled_and_counted_and_change_nothing_else(form, holes, code):
    weather, kept = parse(form(with_values(dict.fromkeys(holes, code)))), sorted(set(range(48)) - holes)
    assert_allclose(weather.temperature, np.interp(range(48), kept, VALUES[kept]))
    assert f"{len(holes)} missing value(s) of temperature" in " ".join(weather.notes)
