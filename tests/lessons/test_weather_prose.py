"""The numbers and the claims of lesson 02."""

import ast
import math
import re

import numpy as np
import pytest
import sympy as sp

import thermolab as tl

from ..panels.probing import html, plotted
from .notebooks import FOLDER, assert_says, read

YEAR, ISLAND, STUDIO = tl.examples.weather(), tl.examples.weather("Sand Point"), tl.examples.studio()
SPRING = tl.examples.winter_day().replace(mean=10, amplitude=5)
WAVES, APRIL, JANUARY = YEAR.harmonics(), YEAR.week(4, 15), YEAR.part(1, 1, days=31)
AVERAGE_DAY, APRIL_DAY = JANUARY.harmonics().sinusoid(31), YEAR.day(4, 15).harmonics().sinusoid()
OMEGA = 2 * math.pi / 24


def room(hours):
    return STUDIO.replace(power=0, volume=STUDIO.volume * hours * tl.HOUR / STUDIO.time_constant)


def ratio(tau, period=24):
    """Both in hours, as is `lag`."""
    return room(tau).dynamics(period * tl.HOUR).amplitude_ratio


def lag(tau, period=24):
    return room(tau).dynamics(period * tl.HOUR).time_lag / tl.HOUR


def by_waves(hours):
    return WAVES.through(room(hours).dynamics(WAVES.periods).transfer).samples(8760)


def store(k, volume):
    return tl.Room(
        k=k, area=100, volume=volume, initial_temperature=22, air_density=2000, air_specific_heat=1000
    )


def cell_with(words):
    (source,) = (c.source for c in read(FOLDER / "02_real_weather.ipynb").cells if words in c.source)
    return source


def last_value(source, names):
    """Run a cell, and give what it would show."""
    *working, last = ast.parse(source).body
    exec(ast.unparse(working), names)
    return eval(ast.unparse(last), names)


def grounded(conductance):
    """The yearly amplitude in exercise 4's cellar: the ground takes its share, and shortens τ."""
    return 11 * 40 / (40 + conductance) * ratio(200e6 / (40 + conductance) / tl.HOUR, 8760)


def cellar_row(harmonic):
    period, amplitude = WAVES.periods[harmonic - 1] / tl.HOUR, WAVES.amplitudes[harmonic - 1]
    return 2 * math.pi * 1440 / period, ratio(1440, period), amplitude, amplitude * ratio(1440, period)


WORKSHOP = STUDIO.replace(volume=610, power=400)
SETTLED = WORKSHOP.settled(SPRING.replace(phase=-2.36))


@pytest.mark.parametrize(
    ("phrase", "values"),
    [
        ("about [6]0 days, or [1440] hours", [200e6 / 40 / tl.DAY / 10, 60 * 24]),
        ("= [0.262] \\text{ rad/h}", [SPRING.omega * tl.HOUR]),
        ("0.262 = [2.36]$ rad", [-SPRING.phase]),
        ("3/5 = [0.6]$", [ratio(5.1)]),
        ("Here it is [3.5] h", [lag(5.1)]),
        ("rises from [0.60] to [0.98]", [ratio(5.1), ratio(5.1, 168)]),
        ("grows from [3.5] to [5.0] h", [lag(5.1), lag(5.1, 168)]),
        ("\\varphi = [0.927]$ rad", [math.atan(4 / 3)]),
        ("The lag is [5.7] h, and never passes [6] h", [lag(48), lag(1e6)]),
        ("until [21]:00", [15 + lag(1e6)]),
        ("= [377] | [0.0027] | [4.2] K | [0.01] K", cellar_row(365)),
        ("= [1.03] | [0.70] | [11.4] K | [7.9] K", cellar_row(1)),
        ("arrives [47] days late", [lag(1440, 8760) / 24]),
        ("to 100 is about [32]", [10**1.5]),
        ("has r = [0.08], but a wave of two weeks has r = [0.73]", [ratio(50), ratio(50, 336)]),
        ("The first, [20] °C", [SETTLED.mean]),
        ("amplitude is [3.0] K", [SETTLED.amplitude]),
        ("− [0.93], or [−3.29]", [-2.36 - SETTLED.phase, SETTLED.phase]),
        ("falls to [−3.0] °C", [AVERAGE_DAY.mean - AVERAGE_DAY.amplitude]),
        ("needs [918] W", [STUDIO.required_power(AVERAGE_DAY)]),
        ("[−12.8] °C, and takes [1294] W", [JANUARY.temperature.min(), STUDIO.required_power(JANUARY)]),
        ("rule gives 40 × 32.8 = [1312] W", [40 * (20 - JANUARY.temperature.min())]),
        ("gives [7.2] million J", [1000 * 2 * tl.HOUR / 1e6]),
        ("by only [0.04] K", [1000 * 2 * tl.HOUR / 200e6]),
        ("[8.5] + [2.5] \\sin(\\omega t - [2.32])", [APRIL_DAY.mean, APRIL_DAY.amplitude, -APRIL_DAY.phase]),
        ("That is [14.9], or", [(math.pi / 2 - APRIL_DAY.phase) / OMEGA]),
        ("Only [0.38] K", [5 * ratio(50)]),
        ("$r$ = [0.25], and $\\tau$ is [14.8] hours", [ratio(14.8), math.sqrt(15) / OMEGA]),
        ("falls from [15.6] to [9.8] K", [2 * grounded(0), 2 * grounded(40)]),
    ],
)
def test_number(phrase, values):
    assert_says("02", phrase, *values)


def test_the_cellars_year():
    hours, indoors = np.arange(8760), by_waves(1440)
    month = np.datetime_as_string(np.datetime64("2001-01-01T01") + hours, "D")
    assert "2001-09-01" <= month[indoors.argmax()] <= "2001-09-10"
    assert indoors.argmax() / 24 == pytest.approx(250, abs=5)
    assert month[WAVES.first(1).samples(8760).argmax()].startswith("2001-07")
    assert indoors[243 * 24 : 273 * 24].min() > indoors[31 * 24 : 59 * 24].max() + 10  # September, February
    assert WAVES.periods[np.argsort(-WAVES.amplitudes)[:2]].tolist() == [8760 * tl.HOUR, tl.DAY]


def test_the_april_week():
    waves = APRIL.harmonics()
    assert waves.periods[np.argsort(-waves.amplitudes)[:2]].tolist() == [tl.DAY, 7 * tl.DAY]
    assert np.std(APRIL.temperature - waves.strongest(10).samples(168)) < 1
    assert waves.strongest(84).samples(168) == pytest.approx(APRIL.temperature)


def test_the_workshop():
    assert pytest.approx(4 / 3, abs=0.005) == OMEGA * 5.1
    assert WORKSHOP.time_constant / tl.HOUR == pytest.approx(5.1, abs=0.05)
    assert np.abs(by_waves(5.1) - room(5.1).simulate(YEAR).interior)[7 * 24 :].max() < 0.2


def test_the_sample_file_can_be_read_and_the_studio_catches_up(tmp_path):
    text = "".join(cell.source for cell in read(FOLDER / "02_real_weather.ipynb").cells)
    (tmp_path / "log.csv").write_text(re.search(r"```text\n(.*?)```", text, re.DOTALL)[1], encoding="utf-8")
    assert tl.read_weather(tmp_path / "log.csv").temperature.tolist() == [3.0, 2.5]
    result = STUDIO.replace(power=0).simulate(ISLAND.week(1, 15))
    assert np.abs(result.interior - result.outdoor)[2:].mean() < 0.3


@pytest.mark.parametrize(
    ("k", "days", "says"),
    [
        (0.4, 42, "too quick"),
        (0.4, 43, "τ = 43"),
        (0.4, 54, "τ = 54"),
        (0.4, 55, "too slow"),
        (0.2, 45, "Keep k"),
        (0.6, 45, "room for 100"),
    ],
)
def test_the_stores_window(k, days, says):
    verdict = tl.check("02.potatoes", store(k, volume=days * tl.DAY * 100 * k / 2e6))
    assert says in verdict.message and verdict.correct is says.startswith("τ")


def test_copying_the_stores_limits_fails():
    assert "too slow" in tl.check("02.potatoes", store(k=0.3, volume=100)).message


def test_the_stores_panel_shows_what_the_judge_sees():
    panel = last_value(cell_with("# Panel: the potato store"), {"tl": tl, "year": YEAR})
    panel.restore({"k": 0.4, "volume": 85})
    indoors = store(0.4, 85).simulate(YEAR.part(9, 1, days=212)).interior
    assert f"{indoors[91 * 24]:.2f} °C" in html(panel) and f"{indoors.min():.1f} °C" in html(panel)
    assert tl.check("02.potatoes", panel.model).correct


def test_the_cellars_panel_states_the_swing_that_it_draws():
    panels = []
    names = {"tl": tl, "sp": sp, "np": np, "display": panels.append}
    solution = re.search(r"```python\n(.*?)```", cell_with("cellar_balance = sp.Eq"), re.DOTALL)[1]
    letters = cell_with("cellar_balance = ...").split("cellar_balance")[0]
    exec(letters + solution + cell_with("# Panel: your cellar"), names)
    (panel,) = panels
    panel.restore({"G": 40})
    last_year = panel.result.curves["T"][panel.result.x > 730 * tl.DAY]
    assert panel.result.curves["swing"][-1] == pytest.approx(np.ptp(last_year), abs=0.02)
    assert len(plotted(panel)) == 2
    assert 90 < -WAVES.phases[0] % math.tau / math.tau * 365 < 120  # it rises through its mean in April


def test_sympy_confirms_the_formula_and_leaves_no_answer_to_the_cellar():
    names = {}
    assert last_value(cell_with("sp.expand_trig"), names) is sp.true
    exec(cell_with("cellar_balance = ...").split("cellar_balance")[0], names)
    borrowed = eval("sp.Eq(C * T.diff(t), -H * (T - T_out) - G * (T - T_deep))", names)
    assert tl.check("02.cellar", borrowed).correct is False
