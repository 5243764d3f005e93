"""A pandas Series or DataFrame as weather. pvlib's own readers are the second opinion on the files."""

from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest

import thermolab as tl

TMY3 = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
WEEK = tl.examples.weather().week(4, 10)
SERIES = pd.Series(WEEK.temperature, pd.date_range(WEEK.start, periods=168, freq="h"))
FIELDS = ["temperature", "global_horizontal", "direct_normal", "diffuse_horizontal", "sky_infrared"]


def assert_same(one, other):
    for name in ["start", "step", "sun_offset", "location"]:
        assert getattr(one, name) == getattr(other, name), name
    for name in FIELDS:
        np.testing.assert_array_equal(getattr(one, name), getattr(other, name), name)


@pytest.mark.parametrize("mapped", [True, False])
def test_pvlib_s_tmy3_is_the_file(mapped):
    frame, metadata = pvlib.iotools.read_tmy3(TMY3, map_variables=mapped)
    weather = tl.read_weather(TMY3)
    assert_same(tl.read_weather(frame, location=metadata), weather)
    assert_same(tl.read_weather(frame), weather.replace(location=None))


@pytest.mark.parametrize("per_hour", [1, 4])
def test_pvlib_s_epw_is_the_file(tmp_path, per_hour):
    lines = ["LOCATION,Here,-,-,-,1,50.0,30.5,2.0,160", *["DESIGN CONDITIONS,0"] * 6]
    lines.append(f"DATA PERIODS,1,{per_hour},Data,Sunday,1/1,1/2")
    for n in range(48 * per_hour):
        day, hour, minute = (
            1 + n // per_hour // 24,
            1 + n // per_hour % 24,
            60 // per_hour * (n % per_hour + 1),
        )
        lines.append(
            f"2005,1,{day},{hour},{minute},?,{n / 10},0,50,100000,0,0,300,{n},{2 * n},{n}" + ",0" * 19
        )
    path = tmp_path / "here.epw"
    path.write_text("\n".join(lines))
    frame, metadata = pvlib.iotools.read_epw(path)
    assert_same(tl.read_weather((frame, metadata)), tl.read_weather(path))
    bare = tl.read_weather(frame)
    assert bare.start == tl.read_weather(path).start and "by their start" in bare.notes[0]


@pytest.mark.parametrize(
    "weather", [WEEK, tl.examples.weather(), tl.examples.logger()[0]], ids=lambda w: w.name
)
def test_a_weather_s_table_reads_back(weather):
    assert tl.read_weather(weather.to_dataframe()) == weather


def test_a_resampled_table_does_not_keep_the_old_offset_of_the_sun():
    coarse = tl.read_weather(WEEK.to_dataframe().resample("2h").mean())
    assert (coarse.step, coarse.sun_offset, coarse.location) == (7200, 0, WEEK.location)
    assert "step was changed" in coarse.notes[-1]


@pytest.mark.parametrize("first", ["2024-03-30", "2024-07-01", "2024-10-26"])
def test_daylight_saving_is_undone(first):
    standard = pd.date_range(first, periods=72, freq="h", tz="Etc/GMT-1")
    weather = tl.read_weather(pd.Series(np.arange(72) / 10, standard.tz_convert("Europe/Berlin")))
    assert weather.start == datetime.fromisoformat(first)
    np.testing.assert_array_equal(weather.temperature, np.arange(72) / 10)


def test_a_location_s_clock_is_used_if_it_has_one():
    utc, place = SERIES.tz_localize("UTC"), {"latitude": 50, "longitude": 30}
    assert tl.read_weather(utc, location=tl.Location(**place)).start.hour == 0
    assert tl.read_weather(utc, location=tl.Location(**place, utc_offset=2)).start.hour == 2
    assert tl.read_weather(utc, location=pvlib.location.Location(50, 30, "Europe/Kyiv", 0)).start.hour == 2
    guessed = tl.read_weather(SERIES, location=place)
    assert guessed.location.utc_offset == 2 and "UTC+2 is assumed" in guessed.notes[0]


def test_gaps_and_uneven_steps_are_filled_with_a_note():
    ramp = pd.Series(np.arange(48) / 2, SERIES.index[:48])
    holed = ramp.astype("Float64").mask(ramp == 3).drop(ramp.index[20:23])
    holed[ramp.index[30] + pd.Timedelta(minutes=30)] = 15.25
    weather = tl.read_weather(holed)
    np.testing.assert_allclose(weather.temperature, ramp)
    assert "4 missing value(s)" in " ".join(weather.notes)


@pytest.mark.parametrize(
    "table",
    [
        SERIES[::-1],
        SERIES.astype(str),
        SERIES.to_period(),
        (SERIES * 1.8 + 32).rename("Temp (°F)"),
        SERIES.rename("temp").rename_axis("when").reset_index(),
        pd.DataFrame({"time": SERIES.index.astype(str), "temp": SERIES.to_numpy(), "RH %": 50}),
        pd.DataFrame({"wind_speed": 3, "temp_dew": 1, "temp_air": SERIES}),
    ],
)
def test_other_shapes_of_the_same_record(table):
    weather = tl.read_weather(table)
    assert weather.start == WEEK.start
    np.testing.assert_allclose(weather.temperature, WEEK.temperature)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (SERIES.reset_index(drop=True), "index holds no dates"),
        (SERIES[:1], "fewer than two"),
        (SERIES * np.nan, "no readings"),
        (SERIES + 273.15, "has no unit"),
        (SERIES.drop(SERIES.index[30:60]), r"missing from .* \(after row 29\)"),
        (SERIES.astype(object).mask(SERIES.index == SERIES.index[5], "warm"), "row 5: .*'warm'"),
        (SERIES.set_axis(SERIES.index.where(np.arange(168) != 7)), "row 7: its time is missing"),
        (pd.concat({"a": SERIES, "b": SERIES}), "several levels"),
        (pd.DataFrame({"indoor": SERIES, "outdoor": SERIES}), "column='indoor' or column='outdoor'"),
        (SERIES.rename("ghi"), "no column holds a temperature"),
        (pd.DataFrame({"a": [1, 2, 3]}), "no rows with a time"),
    ],
)
def test_a_bad_table_names_the_cause(table, message):
    with pytest.raises(tl.InputError, match=message):
        tl.read_weather(table)


def test_a_series_serves_wherever_a_weather_does():
    room, wall, building = tl.examples.room(), tl.examples.wall(), tl.examples.building()
    plain = tl.Weather(time=WEEK.time, temperature=WEEK.temperature, start=WEEK.start)
    network = tl.examples.network()
    for simulate in (
        room.simulate,
        wall.simulate,
        building.simulate,
        lambda w: network.simulate(3600, {"ext": w}),
    ):
        pd.testing.assert_frame_equal(simulate(SERIES).to_dataframe(), simulate(plain).to_dataframe())
        pd.testing.assert_frame_equal(
            simulate(WEEK.to_dataframe()).to_dataframe(), simulate(WEEK).to_dataframe()
        )
    assert room.required_power(SERIES) == room.required_power(WEEK)
    assert room.warm_up_time(SERIES) == room.warm_up_time(WEEK)
    for panel in tl.explore(room, outdoor=SERIES), tl.explore(building, outdoor=SERIES):
        np.testing.assert_array_equal(panel.options["outdoor"].temperature, WEEK.temperature)
    assert tl.explore(SERIES).model.start == WEEK.start


def test_a_series_is_still_samples_where_their_spacing_is_given():
    wall, hot = tl.examples.wall(), SERIES + 80
    for given, options in (hot, {"period": tl.DAY}), (hot.reset_index(drop=True), {}):
        for model in wall, tl.examples.building():
            runs = (model.simulate(each, **options).to_dataframe() for each in (given, hot.to_numpy()))
            pd.testing.assert_frame_equal(*runs)
    assert wall.simulate(hot).outdoor == pytest.approx(hot.to_numpy())
    assert tl.examples.network().simulate(60, {"ext": SERIES}).to_dataframe().index[-1] == 167 * 60


def test_a_fit_matches_two_series_by_their_moments_whatever_their_zones():
    hut = tl.Network.from_netlist("conductance U ext air 50\ncapacitance C air 1000 Wh/K")
    outdoor = SERIES.tz_localize("UTC")
    indoor = hut.simulate(3600, {"ext": SERIES}, initial=15).to_dataframe()["air"].tz_localize("UTC")
    measured = indoor.tz_convert("Asia/Tokyo")[10:]
    fit = tl.fit(hut.with_values(C=1e6), measured, temperatures={"ext": outdoor}, vary="C")
    assert fit.estimates["C"].value == pytest.approx(3.6e6, rel=1e-5)
    assert fit.to_dataframe().index[0] == measured.index[0].tz_localize(None)
