"""Read the lessons, put their solutions in, and hold their prose to the engines."""

import ast
import re
from contextlib import chdir
from functools import cache
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import matplotlib
import nbformat

from thermolab.course.feedback import Feedback

FOLDER = Path(__file__).resolve().parents[2] / "lessons"
LESSONS = sorted(FOLDER.glob("[0-9]*.ipynb"))


def read(path):
    return nbformat.read(path, as_version=4)


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def names_in(notebook, verb):
    """The exercises that it hands to `tl.check`, or to `tl.ask`."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    return re.findall(rf'tl\.{verb}\(\s*"([^"]+)"', code)


def run(cells, folder):
    """Run code cells in this process, and give the verdicts that they end on."""
    import matplotlib.pyplot as plt

    names, verdicts = {"display": lambda *_: None}, []
    with chdir(folder), matplotlib.rc_context():
        for cell in cells:
            *body, last = ast.parse(cell).body or [ast.Pass()]
            if not isinstance(last, ast.Expr):
                exec(cell, names)
                continue
            exec(compile(ast.Module(body, []), "<cell>", "exec"), names)
            shown = eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
            verdicts += [shown] * isinstance(shown, Feedback)
            plt.close("all")
    return verdicts


def solved(notebook):
    """Each exercise cell's `name = ...` gives way to the code in its folded solution."""
    for exercise, solution in zip(tagged(notebook, "exercise"), tagged(notebook, "solution"), strict=True):
        code = re.search(r"```python\n(.*?)```", solution.source, re.DOTALL)[1]
        exercise.source, count = re.subn(r"(?m)^\w+ = \.\.\.$", lambda _, code=code: code, exercise.source)
        assert count == 1
    return notebook


@cache
def prose(lesson):
    """All that the lesson says: its Markdown, and the words of its questions and checks."""
    (path,) = FOLDER.glob(f"{lesson}_*.ipynb")
    texts = [cell.source for cell in read(path).cells if cell.cell_type == "markdown"]
    for exercise in import_module(f"thermolab.course.exercises.lesson{lesson}").EXERCISES.values():
        for part in vars(exercise).values():
            texts += [*part, *part.values()] if isinstance(part, dict) else [part]
    return " ".join(" ".join(text for text in texts if isinstance(text, str)).split())


def assert_says(lesson, phrase, *values):
    """The lesson holds the phrase, in which the numbers in [brackets] are these values, rounded."""
    assert phrase.replace("[", "").replace("]", "") in prose(lesson)
    for printed, value in zip(re.findall(r"\[(.*?)\]", phrase), values, strict=True):
        printed = re.sub(r"\\,| ", "", printed).replace("−", "-")
        decimals = len(printed.partition(".")[2])
        assert abs(float(printed) - value) <= 0.5 * 10**-decimals, f"{phrase}: it is {value}"


def left_by(lesson, folder):
    """The names that a solved lesson's cells leave behind."""
    import matplotlib.pyplot as plt

    (path,), names = FOLDER.glob(f"{lesson}_*.ipynb"), {"display": lambda *_: None}
    with chdir(folder), matplotlib.rc_context():
        for cell in solved(read(path)).cells:
            if cell.cell_type == "code" and not cell.source.startswith("# Panel"):
                exec(cell.source, names)
                plt.close("all")
    return SimpleNamespace(**names)
