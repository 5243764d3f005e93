"""The network's panel, as a learner meets it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from .lab import eventually
from .waiting import assert_typeset

pytestmark = pytest.mark.browser


def test_edit_the_netlist_and_drag(lab):
    lab.run_cells("import thermolab as tl\npanel = tl.explore(tl.examples.network())\npanel")
    panel = lab.panel()
    assert_typeset(panel)

    panel.click("Netlist")
    text, room = panel.root.locator("textarea"), tl.examples.network().netlist
    text.fill(room + "\nconductanse Uv ext air 30")
    panel.click("Apply")
    panel.root.get_by_role("alert").filter(has_text="line 8").wait_for()
    text.fill(room + "\nconductance Uv ext air 30")
    panel.click("Apply")
    panel.root.get_by_role("alert").filter(has_text="line 8").wait_for(state="hidden")
    panel.click("Elements")
    panel.drag("Uv", 0.8)

    def check():
        gain = lab.python("panel.model.values['Uv']")
        assert 100 < gain == pytest.approx(panel.reading("Uv"), rel=0.01)
        transfer = tl.Network.from_netlist(f"{room}\nconductance Uv ext air {gain}").transfer("ext", "air")
        bode, step = (panel.plotted()[name] for name in ("|F|", "air"))
        assert_allclose(bode["y"], abs(transfer(2 * np.pi / (bode["x"] * tl.HOUR))))
        assert_allclose(step["y"], transfer.step_response(step["x"] * tl.HOUR))

    eventually(check)
    panel.assert_fits()
