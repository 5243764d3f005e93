"""Invented samples, one for each way in which real exports were once misread, with their right values."""

import json
from datetime import datetime
from pathlib import Path

import pytest

import thermolab as tl
from thermolab.files.weather import UnclearFileError

FOLDER = Path(__file__).parent / "invented"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
# The question that each file must raise, and the answer that gives each of its records.
ASKED = {
    "long_two_sensors.csv": (
        "Which sensor?",
        {"yard": "sensor.yard_temperature", "study": "sensor.study_temperature"},
    ),
    "long_interleaved.csv": ("Which sensor?", {"yard": "yard", "study": "study"}),
    "two_row_headings.txt": ("Which column?", {"outdoor": "Temp Out", "indoor": "In Temp"}),
    "right_column_not_offered.csv": ("Which column?", {"": "Temperature_Exterior"}),
    "winter_fahrenheit_no_unit.csv": ("Which unit?", {"": "°F"}),
}


def assert_is(weather, want):
    air = weather.temperature
    assert (len(air), weather.step) == (want["rows"], want["step_s"])
    assert weather.start == datetime.fromisoformat(want["start"])
    figures = [round(air.mean(), 3), round(air.min(), 2), round(air.max(), 2)]
    assert figures == [want["mean_C"], want["min_C"], want["max_C"]]
    sun = weather.global_horizontal
    assert (None if sun is None else round(sun.mean(), 1)) == want.get("mean_ghi_W_m2")
    if "utc_offset" in want:
        assert f"The clock is UTC{want['utc_offset']:+g}." in weather.source
    if "latitude" in want:
        assert (
            weather.location.model_dump().items()
            >= {k: want[k] for k in ("latitude", "longitude", "utc_offset")}.items()
        )


def test_every_sample_has_its_values():
    assert {file.name for file in FOLDER.iterdir()} == {*EXPECTED, "expected.json"}


@pytest.mark.parametrize("name", [name for name in EXPECTED if name not in ASKED])
def test_a_sample_is_read(name):
    assert_is(tl.read_weather(FOLDER / name, **EXPECTED[name].get("arguments", {})), EXPECTED[name])


@pytest.mark.parametrize("name", ASKED)
def test_a_sample_raises_its_question_and_the_answer_reads_it(name):
    question, labels = ASKED[name]
    with pytest.raises(UnclearFileError) as caught:
        tl.read_weather(FOLDER / name)
    assert caught.value.question == question
    for record, label in labels.items():
        answer, want = caught.value.answers[label], EXPECTED[name] | EXPECTED[name].get(record, {})
        assert repr(*answer.values()) in str(caught.value)
        assert_is(tl.read_weather(FOLDER / name, **answer), want)
        if question == "Which sensor?":
            assert_is(tl.read_weather(FOLDER / name, column=record), want)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_is_a_log_too(name):
    log, want = (
        tl.read_log(FOLDER / name),
        EXPECTED[name].get("yard", EXPECTED[name].get("outdoor", EXPECTED[name])),
    )
    in_any_unit = [(log - zero) / degrees for zero, degrees in ((0, 1), (0, 10), (32, 1.8))]
    extremes = {(round(s.min(), 2), round(s.max(), 2)) for frame in in_any_unit for _, s in frame.items()}
    assert (want["min_C"], want["max_C"]) in extremes
    assert datetime.fromisoformat(want["start"]) in log.index.tz_localize(None)


def test_rows_without_a_reading_are_filled_and_counted():
    assert "2 missing value(s)" in tl.read_weather(FOLDER / "ha_unavailable.csv").notes[0]


def test_the_hour_is_guessed_with_a_note_or_named():
    guessed, named = (
        tl.read_weather(FOLDER / "hour_heading_unknown.csv", time_column=c) for c in (None, "Heurelocale")
    )
    assert "'Heurelocale' for the hour" in guessed.notes[0]
    assert named == guessed.replace(notes=())
