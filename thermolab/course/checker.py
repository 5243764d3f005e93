"""`tl.check` and `tl.ask`: find an exercise, judge the answer, and record it."""

import pkgutil
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..engines.quantity import InputError, brief, choices
from . import exercises
from .exercise import Choice, Exercise, Feedback
from .record import Attempt, current_record

if TYPE_CHECKING:
    from .question import Question


def check(exercise: str | Exercise, answer: Any) -> Feedback:
    """Check an answer to an exercise such as "01.time_constant", or to one of `tl.exercises`.

    A wrong answer never raises an error. Checks are for practice, not for secure grading: the answers are
    in the package.
    """
    judge = find_exercise(exercise)
    if answer is ... or answer is None:
        return Feedback(None, "Replace the three dots with your answer, then run this cell again.")
    letter = None
    try:
        feedback = judge(answer)
        letter = judge._letter(answer) if isinstance(judge, Choice) else None
    except InputError as error:
        feedback = Feedback(False, str(error))
        if isinstance(judge, Choice):
            return feedback  # a slip of typing does not use up the first answer
    record = current_record()
    first = record.add(judge.name, Attempt.of(bool(feedback), letter)).first_choice
    notes = [feedback.note, record.news()]
    if letter and first != letter:
        notes.append(f"Your first answer, ({first}), is the one recorded.")
    return replace(feedback, note=" ".join(filter(None, notes)))


def ask(exercise: str | Choice, then: Any = None) -> "Question":
    """A prediction, as buttons. The first answer is the one recorded.

    exercise: a name such as "01.predict_power", or a `tl.exercises.Choice`.
    then: the experiment, which stays out of sight until the prediction is made: a panel, a Matplotlib Axes
        or Figure, a widget, or a list of these.
    """
    from .question import Experiment, Question

    choice = find_exercise(exercise)
    if not isinstance(choice, Choice):
        raise InputError(
            f"tl.ask needs a Choice, and this is a {type(choice).__name__}. Answer it with tl.check."
        )
    return Question(choice, Experiment(then), current_record())


def find_exercise(exercise: str | Exercise) -> Exercise:
    """The exercise with this name, which starts with its lesson's number; or else the exercise given."""
    if isinstance(exercise, Exercise):
        return exercise
    lesson, _, name = str(exercise).partition(".")
    lessons = [module.name.removeprefix("lesson") for module in pkgutil.iter_modules(exercises.__path__)]
    if lesson not in lessons:
        raise InputError(
            f"There is no exercise {brief(exercise)}. Names start with one of {', '.join(lessons)}. "
            "For an exercise of your own, give the exercise itself."
        )
    known = import_module(f"{exercises.__name__}.lesson{lesson}").EXERCISES
    if name not in known:
        names = [f"{lesson}.{name}" for name in known]
        raise InputError(f"There is no exercise {brief(exercise)}. {choices(exercise, names)}")
    return replace(known[name], name=exercise)
