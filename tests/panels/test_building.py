import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.engines.building import cases
from thermolab.panels.building.presets import PRESETS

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
    expected = HOUSE.simulate(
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
    assert "takes heat out" in panel._numbers(panel._scene)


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


def test_random_settings(panel):
    shake(panel, 40)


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
