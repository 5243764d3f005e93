import pytest
from jupyterlab.labapp import LabApp

from thermolab.cli import main


@pytest.fixture
def launched(monkeypatch, tmp_path):
    flags = []
    monkeypatch.setattr(LabApp, "launch_instance", flags.extend)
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
    assert (folder / "pictures" / "room.png").exists()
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


def test_a_learners_flag_replaces_ours(launched):
    main(["lab", "work", "--LabApp.default_url=/lab"])
    assert [flag for flag in launched if "default_url" in flag] == ["--LabApp.default_url=/lab"]
