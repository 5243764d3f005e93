"""The kinds of exercise. Each turns a learner's answer into feedback, or raises an `InputError` that will be.

One with a `name` is counted by `tl.progress`; the lessons' own are known by their keys in `exercises/`.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from ..engines.model import Model
from ..engines.quantity import InputError, Quantity, brief, choices
from .balance import Balance
from .feedback import Feedback, Limit, worst_first
from .slips import as_number, readings

__all__ = ["Balance", "Choice", "Design", "Exercise", "Feedback", "Limit", "Number", "worst_first"]


@dataclass(frozen=True)
class Number:
    """A numeric answer.

    value: the right answer, computed by an engine.
    comment: what to say when it is given.
    mistakes: what to say → the number that this usual mistake gives.
    tolerance: relative.
    within: a tolerance in the answer's own unit, such as 0.3 for °C, which replaces the relative one.
    """

    value: float
    unit: str
    comment: str = ""
    mistakes: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.01
    _: KW_ONLY
    within: float | None = None
    name: str = ""

    def __post_init__(self) -> None:
        _check_texts(self, "unit", "comment", "name")
        try:
            object.__setattr__(self, "value", as_number(self.value, self.unit))
        except InputError as error:
            raise InputError(f"Number: value must be the right answer. {error}") from None
        Quantity("relative tolerance", at_least=0).number("tolerance", self.tolerance)
        if self.within is not None:
            Quantity("tolerance", self.unit, at_least=0).number("within", self.within)
        if not isinstance(self.mistakes, Mapping) or not all(isinstance(key, str) for key in self.mistakes):
            raise InputError(
                'mistakes go from what to say to the wrong number, as in {"Too few walls.": 35}.'
            )

    def __call__(self, answer: Any) -> Feedback:
        number = as_number(answer, self.unit)
        if self._near(number, self.value):
            return Feedback(True, self.comment)
        for diagnosis, wrong in self.mistakes.items():
            if self._near(number, wrong):
                return Feedback(False, diagnosis)
        if not self._near(0, self.value):  # or else any small number would seem a slip of unit
            for diagnosis, meant in readings(number, self.unit):
                if self._near(meant, self.value):
                    return Feedback(False, diagnosis)
        side = "high" if number > self.value else "low"
        close = self._near(number, self.value, slack=3)
        advice = "It is close, so try keeping more digits." if close else "The hints may help."
        return Feedback(False, f"{number:.4g} is too {side}. {advice}")

    def _near(self, number: float, wanted: float, slack: float = 1) -> bool:
        allowed = self.tolerance * max(abs(number), abs(wanted)) if self.within is None else self.within
        return bool(np.isfinite(allowed) and abs(number - wanted) <= slack * allowed + 1e-9)


@dataclass(frozen=True)
class Choice:
    """A prediction or other multiple choice. All its texts are plain; `T_in` is given its subscript.

    right: the right letter.
    replies: letter → what to say to whoever chose it.
    question, options: what `tl.ask` shows: the question, and letter → a short sentence for its button.
    try_this: what to do in the experiment, shown once the prediction is made.
    explanation: why it is so, shown after any reply.
    """

    right: str
    replies: Mapping[str, str]
    _: KW_ONLY
    question: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    try_this: str = ""
    explanation: str = ""
    name: str = ""

    def __post_init__(self) -> None:
        _check_texts(self, "right", "question", "try_this", "explanation", "name")
        for part, texts in {"replies": self.replies, "options": self.options}.items():
            if not isinstance(texts, Mapping) or not all(
                isinstance(text, str) for text in [*texts, *texts.values()]
            ):
                raise InputError(f'{part} must be like {{"a": "…", "b": "…"}}, not {brief(texts)}.')
        letters = ", ".join(self.replies)
        if self.right not in self.replies:
            raise InputError(f"right = {brief(self.right)} is not among the replies' letters: {letters}.")
        if self.options and set(self.options) != set(self.replies):
            raise InputError(f"The options are {', '.join(self.options)}, but the replies are to {letters}.")

    def __call__(self, answer: Any) -> Feedback:
        letter = self._letter(answer)
        if letter != self.right:
            return Feedback(False, self.replies[letter])
        return Feedback(True, f"{self.replies[letter]} {self.explanation}".strip())

    def _letter(self, answer: Any) -> str:
        for letter in self.replies:
            if isinstance(answer, str) and answer.strip(" ().").lower() == letter.strip(" ().").lower():
                return letter
        letters = ", ".join(f'"{option}"' for option in self.replies)
        raise InputError(f"Answer with one of {letters}, in quotation marks, not {brief(answer)}.")


@dataclass(frozen=True)
class Design:
    """A task with many right answers: a changed copy of `start`, which `judge` runs through an engine.

    free: the parameters that the learner may change. For `tl.Equations`, these may be single symbols.
    judge: takes the learner's model and returns a `Feedback`, usually from `worst_first`.
    """

    start: Model
    free: Collection[Any]
    judge: Callable[[Any], Feedback]
    _: KW_ONLY
    name: str = ""

    def __post_init__(self) -> None:
        _check_texts(self, "name")
        if not isinstance(self.start, Model):
            raise InputError(f"start must be a model such as tl.examples.room(), not {brief(self.start)}.")
        if not callable(self.judge):
            raise InputError(f"judge must be a function of the learner's model, not {brief(self.judge)}.")
        free = (
            self.free if isinstance(self.free, Collection) and not isinstance(self.free, str) else [self.free]
        )
        object.__setattr__(self, "free", tuple(map(str, free)))
        known = [*dict(self.start), *_symbols(self.start)]
        for name in self.free:
            if name not in known:
                raise InputError(f"The model has no parameter {name!r} to leave free. {choices(name, known)}")

    def __call__(self, answer: Any) -> Feedback:
        kind = type(self.start)
        if not isinstance(answer, kind):
            advice = " Did you forget the brackets after it?" if callable(answer) else ""
            if isinstance(answer, int | float | tuple):
                advice = " Give the whole model, made with .replace(…), and not only its numbers."
            raise InputError(f"The answer must be a tl.{kind.__name__}, not {brief(answer)}.{advice}")
        fixed, found = self._fixed(self.start), self._fixed(answer)
        for name in fixed | found:
            given, now = fixed.get(name), found.get(name)
            if not _same(given, now):
                raise InputError(f"Change only {' and '.join(self.free)}; {name} must stay {brief(given)}.")
        verdict = self.judge(answer)
        if not isinstance(verdict, Feedback):
            raise TypeError(f"A judge must return a tl.exercises.Feedback, not {brief(verdict)}.")
        return verdict

    def _fixed(self, model: Model) -> dict[str, Any]:
        """All that the learner may not change."""
        parts = dict(model)
        if model._topic == "equations":  # these change how it is shown, and no result
            del parts["units"], parts["labels"], parts["ranges"]
        if "values" not in self.free and (symbols := _symbols(model)):
            del parts["values"]
            parts |= {f"the value of {name}": v for name, v in symbols.items() if name not in self.free}
        return {name: value for name, value in parts.items() if name not in self.free}


Exercise = Number | Choice | Design | Balance


def _symbols(model: Model) -> dict[str, float]:
    """The numbers of a `tl.Equations`, by their symbols' names. Other models have none."""
    if model._topic != "equations":
        return {}
    return {str(symbol): value for symbol, value in dict(dict(model)["values"]).items()}


def _same(one: Any, other: Any) -> bool:
    return np.array_equal(one, other) if isinstance(one, np.ndarray) else one == other


def _check_texts(exercise: Exercise, *names: str) -> None:
    for name in names:
        if not isinstance(value := getattr(exercise, name), str):
            raise InputError(f"{type(exercise).__name__}: {name} must be text, not {brief(value)}.")
