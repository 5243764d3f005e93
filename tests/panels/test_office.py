import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from .probing import html, plotted, shake

OFFICE, PAPER = tl.examples.office(), tl.examples.summer_office()


def sensible(panel):
    """Either the office behaves as a building does, or the panel says that it does not."""
    office, air, caution = panel.model, panel.result.interior, panel._caution(panel._scene)
    if office.ventilation is None:
        assert "daily mean is fixed" in caution
        return
    assert bool(caution) == (air.max() > 50)
    assert air.min() > min(office.outdoor) and air.mean() > np.mean(office.outdoor)
    assert (office.replace(shading=0.9 * office.shading).simulate().interior < air).all()
    assert office.replace(ventilation=1.1 * office.ventilation).simulate().interior.mean() < air.mean()


@pytest.mark.parametrize("office", [OFFICE, PAPER])
def test_presets_and_random_settings(office):
    panel = tl.explore(office)
    for seed, preset in enumerate(panel._presets):
        panel.preset = preset
        assert panel.message == ""
        shake(panel, 10, seed, sensible)
    panel.reset()
    assert panel.model == office


def test_the_papers_office_says_when_shade_warms_the_night():
    panel = tl.explore(PAPER, controls=["shading"])
    assert "no sunlit room averages less than outdoors" in html(panel)
    for shading, words in {0.4: "more shade warms the night", 1: "less shade cools the night"}.items():
        panel.controls["shading"].value = shading
        assert words in html(panel)
        assert (panel.result.interior.min() > PAPER.simulate().interior.min()) == ("warms" in words)


def test_results_display():
    assert "+0.520" in PAPER.study()._repr_html_()
    assert "Go −25.0 %" in PAPER.design()._repr_html_()
    assert "27.3" in PAPER.simulate()._repr_html_() and "0.815" in PAPER._repr_html_()
    assert "worst_case" in PAPER.study().spread({"Go": 0.1}, 10)._repr_html_()
    assert "150 W" in OFFICE._repr_html_() and "Uv" in tl.derive(OFFICE, element="Uv")._repr_markdown_()


@pytest.mark.parametrize(
    ("office", "lever"),
    [(office, lever) for office in (PAPER, OFFICE) for lever in ("Shading", "Both", "Thermal mass")]
    + [(OFFICE, "Ventilation")],
)
def test_the_office_solves_for_its_limit(office, lever):
    panel, reached = tl.explore(office), lever != "Thermal mass"
    panel.controls["vary"].value = lever
    panel.controls["solve"].click()
    assert (panel.model.simulate().peak == pytest.approx(26)) == reached
    assert ("cannot be reached" in html(panel)) != reached
    assert_allclose(dict(plotted(panel))["Exact"]["y"], panel.model.simulate().interior)


def test_the_office_predicts_from_where_it_started_and_judges_the_devices():
    panel = tl.explore(PAPER)
    panel.controls["shading"].value = 0.3
    curves = dict(plotted(panel))
    assert_allclose(curves["Linear prediction"]["y"], curves["Exact"]["y"])
    panel.preset = "Twice the mass"
    assert (
        f"{27.3 + PAPER.study().change({'Cs': 1}).linear:.2f} °C"
        == panel._headlines(panel._scene)["Linear peak"]
    )
    panel.reset()
    panel.view = "Devices"
    assert re.findall("[✓✗]", html(panel)) == ["✓", "✗", "✓"]
    panel.open(OFFICE)
    assert re.findall("[✓✗]", html(panel)) == ["✗", "✗", "✓", "✓"]


@pytest.mark.parametrize("shading", [0.05, 0.5, 1])
def test_the_histogram_counts_every_office_on_its_side_of_the_limit(shading):
    panel = tl.explore(OFFICE.replace(shading=shading), view="Tolerances")
    peaks = panel.model.study().spread(dict.fromkeys(OFFICE.values, 0.1), 300).samples
    counts = {series.name: series.y.sum() / 2 for series in panel._series()}
    assert counts["Too warm, upper"] == np.sum(peaks > 26)
    assert counts["Cool enough, upper"] == np.sum(peaks <= 26)


def test_a_ventilated_office_is_saved_and_opened(tmp_path):
    panel = tl.explore(OFFICE)
    panel.restore({"ventilation": 140.0, "shading": 0.6})
    tl.save(panel.model, tmp_path / "office.toml")
    again = tl.explore(tl.load(tmp_path / "office.toml"), **panel.options)
    assert again.model == OFFICE.replace(ventilation=140, shading=0.6)
    assert again._headlines(again._scene) == panel._headlines(panel._scene)


def test_an_origin_of_another_kind_is_refused():
    with pytest.raises(tl.InputError, match="same parameters"):
        tl.explore(OFFICE, origin=PAPER)
