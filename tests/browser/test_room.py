"""The first lesson, and the panels of the room and the weather, as a learner meets them."""

import urllib.error
import urllib.request

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.weather_samples import epw, temperatures

from .lab import eventually
from .waiting import assert_becomes, assert_typeset

pytestmark = pytest.mark.browser


def assert_plots(panel, room, outdoor=None, seconds=30):
    """The browser's curves equal those of an engine outside the kernel."""

    def check():
        curves = panel.plotted()
        result = room.simulate(outdoor or tl.examples.sinusoid(), curves["Interior T_in"]["x"] * tl.HOUR)
        assert len(result.time) > 200
        assert_allclose(curves["Outdoor T_out"]["y"], result.outdoor, atol=1e-9)
        assert_allclose(curves["Interior T_in"]["y"], result.interior, atol=1e-9)
        assert_allclose(curves["Transmission Q_T"]["y"], result.transmission, atol=1e-6)
        assert_allclose(curves["Accumulation Q_a"]["y"], result.accumulation, atol=1e-6)

    eventually(check, seconds)


def test_lab_needs_its_token_and_opens_the_first_lesson(new_lab, server, installed):
    lab = new_lab
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{server.url}api/contents")
    lab.page.goto(f"{server.url}?token={server.token}")
    lab.wait_for_kernel()
    assert lab.page.evaluate("jupyterapp.shell.currentWidget.context.path") == "00_start_here.ipynb"
    lab.run_all()
    assert lab.python("tl.__file__").startswith(installed[1]["PYTHONPATH"])
    panel = lab.panel()
    panel.set("Heater", 800)
    assert_becomes(lambda: panel.plotted()["Indoors"]["y"].mean(), pytest.approx(2 + 800 / 40, abs=0.02))


def test_drag_and_upload(lab, tmp_path):
    lab.run_cells("import thermolab as tl\ntl.explore(tl.examples.room())")
    panel = lab.panel()
    assert_typeset(panel)
    assert panel.root.locator("mjx-container").count() == 1

    panel.drag("Transmission", 0.5)
    panel.drag("Heater power", 0.7)
    k, power = panel.reading("Transmission"), panel.reading("Heater power")
    assert (k, power) == pytest.approx((1.5, 7000), rel=0.05)
    room = tl.examples.room().replace(k=k, power=power)
    assert_plots(panel, room)

    panel.click("Real weather")
    path = tmp_path / "mine.epw"
    path.write_text("not weather")
    panel.upload(path)
    panel.root.get_by_role("alert").filter(has_text="mine.epw").wait_for()
    path.write_text(epw(temperatures(96)))
    panel.upload(path)
    from_first_midnight = tl.Weather(time=np.arange(49) * tl.HOUR, temperature=temperatures(96)[23:72])
    assert_plots(panel, room, from_first_midnight)


def test_harmonics(lab):
    lab.run_cells("import thermolab as tl\ntl.explore(tl.examples.weather())")
    panel = lab.panel()
    panel.click("Day")
    panel.set("harmonics", 12)
    expected = tl.examples.weather().day(4, 15).temperature

    def check():
        curves = panel.plotted()
        assert_allclose(curves["Outdoor T_out"]["y"], expected)
        rebuilt = curves["Sum of harmonics"]
        assert_allclose(np.interp(np.arange(24), rebuilt["x"], rebuilt["y"]), expected, atol=1e-9)

    eventually(check)
    panel.assert_fits()
