"""`read_log`: every column of a file, as it is."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests import weather_samples as samples
from tests.weather_samples import START, VALUES, moments, parse, table, with_values
from thermolab.files.weather import UnclearFileError

SAMPLES = Path(__file__).parent / "invented"
WIDE = table(VALUES, "time,Inside (°F),Outside,Heater (W),Sun [W/m2],Remark", "{t},68,{v},{n}00,5,fine")


def read(text, **options):
    return tl.read_log(text.encode(), **options)


def test_every_column_comes_as_it_is_with_its_unit():
    log = read(WIDE)
    assert list(log.index) == moments(48) and log.index.tz is None
    assert_array_equal(log, np.transpose([[68] * 48, VALUES, np.arange(48) * 100, [5] * 48]))
    assert log.attrs == {
        "units": {"Inside (°F)": "°F", "Heater (W)": "W", "Sun [W/m2]": "W/m²"},
        "notes": ("'Remark' holds text such as 'fine', and is left out.",),
    }


def test_it_takes_the_sources_that_read_weather_takes(tmp_path):
    (path := tmp_path / "log.csv").write_text(WIDE, encoding="utf-8")
    log = tl.read_log(path)
    for source in str(path), memoryview(WIDE.encode()), pd.read_csv(path), log, (log, {}):
        pd.testing.assert_frame_equal(tl.read_log(source), log)
    assert_array_equal(tl.read_log(log["Outside"])["Outside"], VALUES)
    assert_array_equal(read(samples.epw(VALUES))["Dry bulb (°C)"], VALUES)
    assert tl.read_weather(WIDE.encode(), column="Outside", unit="C").temperature.tolist() == VALUES.tolist()


def test_its_arguments():
    assert list(read(WIDE, start="2021-01-20", end="2021-01-20 02:00").index) == moments(27)[24:]
    counted = table(VALUES, "x,P", "{n},{v}")
    with pytest.raises(UnclearFileError, match="time_column='x'"):
        read(counted)
    assert read(counted, time_column="x", time_unit="min").index[-1] == datetime(2001, 1, 1, 0, 47)


def test_a_stated_zone_is_kept():
    log = read(table(VALUES, row="{t:%FT%T}+02:00,{v}"))
    assert log.index[0] == START.replace(tzinfo=UTC) - timedelta(hours=2) and log.index[0].hour == 0


def test_nothing_is_filled_and_codes_are_no_readings():
    log = read(table([f"{v},999" for v in with_values({3: "", 4: -999, 5: "warm", 6: 95})], "time,T,P"))
    assert_array_equal(log["T"], with_values({3: np.nan, 4: np.nan, 5: np.nan, 6: 95}))
    assert set(log["P"]) == {999}
    assert "'warm' on line 7" in log.attrs["notes"][0] and "-999" in log.attrs["notes"][1]


@pytest.mark.parametrize(
    ("row", "power"),
    [("1.5;12,000", 12000), ("1,5;1.500", 1500), ("1.5;1.500", 1.5), ("1;1,500", 1.5), ("1;1 500", 1500)],
)
def test_thousands_are_told_from_decimals_by_the_other_columns(row, power):
    assert set(read(table([row] * 3, "time;T;P", "{t};{v}"))["P"]) == {power}


def test_a_column_is_not_half_read():
    log = read(table([f"({-v}),1" if v < 0 else f"{v},1" for v in VALUES], "time,T,P"))
    assert list(log) == ["P"] and "'T' holds text such as '(1.3)'" in log.attrs["notes"][0]


def test_a_sensor_s_name_may_be_typed_in_several_ways():
    names = ["yard", "Yard", "hall", "yard.", "hall", "HALL "]
    assert list(read(table(names, "time,sensor,value,", "{t},{v},{n},"))) == ["yard", "hall"]


def test_a_switch_and_a_sensor_s_unit_in_rows_of_their_own():
    switch = table(
        ["on", "off", "unavailable"] * 100, "entity_id,state,last_changed,unit", "switch.heater,{v},{t},"
    )
    log = read(switch + table(VALUES * 1.8 + 32, "", "sensor.yard,{v},{t},°F"))
    assert log["switch.heater"].dropna().tolist() == [1, 0] * 100
    assert log.attrs["units"] == {"sensor.yard": "°F"}
    assert_allclose(tl.read_weather(log["sensor.yard"].dropna()).temperature, VALUES)


def test_one_sensor_s_change_of_clock_serves_the_others():
    utc = moments(48, datetime(2021, 3, 27, tzinfo=UTC))
    local = [time.astimezone(ZoneInfo("Europe/Berlin")) for time in utc]
    row = "{t:%F %R},{v}"
    log = read(
        table(VALUES, "sensor,time,value", "a," + row, local) + table(VALUES[40:], "", "b," + row, local[40:])
    )
    assert len(log) == 48
    assert_array_equal(log["a"][40:], log["b"][40:])


def test_of_two_readings_at_a_moment_the_later_holds_unless_two_series_are_mixed():
    log = read(table([*VALUES, 30], times=[*moments(48), START]))
    assert log.iloc[0, 0] == 30 and "repeat a time" in log.attrs["notes"][0]
    with pytest.raises(tl.InputError, match=r"line 50: .* that of line 2"):
        read(table([*VALUES, *VALUES + 15], times=moments(48) * 2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (table(["warm"] * 5), "no column beside the time"),
        (table([1, "", ""]), "fewer than two"),
    ],
)
def test_a_bad_log_names_the_cause(text, message):
    with pytest.raises(tl.InputError, match=f"Upload: .*{message}"):
        read(text)


@settings(max_examples=40, derandomize=True)
@given(
    st.integers(0, 10**6),
    st.integers(2, 4),
    st.permutations(["time", "name", "value"]),
    st.sampled_from(["entity_id", "Messstelle"]),
    st.sampled_from(["by time", "by sensor", "newest first"]),
    st.sampled_from([0, 7]),
)
def test_sensors_in_rows_are_never_mixed(seed, count, order, heading, sorting, minutes_apart):
    random = np.random.default_rng(seed)
    truth = {
        name: pd.Series(
            (5 * n + random.normal(0, 0.2, 20).cumsum()).round(1),
            moments(20, START + timedelta(minutes=n * minutes_apart)),
        )
        for n, name in enumerate(["attic", "cellar", "hall", "shed"][:count])
    }
    rows = pd.concat(truth, names=["name", "time"]).rename("value").reset_index()
    if sorting != "by sensor":
        rows = rows.sort_values("time", ascending=sorting == "by time")
    rows = rows[order].rename(columns={"name": heading})
    text = rows.to_csv(index=False)
    with pytest.raises(UnclearFileError, match="sensors"):
        parse(text)
    for log in read(text), tl.read_log(rows):
        assert sorted(log) == list(truth)
        assert all(log[name].dropna().to_dict() == series.to_dict() for name, series in truth.items())
    assert_array_equal(parse(text, column="cellar").temperature, truth["cellar"])


NOISE = st.binary(max_size=6) | st.text('0123456789,;.:-/"\n\t e#', max_size=6).map(str.encode)


@settings(max_examples=150, derandomize=True)
@given(
    st.sampled_from(sorted(SAMPLES.glob("*_*"))), st.floats(0, 1), st.integers(0, 40), NOISE, st.booleans()
)
def test_damage_gives_a_message_or_a_record_in_order(path, place, length, noise, as_log):
    content = path.read_bytes()
    at = int(place**2 * len(content))
    try:
        found = (tl.read_log if as_log else tl.read_weather)(content[:at] + noise + content[at + length :])
    except tl.InputError as error:
        assert str(error).startswith("Upload: ")
    else:
        index = (found if as_log else found.to_dataframe()).index
        assert index.is_monotonic_increasing and index.is_unique
