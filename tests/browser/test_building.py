"""The building's panel, as a learner meets it."""

import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.engines.building import cases

from .lab import eventually
from .waiting import assert_becomes, assert_typeset

pytestmark = pytest.mark.browser


def test_a_learner_shades_their_own_window(lab):
    lab.run_cells(
        "import thermolab as tl\ntl.explore(tl.examples.bedroom(), outdoor=tl.examples.weather().week(6, 10))"
    )
    panel = lab.panel()
    assert "Hottest felt" in panel.root.locator(".tl-headlines").inner_text()
    panel.choose("south window")
    assert_becomes(lambda: panel.reading("Area"), 3)
    panel.set("Overhang", 0.5)
    panel.choose("roof")
    assert_becomes(lambda: panel.reading("Insulation d"), 100)
    panel.set("Insulation d", 200)
    panel.click("Sun")
    expected = tl.examples.bedroom(roof=0.2, overhang=0.5).simulate(
        tl.examples.weather().week(6, 10),
        setpoint={"room": tl.Thermostat(heat=cases.setback(cases.NIGHT))},
        step=900,
    )
    eventually(lambda: assert_allclose(panel.plotted()["Felt"]["y"], expected.operative["room"], atol=1e-6))
    for view in "Sun", "Year", "Ranking":
        panel.click(view)
        panel.assert_fits()


def test_setback_with_a_limited_heater(lab):
    lab.run_cells("import thermolab as tl\ntl.explore(tl.examples.building())")
    panel = lab.panel()
    assert_typeset(panel)

    panel.drag("Setback depth", 0.5)
    panel.drag("Heater power", 0.3)
    panel.click("Weather")
    panel.choose("March cloudy")
    panel.click("Thermostat")
    depth, power = panel.reading("Setback depth"), panel.reading("Heater power")
    assert (depth, power) == pytest.approx((6, 2430), rel=0.1)
    expected = cases.exact(tl.examples.building()).simulate(
        tl.examples.poznan_days()["March cloudy"],
        setpoint=cases.heated(cases.setback(cases.NIGHT, depth=depth)),
        limits={"living": (0, power * 2 / 3), "bedroom": (0, power / 3)},
    )

    def assert_plots(curves):
        plotted = panel.plotted()
        for name, samples in curves.items():
            assert_allclose(plotted[name]["y"], samples, atol=1e-4)

    eventually(
        lambda: assert_plots({"Interior T_in": expected.interior["living"], "Heater P": expected.power})
    )
    panel.assert_fits()
    panel.click("Water")
    eventually(lambda: assert_plots({"Supply water": expected.supply_water["living"]}))
    panel.assert_fits()
