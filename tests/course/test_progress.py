import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from filelock import FileLock
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import thermolab as tl
from thermolab.course import copying, overview, record

from .samples import SWING, VERSION_1

ONE = tl.exercises.Number(1, "", name="mine.one")


def test_a_version_1_file_always_opens(saved):
    saved.write_bytes(VERSION_1.read_bytes())
    progress = tl.progress()
    assert (progress.exercises["01.time_constant"], progress.exercises["01.power"]) == ("solved", "tried")
    assert progress.predictions["week3.swing"] == "wrong"
    assert saved.read_bytes() == VERSION_1.read_bytes()


def test_it_lists_what_the_notebooks_use_and_whatever_else_was_answered(saved, monkeypatch, restart):
    code = 'tl.ask(\n    "01.guess", then=x)\n# tl.check("01.old", 1)\ntl.check("01.time_constant", x)'
    cells = [new_markdown_cell("# 01 · A room"), new_code_cell(code), new_code_cell("tl.check('01.b', 1)")]
    nbformat.write(new_notebook(cells=cells), saved.with_name("01_room.ipynb"))
    monkeypatch.setattr(overview, "lessons_folder", lambda: saved.parent)
    for exercise, answer in [("01.time_constant", 20.4), ("01.time_constant", 5), ("01.power", 1)]:
        tl.check(exercise, answer)
    tl.check("01.tangent", ...)
    tl.check(tl.exercises.Number(1, "", name="<b>"), 1)
    tl.check(SWING, "c")
    restart()
    assert str(tl.progress()).splitlines()[1:] == [
        "2 of 4 exercises solved, 1 of 2 predictions made",
        "",
        "01 · A room: 1 of 3 exercises solved, 0 of 1 predictions made",
        "  exercises solved: time_constant",
        "  exercises tried: power",
        "  exercises open: b",
        "  predictions open: guess",
        "",
        "Other exercises: 1 of 1 exercises solved",
        "  exercises solved: <b>",
        "",
        "week3: 1 of 1 predictions made",
        "  predictions made: swing",
    ]
    assert "&lt;b&gt;" in tl.progress()._repr_html_()


def test_two_processes_lose_nothing_and_import_nothing_heavy(saved):
    code = """import sys, thermolab as tl
print(flush=True)
input()
for i in range(40):
    assert not tl.check(tl.exercises.Number(1, "", name=f"{sys.argv[1]}.{i}"), 1).note
tl.progress()
assert not [m for m in sys.modules if m in ("ipywidgets", "matplotlib") or ".exercises.lesson" in m]"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    kernels = [subprocess.Popen([sys.executable, "-c", code, name], **pipes) for name in "ab"]
    for kernel in kernels:
        kernel.stdout.readline()
    for kernel in kernels:  # both start at once
        kernel.stdin.write(b"\n")
        kernel.stdin.flush()
    for kernel in kernels:
        kernel.communicate()
        assert kernel.returncode == 0
    assert len(record.parse(saved.read_bytes())) == 80


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff\x00\x01",
        b"[]",
        VERSION_1.read_bytes()[:70],
        b'{"version": 1, "exercises": {"a": {"solved": "no"}}}',
        b'{"version": 1, "exercises": {}, "my notes": "keep"}',
    ],
)
def test_a_damaged_file_is_set_aside_each_time(saved, content):
    for number, act in enumerate([tl.progress, lambda: tl.check(ONE, 1)], 1):
        saved.write_bytes(content)
        assert f"damaged-{number}.json" in repr(act())
    assert [path.read_bytes() for path in saved.parent.glob("*damaged*")] == [content] * 2
    assert record.parse(saved.read_bytes())["mine.one"].solved


def assert_checks_work_and_say_once(cause):
    first, second = tl.check(ONE, 1), tl.check(SWING, "c")
    assert first and cause in first.note
    assert second and not second.note
    assert tl.progress().exercises["mine.one"] == "solved"
    assert repr(tl.progress()).count(cause) == 1


def test_a_newer_file_is_left_alone(saved):
    saved.write_text(newer := json.dumps({"version": 2, "answers": []}))
    assert_checks_work_and_say_once("newer thermolab")
    with pytest.raises(tl.InputError, match="newer thermolab"):
        tl.progress().start_afresh()
    assert saved.read_text() == newer


def test_a_read_only_folder_does_not_stop_a_check(saved, monkeypatch):
    def refuse(path, *_):
        raise OSError(errno.EROFS, "Read-only file system", path)

    saved.write_bytes(VERSION_1.read_bytes().replace(b"week3", b"week4"))
    with monkeypatch.context() as read_only:  # permissions would not stop root
        read_only.setattr(os, "open", refuse)
        assert_checks_work_and_say_once("Read-only")
        assert tl.progress().exercises["01.time_constant"] == "solved"
    tl.check(ONE, 2)
    assert record.parse(saved.read_bytes())["mine.one"].solved


def test_a_lock_that_is_never_released_does_not_stop_a_check(saved, monkeypatch):
    monkeypatch.setattr(record, "PATIENCE", 0)
    with FileLock(saved.with_name(".thermolab-progress.lock")):
        assert_checks_work_and_say_once("another notebook")


def test_a_failed_write_leaves_the_file_whole(saved, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    saved.write_bytes(VERSION_1.read_bytes())
    monkeypatch.setattr(os, "fsync", full)
    assert "No space" in tl.check(ONE, 1).note
    assert saved.read_bytes() == VERSION_1.read_bytes()


def test_starting_afresh_loses_nothing(saved):
    saved.write_bytes(VERSION_1.read_bytes())
    after = tl.progress().start_afresh(1)
    assert "solved" not in after.exercises.values() and after.predictions[SWING.name] == "wrong"
    assert "earlier-2.json" in repr(after.start_afresh())
    assert tl.ask(SWING).prediction is None
    assert saved.with_name("thermolab-progress.earlier-1.json").read_text() == VERSION_1.read_text()
    with pytest.raises(tl.InputError, match="no lesson 77"):
        after.start_afresh(77)


def test_a_script_leaves_no_file_unless_it_runs_among_notebooks(tmp_path, monkeypatch):
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    monkeypatch.chdir(tmp_path)
    tl.check(ONE, 1)
    assert list(tmp_path.iterdir()) == []
    Path("lesson.ipynb").touch()
    tl.check(ONE, 1)
    assert Path(record.FILE).exists()


def test_the_lessons_are_copied_without_anybodys_progress(saved, monkeypatch, tmp_path_factory):
    saved.with_name("glossary.md").touch()
    tl.check(ONE, 1)
    tl.progress().start_afresh()
    monkeypatch.setattr(copying, "lessons_folder", lambda: saved.parent)
    assert copying.copy_lessons(tmp_path_factory.mktemp("copy")).new == [Path("glossary.md")]
