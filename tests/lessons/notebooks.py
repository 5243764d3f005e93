"""Read the lessons, put their solutions in, and hold their prose to the engines."""

import re
from pathlib import Path

import nbformat

FOLDER = Path(__file__).resolve().parents[2] / "lessons"
LESSONS = sorted(FOLDER.glob("[0-9]*.ipynb"))


def read(path):
    return nbformat.read(path, as_version=4)


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def exercise_names(notebook):
    return [re.search(r'tl\.check\("([^"]+)"', cell.source)[1] for cell in tagged(notebook, "exercise")]


def solved(notebook):
    """Each exercise cell's `name = ...` gives way to the code in its folded solution."""
    for exercise, solution in zip(tagged(notebook, "exercise"), tagged(notebook, "solution"), strict=True):
        code = re.search(r"```python\n(.*?)```", solution.source, re.DOTALL)[1]
        exercise.source, count = re.subn(r"(?m)^\w+ = \.\.\.$", lambda _, code=code: code, exercise.source)
        assert count == 1
    return notebook


def assert_says(lesson, phrase, value):
    """The lesson's prose holds the phrase, in which the number in [brackets] is `value`, rounded."""
    (path,) = FOLDER.glob(f"{lesson}_*.ipynb")
    prose = " ".join(
        " ".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown").split()
    )
    assert phrase.replace("[", "").replace("]", "") in prose
    printed = re.search(r"\[(.*?)\]", phrase)[1].replace("−", "-")
    decimals = len(printed.partition(".")[2])
    assert abs(float(printed) - value) <= 0.5 * 10**-decimals, f"{phrase}: it is {value}"
