import re
import subprocess

import pytest
from nbclient import NotebookClient

import thermolab as tl
from thermolab.course.checker import find_exercise
from thermolab.course.exercise import Choice, Design

from .notebooks import FOLDER, LESSONS, exercise_names, read, solved, tagged

every_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@pytest.fixture
def handed_out(path, installed, tmp_path):
    """The lesson as the installed wheel's `thermolab lessons` gives it."""
    command, environment = installed
    subprocess.run([*command, "lessons", tmp_path], env=environment, check=True)
    return read(tmp_path / path.name)


def verdicts(notebook, folder, installed):
    client = NotebookClient(notebook, timeout=300, store_widget_state=False)
    client.execute(cwd=folder, env=installed[1])
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    return [cell.outputs[-1].data["text/plain"] for cell in tagged(notebook, "exercise")]


@every_lesson
def test_runs_unanswered(handed_out, tmp_path, installed):
    assert {verdict.split(".")[0] for verdict in verdicts(handed_out, tmp_path, installed)} == {
        "Not answered"
    }


@every_lesson
def test_every_check_accepts_its_solution(handed_out, tmp_path, installed):
    assert [
        verdict for verdict in verdicts(solved(handed_out), tmp_path, installed) if "✓" not in verdict
    ] == []


@pytest.mark.parametrize("name", [name for path in LESSONS for name in exercise_names(read(path))])
def test_every_check_rejects_wrong_answers(name):
    exercise = find_exercise(name)
    if isinstance(exercise, Choice):
        wrong = [letter for letter in exercise.replies if letter != exercise.right]
    elif isinstance(exercise, Design):
        wrong = [exercise.start]
    else:
        wrong = [exercise.value * 1.3 + 0.1]
        for diagnosis, mistake in exercise.mistakes.items():
            assert tl.check(name, mistake).message == diagnosis
    for answer in [*wrong, "nonsense", object()]:
        assert tl.check(name, answer).correct is False


@every_lesson
def test_is_stored_clean_and_uses_only_the_public_api(path):
    notebook = read(path)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in code)
    source = "\n".join(cell.source for cell in notebook.cells)
    assert set(re.findall(r"\btl\.(\w+)", source)) <= set(tl.__all__)
    assert not re.search(r"from thermolab|import thermolab\.", source)
    links = re.findall(r"\]\((?!https?:|#)([^)]+)\)", source)
    assert any(link.startswith("pictures/") for link in links)
    assert [link for link in links if not (FOLDER / link).exists()] == []


@every_lesson
def test_links_to_its_neighbours_and_is_on_the_course_map(path):
    place = LESSONS.index(path)
    for neighbour in LESSONS[max(place - 1, 0) : place + 2]:
        assert neighbour == path or f"({neighbour.name})" in read(path).cells[-1].source
    assert place == 0 or f"({path.name})" in read(LESSONS[0]).cells[-1].source
