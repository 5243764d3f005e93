import itertools
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.network_samples import DAILY, HEATED_FLOOR, SUNLIT, ladder, random_network
from thermolab.panels.drawings.circuit_layout import lay_out

from .probing import html, plotted, shake

MINE = "# my hut\nconductance U ext air 50  # thin\ncapacitance C air 100 Wh/K"


@pytest.fixture
def panel():
    panel = tl.explore(tl.examples.network())
    yield panel
    panel.close()


def type_in(panel, text):
    panel.controls["netlist text"].set_state({"value": text})


def test_sliders_reach_the_model_the_plots_and_the_netlist(panel):
    assert panel.model == tl.examples.network()
    panel.controls["Cs"].value = 1000
    network = tl.examples.network().with_values(Cs=1000 * tl.WATT_HOUR)
    assert panel.model == network == tl.Network.from_netlist(panel.controls["netlist text"].value)
    curves, transfer = dict(plotted(panel)), network.transfer("ext", "air")
    assert_allclose(curves["|F|"]["y"], abs(transfer(DAILY * 24 / curves["|F|"]["x"])))
    assert_allclose(curves["air"]["y"], transfer.step_response(curves["air"]["x"] * tl.HOUR))


def test_a_typo_keeps_the_plot_and_the_text(panel):
    type_in(panel, MINE.replace("50", "5o"))
    panel.controls["apply netlist"].click()
    assert "line 2" in panel.message and panel.model == tl.examples.network()
    panel.controls["Uo"].value = 20
    assert "5o" in panel.controls["netlist text"].value


def test_a_learners_netlist_survives_sliders_and_a_reset(panel):
    type_in(panel, MINE)
    assert "U" not in panel.controls
    panel.controls["apply netlist"].click()
    panel.controls["U"].value = 25
    text = panel.controls["netlist text"].value
    assert text.startswith("# my hut\nconductance U ext air 25 W/K # thin\n")
    panel.reset()
    panel.preset = "A brick wall: lumps or slab"
    panel.controls["bring back"].click()
    assert panel.controls["netlist text"].value == text
    assert panel.model.values == {"U": 25, "C": 360_000}


def test_text_stays_text(panel):
    panel.controls["netlist text"].value = "<img src=x> U a b 1"
    assert "<img" in panel.message and "<img" not in html(panel)


def test_unstable_feedback_and_too_many_sliders_are_said():
    panel = tl.explore(HEATED_FLOOR)
    panel.controls["K"].value = 25_000
    assert "unstable" in panel.message
    with pytest.raises(tl.InputError, match="room for 120"):
        tl.explore(ladder(100))


def test_settings_rebuild_the_panel(panel):
    panel.restore({"Uo": 7.0, "input kind": "Heat in", "input node": "air", "held nodes": "ext"})
    again = tl.explore(panel.model, **panel.options)
    again.restore(panel.settings)
    assert again.result(DAILY) == panel.model.transfer("air", "air", heat=True, held="ext")(DAILY)


@pytest.mark.parametrize("model", [tl.examples.network, tl.examples.summer_office])
def test_presets_and_random_settings(model):
    panel = tl.explore(model())
    for seed, preset in enumerate(panel._presets):
        panel.preset = preset
        assert panel.message == ""
        shake(panel, 10, seed)


def test_lumps_approach_the_slab():
    panel = tl.explore(SUNLIT)
    panel.view, gaps = "Lumps", []
    for count, name in [(1, "1 lump a slab"), (12, "12 lumps a slab")]:
        panel.controls["slab lumps"].value = count
        (_, exact), (shown, lumped) = plotted(panel)[:2]
        gaps.append(abs(np.interp(24, lumped["x"], lumped["y"]) / np.interp(24, exact["x"], exact["y"]) - 1))
        assert shown == name
    assert gaps[1] < 0.01 < 0.1 < gaps[0]


@pytest.mark.parametrize("seed", range(8))
def test_a_schematic_shows_every_element_and_no_links_overlap(seed):
    network = random_network(seed, nodes=6, feedback=True)
    words = set(re.findall(r">(\w+)[^<]*</text>", network._repr_html_()))
    assert words >= {*network.nodes, *(element.name for element in network.elements)}
    for one, other in itertools.combinations(lay_out(network).links, 2):
        (a, b), (c, d) = sorted([sorted([one.start, one.end]), sorted([other.start, other.end])])
        assert one.lane != other.lane or a < b < c < d


def test_results_display():
    office, transfer = tl.examples.summer_office(), tl.examples.network().transfer()
    assert "+0.836" in transfer._repr_html_()
    assert "+0.520" in office.study()._repr_html_()
    assert "Go −25.0 %" in office.design()._repr_html_()
    assert "27.3" in office.simulate()._repr_html_() and "0.815" in office._repr_html_()
    assert "worst_case" in office.study().spread({"Go": 0.1}, 10)._repr_html_()
    assert "skin" in SUNLIT.simulate(3600, {"sun": 1})._repr_html_()
    assert "1,000 elements" in ladder(500)._repr_html_()


@pytest.mark.parametrize(("lever", "reached"), [("Shading", True), ("Both", True), ("Thermal mass", False)])
def test_the_office_solves_for_its_limit(lever, reached):
    panel = tl.explore(tl.examples.summer_office())
    panel.controls["vary"].value = lever
    panel.controls["solve"].click()
    assert (panel.model.simulate().peak == pytest.approx(26)) == reached
    assert ("cannot be reached" in html(panel)) != reached
    assert_allclose(dict(plotted(panel))["Exact"]["y"], panel.model.simulate().interior)


def test_the_office_predicts_from_where_it_started_and_judges_the_devices():
    office = tl.examples.summer_office()
    panel = tl.explore(office)
    panel.controls["shading"].value = 0.3
    curves = dict(plotted(panel))
    assert_allclose(curves["Linear prediction"]["y"], curves["Exact"]["y"])
    panel.preset = "Twice the mass"
    assert (
        f"{27.3 + office.study().change({'Cs': 1}).linear:.2f} °C"
        == panel._headlines(panel._scene)["Linear peak"]
    )
    panel.reset()
    panel.view = "Devices"
    assert re.findall("[✓✗]", html(panel)) == ["✓", "✗", "✓"]
