"""A logger's file that can be read in several ways."""

from datetime import datetime

import pytest
from numpy.testing import assert_allclose

from tests.weather_samples import VALUES, logger, moments

from .lab import eventually
from .waiting import assert_becomes

pytestmark = pytest.mark.browser


def test_an_unclear_upload_offers_the_choice(lab, tmp_path):
    lab.run_cells("import thermolab as tl\npanel = tl.explore(tl.examples.room())\npanel")
    panel = lab.panel()
    panel.click("Real weather")
    lists, alert = panel.root.locator("select:visible"), panel.root.get_by_role("alert")
    panel.root.locator(".widget-upload:visible").wait_for()
    usual = lists.count()

    path = tmp_path / "log.csv"
    path.write_text(logger(VALUES, moments(48, datetime(2021, 2, 1), 600), "%d/%m/%Y"), encoding="utf-8")
    for column, values in (("Outdoor (°C)", VALUES), ("Indoor (°C)", [20.5] * 48)):
        panel.upload(path)
        alert.filter(has_text="which column").wait_for()
        assert_becomes(lists.count, usual + 1)
        lab.settle()
        panel.assert_fits()
        panel.choose(column)
        alert.filter(has_text="whether the day comes first").wait_for()
        panel.choose("Day first")

        eventually(lambda v=values: assert_allclose(lab.python("panel.options['outdoor'].temperature"), v))
        assert lab.python("panel.settings")["place"] == f"log.csv: {column}"
        assert_becomes(lambda: (lists.count(), alert.count()), (usual, 0))
        panel.assert_fits()
