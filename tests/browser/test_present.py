"""`thermolab present`, which is also Binder's route: Voilà inside Lab's server."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

import thermolab as tl
from tests.course.samples import ASKING, VERSION_1
from tests.every_model import NAMES
from thermolab.course.copying import copy_lessons

from .lab import PAINTED, eventually, learner
from .server import running_lab
from .test_room import assert_plots
from .waiting import assert_becomes

pytestmark = pytest.mark.browser

SKETCH = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><circle cx="20" cy="20" r="18"/></svg>'
)
TALK = [
    new_markdown_cell(
        "# A talk\n\nEnergy is conserved: $P = kA\\,\\Delta T$. See the [glossary](glossary.md) and "
        "[lesson 00](00_start_here.ipynb).\n\n![A sketch](pictures/dot.svg) ![A photo](pictures/dot.png)\n\n"
        "<details><summary>The steps</summary>\n\nFolded, with $\\tau$ in it.\n\n</details>"
    ),
    new_markdown_cell("Press Shift+Enter.", metadata={"tags": ["lab-only"]}),
    new_code_cell("import thermolab as tl\nprint('Type here')", metadata={"tags": ["lab-only"]}),
    new_code_cell(ASKING, metadata={"jupyter": {"source_hidden": True}}),
    new_code_cell("tl.explore(tl.examples.room())"),
    new_markdown_cell("## 7 · Exercises\n\nReplace the dots."),
    new_code_cell('tl.check("01.power", 1)', metadata={"tags": ["exercise"]}),
    new_markdown_cell("It is 826 W.", metadata={"tags": ["solution"]}),
    new_markdown_cell("## Take-aways"),
    new_code_cell("tl.progress()"),
]


@pytest.fixture
def talk(tmp_path):
    """An instructor's notebook among the lessons, in a folder where its question has been answered."""
    folder = tmp_path / "talk"
    copy_lessons(folder)
    (folder / "pictures" / "dot.svg").write_text(SKETCH)
    Image.new("RGB", (40, 40), "teal").save(folder / "pictures" / "dot.png")
    (folder / VERSION_1.name).write_bytes(VERSION_1.read_bytes())
    nbformat.write(new_notebook(cells=TALK), folder / "talk.ipynb")
    return folder


@pytest.fixture
def presenting(browser, installed, tmp_path, talk, request):
    with (
        running_lab(tmp_path, *installed, present=request.param) as server,
        learner(browser, server, width=1280, height=720) as lab,
    ):
        lab.page.goto(f"{server.url}?token={server.token}")
        lab.page.locator(".tl-panel").first.scroll_into_view_if_needed()
        lab.settle()
        yield lab
    assert lab.problems == []


@pytest.mark.parametrize("presenting", [["talk/talk.ipynb"]], indirect=True)
def test_a_lesson_is_live_and_large_and_shows_only_what_can_be_done_there(presenting, talk):
    page, panel = presenting.page, presenting.panel()
    page.get_by_text("Take-aways").wait_for(state="attached")
    text = page.locator("#rendered_cells").text_content()
    for hidden in ("import ", "Shift+Enter", "Type here", "the dots", "826", "Not yet", "exercises solved"):
        assert hidden not in text
    prose = page.locator(".jp-RenderedMarkdown").first
    prose.get_by_text("The steps").click()
    prose.locator("details mjx-container").wait_for()
    assert "$" not in prose.inner_text()
    assert_becomes(
        lambda: prose.locator("img").evaluate_all("all => all.map(one => one.naturalWidth)"), [90, 40]
    )
    size = "el => parseFloat(getComputedStyle(el).fontSize)"
    assert prose.locator("p").first.evaluate(size) >= 20
    assert panel.root.evaluate(size) >= 16

    panel.set("Transmission", 1.4)
    assert_plots(panel, tl.examples.room().replace(k=1.4))
    panel.click("Files")
    assert tl.load(panel.download("Download case")).k == 1.4

    question = page.locator(".tl-ask")
    question.get_by_role("button", name="It doubles").click()
    question.locator("[aria-pressed=true]").wait_for()
    assert question.locator(".tl-panel").count() == 0
    question.get_by_role("button", name="Reveal").click()
    question.locator(".tl-panel").wait_for()
    assert "The answer" not in question.inner_text()
    question.get_by_role("button", name="Show the answer").click()
    question.get_by_text("The answer:").wait_for()
    presenting.settle()
    assert question.bounding_box()["height"] <= 720
    assert (talk / VERSION_1.name).read_bytes() == VERSION_1.read_bytes()

    lesson = prose.get_by_role("link", name="lesson 00").evaluate("link => link.href")
    prose.get_by_role("link", name="glossary").click()
    page.locator("table mjx-container").first.wait_for()
    assert "Start here" in page.request.get(lesson).text()


@pytest.mark.parametrize("presenting", [[]], indirect=True)
def test_the_gallery_shows_every_panel(presenting):
    page, seen = presenting.page, []
    buttons = page.locator(".widget-toggle-buttons").first.locator("button")
    assert_becomes(buttons.count, len(NAMES))
    for button in buttons.all():
        button.click()

        def shows_a_new_panel():
            headlines = page.locator(".tl-headlines").all_inner_texts()
            assert headlines
            assert headlines not in seen
            seen.append(headlines)

        eventually(shows_a_new_panel)
        page.wait_for_function(PAINTED)
        presenting.panel().assert_fits(margin=0)


@pytest.mark.parametrize("presenting", [["talk/talk.ipynb"]], indirect=True)
def test_a_reload_leaves_no_kernel_behind_and_a_stopped_one_is_named(presenting):
    page, kernels = presenting.page, f"{presenting.server.url}api/kernels"

    def running():
        return [kernel["id"] for kernel in page.request.get(kernels).json()]

    (first,) = running()
    assert page.request.post(f"{presenting.server.url}voila/api/shutdown/{first}").status == 403
    page.reload()
    presenting.panel().root.scroll_into_view_if_needed()
    presenting.settle()

    def check():
        assert len(running()) == 1 and first not in running()

    eventually(check)
    assert page.request.delete(f"{kernels}/{running()[0]}?token={presenting.server.token}").ok
    presenting.panel().root.get_by_text("lost its kernel, so it no longer responds. Reload").wait_for()
