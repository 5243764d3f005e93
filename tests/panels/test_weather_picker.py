import gzip
import json
from datetime import datetime

import pytest

import thermolab as tl
from tests.weather_samples import VALUES, assert_is_sample, logger, moments, table, with_values

from .probing import upload

DAY = datetime(2021, 2, 1)


def question(panel):
    (choice,) = panel.controls["question"].children
    return choice


@pytest.fixture
def panel():
    return tl.explore(tl.examples.weather())


def test_one_question_follows_another_and_none_is_a_setting(panel):
    before = panel.settings
    assert panel.controls["question"].children == ()
    upload(panel.controls["upload"], "log.csv", logger(VALUES, moments(48, DAY, 600), "%d/%m/%Y").encode())
    assert "which column" in panel.message
    assert panel.settings == before
    question(panel).value = "Outdoor (°C)"
    question(panel).value = "Day first"
    assert (panel.message, panel.controls["question"].children) == ("", ())
    assert_is_sample(panel.model, DAY, 600)
    assert json.loads(json.dumps(panel.settings)) == before | {
        "place": "log.csv: Outdoor (°C)",
        "first_day": 0,
    }


def test_the_same_file_can_be_read_again_for_its_other_column(panel):
    for column in ("Outdoor (°C)", "Indoor (°C)"):
        upload(panel.controls["upload"], "log.csv", logger(VALUES).encode())
        question(panel).value = column
    assert panel.controls["place"].options[-2:] == ("log.csv: Outdoor (°C)", "log.csv: Indoor (°C)")


def test_a_long_gap_offers_the_parts_and_another_upload_takes_the_question_away(panel):
    upload(panel.controls["upload"], "gap.csv", table(with_values(dict.fromkeys(range(9, 20), ""))).encode())
    assert question(panel).options[1] == "2021-01-19 20:00 to 2021-01-20 23:00"
    upload(panel.controls["upload"], "whole.csv", table(VALUES).encode())
    assert panel.controls["question"].children == ()
    assert_is_sample(panel.model)


def test_the_time_the_sensor_and_the_unit_can_all_be_answered(panel):
    rows = [
        table(values, "", f"{name},{{t:%F}},{{t.hour}},{{v}}", moments(12))
        for name, values in (("yard", VALUES[:12] * 1.8 + 32), ("hall", [68] * 12))
    ]
    upload(
        panel.controls["upload"],
        "log.csv.gz",
        gzip.compress("".join(["sensor,date,x,value", *rows]).encode()),
    )
    for asked, answer in (
        ("Which column holds the time?", "x"),
        ("Which sensor?", "yard"),
        ("Which unit?", "°F"),
    ):
        assert question(panel).options[0] == asked
        question(panel).value = answer
    assert panel.model.temperature == pytest.approx(VALUES[:12])
