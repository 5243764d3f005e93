"""What is typed beside a slider, or done to it by hand, is what the model gets."""

from functools import partial

import pytest

from .test_kit import SHOW
from .waiting import assert_becomes

pytestmark = pytest.mark.browser


def test_typed_numbers_and_a_hand_after_reset(lab):
    lab.run_cells(SHOW)
    panel = lab.panel()
    for label, name, typed, meant, leave in [
        ("Transmission", "k", "0,35", 0.35, "Enter"),
        ("Heater power", "power", "1 500", 1500, "Tab"),
        ("Mean", "mean", "−12.5", -12.5, "Enter"),
        ("Transmission", "k", "0.437", 0.437, "Enter"),
    ]:
        panel.type(label, typed, leave)
        assert_becomes(partial(panel.reading, label), meant)
        assert lab.python("panel.settings")[name] == meant
    for typed, words in ("2,500", "could mean 2.5 or 2500"), ("2 kW", "cannot be read"), ("1e9", "beyond"):
        panel.type("Heater power", typed)
        panel.root.get_by_role("alert").filter(has_text=words).wait_for()
        assert lab.python("panel.model.power") == panel.reading("Heater power") == 1500

    panel.set("Transmission", 1.2)
    panel.click("Reset")
    panel.set("Transmission", 1.2)
    assert lab.python("panel.model.k") == panel.reading("Transmission") == 1.2

    panel.click("Real weather")
    assert_becomes(panel.root.locator(".widget-upload:visible").inner_text, "Upload weather")


def test_a_logarithmic_slider_keeps_a_typed_value_exactly(lab):
    lab.run_cells(SHOW.replace("room()", "wall()"))
    panel = lab.panel()
    for label, field, typed, wanted in [
        ("Conductivity", "conductivity", "0.04", 0.04),
        ("Thickness", "thickness", "87.5", 0.0875),
    ]:
        panel.type(label, typed)
        assert lab.python(f"panel.model.layers[2].{field}") == wanted
        assert_becomes(partial(panel.reading, label), float(typed))
        assert float(panel.slider(label).get_by_role("slider").get_attribute("aria-valuetext")) == float(
            typed
        )
