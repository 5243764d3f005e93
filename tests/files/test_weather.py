import json
from datetime import date, datetime
from pathlib import Path

import numpy as np
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests.weather_samples import epw, temperatures, tmy3
from thermolab.files.weather import parse_weather

VALUES = temperatures(48)


def parse(text):
    return parse_weather(text.encode(), "mine.epw")


def with_values(changes):
    return [changes.get(index, value) for index, value in enumerate(VALUES)]


@pytest.mark.parametrize(("place", "file"), [("Greensboro", "723170TYA.CSV"), ("Sand Point", "703165TY.csv")])
def test_examples_equal_pvlibs_reading(place, file):
    table, site = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / file)
    weather = tl.examples.weather(place)
    assert_array_equal(weather.time, np.arange(8760) * 3600)
    assert_array_equal(weather.temperature, table.temp_air)
    assert_array_equal(
        [weather.global_horizontal, weather.direct_normal, weather.diffuse_horizontal],
        [table.ghi, table.dni, table.dhi],
    )
    assert (weather.location.latitude, weather.location.utc_offset) == (site["latitude"], site["TZ"])


def test_real_epw_files(real_weather_files):
    expected = json.loads((real_weather_files / "expected.json").read_text())
    paths = list(real_weather_files.glob("*.epw"))
    assert paths
    for path in paths:
        weather, want = tl.read_weather(path), expected[path.name]
        found = weather.temperature, weather.location
        assert len(weather.time) == want["rows"]
        assert_allclose(
            [found[0].mean(), found[0].min(), found[0].max()],
            [want["mean_C"], want["min_C"], want["max_C"]],
            atol=5e-4,
        )
        assert weather.global_horizontal.sum() / 1000 == pytest.approx(want["ghi_sum_kWh_m2"], abs=5e-4)
        assert (found[1].latitude, found[1].longitude) == (want["lat"], want["lon"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\n\n"])
def test_however_the_text_was_saved(tmp_path, encoding, newline):
    path = tmp_path / "no extension"
    path.write_bytes(epw(VALUES, place="Münster").replace("\n", newline).encode(encoding))
    weather = tl.read_weather(path)
    assert_array_equal(weather.temperature, VALUES)
    assert (weather.name, weather.start, weather.sun_offset) == ("Münster", datetime(2021, 1, 10, 1), -1800)


def test_tmy3():
    weather = parse(tmy3(VALUES))
    assert_array_equal(weather.temperature, VALUES)
    assert (weather.name, weather.direct_normal[0]) == ("TEST, TOWN", 200)


def test_half_hourly_records():
    weather = parse(epw(VALUES, per_hour=2))
    assert (weather.step, weather.start) == (1800, datetime(2021, 1, 10, 0, 30))


@pytest.mark.parametrize("start", [date(2020, 2, 28), date(2021, 2, 28), date(2020, 12, 31)])
@pytest.mark.parametrize("printed", ["2020,", "2021,"])
def test_printed_year_need_not_match_the_calendar(start, printed):
    weather = parse(epw(temperatures(72), start).replace(f"\n{start.year},", f"\n{printed}"))
    assert len(weather.time) == 72


@pytest.mark.parametrize("code", [99.9, "", -9900, "nan", "inf"])
def test_a_short_gap_is_filled_and_reported(code):
    weather = parse(epw(with_values({5: code})))
    assert weather.temperature[5] == pytest.approx((VALUES[4] + VALUES[6]) / 2)
    assert "1 missing value(s) of temperature" in weather.notes[0]


def test_missing_sun_does_not_block_the_temperature():
    weather = parse(epw(VALUES, sun=9999))
    assert weather.global_horizontal is None
    assert "left out" in weather.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("hello\nworld", "neither EPW"),
        ("PK\x03\x04", "zip"),
        (epw([]), "fewer than two"),
        (epw(VALUES).replace("DATA PERIODS", "DATA"), "DATA PERIODS"),
        (epw(VALUES).replace("52.4", "152.4"), "line 1: .*latitude = 152.4"),
        (epw(with_values({3: "warm"})), "line 12: the temperature is 'warm'"),
        (epw(with_values(dict.fromkeys(range(10, 20), 99.9))), "missing on lines 19 to 28"),
        (epw(VALUES)[:-70], "line 56: the line ends"),
        (epw(VALUES).replace("2021,1,10,5,", "2021,1,10,4,"), "line 13: .* 60 minutes after"),
        (epw(VALUES).replace("2021,1,10,1,", "2021,2,31,1,"), "line 9"),
        (tmy3(VALUES).replace("01/11/1988", "tomorrow"), "line 27: 'tomorrow"),
    ],
    ids=lambda text: text[:20],
)
def test_a_broken_file_is_named_with_its_fault(text, message):
    with pytest.raises(tl.InputError, match=f"mine.epw: .*{message}"):
        parse(text)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"no file .*nowhere\.epw"):
        tl.read_weather(tmp_path / "nowhere.epw")
    with pytest.raises(tl.InputError, match="folder"):
        tl.read_weather(tmp_path)


@given(
    st.sampled_from([epw(VALUES), tmy3(VALUES)]),
    st.integers(0, 1500),
    st.integers(0, 40),
    st.binary(max_size=6),
)
def test_damage_gives_a_message_or_plausible_weather(text, place, length, noise):
    content = text.encode()
    try:
        weather = parse_weather(content[:place] + noise + content[place + length :], "mine.epw")
    except tl.InputError as error:
        assert str(error).startswith("mine.epw: ")
    else:
        assert np.abs(weather.temperature).max() <= 90
