"""The weather services' formats, real files, and broken ones."""

import json
import subprocess
import sys
from datetime import date, datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests import weather_samples as samples
from tests.weather_samples import (
    START,
    VALUES,
    assert_is_sample,
    epw,
    parse,
    table,
    temperatures,
    tmy3,
    with_values,
)
from thermolab.files.weather import summary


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


def test_every_real_file(real_weather_files):
    expected = json.loads((real_weather_files / "expected.json").read_text())
    assert len(expected) >= 10
    for name, want in expected.items():
        weather = tl.read_weather(real_weather_files / name)
        air, place, sun = weather.temperature, weather.location, weather.global_horizontal
        # The only rows without a temperature are a logger's events, which are dropped.
        assert (len(air), weather.step) == (want["rows"] - want["missing_dry_bulb"], 3600), name
        figures = [want["mean_C"], want["min_C"], want["max_C"]]
        assert_allclose([air.mean(), air.min(), air.max()], figures, rtol=0, atol=5e-4, err_msg=name)
        assert (None if sun is None else sun.sum() / 1000) == pytest.approx(want["ghi_sum_kWh_m2"], abs=5e-4)
        found = (place.latitude, place.longitude) if place else (None, None)
        assert found == pytest.approx((want["lat"], want["lon"]), abs=1e-5)
        assert not place or place.utc_offset == want["tz"]
        assert want["tz"] is None or f"The clock is UTC{want['tz']:+g}." in weather.source


def in_utc(weather, offset=0.0):
    seconds = weather.time + offset - weather.location.utc_offset * 3600
    return pd.Timestamp(weather.start, tz="UTC") + pd.to_timedelta(seconds, unit="s")


def sun_position(weather, late=0):
    place, moments = weather.location, in_utc(weather, weather.sun_offset + late)
    sun = pvlib.solarposition.get_solarposition(moments, place.latitude, place.longitude)
    return sun.zenith.to_numpy(), sun.azimuth.to_numpy()


def test_pvgis_epw_and_csv_put_the_same_sun_on_a_south_wall(real_weather_files):
    def south_wall(w):
        sun = w.direct_normal, w.global_horizontal, w.diffuse_horizontal
        return pvlib.irradiance.get_total_irradiance(90, 180, *sun_position(w), *sun)["poa_global"]

    from_epw, from_csv = (
        tl.read_weather(real_weather_files / f"pvgis_tmy_45N_8E.{e}") for e in ("epw", "csv")
    )
    assert in_utc(from_epw).equals(in_utc(from_csv))
    assert south_wall(from_csv).max() > 800
    assert_allclose(south_wall(from_epw), south_wall(from_csv), rtol=0, atol=0.1)


@pytest.mark.parametrize("name", ["pvgis_tmy_45N_8E.epw", "pvgis_tmy_45N_8E.csv", "725650TYCST.epw", None])
def test_the_suns_moment_is_where_beam_and_sky_add_up_to_the_global(request, name):
    w = (
        tl.read_weather(request.getfixturevalue("real_weather_files") / name)
        if name
        else tl.examples.weather()
    )

    def miss(late):
        beam = w.direct_normal * np.cos(np.radians(sun_position(w, late)[0])).clip(0)
        return np.std(beam + w.diffuse_horizontal - w.global_horizontal)

    assert miss(0) < min(miss(-900), miss(900))


@pytest.mark.parametrize(
    ("text", "utc_offset", "sun_offset"),
    [
        (samples.pvgis(VALUES), 0, 900),
        (samples.open_meteo(VALUES), 1, -1800),
        (samples.nasa_power(VALUES), 1, 1800),
        (samples.nasa_power(VALUES, clock="UTC"), 0, 1800),
        (samples.nasa_power(VALUES, unit="MJ/hr", sun=0.36), 1, 1800),
    ],
    ids=["PVGIS", "Open-Meteo", "NASA", "NASA in UTC", "NASA in MJ"],
)
def test_each_services_place_clock_and_sun(text, utc_offset, sun_offset):
    weather = parse(text)
    assert_is_sample(weather)
    assert weather.location == tl.Location(latitude=52.4, longitude=16.9, elevation=86, utc_offset=utc_offset)
    assert weather.sun_offset == sun_offset
    assert_allclose(weather.global_horizontal, 100)


@pytest.mark.parametrize("zone", [-5, 0, 1, 2])
def test_pvgis_epw_is_in_utc_whatever_zone_it_names(zone):
    text = epw(VALUES, START.date()).replace("COMMENTS 2,", "COMMENTS 2,Irradiance Time Offset (h):-0.75")
    from_epw, from_csv = parse(text.replace(",1.0,86", f",{zone},86")), parse(samples.pvgis(VALUES))
    assert in_utc(from_epw, from_epw.sun_offset).equals(in_utc(from_csv, from_csv.sun_offset))


def test_dwd_and_a_logger_with_events():
    assert_is_sample(parse(samples.dwd(VALUES)))
    assert_is_sample(weather := parse(samples.hobo(VALUES)))
    assert weather.notes == ("2 row(s) without a reading were left out, the first on line 4.",)


def test_daily_means_of_the_sun_are_left_out():
    weather = parse("YEAR,DOY,T2M,ALLSKY_SFC_SW_DWN\n2020,59,1.5,3\n2020,60,2.5,3\n2020,61,3.5,3")
    assert (weather.start, weather.step, weather.global_horizontal) == (datetime(2020, 2, 28), tl.DAY, None)


@pytest.mark.parametrize(("cell", "sun"), [('"1,013"', 1013), ("1 013", 1013), ('"13,5"', 13.5), ("-2", 0)])
def test_the_suns_figures(cell, sun):
    assert parse(epw(VALUES, sun=cell)).global_horizontal[0] == sun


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
        ("hello\nworld", "no rows with a time"),
        ("PK\x03\x04", "zip"),
        (epw([]), "fewer than two"),
        (epw(VALUES).replace("DATA PERIODS", "DATA"), "DATA PERIODS"),
        (epw(VALUES).replace("52.4", "152.4"), "line 1: .*latitude = 152.4"),
        (epw(with_values({3: "warm"})), "line 12: the temperature is 'warm'"),
        (
            epw(with_values(dict.fromkeys(range(10, 20), 99.9))),
            "missing from 2021-01-10 11:00 to 2021-01-10 20:00 .after line 18",
        ),
        (epw(VALUES)[:-70], "line 56: the line ends"),
        (epw(VALUES).replace("2021,1,10,5,", "2021,1,10,4,"), "line 13: .* is that of line 12"),
        (epw(VALUES).replace(",?,3.0,", ",?3.0,"), "line 9: the line ends after 34"),
        (table(VALUES).replace("4.7", "4,7", 1), "line 3: there are more values"),
        (table(VALUES).replace("01-19 05", "13-19 05"), "line 7: '2021-13-19 05:00' is not a date"),
        (table(VALUES).replace("01-20 23", "01-20 33"), "line 49"),
        (table(VALUES) + ",5.0\n" * 20, "line 50: '' is not a date"),
        (table(VALUES, "time,humidity"), "no column holds a temperature"),
        (table([""] * 5), "has no readings"),
        ('{"hourly": []}', "JSON"),
        ("\0\1\2\0\0" * 9, "neither text"),
        (epw(VALUES).replace("2021,1,10,1,", "2021,2,31,1,"), "line 9"),
        (tmy3(VALUES).replace("01/11/1988", "tomorrow"), "line 27: 'tomorrow"),
    ],
    ids=lambda text: text[:20],
)
def test_a_broken_file_is_named_with_its_fault(text, message):
    with pytest.raises(tl.InputError, match=f"mine.csv: .*{message}"):
        parse(text)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"no file .*nowhere\.epw"):
        tl.read_weather(tmp_path / "nowhere.epw")
    with pytest.raises(tl.InputError, match="folder"):
        tl.read_weather(tmp_path)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(101_000_000)
    with pytest.raises(tl.InputError, match="101 MB; the largest file read is 100 MB"):
        tl.read_weather(tmp_path / "huge.csv")


def test_the_summary_tells_what_and_how():
    text = summary(parse(samples.open_meteo(with_values({5: ""}))))
    for words in ("48, one every 1 h", "2021-01-19 00:00 to 2021-01-20 23:00", "52.4° N", "as Open-Meteo"):
        assert words in text
    for words in ("'temperature_2m (°C)'", "4.8 kWh/m²", "30 min before", "UTC+1", "1 missing value"):
        assert words in text
    assert "\x1b" not in summary(parse(epw(VALUES, place="\x1b[2J")))


def test_the_examples_load_no_heavy_library():
    code = "import sys, thermolab; thermolab.examples.weather(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "thermolab" in loaded.split()
    assert not {"pandas", "pvlib", "python_calamine", "babel"} & set(loaded.split())
