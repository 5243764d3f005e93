"""Predict, then experiment, then read. The browser is sent each stage only when it is reached."""

from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ...panels.kit.layout import close_all
from ...panels.kit.link import Link
from ...panels.kit.reruns import close_on_rerun
from ...panels.kit.still import show_with_still
from ..exercise import Choice
from ..record import Attempt, Record, presenting
from . import wording
from .experiment import Experiment

STYLE = Path(__file__).with_name("question.css").read_text(encoding="utf-8")


class Words(anywidget.AnyWidget):
    """HTML whose buttons send their name and value. ipywidgets' own buttons cannot hold a subscript."""

    _esm = Path(__file__).with_name("words.js").read_text(encoding="utf-8")
    html = traitlets.Unicode().tag(sync=True)


class Question:
    """A prediction with its experiment. On a projector the class votes, and the instructor reveals it.

    prediction: the letter chosen, or None.
    widget: the whole question, to place in a layout of your own.
    """

    def __init__(self, choice: Choice, experiment: Experiment, record: Record) -> None:
        self._choice, self._experiment, self._record = choice, experiment, record
        self._presenting, self._has_experiment = presenting(), bool(experiment.widgets)
        earlier = record.read().get(choice.name) if choice.name else None
        first = earlier.first_choice if earlier else None
        self.prediction = first if first in choice.replies else None
        self._revealed, self._answered, self._note = self.prediction is not None, False, record.news()

        self._above, self._below, self._holder = Words(), Words(), widgets.VBox().add_class("tl-experiment")
        style = widgets.HTML(f"<style>{STYLE}</style>", layout={"display": "none"})
        self.widget = widgets.VBox().add_class("tl-ask")
        self.widget.children = [style, Link(self.widget), self._above, self._holder, self._below]
        self._above.on_msg(self._pressed)
        self._below.on_msg(self._pressed)
        self._show()
        close_on_rerun(self.close)

    def choose(self, letter: str) -> None:
        """Press an option's button. Once the experiment is open, the prediction stands."""
        letter = self._choice._letter(letter)
        if self._revealed:
            return
        if self._presenting:
            self.prediction = None if letter == self.prediction else letter
        else:
            # Another notebook may have answered since this one was run.
            attempt = Attempt.of(letter == self._choice.right, letter)
            first = self._record.add(self._choice.name, attempt).first_choice
            self.prediction = first if first in self._choice.replies else letter
            self._revealed, self._note = True, self._record.news()
            if self.prediction != letter:
                self._note += " You had answered this already, and the first answer is the one recorded."
        self._show()

    def close(self) -> None:
        """Free the question's widgets."""
        self._holder.children = ()
        self._experiment.close()
        close_all(self.widget)

    def _pressed(self, _widget: Words, button: dict[str, str], _buffers: Any) -> None:
        if button["name"] == "choose":
            self.choose(button["value"])
            return
        if self._presenting:
            self._revealed = True
        if button["name"] == wording.ANSWER:
            self._answered = self._revealed
        self._show()

    def _show(self) -> None:
        above, below = self._while_open() if self._revealed else self._while_closed()
        self._above.html = wording.question(self._choice) + above + wording.aside(self._note.strip())
        self._holder.children = self._experiment.widgets if self._revealed else ()
        self._below.html = below

    def _while_closed(self) -> tuple[str, str]:
        options = wording.options(self._choice, self.prediction)
        curtain = wording.curtain(self._presenting) * self._has_experiment
        if self._presenting:
            name = wording.REVEAL if self._has_experiment else wording.ANSWER
            return options + wording.button(
                name, "Reveal", "Vote first. A click marks the class's choice."
            ), curtain
        return options + wording.aside("Your first guess is the one kept. It is not a test."), curtain

    def _while_open(self) -> tuple[str, str]:
        choice, who = self._choice, "The class" if self._presenting else "You"
        above = wording.predicted(choice, self.prediction, who) if self.prediction else ""
        above += wording.what_to_try(choice)
        if self._answered:
            return above, wording.verdict(choice, self.prediction, who)
        return above, wording.button(
            wording.ANSWER, "Show the answer" if self._presenting else "Was I right?"
        )

    def __repr__(self) -> str:
        return wording.plain(self._choice)

    def _ipython_display_(self) -> None:
        if self.widget.comm is None:
            print("This question has been closed. Run the cell that made it again.")
            return
        show_with_still(self.widget, repr(self), html=self._still)

    def _still(self) -> str:
        return wording.still(self._choice, self.prediction, "".join(self._experiment.pictures()))
