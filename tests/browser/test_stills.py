"""A panel's still, wherever no kernel stands behind it."""

import subprocess
import sys

import nbformat
import pytest

from ..lessons.notebooks import FOLDER
from .lab import KERNEL, NOTEBOOK, eventually
from .test_kit import SHOW

pytestmark = pytest.mark.browser

STILLS = "images => images.filter(image => image.offsetWidth > 500 && image.naturalWidth).length"


def test_a_saved_notebook_shows_the_still_until_it_is_run(new_lab):
    lab = new_lab
    lab.run_cells(SHOW)
    still = lab.page.locator(".tl-still img")
    still.wait_for(state="attached")
    assert not still.is_visible()
    lab.command("docmanager:save")
    saved = lab.server.folder / lab.page.evaluate(f"{NOTEBOOK}.context.path")
    assert "image/png" in nbformat.read(saved, 4).cells[0].outputs[1].data
    assert saved.stat().st_size < 110_000

    lab.page.evaluate(f"() => {KERNEL}.restart()")
    lab.wait_for_kernel()
    lab.page.reload()
    lab.wait_for_kernel()

    def check():
        assert still.is_visible()
        assert not lab.page.get_by_text("model not found").is_visible()

    eventually(check)
    lab.problems = [problem for problem in lab.problems if "model not found" not in problem]  # Lab logs it
    lab.run_all()
    still.wait_for(state="attached")
    assert not still.is_visible()


def test_an_exported_lesson_shows_its_stills_offline(browser, installed, tmp_path):
    lesson = FOLDER / "01_heated_room.ipynb"
    (tmp_path / lesson.name).write_bytes(lesson.read_bytes())
    command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "html", lesson.name]
    subprocess.run(command, cwd=tmp_path, env=installed[1], check=True)
    code = [cell.source for cell in nbformat.read(lesson, 4).cells if cell.cell_type == "code"]
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / lesson.name).with_suffix(".html").as_uri())
        for folded in page.locator(".tl-still summary").all():  # an experiment waits behind its question
            folded.click()
        shown = page.locator(".tl-still img").evaluate_all(STILLS)
    assert shown == sum(cell.startswith(("# Panel", "# Experiment")) for cell in code) > 4
