import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.lessons.notebooks import LESSONS, read
from thermolab.course.projector import IN_THE_LAB, for_projector


def seen(notebook):
    cells = for_projector(notebook).cells
    return "\n".join(cell.source for cell in cells if "lab-only" not in cell.metadata.get("tags", []))


def test_the_exercises_section_may_begin_and_end_within_a_cell():
    cells = [
        new_markdown_cell("Before.\n## 7 · Exercises\nType.\n### One\n```python\n# a comment\n```\nMore."),
        new_code_cell("cabin = 1"),
        new_markdown_cell("Last.\n## Why exercise warms a room\nAfter."),
        new_code_cell("plot()"),
    ]
    notebook = new_notebook(cells=cells)
    assert [line for line in seen(notebook).splitlines() if line] == [
        "Before.",
        "## 7 · Exercises",
        IN_THE_LAB,
        "## Why exercise warms a room",
        "After.",
        "plot()",
    ]
    assert notebook.cells[1].source == "cabin = 1"  # it still runs


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_no_lesson_asks_for_an_answer_to_be_typed(path):
    text = seen(read(path))
    assert IN_THE_LAB in text
    for typing in ("tl.check(", "three dots", "<summary>Solution", "<summary>Hint"):
        assert typing not in text
