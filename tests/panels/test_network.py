import itertools
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.network_samples import DAILY, HEATED_FLOOR, SUNLIT, ladder, random_network
from thermolab.examples._workshop import WORKSHOP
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


def sensible(panel):
    """Without sources, heat only flows downhill: no swing grows, and a step is never overshot or undone."""
    scene, transfer = panel._scene, panel.result
    if any(isinstance(element, tl.Source | tl.Controller) for element in panel.model.elements):
        return
    step = scene.step_response
    assert (np.diff(step, prepend=0) > -1e-6 * max(step.max(), 1e-3)).all()
    if not transfer.heat:
        assert step.max() < 1 + 1e-6 and scene.bode.amplitude.max() < 1 + 1e-9 and scene.phase < 1e-9
    if (transfer.input, transfer.heat) == ("ext", False) and "U" in scene.sensitivities:
        assert scene.sensitivities["U"].real > -1e-9  # insulation never widens the workshop's swing


def test_presets_and_random_settings(panel):
    for seed, preset in enumerate(panel._presets):
        panel.preset = preset
        assert panel.message == "" and panel._caution(panel._scene) == ""
        shake(panel, 10, seed, sensible)


@pytest.mark.parametrize(
    ("netlist", "options", "words"),
    [
        (MINE, {"input": "air", "output": "air"}, "the input itself"),
        (MINE, {"input": "air", "output": "air", "heat": True}, "no weather does"),
        (MINE.replace("ext", "yard"), {"input": "air", "output": "air", "heat": True}, "no way out"),
    ],
)
def test_a_question_that_no_building_could_be_asked_says_so(netlist, options, words):
    assert words in html(tl.explore(tl.Network.from_netlist(netlist), **options))


def test_the_wave_is_the_one_that_a_run_gives():
    room = tl.examples.network()
    panel = tl.explore(room, controls=["Us"], view="Bode", card="Wave", headlines=["swing"])
    curves = dict(plotted(panel))
    run = room.simulate(1200, {"ext": curves["ext"]["y"][:72]}).temperature["air"]
    assert_allclose(curves["air"]["y"][:72], run, atol=1e-6)
    assert f"{np.ptp(run):.3f} K" in html(panel)


def test_the_lumps_are_measured_against_the_slab():
    shown = {"view": "Lumps", "card": "Wave", "headlines": ["lumps_swing", "lumps_lag"]}
    panel = tl.explore(SUNLIT, controls=["slab lumps"], preset="A brick wall: lumps or slab", **shown)
    exact, lumped = (data["y"] for _, data in plotted(panel))
    assert np.ptp(lumped) / np.ptp(exact) == pytest.approx(0.914, abs=0.002)
    assert "91.4 % of exact" in html(panel) and "2.59 h early" in html(panel)


def test_lumps_approach_the_slab():
    panel = tl.explore(SUNLIT)
    panel.view, gaps = "Lumps", []
    for count, name in [(1, "1 lump per slab"), (12, "12 lumps per slab")]:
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
    transfer = tl.examples.network().transfer()
    study = transfer.study(DAILY)
    assert "+0.836" in transfer._repr_html_()
    assert "+0.00164" in study._repr_html_()
    assert "Uo −" in study.design(0.015, "Uo")._repr_html_()
    assert "worst_case" in study.spread({"Uo": 0.1}, 10)._repr_html_()
    assert "skin" in SUNLIT.simulate(3600, {"sun": 1})._repr_html_()
    assert "1,000 elements" in ladder(500)._repr_html_()


def test_a_row_of_the_ranking_can_be_read_across_both_cards():
    panel = tl.explore(tl.Network.from_netlist(WORKSHOP), view="Ranking")
    assert re.findall(r">(U|Us|Cs|Ci)<", html(panel)) == ["U", "Us", "Cs", "Ci"] * 2
