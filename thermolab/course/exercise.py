"""The kinds of exercise. Each turns a learner's answer into feedback."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any, Protocol

from ..engines.model import Model
from ..engines.quantity import InputError, Quantity, brief


@dataclass(frozen=True, repr=False)
class Feedback:
    """A check's verdict. `correct` is None while the exercise is unanswered."""

    correct: bool | None
    message: str

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return f"{_VERDICTS[self.correct][0]} {self.message}"

    def _repr_html_(self) -> str:
        verdict, colour = _VERDICTS[self.correct]
        style = f"border-left:4px solid {colour};background:{colour}1a;padding:6px 10px"
        return f'<div style="{style}"><b>{verdict}</b> {escape(self.message)}</div>'


_VERDICTS = {
    True: ("✓ Correct.", "#009e73"),
    False: ("✗ Not yet.", "#d55e00"),
    None: ("Not answered.", "#888888"),
}


class Exercise(Protocol):
    """Anything that judges an answer. An `InputError` that it raises becomes feedback."""

    def __call__(self, answer: Any) -> Feedback: ...


@dataclass(frozen=True)
class Number:
    """A numeric answer.

    value: the right answer, computed by an engine.
    mistakes: what to say → the number that this usual mistake gives.
    tolerance: relative.
    """

    value: float
    unit: str
    comment: str
    mistakes: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.01

    def __call__(self, answer: Any) -> Feedback:
        number = Quantity("answer", self.unit).number("answer", answer)
        if self._near(number, self.value):
            return Feedback(True, self.comment)
        for diagnosis, wrong in [*self.mistakes.items(), *self._slips().items()]:
            if self._near(number, wrong):
                return Feedback(False, diagnosis)
        side = "high" if number > self.value else "low"
        close = math.isclose(number, self.value, rel_tol=3 * self.tolerance)
        advice = "It is close, so try keeping more digits." if close else "The hints may help."
        return Feedback(False, f"{number:.4g} is too {side}. {advice}")

    def _near(self, number: float, wanted: float) -> bool:
        return math.isclose(number, wanted, rel_tol=self.tolerance, abs_tol=1e-9)

    def _slips(self) -> dict[str, float]:
        """The mistakes that any answer in this unit can have."""
        slips = {"The size is right, but the sign is wrong.": -self.value}
        for other, factor in _OTHER_UNITS.get(self.unit, {}).items():
            slips[f"That looks like {other}; the answer is wanted in {self.unit}."] = self.value * factor
        return slips


_OTHER_UNITS = {
    "s": {"minutes": 1 / 60, "hours": 1 / 3600},
    "min": {"seconds": 60, "hours": 1 / 60},
    "h": {"seconds": 3600, "minutes": 60, "days": 1 / 24},
    "W": {"kW": 1e-3},
    "kWh": {"Wh": 1e3, "joules": 3.6e6},
    "m": {"mm": 1e3, "cm": 1e2},
    "mm": {"metres": 1e-3, "cm": 0.1},
    "%": {"a fraction": 0.01},
}


@dataclass(frozen=True)
class Choice:
    """A prediction or other multiple choice. `replies` has what to say to each letter."""

    right: str
    replies: Mapping[str, str]

    def __call__(self, answer: Any) -> Feedback:
        letter = answer.strip(" ().").lower() if isinstance(answer, str) else None
        if letter is None or letter not in self.replies:
            letters = ", ".join(f'"{option}"' for option in self.replies)
            raise InputError(f"Answer with one of {letters}, in quotation marks, not {brief(answer)}.")
        return Feedback(letter == self.right, self.replies[letter])


@dataclass(frozen=True)
class Design:
    """A task with many right answers: a changed copy of `start`, which `judge` runs through an engine.

    free: the parameters that the learner may change.
    """

    start: Model
    free: Collection[str]
    judge: Callable[[Any], Feedback]

    def __call__(self, answer: Any) -> Feedback:
        kind = type(self.start)
        if not isinstance(answer, kind):
            raise InputError(f"The answer must be a tl.{kind.__name__}, not {brief(answer)}.")
        for name, given in self.start:
            if name not in self.free and getattr(answer, name) != given:
                raise InputError(f"Change only {' and '.join(self.free)}; {name} must stay {brief(given)}.")
        return self.judge(answer)
