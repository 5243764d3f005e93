import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.own_equations import CUP, FIN, STOVE
from tests.validation.equations import stove_by_runge_kutta

from .lab import eventually
from .waiting import assert_becomes

pytestmark = pytest.mark.browser


def test_a_cup_a_fin_and_a_stove_from_sympy_to_a_live_panel(lab):
    lab.run_cells(*(f"{code}tl.explore(model)" for code in (CUP, FIN, STOVE)), panels=1)
    lab.page.locator(".tl-panel").nth(2).wait_for(state="attached")
    cup, fin, stove = map(lab.panel, range(3))

    def move(panel, label, value, check):
        panel.root.scroll_into_view_if_needed()
        panel.set(label, value)
        eventually(lambda: check(panel.plotted()))
        panel.assert_fits(margin=100)

    def cools(drawn, loss):
        assert_allclose(drawn["y"], 20 + 70 * np.exp(-loss * 60 * drawn["x"] / 1200), atol=1e-5)

    def keeps_the_pin(curves):
        cools(curves["Coffee T"], 0.5)
        cools(curves["pinned Coffee T"], 1.5)

    move(cup, "Loss", 1.5, lambda curves: cools(curves["Coffee T"], 1.5))
    cup.click("Pin")
    move(cup, "Loss", 0.5, keeps_the_pin)

    def is_a_fin(curves):
        drawn, m = curves["T"], np.sqrt(640)
        assert_allclose(drawn["y"], 20 + 70 * np.cosh(m * (0.05 - drawn["x"])) / np.cosh(m * 0.05))

    move(fin, "Tb", 90, is_a_fin)

    def is_a_stove(curves):
        hourly = np.interp([1, 2, 4, 5, 6], curves["Stove T"]["x"], curves["Stove T"]["y"])
        assert_allclose(hourly, stove_by_runge_kutta(epsilon=0.5), atol=1e-4)

    move(stove, "ε", 0.5, is_a_stove)
    stove.click("Sensitivity")
    assert_becomes(lambda: stove.plotted()["Fire P"]["y"].max(initial=0) > 5, True)
