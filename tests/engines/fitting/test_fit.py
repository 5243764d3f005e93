from datetime import datetime, timedelta

import numpy as np
import pytest

import thermolab as tl
from thermolab.engines.fitting.uncertainty import Noise

from .records import (
    HEATER,
    LOADS,
    ONE_STORE,
    OUTDOOR,
    STEP,
    TIME,
    TWO_STORES,
    coverage,
    noise,
    one_store,
    two_stores,
)

UNHEATED = {"temperatures": {"ext": OUTDOOR}, "step": STEP}
NOISE = noise(np.random.default_rng(1))
START = datetime(2024, 3, 1, 14, 30)


def dated(temperature, start=START, step=STEP):
    return tl.Weather(time=step * np.arange(len(temperature)), temperature=temperature, start=start)


@pytest.mark.parametrize("seed", range(4))
def test_finds_exact_values_from_guesses_up_to_five_times_out(seed):
    random = np.random.default_rng(seed)
    guess = TWO_STORES.with_values({x: v * 5 ** random.uniform(-1, 1) for x, v in TWO_STORES.values.items()})
    fit = tl.fit(guess, two_stores(), **LOADS)
    assert fit.network.values == pytest.approx(TWO_STORES.values, rel=1e-4)
    assert fit.rms < 1e-5


@pytest.mark.parametrize(
    ("network", "exact", "memory", "records"),
    [(ONE_STORE, one_store, 0, 30), (ONE_STORE, one_store, 12, 50), (TWO_STORES, two_stores, 2, 20)],
    ids=["white", "long drift", "two stores"],
)
def test_intervals_hold_the_truth(network, exact, memory, records):
    # Of so few intervals, 95 % less three standard errors.
    assert coverage(network, exact(), memory, records) >= 0.87


@pytest.mark.parametrize(("memory", "least", "most"), [(0, 0.9, 1.5), (12, 4, 10)])
def test_intervals_are_the_textbook_ones_only_if_misses_are_independent(memory, least, most):
    fit = tl.fit(ONE_STORE, one_store() + noise(np.random.default_rng(2), memory), **LOADS)
    u, c = fit.network.values.values()

    def run(u=u, c=c, start=fit.fitted[0]):
        return ONE_STORE.with_values(U=u, C=c).simulate(**LOADS, initial=start).temperature["air"]

    nudged = [run(u=u * 1.0001), run(c=c * 1.0001), run(start=fit.fitted[0] + 1e-4)]
    slopes = np.transpose(nudged - run()) / 1e-4
    textbook = 1.96 * fit.rms * np.sqrt(np.linalg.inv(slopes.T @ slopes)[0, 0])
    assert least < np.log(fit.estimates["U"].high / u) / textbook < most
    assert any("come in runs" in note for note in fit.notes) == bool(memory)


def test_noise_algebra_matches_dense_matrices():
    columns, lags = np.random.default_rng(0).normal(size=(30, 3)), np.arange(30)
    dense = 0.2 * np.eye(30) + 0.8 * 0.9 ** np.abs(lags[:, None] - lags)
    whitened, log_determinant = Noise(white=0.2, keep=0.9).whiten(columns)
    assert whitened.T @ whitened == pytest.approx(columns.T @ np.linalg.solve(dense, columns))
    assert log_determinant == pytest.approx(np.linalg.slogdet(dense)[1])
    assert Noise(white=0.2, keep=0.9).correlate(columns) == pytest.approx(dense @ columns)


def test_temperatures_alone_fix_only_the_ratio():
    fit = tl.fit(ONE_STORE.with_values(U=100), one_store(0 * HEATER) + NOISE, **UNHEATED)
    assert [estimate[1:] for estimate in fit.estimates.values()] == [(0, np.inf)] * 2
    (note,) = fit.notes
    assert "cannot tell U and C apart: scaled together" in note
    _, low, high = fit.ratio("C", "U")
    assert low < 3e6 / 40 < high < 1.03 * low


def test_one_known_value_sets_the_scale():
    fit = tl.fit(ONE_STORE.with_values(C=1e6), one_store(0 * HEATER) + NOISE, vary="C", **UNHEATED)
    assert fit.network.values == pytest.approx({"U": 40, "C": 3e6}, rel=0.01)
    assert fit.ratio("C", "U") == pytest.approx(np.divide(fit.estimates["C"], 40))
    assert fit.notes == ()


def test_parallel_paths_are_named_and_spoil_nothing_else():
    twice = tl.Network.from_netlist(ONE_STORE.with_values(U=10).netlist + "\nconductance Uv ext air 20")
    fit = tl.fit(twice, one_store() + NOISE, **LOADS)
    (note,) = fit.notes
    assert "cannot tell U and Uv apart: one can make up" in note
    assert fit.estimates["C"] == pytest.approx([3e6] * 3, rel=0.01)


def test_several_blind_directions_make_one_warning():
    extra = tl.Network.from_netlist(TWO_STORES.netlist + "\nconductance Uw ext mass 5")
    fit = tl.fit(extra, two_stores(0 * HEATER) + NOISE, **UNHEATED)
    assert fit.notes[0].startswith("The record cannot tell U, Ci, Us, Cs and Uw apart")


def test_a_parameter_without_effect_is_not_fixed():
    shed = tl.Network.from_netlist(ONE_STORE.netlist + "\nconductance Ux ext shed 9\ncapacitance Cx shed 1e5")
    fit = tl.fit(shed, one_store() + NOISE, vary="Ux", **LOADS)
    assert fit.estimates["Ux"][1:] == (0, np.inf)
    assert "does not fix Ux" in fit.notes[0]


def test_a_guess_too_far_out_is_reported():
    fit = tl.fit(ONE_STORE.with_values(C=1000), one_store() + NOISE, vary="C", **LOADS)
    assert any(note.startswith("C ran to the edge") for note in fit.notes)


def test_a_negative_gain_keeps_its_sign():
    cooled = tl.Network.from_netlist(ONE_STORE.netlist + "\nsource G fan air -1")
    fit = tl.fit(
        cooled,
        one_store(-2 * HEATER) + NOISE,
        temperatures={"ext": OUTDOOR, "fan": HEATER},
        step=STEP,
        vary="G",
    )
    value, low, high = fit.estimates["G"]
    assert -2.02 < low < value < high < -1.98


def test_records_are_matched_by_date_and_schedules_by_the_clock():
    evening = tl.Schedule(windows=[(18 * tl.HOUR, 23.25 * tl.HOUR)], on=900)
    truth = ONE_STORE.simulate(STEP, {"ext": OUTDOOR}, {"air": evening}, initial=15).temperature["air"]
    midnight = datetime(2024, 3, 1)
    outdoor = dated(np.interp(np.arange(0, TIME[600], 600), TIME, OUTDOOR), midnight, 600)
    indoor = dated(truth[29:], midnight + timedelta(hours=14.5))
    fit = tl.fit(ONE_STORE.with_values(U=20), indoor, temperatures={"ext": outdoor}, heat={"air": evening})
    assert fit.network.values == pytest.approx(ONE_STORE.values, rel=1e-5)
    assert "571 of the 643 readings are used" in fit.notes[-1]


def test_a_loggers_file(tmp_path):
    rows = zip(TIME, one_store(0 * HEATER), OUTDOOR, strict=True)
    lines = [f"{START + timedelta(seconds=t):%Y-%m-%d %H:%M},{a:.1f},{b:.1f}" for t, a, b in rows]
    (path := tmp_path / "log.csv").write_text("\n".join(["Time,Inside,Outside", *lines]))
    indoor, outdoor = (tl.read_weather(path, column=name) for name in ("Inside", "Outside"))
    fit = tl.fit(ONE_STORE.with_values(C=1e6), indoor, temperatures={"ext": outdoor})
    assert fit.ratio("C", "U").value == pytest.approx(3e6 / 40, rel=0.005)


def test_the_display_has_values_picture_and_warnings():
    shown = tl.fit(TWO_STORES, two_stores(0 * HEATER) + NOISE, **UNHEATED)._repr_html_()
    assert shown.count("not fixed") == 5  # the heat loss too
    assert all(part in shown for part in ("<img", "Wh/K", "K rms", "cannot tell"))
    assert "nan" not in shown


@pytest.mark.parametrize("heater", [0, 1000])
def test_the_practice_record_is_labelled_and_follows_the_rooms_exact_slabs(heater):
    indoor, outdoor = tl.examples.logger(heater)
    assert all("Simulated" in record.name and "Simulated" in record.notes[0] for record in (indoor, outdoor))
    walls, roof, _, floor = tl.examples.garden_room().zones[0].elements
    air = 1.2 * 1005 * 40
    elements = [
        *tl.Network.from_wall(walls.wall, walls.area).elements,
        *tl.Network.from_wall(roof.wall, roof.area, name="roof").elements,
        *tl.Network.from_wall(floor.wall, floor.area, name="floor", outside="nowhere").elements,
        tl.Conductance(name="U", a="ext", b="air", value=2.8 * 5 + air * 0.5 / tl.HOUR),
        tl.Capacitance(name="C", node="air", value=air),
    ]
    weather = tl.examples.weather().part(9, 17, days=36)(np.arange(0, 35 * tl.DAY, STEP))
    timer = tl.Schedule(windows=[(18 * tl.HOUR, 24 * tl.HOUR)], on=heater)
    exact = tl.Network(elements=elements).simulate(STEP, {"ext": weather}, {"air": timer}, initial=20)
    misses = indoor.temperature - exact.temperature["air"][-len(indoor.time) :]
    assert np.sqrt(np.mean(misses**2)) == pytest.approx(np.hypot(0.05, 0.1 / 12**0.5), rel=0.1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"network": tl.examples.room()}, "needs a tl.Network"),
        ({"temperatures": None, "heat": None}, "Nothing drives"),
        ({"temperatures": OUTDOOR}, "must name each node"),
        ({"temperatures": {"out": OUTDOOR}}, "no node 'out'"),
        ({"temperatures": {"ext": OUTDOOR[1:]}}, "671 samples, but measured has 672"),
        ({"temperatures": {"ext": dated(OUTDOOR)}}, "measured has no dates"),
        ({"heat": {"air": dated(OUTDOOR)}}, "heat is in W"),
        ({"step": None}, "give step"),
        ({"step": 0}, "step = 0"),
        ({"measured": dated(OUTDOOR)}, "its own step"),
        ({"measured": [20.0]}, "at least 24 readings"),
        ({"measured": 20 + 0 * TIME}, "never changes"),
        ({"measured": np.where(TIME == STEP, np.nan, 20)}, r"measured\[1\] = nan"),
        ({"vary": ["X"]}, "no parameter 'X'"),
        ({"vary": []}, "from 1 to 12"),
        ({"output": "ext"}, "its temperature is an input"),
        ({"output": "attic"}, "no node 'attic'"),
        (
            {"measured": dated(OUTDOOR), "step": None, "temperatures": {"ext": tl.examples.weather()}},
            "share no time",
        ),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(tl.InputError, match=message):
        tl.fit(**{"network": ONE_STORE, "measured": one_store(), **LOADS, **changes})
