"""What all panels share, tried on the room's."""

import cProfile
import pstats

import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances as open_widgets
from numpy.testing import assert_array_equal

import thermolab as tl
from thermolab.panels.drawings.palette import INTERIOR
from thermolab.panels.kit import Curve, slider
from thermolab.panels.kit.curves import MOST_POINTS, columns

from .probing import descendants, html, plotted


@pytest.fixture
def panel():
    return tl.explore(tl.examples.room())


def test_a_bad_setting_gives_a_sentence_and_keeps_the_last_plot(panel):
    before = panel.result
    panel.controls["volume"].min = -10
    panel.controls["volume"].set_state({"value": -5.0})
    assert "volume = -5" in panel.message
    assert panel.result is before
    panel.controls["volume"].value = 100
    assert (panel.message, panel.model.volume) == ("", 100)


def test_pin_keeps_the_old_curve_and_reset_clears_it(panel):
    before = panel.result.interior
    panel.pin()
    panel.controls["power"].value = 5000
    assert_array_equal(dict(plotted(panel))["pinned Interior T_in"]["y"], before)
    assert "P = 2500 W" in html(panel)
    panel.reset()
    assert panel.model == tl.examples.room()
    assert "pinned Interior T_in" not in dict(plotted(panel))


def test_a_move_sends_one_patch_a_plot_with_only_what_changed(panel):
    panel.view = "Heat flows"
    panel.view = "Temperatures"
    sent = []
    for view in [widget for widget in descendants(panel.widget) if hasattr(widget, "figure")]:
        view.send = lambda message, buffers, sent=sent: sent.append((message["kind"], len(buffers)))
        view._answer(view, {"kind": "document", "view": "test"}, [])
    sent.clear()
    panel.controls["k"].value = 0.9
    assert sent == [("patch", 1)]  # the interior's column; nothing for the four hidden plots


def test_moving_a_slider_calls_no_sympy(panel):
    with cProfile.Profile() as profile:
        panel.controls["k"].value = 0.9
    assert not [file for file, _, _ in pstats.Stats(profile).stats if "sympy" in file]


def test_thinning_keeps_real_points_and_both_extremes():
    year = tl.examples.weather()
    thinned = columns(Curve(INTERIOR, year.time, year.temperature))
    assert len(thinned["y"]) <= MOST_POINTS + 2
    assert_array_equal(thinned["y"], year(thinned["x"]))
    assert np.ptp(thinned["y"]) == np.ptp(year.temperature)


def test_closing_frees_every_widget():
    before = set(open_widgets)
    panel = tl.explore(tl.examples.room())
    panel.view = "Sensitivity"
    assert set(open_widgets) > before
    panel.close()
    assert set(open_widgets) == before


@pytest.mark.parametrize(("log", "step"), [(False, 0.01), (True, 0.02)])
def test_a_slider_tells_a_snap_from_a_move(log, step):
    widget = slider("Test", "x", "", 0.123456, 0.01, 3, step, log=log).widget
    widget.set_state({"value": 0.1235})
    assert widget.value == 0.123456
    widget.set_state({"value": 0.14})
    assert widget.value == 0.14


def test_unknown_view_is_named(panel):
    with pytest.raises(tl.InputError, match="Did you mean 'Overview'"):
        panel.view = "overview"


def test_a_preset_can_be_chosen_again_once_a_control_has_moved(panel):
    panel.preset = "Fig. 8: accumulation, by power"
    assert "no difference" in html(panel)
    panel.controls["k"].value = 2
    assert panel.preset is None
    assert "no difference" not in html(panel)


def test_a_late_report_from_the_end_of_a_logarithmic_track_is_ignored():
    widget = slider("Test", "x", "", 1239.0, 300, 10_000, 0.005, log=True).widget
    for value in np.linspace(2000, 2030, 7):
        widget.set_state({"value": 10**widget.max})
        old, widget.value = widget.value, value
        widget.set_state({"value": min(old, 10**widget.max)})
        assert widget.value == value
        widget._handle_custom_msg({"touched": True}, [])


def test_an_old_value_is_an_echo_until_a_hand_touches_the_slider():
    widget = slider("Test", "x", "", 1.2, 0, 3, 0.01).widget
    widget.value = 0.8
    widget.set_state({"value": 1.2})
    assert widget.value == 0.8
    widget._handle_custom_msg({"touched": True}, [])
    widget.set_state({"value": 1.2})
    assert widget.value == 1.2
