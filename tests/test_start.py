"""The launcher's choices. Nothing is installed here."""

import sys
import tomllib
from collections import namedtuple

import pytest
from packaging.requirements import Requirement

import start

Version = namedtuple("Version", "major minor")


@pytest.fixture
def launch(monkeypatch, tmp_path):
    """Runs the launcher on a given Python, and returns its folder, pip's arguments and the last command."""
    seen = {"pip": []}

    class Recorded:
        python = "python"

        def __init__(self, folder):
            seen["folder"] = folder.name

        def install(self, *arguments):
            seen["pip"] += arguments

        install_pins = install

        def hand_over(self, *command):
            seen["command"] = command

    monkeypatch.setattr(start, "Environment", Recorded)
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start.subprocess, "call", lambda command: 0)
    monkeypatch.chdir(tmp_path)

    def run(*arguments, python=(3, 11)):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "version_info", Version(*python))
            start.main(list(arguments))
        return seen["folder"], seen["pip"], seen["command"]

    return run


def test_other_flags_go_to_pytest_unchanged(launch):
    flags = ("-m", "not browser", "--version", "-x", "tests/files", "-h")
    folder, pip, command = launch("test", *flags)
    assert (folder, command[0], command[4:]) == (".venv", "pytest", flags)
    assert start.FOR_LESSONS in pip and start.FOR_TESTS in pip


def test_lowest_holds_every_dependency_at_its_bound(launch):
    folder, pip, command = launch("test", "-x", "--versions", "lowest")
    assert (folder, command[4:]) == (".venv-lowest-3.11", ("-x",))
    held = {r.name: r.specifier for r in map(Requirement, pip[: -len(start.THERMOLAB)])}
    project = tomllib.loads(start.PROJECT.read_text(encoding="utf-8"))["project"]
    for declared in map(Requirement, project["dependencies"]):
        bounds = [bound.version for bound in declared.specifier if bound.operator == ">="]
        assert [pin.version for pin in held[declared.name] if pin.operator == "=="] == bounds
        assert bounds or declared.name == "tzdata"


def test_newest_pins_nothing_and_takes_any_python(launch):
    folder, pip, _ = launch("test", "--versions=newest", python=(3, 99))
    assert folder == ".venv-newest-3.99"
    assert {"--upgrade", "pytest", "notebook"} <= set(pip)
    assert not any("==" in argument for argument in pip)


@pytest.mark.parametrize(("python", "advice"), [((3, 10), "3.11 or later"), ((3, 99), "Use 3.11 to 3.")])
def test_a_python_out_of_range_gets_a_sentence(launch, python, advice):
    with pytest.raises(SystemExit, match=advice):
        launch(python=python)
