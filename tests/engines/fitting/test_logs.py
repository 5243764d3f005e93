"""Fits to Series with dates. The files are invented samples, of a room with U = 50 W/K and C/U = 20 h."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import signal

import thermolab as tl

from .records import HEATER, LOADS, ONE_STORE, OUTDOOR, STEP, TIME, TWO_STORES, noise, one_store

SAMPLES = Path(__file__).with_name("invented")
GUESS = ONE_STORE.with_values(U=25, C=1e6)
TWO_PATHS = tl.Network.from_netlist(TWO_STORES.netlist + "\nconductance Uw ext mass 20")
TRUTH = {"U": 40, "C": 3e6}


def minutes(aperture=0.0):
    """Five days of the one-store room, stepped by its closed form. The heater switches at odd minutes."""
    time = 60.0 * np.arange(5 * 1440)

    def weather(t):
        return 5 + 4 * np.sin(2 * np.pi * t / tl.DAY), np.maximum(
            -1100 * np.cos(2 * np.pi * t / tl.DAY), 0
        ) * (t < 3 * tl.DAY)

    power, (outdoor, sun), keep = (
        900.0 * (time // 60 % 1013 < 397),
        weather(time + 30),
        np.exp(-60 * 40 / 3e6),
    )
    target = outdoor + (power + aperture * sun) / 40
    indoor = signal.lfilter([0, 1 - keep], [1, -keep], target, zi=[15])[0]
    columns = dict(zip(["in", "P", "out", "G"], [indoor, power, *weather(time)], strict=True))
    return pd.DataFrame(columns, pd.Timestamp("2024-01-08") + pd.to_timedelta(time, unit="s"))


ROOM = minutes()


def fitted(log, inside="in", outside="out", power="P", network=GUESS, **more):
    return tl.fit(network, log[inside], temperatures={"ext": log[outside]}, heat={"air": log[power]}, **more)


def assert_is_the_sample_room(fit):
    assert 49.5 < fit.heat_loss.low < 50 < fit.heat_loss.high < 50.5
    assert fit.ratio("C", "U").value == pytest.approx(20 * tl.HOUR, rel=0.01)


def test_a_logged_power_holds_until_its_next_reading():
    fit = fitted(tl.read_log(SAMPLES / "fit_heater_column.csv"), "Inside (°C)", "Outside (°C)", "Heater (W)")
    assert_is_the_sample_room(fit)
    assert fit.notes == ()
    assert "Heat loss" in fit._repr_html_()


@pytest.mark.parametrize(
    "read", [tl.read_weather, lambda path: tl.read_log(path).iloc[:, 0]], ids=["weather", "log"]
)
@pytest.mark.parametrize(("on", "clock"), [(18, "UTC+2"), (16, "UTC")])
def test_stated_zones_are_aligned_and_a_timer_is_read_on_its_own_clock(read, on, clock):
    indoor, outdoor = (read(SAMPLES / f"fit_clock_{name}.csv") for name in ("indoor_utc", "outdoor_local"))
    timer = tl.Schedule(windows=[(on * tl.HOUR, (on + 6) * tl.HOUR)], on=1000)
    fit = tl.fit(GUESS, indoor, temperatures={"ext": outdoor}, heat={"air": timer})
    assert_is_the_sample_room(fit)
    (note,) = fit.notes
    assert f". {clock} fits best" in note


def test_a_timer_may_keep_summer_time():
    timer = tl.Schedule(windows=[(18 * tl.HOUR, 22 * tl.HOUR)], on=900)
    air = ONE_STORE.simulate(STEP, {"ext": OUTDOOR}, {"air": timer}, initial=15).temperature["air"]
    log = pd.DataFrame(
        {"in": air, "out": OUTDOOR}, pd.date_range("2024-07-01", periods=672, freq="30min", tz="CET")
    )
    fit = tl.fit(GUESS, log["in"], temperatures={"ext": log["out"]}, heat={"air": timer})
    assert fit.network.values == pytest.approx(TRUTH, rel=1e-5)


def test_a_stated_zone_beside_an_unstated_one_gets_a_note():
    log = ROOM[::10]
    fit = tl.fit(
        GUESS, log["in"].tz_localize("Asia/Tokyo"), temperatures={"ext": log["out"]}, heat={"air": ROOM["P"]}
    )
    assert fit.network.values == pytest.approx(TRUTH, rel=1e-3)
    assert "UTC+9, but temperatures['ext'] and heat['air'] state no time zone" in fit.notes[-1]


@pytest.mark.parametrize(("shift", "side"), [(0, "above"), (-4, "below")])
def test_misses_on_one_side_get_a_warning(shift, side):
    log = tl.read_log(SAMPLES / "fit_steady_gain.csv")
    fit = tl.fit(GUESS, log["Inside (°C)"] + shift, temperatures={"ext": log["Outside (°C)"]})
    assert any(note.startswith("The misses lie on one side") and side in note for note in fit.notes)
    assert fit.heat_loss[1:] == (0, np.inf)


@pytest.mark.parametrize("late", [0, 0.0137], ids=["on minutes", "on no common step"])
def test_uneven_times_and_a_power_logged_only_when_it_changes(late):
    random = np.random.default_rng(0)
    indoor, outdoor = (ROOM[name].sample(400, random_state=random) for name in ("in", "out"))
    outdoor.index += pd.Timedelta(seconds=late)
    log = pd.concat([indoor, outdoor, ROOM["P"][ROOM["P"].diff() != 0]], axis=1, sort=True)
    fit = fitted(log)
    assert fit.network.values == pytest.approx(TRUTH, rel=1e-3)
    assert len(fit.measured) > 390 and set(fit.measured) <= set(indoor)


@pytest.mark.parametrize("silent", [["in"], ["out"], ["P"], ["in", "out", "P"]], ids=" ".join)
def test_a_long_gap_biases_nothing(silent):
    log = ROOM.copy()
    log.loc[log.index.minute % 10 > 0, "in"] = np.nan
    log.loc["2024-01-09 20:00":"2024-01-10 16:00", silent] = np.nan
    fit = fitted(log)
    assert fit.network.values == pytest.approx(TRUTH, rel=1e-4)
    assert np.diff(fit.time).max() > 20 * tl.HOUR
    assert any("1 long gap(s)" in note for note in fit.notes) == (silent != ["in"])


def test_the_suns_aperture_is_fitted_and_is_no_loss():
    log = minutes(aperture=2.5)
    log.loc[log.index.minute % 20 > 0, "in"] = np.nan
    fit = fitted(log, sun=log["G"], vary=["U", "C"])
    assert fit.network.values == pytest.approx(TRUTH | {"aperture": 2.5}, rel=1e-3)
    assert fit.heat_loss == pytest.approx(fit.estimates["U"])
    assert "m²" in fit._repr_html_()
    again = fitted(log, network=fit.network, sun={"air": log["G"]}, vary="U")
    assert again.network.values["aperture"] == fit.network.values["aperture"]


def test_stated_units_are_converted_once_and_doubtful_ones_are_told():
    log = ROOM.assign(us=ROOM["in"] * 1.8 + 32, K=ROOM["out"] + 273.15, kilo=ROOM["P"] / 1000)
    log.loc[log.index.minute % 30 > 0, ["in", "us"]] = np.nan
    assert "If it is °F" in fitted(log, inside="us").notes[-1]
    assert "If it is kW" in fitted(log, power="kilo").notes[-1]
    log = log.copy()  # pandas 2 keeps the columns that it has handed out, with their old attrs
    log.attrs["units"] = {"us": "°F", "K": "K", "kilo": "kW", "P": "kW"}
    for power in "kilo", "P":
        fit = fitted(log, "us", "K", power)
        assert fit.network.values == pytest.approx(TRUTH, rel=1e-4)
        assert "measured was converted from °F." in fit.notes
    assert "states no unit, and is taken as °C" in fitted(log, "us").notes[-1]


def test_the_heat_loss_takes_all_paths_and_no_controller():
    held = tl.Network.from_netlist(TWO_PATHS.netlist + "\ncontroller K set air air 100")
    loads = {"temperatures": {"ext": OUTDOOR, "set": 20}, "heat": {"air": HEATER}, "step": STEP}
    air = held.simulate(**loads, initial=15).temperature["air"]
    assert tl.fit(held, air, vary="U", **loads).heat_loss.value == pytest.approx(40 + 1 / (1 / 300 + 1 / 20))


def test_a_store_that_cannot_leak_has_no_heat_loss():
    flask = tl.Network.from_netlist("capacitance C air 1e6")
    assert tl.fit(flask, 20 + TIME / 2e4, heat={"air": 100}, step=STEP).heat_loss == (0, 0, 0)


def test_the_heat_loss_is_fixed_where_its_parts_are_not():
    twice = tl.Network.from_netlist(ONE_STORE.with_values(U=10).netlist + "\nconductance Uv ext air 20")
    measured = one_store() + noise(np.random.default_rng(1))
    fit = tl.fit(twice, measured, **LOADS)
    assert fit.estimates["U"].high == np.inf
    assert fit.heat_loss == pytest.approx(tl.fit(ONE_STORE, measured, **LOADS).estimates["U"], rel=1e-4)


def test_the_interval_of_the_heat_loss_holds_the_truth_in_spite_of_drift_and_lost_readings():
    rates = [[-340 / 5e5, 300 / 5e5], [300 / 6e6, -320 / 6e6]]
    system = (rates, [[40 / 5e5, 1 / 5e5], [20 / 6e6, 0]], [[1, 0]], [[0, 0]])
    exact = signal.lsim(system, np.column_stack([OUTDOOR, HEATER]), TIME, X0=[18, 17])[1]
    dates, random, scores = (
        pd.date_range("2024-01-01", periods=672, freq="30min"),
        np.random.default_rng(0),
        [],
    )
    for _ in range(30):
        measured = pd.Series(exact + noise(random, memory=2), dates).mask(random.random(672) < 0.3)
        value, _, high = tl.fit(
            TWO_PATHS, measured, temperatures={"ext": OUTDOOR}, heat={"air": HEATER}
        ).heat_loss
        scores.append(np.log(value / 58.75) / np.log(high / value))
    assert np.mean(np.abs(scores) <= 1) >= 0.85  # 95 % less 2.5 standard errors
    assert 0.7 < 1.96 * np.sqrt(np.mean(np.square(scores))) < 1.3  # and so is not needlessly wide


def test_the_example_log_is_labelled_and_agrees_with_its_building():
    log = tl.examples.log()
    assert log.attrs["notes"][0].startswith("Simulated, not measured")
    one, two = (fitted(log, "Indoors", "Outdoors", "Heater", n, sun=log["Sun"]) for n in (GUESS, TWO_PATHS))
    assert (one.rms, two.rms) == pytest.approx((1.81, 0.19), abs=0.01)
    assert two.heat_loss == pytest.approx((48.8, 44.7, 53.2), abs=0.1)
    assert two.heat_loss.low < tl.examples.garden_room().heat_loss()["room"] < two.heat_loss.high
    assert two.estimates["aperture"].low < 0.75 < two.estimates["aperture"].high
    log.iloc[0, 0] = 99
    assert tl.examples.log().iloc[0, 0] < 20


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"heat": {"air": ROOM["P"].rename("Meter (kWh)")}}, "in kWh, but it must be a power"),
        ({"heat": {"air": ROOM["G"].rename("G (W/m2)")}}, "Give it as sun="),
        ({"measured": ROOM["P"].rename("Heater (W)")}, "must be a temperature"),
        ({"measured": ROOM["in"] * np.nan}, "has no readings"),
        ({"measured": pd.concat([ROOM["in"], ROOM["out"]])}, "Select one sensor"),
        ({"temperatures": {"ext": ROOM["out"].shift(freq="30D")}}, "share no time"),
        ({"temperatures": {"ext": ROOM["out"][:1]}}, "at least 24 readings"),
        ({"sun": {"attic": ROOM["G"]}}, "no node 'attic'"),
        ({"sun": tl.examples.logger()[1]}, "without sunshine"),
    ],
)
def test_bad_series_are_named(changes, message):
    with pytest.raises(tl.InputError, match=message):
        tl.fit(**{"network": GUESS, "measured": ROOM["in"], "temperatures": {"ext": ROOM["out"]}, **changes})
