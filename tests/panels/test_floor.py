import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.floor_peer import random_floor
from thermolab.panels.floor.presets import PRESETS

from .probing import html, plotted, shake

FLOOR, HOME = tl.examples.floor(), tl.examples.home_floor()


def caution(panel):
    return panel._frame.caution.value


def tap(panel, y, height):
    panel._views["Section"][1].view._answer(None, {"kind": "tap", "x": y, "y": height}, [])


def test_the_plots_are_the_engines():
    panel = tl.explore(FLOOR)
    panel.restore(
        {"power_0": 80, "tier_2": True, "power_2": 30, "conductivity_8": 1.0, "air_temperature": 12}
    )
    floor = FLOOR.replace(air_temperature=12).replace_layer(8, conductivity=1.0)
    field, curves = floor.solve([80, 0, 30]), dict(plotted(panel))
    assert panel.model == floor
    assert_allclose(curves["Surface"]["y"], field.surface(curves["Surface"]["x"]), atol=1e-3)
    inside = field.temperature(np.linspace(0, floor.height, 57)[:, None], curves["Surface"]["x"][2:-2])
    assert_allclose(curves["Temperature"]["image"][0][:, 2:-2], inside, atol=1)
    assert (len(curves["Heating"]["x"]), len(curves["Idle"]["x"])) == (14, 7)
    y, height = (values[~np.isnan(values)].astype(float) for values in map(curves["Isotherms"].get, "xy"))
    on_lines = field.temperature(height.clip(0, floor.height)[::9], y[::9])
    assert np.median(np.abs(on_lines - np.round(on_lines, -1))) < 0.05


def test_a_tap_fails_a_heater_and_the_design_works_round_it():
    panel = tl.explore(FLOOR)
    panel.restore({"method": "Minimax"})
    designed = panel.plan.powers[0]
    panel.controls["keep"].click()
    assert panel.plan is None
    assert_allclose(panel.result.powers[0], designed)
    tap(panel, 0, 0.1)
    assert panel.settings["off"] == "none"
    tap(panel, -0.53, 0.78)
    assert panel.settings["off"] == "0:3"
    assert panel.result.surface(-0.55) < 31
    again = tl.explore(panel.model, **panel.options)
    again.restore(panel.settings)
    assert_allclose(again.result.powers[0], panel.result.powers[0])
    panel.restore({"method": "Minimax", "tier_1": True})
    assert panel.plan.reached
    assert panel.result.powers[0][3] == 0
    tap(panel, -0.53, 0.78)
    assert panel.result.powers[0][3] > 0


@pytest.mark.parametrize("text", ["0:9", "3:0", "<b>four"])
def test_a_bad_list_of_heaters_gets_a_sentence(text):
    panel = tl.explore(FLOOR)
    panel.controls["off"].value = text
    assert "heater" in panel.message
    assert "<b>four" not in html(panel)


def test_presets():
    panel = tl.explore(FLOOR)
    for name in PRESETS:
        panel.preset = name
        assert panel.message == ""
    panel.preset = "Two tiers share the power"
    assert panel.result.powers[0].sum() / np.concatenate(panel.result.powers).sum() == pytest.approx(0.7)


def test_a_length_can_be_added_and_the_settings_stay():
    panel = tl.explore(FLOOR.replace(side_model="common"))
    panel.restore({"power_0": 70, "side_coefficient": 1.0})
    panel.controls["dimensions"].click()
    panel.restore({"z": 1.5})
    assert (panel.model.length, panel.model.side_coefficient, panel.settings["power_0"]) == (3, 1, 70)
    curve = dict(plotted(panel))["Surface"]
    assert_allclose(curve["y"], panel.model.solve([70, 0, 0]).surface(curve["x"], 1.5), atol=1e-3)


def test_a_3d_floors_sensitivities_are_the_engines():
    panel = tl.explore(FLOOR.replace(length=3), view="Sensitivity")
    for row in ("mean_surface", "sag"):
        value = panel.result.sensitivities()[row]["conductivity[8]"] / 10
        assert f"{value:.3f}".replace("-", "−") in html(panel)


def test_starts_from_given_powers_and_zones():
    floor, powers = random_floor(1)
    panel = tl.explore(floor, powers=powers, target=tl.FloorZone(across=(0, 0.3), temperature=(20, 22)))
    assert_allclose(panel.result.powers, powers)
    assert_allclose(dict(plotted(panel))["Wanted"]["upper"], 22)


def test_a_home_opens_on_a_floor_to_walk_on():
    panel = tl.explore(HOME)
    assert panel.model == HOME
    assert 25 < panel.result.mean_surface < 28
    assert caution(panel) == ""
    assert panel.controls["power_0"].max < 3 * panel.settings["power_0"]
    assert tl.explore(HOME, target=38.0).settings["target"] == tl.explore(FLOOR).settings["target"] == 38


def test_the_cover_can_be_moved_and_the_headlines_tell_stripes_from_sag():
    panel = tl.explore(HOME, view="Sensitivity")
    panel.restore({"thickness_2": 60})
    assert panel.model == HOME.replace_layer(2, thickness=0.06)
    field = panel.model.solve([12])
    assert f"Stripes<b>{field.stripes:.2f} K" in html(panel)
    assert f"Edge sag<b>{field.sag:.2f} K" in html(panel)
    assert f"{field.sensitivities()['stripes']['thickness[2]'] / 10:.3f}".replace("-", "−") in html(panel)


@pytest.mark.parametrize(
    ("settings", "reading"),
    [({"off": "0:3"}, "uneven"), ({"method": "Minimax"}, "uneven"), ({"power_0": 0}, "no heat")],
)
def test_stripes_and_sag_are_shown_only_for_an_even_row(settings, reading):
    page = html(tl.explore(FLOOR, view="Sensitivity", settings=settings))
    assert f"Stripes<b>n/a: {reading}" in page
    assert f"Edge sag<b>n/a: {reading}" in page
    assert page.count("Edge sag") == 1
    assert "Warmest less coolest" in page
    small = tl.explore(FLOOR, controls=["power_0"], card="Stripes and sag", settings=settings)
    assert "Stripes averaged out" not in dict(plotted(small))


def test_a_dead_heater_is_marked_on_the_surface():
    panel = tl.explore(FLOOR, preset="A heater fails")
    assert_allclose(dict(plotted(panel))["Dead heater"]["x"], FLOOR.tiers[0].positions[3])
    assert panel.result.sag == pytest.approx(-0.62, abs=0.005)  # as the manual says
    assert "0.62 K" not in html(panel)


@pytest.mark.parametrize(
    ("floor", "settings", "words"),
    [
        (FLOOR, {}, "108 °C inside"),
        (FLOOR, {"power_0": 200}, "too hot to stay on: the limit is 45 °C"),
        (HOME, {"power_0": 15}, "too hot to stay on: the limit is 29 °C"),
        (HOME, {"method": "Collocation", "air_temperature": 28.5}, "would have to cool"),
    ],
)
def test_an_impossible_floor_says_so(floor, settings, words):
    assert words in caution(tl.explore(floor, settings=settings))


def sensible(panel):
    floor, field = panel.model, panel.result
    powers = np.concatenate([[], *field.powers])
    if panel.settings["modes"] or (powers < 0).any():  # a short series, or a heater that cools
        return
    y = np.linspace(-0.5, 0.5, 41) * floor.width
    surface = field.surface(y)
    around = [
        floor.air_temperature,
        floor.soil_temperature,
        *(each.side_temperature for each in floor.layers),
    ]
    assert surface.min() > min(each for each in around if each is not None) - 0.1
    assert (floor.solve([tier + 5 for tier in field.powers]).surface(y) > surface - 0.05).all()
    if surface.max() > (floor.surface_limit or 45) + 0.5:
        assert "too hot" in caution(panel)


@pytest.mark.parametrize("floor", [HOME, FLOOR, FLOOR.replace(tiers=[]), random_floor(2, length=0.6)[0]])
def test_random_settings(floor):
    shake(tl.explore(floor), moves=16, sensible=sensible)


def test_notebook_displays():
    plan = FLOOR.design(38, [0], "collocation")
    assert "tier 2" in FLOOR._repr_html_()
    assert plan.message in plan._repr_html_()
    assert f"{plan.field.hottest.temperature:.1f} °C" in plan.field._repr_html_()
    assert "thickness[8]" in plan.field.sensitivities()._repr_html_()
    assert "room" in plan.field.balance._repr_html_()
    assert "nan" not in FLOOR.solve([0, 0, 0])._repr_html_()
