"""The numbers in the prose of lessons 05 and 06."""

import numpy as np
import pytest

import thermolab as tl
from tests.engines.building.cases import MIDDAY, NIGHT, heated, setback
from tests.validation.building import TABLE_1, savings
from thermolab.course.checker import find_exercise

from .notebooks import FOLDER, assert_says

HOUSE, DAYS = tl.examples.building(), tl.examples.poznan_days()
LIMITS = {"living": (0, 1800), "bedroom": (0, 900)}
KWH = 1000 * tl.WATT_HOUR


@pytest.fixture(scope="module")
def on_screen():
    """The panel's result after a reset and these settings."""
    panel = tl.explore(HOUSE)

    def result(**settings):
        panel.reset()
        panel.restore(settings)
        return panel.result

    return result


def answer(name):
    return find_exercise(name).value


def test_lesson_05(on_screen):
    both, one = on_screen(setback="None"), on_screen(setback="None", heated="Only living")
    larger = on_screen(setback="None", conductance=63)
    sunny = tl.examples.poznan_days(sun=True)["March sunny"]
    lit = HOUSE.simulate(sunny, setpoint=heated(20), limits=heated((0, None)))
    sun_peak, air_peak = (lit.time[x["living"].argmax()] / tl.HOUR for x in (lit.sun, lit.interior))
    power = HOUSE.simulate(-10, setpoint=heated(20)).heating["living"].max()
    smallest = power / (25 - power / 600)
    assert not tl.check("05.design", tl.Radiator(conductance=smallest - 0.01, flow_capacity=300))
    assert both.time[both.supply_water["living"].argmax()] / tl.HOUR == pytest.approx(3.5, abs=0.25)
    for phrase, value in {
        "takes [31] % of the heat": 100 * both.heating["bedroom"].sum() / both.power.sum(),
        "It needs [16] % less": 100 * one.saving(both),
        "floats to [9] °C": one.interior["bedroom"].mean(),
        "from about [32] to 63 W/K": HOUSE.zones[0].radiator.conductance,
        "falls from [63] to": both.supply_water["living"].mean(),
        "63 to [44] °C": larger.supply_water["living"].mean(),
        "coldest at [03]:00": both.time[both.outdoor.argmin()] / tl.HOUR,
        "is [7] times its steady loss": abs(HOUSE.admittance()[0, 0]) / HOUSE.heat_loss()["living"],
        "peaks at about [13]:00": sun_peak,
        "It is [2.6] hours later": air_peak - sun_peak,
        "That is [24.55] W/K": answer("05.heat_loss"),
        "at [1.25] °C": answer("05.garage"),
        "goes in at [51] °C": answer("05.supply"),
        "comes out at [39] °C": find_exercise("05.supply").mistakes["That is the return."],
        "only [1.6] K": answer("05.swing"),
        "$K$ = [76] W/K": smallest,
        "is [2.4] times the present": smallest / HOUSE.zones[0].radiator.conductance,
    }.items():
        assert_says("05", phrase, value)


def test_lesson_05_quotes_table_1():
    middles = [round((highest + lowest) / 2, 2) for highest, lowest, *_ in TABLE_1.values()]
    assert f"paper = {middles}" in (FOLDER / "05_zones_and_radiators.ipynb").read_text(encoding="utf-8")


def test_lesson_06(on_screen):
    def saved(**settings):
        return 100 * on_screen(**settings).saving(on_screen(**settings | {"setback": "None"}))

    brick, season = "brick, insulated outside", tl.examples.weather("Sand Point").part(10, 1, days=212)
    plain, with_setback = (
        HOUSE.simulate(season, setpoint=heated(s), limits=LIMITS) for s in (20, setback(NIGHT))
    )
    plan = setback((22 * tl.HOUR, 4.25 * tl.HOUR), depth=4)
    planned = HOUSE.simulate(DAYS["January cloudy"], setpoint=heated(plan), limits=LIMITS)
    assert with_setback.peak_power > plain.peak_power
    assert on_screen(depth=10, power=2200).interior["living"].max() < 19.9
    for phrase, value in [
        ("the day [1.4] kWh up", (on_screen(setback="None").energy - on_screen().energy) / KWH),
        ("That is [3.3] %", saved()),
        ("It is [3.2] % for every", saved(heater="Ideal heater")),
        ("It is [3.2] % for every", saved(heater="Ideal heater", construction=brick)),
        ("a mean of [−0.9] °C", DAYS["January cloudy"].temperature.mean()),
        ("falls to [13.1] °C", on_screen(depth=10).interior["living"].min()),
        ("saves [10.0] %", saved(depth=10)),
        ("only to [15.1] °C", on_screen(depth=10, construction=brick).interior["living"].min()),
        ("saves [6.8] %", saved(depth=10, construction=brick)),
        ("saves [5] % of the season", 100 * with_setback.saving(plain)),
        ("It saves [7.5] %", answer("06.saving")),
        ("is [11.25] %", answer("06.gains")),
        ("saves [432] kWh", answer("06.money") * 0.9 / 0.12),
        ("worth [57.60]", answer("06.money")),
        ("falls to [12.7] °C", answer("06.coldest")),
        ("That saves [5.3] %", 100 * planned.saving(on_screen(setback="None"))),
    ]:
        assert_says("06", phrase, value)


@pytest.mark.parametrize(
    ("windows", "extra"), [(w, e) for w in ([NIGHT], [NIGHT, MIDDAY]) for e in (0, tl.HOUR)]
)
def test_lesson_06_quotes_the_savings(windows, extra):
    least, most = savings(setback(*np.add(windows, [0, extra]).tolist()))
    assert_says("06", f"[{least:.1f}] to {most:.1f} %", least)
