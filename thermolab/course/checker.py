"""`tl.check`: find an exercise by its name, and judge the answer."""

import pkgutil
from importlib import import_module
from typing import Any

from ..engines.quantity import InputError, brief, choices
from . import exercises
from .exercise import Exercise, Feedback


def check(exercise: str, answer: Any) -> Feedback:
    """Check an answer to an exercise such as "01.time_constant". A wrong answer never raises an error.

    Checks are for practice, not for secure grading: the answers are in the package.
    """
    judge = find_exercise(exercise)
    if answer is ... or answer is None:
        return Feedback(None, "Replace the three dots with your answer, then run this cell again.")
    try:
        return judge(_plain(answer))
    except InputError as error:
        return Feedback(False, str(error))


def find_exercise(exercise: str) -> Exercise:
    """The exercise with this name, which starts with its lesson's number."""
    lesson, _, name = str(exercise).partition(".")
    lessons = [module.name.removeprefix("lesson") for module in pkgutil.iter_modules(exercises.__path__)]
    if lesson not in lessons:
        raise InputError(
            f"There is no exercise {brief(exercise)}. Names start with one of {', '.join(lessons)}."
        )
    known = import_module(f"{exercises.__name__}.lesson{lesson}").EXERCISES
    if name not in known:
        names = [f"{lesson}.{name}" for name in known]
        raise InputError(f"There is no exercise {brief(exercise)}. {choices(exercise, names)}")
    return known[name]


def _plain(answer: Any) -> Any:
    """A SymPy number, or an array that holds one number, counts as that number."""
    if getattr(answer, "is_number", False) and answer.is_real:
        return float(answer)
    if getattr(answer, "shape", None) == (1,) and hasattr(answer, "item"):
        return answer.item()
    return answer
