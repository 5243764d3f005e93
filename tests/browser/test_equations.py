import numpy as np
import pytest

from tests.own_equations import CUP, FIN, STOVE
from tests.validation.equations import stove_by_runge_kutta

pytestmark = pytest.mark.browser


def test_a_cup_a_fin_and_a_stove_from_sympy_to_a_live_panel(lab):
    lab.run_cells(*(f"{code}tl.explore(model)" for code in (CUP, FIN, STOVE)), panels=1)
    lab.page.locator(".tl-panel").nth(2).wait_for(state="attached")
    cup, fin, stove = map(lab.panel, range(3))

    def move(panel, label, value):
        panel.root.scroll_into_view_if_needed()
        panel.set(label, value)
        panel.assert_fits(margin=100)
        return panel.plotted()

    drawn = move(cup, "Loss", 1.5)["Coffee T"]
    np.testing.assert_allclose(drawn["y"], 20 + 70 * np.exp(-1.5 * 60 * drawn["x"] / 1200), atol=1e-5)
    cup.click("Pin")
    assert move(cup, "Loss", 0.5)["pinned Coffee T"]["y"][-1] == pytest.approx(drawn["y"][-1])

    drawn, m = move(fin, "Tb", 90)["T"], np.sqrt(640)
    np.testing.assert_allclose(drawn["y"], 20 + 70 * np.cosh(m * (0.05 - drawn["x"])) / np.cosh(m * 0.05))

    drawn = move(stove, "ε", 0.5)["Stove T"]
    hourly = np.interp([1, 2, 4, 5, 6], drawn["x"], drawn["y"])
    np.testing.assert_allclose(hourly, stove_by_runge_kutta(epsilon=0.5), atol=1e-4)
    stove.click("Sensitivity")
    assert stove.plotted()["Fire P"]["y"].max() > 5
