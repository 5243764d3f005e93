"""Every panel's Files page."""

import csv
import io

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests.every_model import every_example, example
from tests.weather_samples import epw, temperatures
from thermolab.files.spreadsheet import csv_bytes
from thermolab.panels.kit.sharing.python_code import python_code

from .probing import html, shake, upload


def files(panel):
    panel._frame.files_button.value = True
    return panel._files


def assert_same_screen(one, other):
    assert one._case() == other._case()
    for first, second in zip(one._series(), other._series(), strict=True):
        assert first.name == second.name
        assert_allclose(first.y, second.y, rtol=1e-9, atol=1e-9)


def rebuilt_from_python(panel):
    names = {}
    exec(python_code(panel._case()), names)
    return names["panel"]


@every_example
def test_case_and_python_rebuild_the_screen(name):
    panel, other = tl.explore(example(name)), tl.explore(example(name))
    for seed, preset in enumerate([*panel._presets][-2:]):
        panel.preset = preset
        shake(panel, moves=6, seed=seed)
        upload(files(other).upload, "mine.toml", files(panel).case_file())
        assert other.message == ""
        assert_same_screen(panel, other)
        assert_same_screen(panel, rebuilt_from_python(panel))


@every_example
def test_curves_are_a_table_of_numbers(name):
    content = files(tl.explore(example(name))).curves_file().decode("utf-8-sig")
    headings, *rows = csv.reader(io.StringIO(content))
    assert len(headings) >= 3
    assert np.isfinite([float(cell) for row in rows for cell in row if cell]).all()


def test_curves_are_whole_and_have_units():
    panel = tl.explore(tl.examples.room(), outdoor=tl.examples.weather())
    panel.controls["span"].value = "Year, or all there is"
    rows = list(csv.DictReader(io.StringIO(files(panel).curves_file().decode("utf-8-sig"))))
    assert_array_equal([float(row["Interior T_in (Temperature, °C)"]) for row in rows], panel.result.interior)


def test_a_case_carries_uploaded_weather_and_its_name_stays_text():
    name = "<b>'x\\') or print(1) #"
    panel, other = (tl.explore(tl.examples.room(), outdoor=tl.examples.weather()) for _ in range(2))
    for records in (90, 100):
        upload(panel.controls["upload"], "a.epw", epw(temperatures(records), place=name).encode())
    upload(files(other).upload, "mine.toml", files(panel).case_file())
    assert other.settings["place"] == f"{name} (2)"
    assert_same_screen(panel, other)
    assert_same_screen(panel, rebuilt_from_python(panel))
    files(panel).show_code.value = True
    assert "&lt;b&gt;&#x27;x" in html(panel)
    assert "<b>'x" not in html(panel)


@pytest.mark.parametrize("heading", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "a;=1"])
def test_a_heading_is_never_a_formula(heading):
    first_line = csv_bytes([(heading, np.zeros(1))]).decode("utf-8-sig").splitlines()[0]
    assert not any(cell.strip('"').startswith(tuple("=+-@\t")) for cell in first_line.split(";"))


def test_a_model_edited_by_hand_wins_over_the_saved_sliders():
    panel = tl.explore(tl.examples.room())
    panel.controls["mean"].value = -7
    edited = files(panel).case_file().replace(b"k = 0.8", b"k = 4.5", 1)
    panel.reset()
    upload(files(panel).upload, "mine.toml", edited)
    assert (panel.model.k, panel.settings["mean"]) == (4.5, -7)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"mean =", b"maen =", "Did you mean 'mean'"),
        (b"mean = 10.0", b'mean = "mild"', "mean = 'mild'"),
        (b"mean = 10.0", b"mean = -400", "mean = -400"),
        (b'"2 days"', b'"ages"', "'span' cannot be set to 'ages'"),
        (b'"Overview"', b'"Nowhere"', "no view 'Nowhere'"),
        (b"[panel.settings]", b"[panel.options]", "no option 'k'"),
    ],
)
def test_a_bad_case_is_named_and_changes_nothing(old, new, message):
    panel = tl.explore(tl.examples.room())
    content = files(panel).case_file().replace(old, new)
    panel.controls["k"].value = 2
    before = panel._case()
    upload(files(panel).upload, "mine.toml", content)
    assert panel.message.startswith("mine.toml: ")
    assert message in panel.message
    assert panel._case() == before


def test_a_case_for_another_panel_is_refused():
    panel = tl.explore(tl.examples.weather())
    upload(files(panel).upload, "mine.toml", files(tl.explore(tl.examples.room())).case_file())
    assert "shows a Weather, not a Room" in panel.message
