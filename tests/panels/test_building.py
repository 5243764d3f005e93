import re
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.engines.building import cases
from thermolab.files.cases import case_text, parse_case
from thermolab.panels.building.presets import PRESETS
from thermolab.panels.kit.sharing.opening import open_case

from .probing import html, plotted, shake

HOUSE = tl.examples.building()


@pytest.fixture
def panel():
    made = tl.explore(HOUSE)
    yield made
    made.close()


def test_the_controls_drive_the_engine(panel):
    panel.restore(
        {"day": "March cloudy", "setback": "Night + midday", "depth": 4, "power": 1800, "gains": 150}
    )
    expected = cases.exact(HOUSE).simulate(
        tl.examples.poznan_days()["March cloudy"],
        setpoint=cases.heated(cases.setback(cases.NIGHT, cases.MIDDAY, depth=4)),
        gains={"living": 100, "bedroom": 50},
        limits={"living": (0, 1200), "bedroom": (0, 600)},
    )
    curves = dict(plotted(panel))
    assert panel.model == HOUSE
    assert_allclose(curves["Interior T_in"]["y"], expected.interior["living"])
    assert_allclose(curves["Heater P"]["y"], expected.power, atol=1e-5)
    panel.view = "Water"
    assert_allclose(dict(plotted(panel))["Supply water"]["y"], expected.supply_water["living"])


def test_the_headline_saving_is_the_papers(panel):
    panel.controls["heater"].value = "Ideal heater"
    assert panel._headlines(panel._scene)["Saved by setback"] == f"{100 * 2 * 8 / 24 / 20.9:.1f} %"
    assert "takes heat out" in html(panel)


def test_the_house_controls_alter_the_model_and_can_rebuild_it(panel):
    panel.restore(
        {"construction": "brick, insulated inside", "insulation": 50, "shading": 0.4, "conductance": 100}
    )
    wall, window = (
        next(e for e in panel.model.zones[1].elements if isinstance(e, kind))
        for kind in (tl.ExternalWall, tl.Window)
    )
    assert [layer.thickness for layer in wall.wall.layers][:2] == pytest.approx([0.05, 0.24])
    assert window.shading == 0.4
    before, after = (
        [zone.radiator.conductance for zone in house.zones[:2]] for house in (HOUSE, panel.model)
    )
    assert after == pytest.approx([100, 100 * before[1] / before[0]])
    panel.restore({"day": "Real weather", "sun": "Sun", "first_day": 40})
    again = tl.explore(panel.model, **panel.options)
    again.restore(panel.settings)
    assert_allclose(again.result.power, panel.result.power, atol=1e-5)
    panel.reset()
    assert panel.model == HOUSE


@pytest.mark.parametrize("building", [HOUSE, cases.three_zones()], ids=["example", "own"])
def test_presets(building):
    panel = tl.explore(building)
    for preset in PRESETS:
        panel.preset = preset
        assert panel.message == ""
        assert plotted(panel)


def sensible(panel):
    result, settings, caution = panel.result, panel.settings, panel._caution(panel._scene)
    cools = (
        min(heating.min() for heating in result.heating.values()) < -1e-6 and settings["cooler"] != "Cooler"
    )
    assert cools == ("no real heater can cool" in caution)
    assert not (cools and settings["heater"] == "Real heater")
    assert any(water.max() > 100 for water in result.supply_water.values()) == ("would boil" in caution)
    for name, supply in result.supply_water.items():
        downhill, back = np.sign(result.heating[name]), result.return_water[name]
        assert (downhill * (supply - back) > -1e-6).all()
        assert (downhill * (back - result.interior[name]) > -1e-6).all()
    assert min(air.mean() for air in result.interior.values()) >= min(result.outdoor.mean(), 3) - 1e-6
    assert panel._scene.saved[-1] >= -1e-6 * abs(result.energy) - 1


def test_random_settings(panel):
    shake(panel, 40, sensible=sensible)


@pytest.mark.parametrize("seed", range(3))
def test_more_shade_insulation_power_or_radiator_moves_the_result_the_right_way(panel, seed):
    rng = np.random.default_rng(seed)
    start = {"sun": "Sun", "day": str(rng.choice(["January sunny", "February cloudy", "January cloudy"]))}
    start |= {
        "depth": rng.uniform(0, 8),
        "insulation": rng.uniform(80, 200),
        "power": rng.uniform(2700, 3500),
    }
    start |= {"shading": 0.8, "conductance": 30}

    def result(**changes):
        panel.restore(start | changes)
        return panel.result

    before = result()
    assert result(insulation=300).energy < before.energy < result(shading=0.2).energy
    assert (result(power=5000).interior["living"] >= before.interior["living"] - 1e-6).all()
    assert result(conductance=60).supply_water["living"].max() < before.supply_water["living"].max()


def test_the_sliders_ends_show_the_exact_law_and_a_saved_case_rebuilds_it(panel):
    panel.restore({"conductance": 250, "flow_capacity": 28, "depth": 3})
    panel.view = "Water"
    assert (panel.result.return_water["living"] >= panel.result.interior["living"] - 1e-6).all()
    assert "by the exact law" in html(panel)
    other = tl.explore(HOUSE)
    open_case(other, parse_case(case_text(panel._case()).encode(), "case.toml"), "case.toml")
    assert (other.model, other.settings) == (panel.model, panel.settings)
    assert_allclose(other.result.return_water["living"], panel.result.return_water["living"])


def test_impossible_water_says_so_in_a_small_panel():
    small = tl.explore(HOUSE, controls=["conductance"], view="Water", card="Along the radiator")
    water = dict(plotted(small))["Water"]["y"]
    ends = small.result.supply_water["living"].mean(), small.result.return_water["living"].mean()
    assert_allclose([water[0], water[-1]], ends)
    assert "would boil" not in html(small)
    small.controls["conductance"].value = 10
    assert "would boil" in html(small)
    heavy = tl.Radiator(conductance=40, flow_capacity=120, water_capacity=1e5)
    building = tl.Building(zones=[HOUSE.zones[0].replace(radiator=heavy)])
    assert "would have to cool its water" in html(tl.explore(building, controls=[]))


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"night_start": 18.5, "depth": 9},
        {"night_start": 24},
        {"heater": "Ideal heater"},
        {"day": "Real weather"},
    ],
)
def test_the_saving_is_counted_from_the_start_of_the_setback(panel, settings):
    panel.restore(settings)
    panel.view = "Saving"
    saved = dict(plotted(panel))["Saved"]["y"]
    assert saved[0] == 0 and (saved[1:] > 0).all()
    with_setback = panel.result.energy
    panel.restore({"setback": "None"})
    assert saved[-1] == pytest.approx((panel.result.energy - with_setback) / 3.6e6)


@pytest.mark.parametrize(("start", "pieces"), [(22, [0, 6, 22, 24]), (18.5, [0, 6, 18.5, 24]), (24, [0, 6])])
def test_a_single_days_charts_agree_on_the_clock_and_shade_the_night(panel, start, pieces):
    panel.restore({"night_start": start})
    for card in panel._views["Heating"]:
        shaded = [x for curve in card._plot(panel._scene).curves if curve.kind == "span" for x in curve.x]
        assert shaded == pytest.approx(pieces, abs=0.1)
    panel.view = "Heating"
    usual = dict(plotted(panel))["Surface without setback"]["y"]
    panel.view = "Saving"
    saved = dict(plotted(panel))["Saved"]
    assert (saved["x"][0], saved["x"][saved["y"].argmax()]) == pytest.approx((start - 24, 6))
    assert f"Night, {int(start) % 24:02}:{int(start % 1 * 60):02} to 06:00" in html(panel)
    panel.restore({"setback": "None"})
    assert_allclose(usual, panel.result.surface["living"])


def test_without_setback_the_panel_opens_on_the_parts(panel):
    assert panel._frame.controls.buttons.value == "Thermostat"
    assert tl.explore(HOUSE, preset="Continuous heating")._frame.controls.buttons.value == "Parts"


def test_sensitivities_that_are_all_zero_say_why(panel):
    panel.view = "Sensitivity"
    assert "Peak power: all 0, at the heater" in html(panel)
    assert "all 0, as the thermostat sets it" in html(panel)
    panel.restore({"setback": "None", "zone": "porch"})
    assert "all 0" not in html(panel)
    panel.restore({"power": 0})
    assert "Energy: all 0, as the heater stays off" in html(panel)


@pytest.mark.parametrize("building", [HOUSE, *map(cases.random_building, range(8))])
def test_zones_are_drawn_touching_only_if_a_partition_joins_them(building):
    drawing = building._repr_html_()
    rooms = re.findall(r'<rect x="([\d.]+)"[^>]* width="([\d.]+)"[^>]*fill="none".*?bold">(\w+)<', drawing)
    joined = [set(partition.zones) for partition in building.partitions]
    assert len(rooms) == min(len(building.zones), 4)
    for (left, width, name), (next_left, _, neighbour) in pairwise(rooms):
        gap = float(next_left) - float(left) - float(width)
        assert gap < 1 if {name, neighbour} in joined else gap > 15
    assert building is not HOUSE or rooms[1][2] == "living"


@pytest.mark.parametrize(
    "building",
    [
        cases.random_building(0),
        tl.Building(zones=[tl.Zone(name=str(n), volume=9, air_changes=1) for n in range(9)]),
    ],
    ids=["every element", "only air"],
)
def test_random_settings_of_other_buildings(building):
    panel = tl.explore(building)
    assert panel.model == building
    shake(panel, 15, seed=1)


def test_a_building_that_loses_no_heat_is_explained():
    with pytest.raises(tl.InputError, match="No path leads outdoors from 'vault'"):
        tl.explore(tl.Building(zones=[tl.Zone(name="vault", volume=9)]))


def test_names_stay_text():
    wall = cases.BRICK_WALL.replace(name="<b>wall")
    zone = tl.Zone(name="<i>", volume=9, elements=[tl.ExternalWall(wall=wall, area=9)])
    building = tl.Building(zones=[zone])
    panel = tl.explore(building)
    shown = building._repr_html_() + building.simulate(np.zeros(24))._repr_html_() + html(panel)
    shown += panel._numbers(panel._scene)
    assert "&lt;i&gt;" in shown and "&lt;b&gt;wall" in shown
    assert "<i>" not in shown and "<b>wall" not in shown
