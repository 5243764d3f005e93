"""The office's panel, as a learner meets it."""

import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from .lab import eventually

pytestmark = pytest.mark.browser


def test_solve_for_the_limit_in_both_offices(lab):
    lab.run_cells("import thermolab as tl\npanel = tl.explore(tl.examples.office())\npanel")
    panel = lab.panel()

    def solve(office):
        panel.set("Limit", 25)
        panel.click("Solve for the limit")
        shaded = office.replace(target=25).design().model

        def check():
            assert panel.reading("Shading") == pytest.approx(shaded.shading, abs=0.001)
            assert_allclose(panel.plotted()["Exact"]["y"], shaded.simulate().interior)

        eventually(check)
        panel.assert_fits()

    solve(tl.examples.office())
    lab.python("panel.open(tl.examples.summer_office())")
    panel.root.get_by_text("daily mean is fixed at").wait_for()
    solve(tl.examples.summer_office())
    panel.root.get_by_text("more shade warms the night").wait_for()
