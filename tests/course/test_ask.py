from dataclasses import replace

import ipywidgets as widgets
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure

import thermolab as tl
from thermolab.panels.kit import still

from .samples import SWING, VERSION_1

pytestmark = pytest.mark.usefixtures("saved")


def on_screen(widget):
    """All that the browser has been given to show."""
    own = getattr(widget, "html", "") or getattr(widget, "value", "")
    return str(own) + "".join(map(on_screen, getattr(widget, "children", ())))


def press(question, name, value=""):
    assert f'name="{name}"' in on_screen(question.widget)
    question._above._handle_custom_msg({"name": name, "value": value}, [])
    return on_screen(question.widget)


def test_each_stage_is_sent_only_when_it_is_reached():
    question = tl.ask(SWING, then=widgets.Label("the result"))
    shown = on_screen(question.widget)
    assert "T<sub>in</sub>" in shown and "opens here once you choose" in shown
    assert "the result" not in shown and "Press Pin" not in shown
    shown = press(question, "choose", "b")
    assert "the result" in shown and "Press Pin" in shown
    assert "stays the same" not in shown and "day from night" not in shown
    shown = press(question, "answer")
    assert "day from night" in shown and "stays the same" in shown and "weather alone" in shown


def test_the_first_answer_stands_however_it_is_given(restart):
    open_elsewhere = tl.ask(SWING)
    assert not tl.check(SWING, "nonsense")
    assert not tl.check(SWING, "(B)")
    later = tl.check(SWING, "c")
    assert later and "(b), is the one recorded" in repr(later)
    open_elsewhere.choose("c")
    restart()
    assert open_elsewhere.prediction == tl.ask(SWING).prediction == "b"
    assert tl.progress().predictions[SWING.name] == "wrong"


def test_a_nameless_choice_with_no_texts_has_letters_and_is_not_recorded(saved):
    question = tl.ask(tl.exercises.Choice("a", {"a": "Yes.", "b": "No."}))
    press(question, "choose", "a")
    assert "rightly" in press(question, "answer")
    assert not saved.exists()


def test_a_recorded_option_that_is_gone_is_asked_again(saved):
    saved.write_bytes(VERSION_1.read_bytes())
    question = tl.ask(replace(SWING, replies={"a": "", "c": ""}, options={}))
    assert question.prediction is None
    question.choose("c")
    assert question.prediction == "c"


def test_a_projector_neither_reads_nor_records(saved, monkeypatch):
    saved.write_bytes(VERSION_1.read_bytes())
    monkeypatch.setenv("VOILA_KERNEL_ID", "1")
    question = tl.ask(SWING, then=widgets.Label("the result"))
    assert question.prediction is None
    assert "the result" not in press(question, "choose", "a")
    shown = press(question, "reveal")
    assert "the result" in shown and "stays the same" not in shown
    assert "stays the same" in press(question, "answer")
    tl.check("01.tangent", 1)
    assert set(tl.progress().exercises.values()) == {"open"}
    assert list(saved.parent.iterdir()) == [saved]
    assert saved.read_bytes() == VERSION_1.read_bytes()


def test_an_authors_text_stays_text_and_the_still_has_no_answer(monkeypatch):
    outputs = []
    monkeypatch.setattr(still, "display", lambda shown, **_: outputs.append(shown))
    tag = '"><script>'
    choice = tl.exercises.Choice(
        tag,
        {tag: f"reply {tag}", "b": tag},
        question=tag,
        options={tag: tag, "b": "Second"},
        try_this=tag,
        explanation=f"because {tag}",
    )
    figure = Figure(figsize=(2, 1))
    figure.suptitle(tag)
    question = tl.ask(choice, then=figure.subplots(1, 2))
    question._ipython_display_()
    html = DisplayFormatter().format(outputs[-1])[0]["text/html"]
    assert "Second" in html and html.count("<img") == 1 and "<details>" in html
    assert "reply" not in html and "because" not in html
    pages = [html, on_screen(question.widget), press(question, "choose", "b"), press(question, "answer")]
    assert not any("<script>" in page for page in pages)


def test_closing_frees_what_it_made_and_nothing_else():
    mine = widgets.Label()
    before = set(widgets.widget._instances)
    question = tl.ask(SWING, then=[mine, Figure(figsize=(1, 1))])
    question.choose("a")
    question.close()
    assert set(widgets.widget._instances) == before


def test_what_cannot_be_asked_or_shown_is_named():
    with pytest.raises(tl.InputError, match=r"Number\. Answer it with tl\.check"):
        tl.ask("01.time_constant")
    with pytest.raises(tl.InputError, match=r"cannot be shown.*tl\.explore"):
        tl.ask(SWING, then=tl.examples.room())
