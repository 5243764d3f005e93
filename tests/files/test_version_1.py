"""Files in format 1, which every later version must open whole. Add files here; never edit one."""

import re
import tomllib
from pathlib import Path

import pytest

import thermolab as tl
from thermolab.files.cases import Case, case_text, parse_case
from thermolab.files.cases.case import model_types
from thermolab.panels.kit.sharing.opening import open_case

FILES = sorted(Path(__file__).with_name("version_1").glob("*.toml"))


def assert_holds(found, saved):
    """All that was saved is there; a later version may have added to it."""
    if isinstance(saved, dict):
        for key, value in saved.items():
            assert_holds(found[key], value)
    elif isinstance(saved, list):
        for pair in zip(found, saved, strict=True):
            assert_holds(*pair)
    else:
        assert found == saved


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_opens_whole(path):
    saved = tomllib.loads(path.read_text(encoding="utf-8"))
    assert_holds(tomllib.loads(case_text(Case(tl.load(path))))["model"], saved["model"])
    if "panel" in saved:
        panel = tl.explore(getattr(tl.examples, path.stem)())
        open_case(panel, parse_case(path.read_bytes(), path.name), path.name)
        assert_holds(tomllib.loads(case_text(panel._case()))["panel"], saved["panel"])
        assert panel.model == tl.load(path)


def test_there_is_one_of_every_model():
    text = "".join(path.read_text(encoding="utf-8") for path in FILES)
    assert set(re.findall(r'type = "(\w+)"', text)) == set(model_types())
