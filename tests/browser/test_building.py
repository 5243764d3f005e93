"""The building's panel, as a learner meets it."""

import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.engines.building import cases

from .lab import eventually
from .waiting import assert_typeset

pytestmark = pytest.mark.browser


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
