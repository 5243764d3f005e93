"""`thermolab present`, which is also Binder's route: Voilà inside Lab's server."""

import pytest

import thermolab as tl
from tests.every_model import NAMES

from .lab import PAINTED, eventually, learner
from .server import running_lab
from .test_room import assert_plots

pytestmark = pytest.mark.browser


@pytest.fixture
def presenting(browser, installed, tmp_path, request):
    with running_lab(tmp_path, *installed, present=request.param) as server, learner(browser, server) as lab:
        lab.page.goto(f"{server.url}?token={server.token}")
        lab.page.locator(".tl-panel").first.scroll_into_view_if_needed()
        lab.settle()
        yield lab
    assert lab.problems == []


@pytest.mark.parametrize("presenting", [["01"]], indirect=True)
def test_a_lesson_is_live_and_large_with_no_code_and_no_solutions(presenting):
    page, panel = presenting.page, presenting.panel()
    text = page.locator("#rendered_cells").text_content()
    assert "Exercise 1: the time constant" in text
    for hidden in ("import thermolab", "tau_minutes", "that is 20.4 minutes", "Not answered"):
        assert hidden not in text
    page.locator(".jp-RenderedMarkdown mjx-container").first.wait_for()
    assert "$" not in page.locator(".jp-RenderedMarkdown").filter(has_text="Energy is conserved").inner_text()
    size = "el => parseFloat(getComputedStyle(el).fontSize)"
    assert page.locator(".jp-RenderedMarkdown p").first.evaluate(size) >= 20
    assert panel.root.evaluate(size) >= 17

    panel.set("Transmission", 1.4)
    assert_plots(panel, tl.examples.room().replace(k=1.4))
    panel.click("Files")
    assert tl.load(panel.download("Download case")).k == 1.4


@pytest.mark.parametrize("presenting", [[]], indirect=True)
def test_the_gallery_shows_every_panel(presenting):
    page, seen = presenting.page, []
    buttons = page.locator(".widget-toggle-buttons").first.locator("button")
    assert buttons.count() == len(NAMES)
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
