"""From a logger's export to a heat loss."""

import re

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from tests.panels.test_fitting import SAMPLE

from .lab import eventually
from .test_access import SERIOUS, assert_described

pytestmark = pytest.mark.browser


def test_a_log_with_a_row_for_each_sensor_gives_its_heat_loss(lab, tmp_path):
    sensors = ["sensor.study_temperature", "sensor.yard_temperature", "sensor.study_heater_power"]
    rows = SAMPLE.set_axis(sensors, axis=1).melt(var_name="entity_id", value_name="state", ignore_index=False)
    rows.tz_localize("UTC").to_csv(path := tmp_path / "history.csv", index_label="last_changed")
    lab.run_cells("import thermolab as tl\ntl.explore(tl.examples.log())")
    lab.page.evaluate(AXE_SCRIPT)
    panel = lab.panel()
    panel.root.get_by_text("Simulated garden room: indoors").wait_for()

    panel.upload(path)
    panel.root.get_by_text("Read history.csv").wait_for()
    panel.click("Fit")
    loss = panel.root.locator(".tl-headlines b").filter(has_text="W/K")
    value, low, high = map(float, re.findall(r"[\d.]+", loss.inner_text()))
    assert 49.5 < low <= value <= high < 50.5  # the sample was made with 50 W/K
    panel.root.get_by_role("button", name="Hide the fit", pressed=True).wait_for()
    eventually(lambda: assert_described(panel))
    assert panel.root.evaluate(SERIOUS) == []

    for tab in "Columns", "Intervals":
        panel.click(tab)
    panel.assert_fits()
    assert panel.root.get_by_role("combobox", name="Temperature outdoors").input_value() == sensors[1]
    assert panel.root.evaluate(SERIOUS) == []
