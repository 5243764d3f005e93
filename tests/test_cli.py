import os

import nbformat
import pytest
from jupyterlab.labapp import LabApp

from tests.lessons.notebooks import LESSONS, read, tagged
from thermolab.cli import main


@pytest.fixture
def launched(monkeypatch, tmp_path):
    flags = []
    monkeypatch.setattr(LabApp, "launch_instance", flags.extend)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.chdir(tmp_path)
    return flags


def test_lessons_are_copied_straight_into_the_folder_and_never_over_a_file(tmp_path, capsys):
    folder = tmp_path / "new" / "deep"
    main(["lessons", str(folder)])
    (folder / "01_heated_room.ipynb").write_text("my work")
    (folder / "00_start_here.ipynb").unlink()
    main(["lessons", str(folder)])
    assert (folder / "01_heated_room.ipynb").read_text() == "my work"
    assert (folder / "00_start_here.ipynb").exists()
    assert any((folder / "pictures").iterdir())
    assert "kept: 01_heated_room.ipynb" in capsys.readouterr().out


def test_a_file_in_the_folders_place_is_named(tmp_path):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(SystemExit, match=r"cannot be copied to .*taken"):
        main(["lessons", str(tmp_path / "taken")])


def test_a_flags_value_is_not_taken_for_the_folder(launched, tmp_path):
    main(["lab", "--port", "8890"])
    assert launched[-2:] == ["--port", "8890"]
    assert [path.name for path in tmp_path.iterdir()] == ["thermolab-lessons"]
    assert not any("token" in flag for flag in launched)


def test_a_hand_out_has_the_checks_and_hints_but_no_solution(tmp_path):
    main(["lessons", str(tmp_path), "--no-solutions"])
    for path in LESSONS:
        whole, hand_out = read(path), read(tmp_path / path.name)
        nbformat.validate(hand_out)
        assert hand_out.cells == [cell for cell in whole.cells if cell not in tagged(whole, "solution")]
        assert len(hand_out.cells) < len(whole.cells)
        assert not any("<summary>Solution" in cell.source for cell in hand_out.cells)


@pytest.mark.parametrize("lesson", ["1", "01", "01_heated_room"])
def test_present_finds_a_lesson_by_number_or_name(launched, lesson):
    main(["present", lesson])
    assert "--LabApp.default_url=/voila/render/01_heated_room.ipynb" in launched
    assert "--MappingKernelManager.cull_idle_timeout=600" in launched


def test_present_takes_a_notebook_of_ones_own(launched, tmp_path):
    (tmp_path / "my talk.ipynb").write_text("{}")
    main(["present", "my talk.ipynb"])
    assert "--LabApp.default_url=/voila/render/my%20talk.ipynb" in launched
    with pytest.raises(SystemExit, match=r"no lesson or notebook '77'.*01_heated_room"):
        main(["present", "77"])


def test_a_learners_flag_replaces_ours(launched):
    main(["lab", "work", "--LabApp.default_url=/lab"])
    assert [flag for flag in launched if "default_url" in flag] == ["--LabApp.default_url=/lab"]


def test_weather_says_what_it_read_and_which_flag_settles_a_doubt(tmp_path, capsys):
    path = tmp_path / "log.csv"
    path.write_text("time,temperature A,temperature B\n2021-01-19 00:00,1,21\n2021-01-19 01:00,3,23\n")
    with pytest.raises(SystemExit, match='--column "temperature B"'):
        main(["weather", str(path)])
    main(["weather", str(path), "--column", "temperature B"])
    assert "22.0" in capsys.readouterr().out
