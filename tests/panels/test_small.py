"""Small panels, and the stills that every panel leaves."""

import io

import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances as open_widgets
from numpy.testing import assert_array_equal
from PIL import Image

import thermolab as tl

from ..every_model import every_example, example
from .probing import descendants, html, plotted

ROOM = tl.examples.room()


def test_it_shows_just_what_was_asked_for():
    panel = tl.explore(ROOM, controls=["power", "k"], view="Overview", card="Heat balance", headlines=["lag"])
    shown = list(descendants(panel.widget))
    assert [widget for widget in shown if hasattr(widget, "max")] == list(panel.controls.values())
    assert list(panel.controls) == ["power", "k"]
    assert [widget.description for widget in shown if hasattr(widget, "on_click")] == ["Pin", "Reset"]
    assert "Heater P" in dict(plotted(panel)) and "Interior T_in" not in dict(plotted(panel))
    assert "Lag at 24 h" in html(panel) and "Time constant" not in html(panel)
    panel.controls["k"].value = 0.5
    assert panel.model == ROOM.replace(k=0.5)


def test_reset_returns_to_the_given_settings_and_their_pins():
    panel = tl.explore(ROOM, controls=["k"], view="Temperatures", settings={"mean": 0}, compare={"k": 0.4})
    start = dict(plotted(panel))["pinned Interior T_in"]["y"]
    outdoor = tl.examples.sinusoid().replace(mean=0)
    assert_array_equal(start, ROOM.replace(k=0.4).simulate(outdoor, panel.result.time).interior)
    panel.restore({"k": 2, "mean": 5})
    panel.pin()
    panel.reset()
    assert (panel.model, panel.settings["mean"]) == (ROOM, 0)
    assert_array_equal(dict(plotted(panel))["pinned Interior T_in"]["y"], start)


def test_it_starts_from_a_preset_with_its_model_and_view():
    panel = tl.explore(tl.examples.wall(), controls=["layers[0].thickness"], preset="A year in the ground")
    assert (panel.model.thickness, panel.view, panel.preset) == (10, "Wave", "A year in the ground")
    panel.controls["layers[0].thickness"].value = 5000
    panel.reset()
    assert panel.model.thickness == 10


def test_without_controls_it_is_the_full_panel_opened_there():
    panel = tl.explore(ROOM, view="Heat flows", settings={"k": 0.5})
    assert (panel.view, panel.model.k, len(panel.controls) > 10) == ("Heat flows", 0.5, True)
    panel.view = "Overview"


def test_ranges_and_words():
    words = {"k": "<b>Leak"}
    panel = tl.explore(ROOM, controls=words, settings={"k": 0.3}, ranges={"k": (0.2, 0.5)})
    for _ in range(2):
        assert (panel.controls["k"].min, panel.controls["k"].max, panel.model.k) == (0.2, 0.5, 0.3)
        panel.reset()
    assert panel.controls["k"].description.startswith("&lt;b&gt;Leak, W/")


def test_a_chosen_control_is_greyed_out_and_never_hidden():
    panel = tl.explore(ROOM, controls=["weather", "mean"])
    panel.controls["weather"].value = "Real weather"
    assert (panel.controls["mean"].disabled, panel.controls["mean"].layout.display) == (True, None)
    layers = tl.explore(tl.examples.wall(), controls=["layers[0].thickness", "layers[2].thickness"])
    assert not any(slider.disabled or slider.layout.display for slider in layers.controls.values())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"controls": ["powr"]}, "no control 'powr'. Did you mean 'power'"),
        ({"control": ["k"]}, "Did you mean 'controls'"),
        ({"controls": ["k"], "view": "temperatures"}, "Did you mean 'Temperatures'"),
        ({"controls": ["k"], "view": ["Weather"]}, "view must be one name"),
        ({"controls": ["k"], "card": "Nope"}, "'Overview' has no card 'Nope'. The choices are: Drawing"),
        ({"card": "Drawing"}, "give controls"),
        ({"headlines": ["tau"]}, "no headline 'tau'"),
        ({"preset": "Nope"}, "no preset"),
        ({"settings": {"k": "high"}}, "k = 'high' is not allowed"),
        ({"settings": {"volume": -1}}, "volume = -1"),
        ({"settings": [1]}, "must be a dictionary"),
        ({"compare": [{"kk": 1}]}, "no control 'kk'"),
        ({"ranges": {"k": (2, 1)}}, r"\(lowest, highest\)"),
        ({"ranges": {"span": (1, 2)}}, "no plain slider"),
    ],
)
def test_a_bad_request_is_named_and_leaves_nothing_open(options, message):
    before = set(open_widgets)
    with pytest.raises(tl.InputError, match=message):
        tl.explore(ROOM, **options)
    assert set(open_widgets) == before


def test_closing_frees_the_controls_that_were_not_shown():
    before = set(open_widgets)
    tl.explore(ROOM, controls=["k"]).close()
    assert set(open_widgets) == before


@every_example
def test_every_card_has_a_still_and_every_view_s_is_small(name):
    panel = tl.explore(example(name))
    for view, cards in panel._views.items():
        panel.view = view
        assert all(card.described(panel._scene, []) for card in cards), view
        assert len(panel._picture()) * 8 / 3 < 105_000, view  # twice in a notebook, in base 64


def test_a_still_shows_the_curves_in_their_colours():
    def pixels_of(colour, view):
        panel = tl.explore(tl.examples.studio(), outdoor=tl.examples.winter_day(), controls=[], view=view)
        image = Image.open(io.BytesIO(panel._picture())).convert("RGB")
        return (np.abs(np.asarray(image, int) - colour).max(axis=2) < 12).sum()

    vermilion = (0xD5, 0x5E, 0x00)
    assert pixels_of(vermilion, "Temperatures") > 1000
    assert pixels_of(vermilion, "Weather") == 0


def test_a_learners_dollar_signs_start_no_formula():
    wall = tl.Wall(layers=[tl.Layer.of("brick", 0.2).replace(name=r"$\bad{$ x_1 墙")])
    assert tl.explore(wall, controls={"period": r"$\also bad$"})._picture().startswith(b"\x89PNG")
