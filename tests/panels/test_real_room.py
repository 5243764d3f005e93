"""The building's panel, on a room of the learner's own."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from thermolab.files.cases import case_text, parse_case
from thermolab.panels.kit.sharing.opening import open_case

from .probing import html, plotted, shake

YEAR, bedroom = tl.examples.weather(), tl.examples.bedroom
JUNE = {"first_day": 160, "setback": "None"}
BARE = tl.Wall(layers=[tl.Layer.of("plaster", 0.015), tl.Layer.of("brick", 0.24)])
OWN = tl.Building(
    zones=[
        tl.Zone(
            name="den",
            volume=40,
            air_changes=0.5,
            elements=[
                tl.ExternalWall(wall=BARE, area=9, azimuth=180),
                tl.ExternalWall(wall=BARE, area=10),
                *[tl.Window(u_value=2.8, area=1.5)] * 2,
                tl.Window(u_value=2, area=1, tilt=30),
                tl.GroundFloor(wall=BARE, area=16, perimeter=16, exposed=0.5),
                tl.NeighbourWall(wall=BARE.replace(rse=0.13), area=10, temperature=17),
            ],
        )
    ]
)


def headlines(panel):
    return panel._headlines(panel._scene)


def reopened(panel):
    other = tl.explore(tl.examples.building())
    open_case(other, parse_case(case_text(panel._case()).encode(), "case.toml"), "case.toml")
    return other


def test_each_part_keeps_its_changes_until_reset():
    panel = tl.explore(bedroom())
    panel.restore({"element": "south window", "u_value": 1.1, "overhang": 0.5})
    panel.restore({"element": "roof"})
    assert (panel.settings["insulation"], panel.settings["area"]) == (100, 14)
    panel.restore({"insulation": 200, "element": "Main walls, all windows"})
    assert panel.settings["u_value"] == 1.1
    panel.restore({"insulation": 120})
    assert panel.model == bedroom(insulation=0.12, roof=0.2, window=1.1, overhang=0.5)
    assert reopened(panel).model == panel.model
    panel.reset()
    assert panel.model == bedroom()


def test_a_small_panel_can_start_on_a_part_and_return_to_it():
    panel = tl.explore(
        OWN, controls=["area"], view="Sun", settings={"element": "south window 2", "shading": 0.5}
    )
    start = panel.model
    assert [e.shading for e in start.zones[0].elements[2:4]] == [1, 0.5]
    panel.controls["area"].value = 4
    assert [e.area for e in panel.model.zones[0].elements[2:4]] == [1.5, 4]
    panel.reset()
    assert panel.model == start


def test_a_bare_wall_can_be_insulated_and_its_bricks_changed():
    panel = tl.explore(OWN)
    panel.restore({"element": "south wall", "added_insulation": 80, "conductivity": 0.025})
    panel.restore({"mass": 120, "mass_conductivity": 0.4})
    south, other = panel.model.zones[0].elements[:2]
    layers = [(layer.thickness, layer.conductivity) for layer in south.wall.layers]
    assert_allclose(layers, [(0.015, 0.57), (0.12, 0.4), (0.08, 0.025)])
    assert other.wall == BARE
    assert reopened(panel).model == panel.model


@pytest.mark.parametrize(
    ("name", "thickness"), [("solid brick", 380), ("aerated concrete", 365), ("old stone", 600)]
)
def test_the_heaviest_layer_is_not_the_render_and_stays_the_heaviest(name, thickness):
    zone = tl.Zone(name="a", volume=9, elements=[tl.ExternalWall(wall=tl.examples.wall(name), area=9)])
    panel = tl.explore(tl.Building(zones=[zone]))
    assert panel.settings["mass"] == thickness
    panel.controls["mass"].value = panel.controls["mass"].min
    assert reopened(panel).settings == panel.settings


def test_a_week_remembers_the_days_before_it_and_follows_the_rules():
    rules = {"airing": "Open above a limit", "blinds": "Blinds", "cooler": "Cooler", "gains": 100}
    panel = tl.explore(bedroom(), outdoor=YEAR, settings=JUNE | rules)
    expected = bedroom().simulate(
        YEAR,
        setpoint={"room": tl.Thermostat(heat=tl.Schedule(windows=(), off=20), cool=26)},
        gains={"room": 100},
        ventilation={"room": tl.Airing(air_changes=4, above=23)},
        blinds={"room": tl.Blinds(shading=0.2, sun_above=200)},
        step=900,
    )
    assert_allclose(panel.result.operative["room"], expected.part(6, 10, 7).operative["room"], atol=0.01)
    assert "first remember the last" not in html(panel)
    assert "first remember the last" in html(tl.explore(bedroom(), outdoor=YEAR.week(6, 10)))


@pytest.mark.parametrize(
    ("settings", "first"),
    [
        ({"day": "January cloudy"}, ["Energy", "Saved by setback"]),
        (JUNE, ["Hottest felt", "Felt above 26 °C"]),
        (JUNE | {"cooler": "Cooler"}, ["Hottest felt", "Felt above 26 °C", "Sun let in", "Cooling"]),
        ({"span": "Year, or all there is", "cooler": "Cooler"}, ["Heating", "Cooling"]),
    ],
)
def test_headlines_suit_the_season_and_none_is_idle(settings, first):
    shown = headlines(tl.explore(bedroom(), outdoor=YEAR, settings=settings))
    assert len(shown) == 5 and list(shown)[: len(first)] == first
    assert all(float(text.split()[0]) > 0 for name, text in shown.items() if name != "Below setpoint")


def test_the_year_s_map_and_bars_are_the_year_s():
    panel = tl.explore(bedroom(), outdoor=YEAR, view="Year", settings=JUNE | {"cooler": "Cooler"})
    year, curves = panel._scene.year(), plotted(panel)
    image = dict(curves)["Temperature"]["image"][0]
    assert image.shape == (24, 365)
    assert image[15, 160] == pytest.approx(year.part(6, 10, 1).operative["room"][15:17].mean(), abs=1e-4)
    bars = [(name, (data["upper"] - data["y"])[1::4]) for name, data in curves if "upper" in data]
    assert dict(bars)["Heater"].sum() == pytest.approx(year.heating_energy / 3.6e6)
    assert dict(bars)["Cooler"].sum() == pytest.approx(-year.cooling_energy / 3.6e6)
    assert abs(sum(heights for _, heights in bars)).max() < 5  # kWh that the inner walls keep


def test_the_ranking_and_the_window_follow_the_season():
    panel = tl.explore(bedroom(overhang=0.5), outdoor=YEAR, view="Ranking", settings=JUNE)
    assert html(panel).index("Hottest air in room") < html(panel).index("south window: sun let in")
    panel.view = "Sun"
    curves = {name: data["y"] for name, data in plotted(panel)}
    assert "100 % shaded" in html(panel)
    assert curves["With no overhang"].sum() > curves["On the glass"].sum() > curves["Let in"].sum()
    assert_allclose(3 * curves["Let in"], panel.result.sun["room"], rtol=0.03)  # a little bounces out
    panel.restore({"first_day": 350})
    assert "100 % shaded" not in html(panel)
    panel.view = "Ranking"
    assert "Heating: kWh for 10 % more" in html(panel)


def test_what_the_model_lacks_is_said_and_can_be_mended():
    panel = tl.explore(OWN, outdoor=YEAR)
    assert all(words in html(panel) for words in ("no azimuth", "Unrefined", "ground is at"))
    panel.restore({"refined": "Refined", "sun": "No sun"})
    assert panel.model == OWN.refined() and "Unrefined" not in html(panel) and "With no sun" in html(panel)
    panel.restore({"hysteresis": 2, "span": "Season, 212 days"})
    assert "choose a week or less" in panel.message
    panel.restore({"hysteresis": 0, "cooler": "Cooler", "cool": 20, "setpoint": 23})
    assert "would fight" in panel.message


def test_an_on_off_heater_is_shown_close_up():
    panel = tl.explore(bedroom(), view="Heating", settings={"hysteresis": 2, "setback": "None"})
    air = dict(plotted(panel))["Interior T_in"]
    assert (air["x"][0], air["x"][-1]) == (18, 20)
    assert np.ptp(air["y"]) == pytest.approx(2, abs=0.3)


@pytest.mark.parametrize("seed", range(2))
def test_random_settings_can_always_be_saved_and_opened(seed):
    panel = tl.explore(OWN, outdoor=YEAR.part(5, 1, days=20))
    shake(panel, 40, seed)
    again = reopened(panel)
    assert again.model == panel.model
    assert_allclose(again.result.power, panel.result.power, atol=1e-4)


def test_the_derivation_and_the_table_know_the_new_elements():
    titles = [[step.title for step in tl.derive(building).steps] for building in (OWN, bedroom())]
    assert ["A floor on the ground" in each for each in titles] == [True, False]
    assert "with the ground" in OWN._repr_html_() and "to 17 °C" in OWN._repr_html_()
