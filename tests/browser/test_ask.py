"""A prediction in JupyterLab, by keyboard, after Run All."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.course.samples import ASKING

from .lab import eventually
from .waiting import assert_becomes

pytestmark = pytest.mark.browser

FIGURE = """import matplotlib.pyplot as plt
plt.plot([1, 3, 2])
tl.ask(tl.exercises.Choice("a", {"a": "Yes.", "b": "No."}), then=plt.gca())"""


def test_predict_then_experiment_then_read(new_lab):
    lab = new_lab
    page, folder = lab.page, lab.server.folder / "asking"
    folder.mkdir()
    cells = [new_markdown_cell("[Symbols](../glossary.md)"), new_code_cell(ASKING), new_code_cell(FIGURE)]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), folder / "ask.ipynb")
    lab.open("asking/ask.ipynb")
    lab.run_all(panels=0)
    question, second = page.locator(".tl-ask").first, page.locator(".tl-ask").nth(1)
    second.get_by_role("button").first.wait_for()
    lab.settle()
    assert page.locator(".tl-panel, .jp-OutputArea img:visible").count() == 0
    buttons = question.get_by_role("button")
    uncut = "all => all.map(b => 0 < b.scrollWidth && b.scrollWidth <= b.clientWidth)"
    assert_becomes(lambda: buttons.evaluate_all(uncut), [True] * 3)

    buttons.first.focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    question.locator(".tl-panel").wait_for()
    lab.settle()
    assert_becomes(lambda: "You predicted: (b) It shrinks." in question.inner_text(), True)
    assert "weather alone" not in question.text_content()
    question.get_by_role("button", name="Was I right?").press("Space")
    question.get_by_text("weather alone").wait_for()
    assert question.bounding_box()["height"] < 560
    second.get_by_role("button").first.click()
    second.locator("img").wait_for()

    count = "len(__import__('ipywidgets').widgets.widget._instances)"
    before = lab.python(count)
    lab.run_all()
    assert lab.python(count) == before

    def is_committed_again():
        assert "You predicted: (b)" in question.inner_text()
        assert question.get_by_role("button", name="Was I right?").count() == 1

    eventually(is_committed_again)
    assert '"first_choice": "b"' in (folder / "thermolab-progress.json").read_text()

    page.get_by_role("link", name="Symbols").click()
    page.locator(".jp-MarkdownViewer table mjx-container").first.wait_for()
