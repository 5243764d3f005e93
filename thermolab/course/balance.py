"""An exercise whose answer is an equation. Any arrangement of the right one counts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engines.quantity import InputError, brief
from .feedback import Feedback

TRIALS = 4  # random points at which two balances must give the same rates


@dataclass(frozen=True)
class Balance:
    """The learner gives one `sp.Eq`, or a list of them, in the exercise's letters.

    equations: makes the right ones, as a list. It is a function so that SymPy loads only when it is needed.
    mistakes: makes {what to say: the equations that this usual mistake gives}.
    """

    equations: Callable[[], Sequence[Any]]
    comment: str
    mistakes: Callable[[], Mapping[str, Sequence[Any]]] = dict
    name: str = ""

    def __call__(self, answer: Any) -> Feedback:
        right, given = self.equations(), _as_equations(answer)
        if len(given) != len(right):
            return Feedback(False, f"This problem needs {len(right)} equation(s), and you gave {len(given)}.")
        letters, used = set(_unknowns(right)), set(_unknowns(given))
        if strangers := sorted(used - letters):
            known = ", ".join(sorted(letters))
            return Feedback(False, f"This problem has no {' or '.join(strangers)}. It is made of {known}.")
        if _agree(given, right):
            return Feedback(True, self.comment)
        for diagnosis, wrong in self.mistakes().items():
            if _agree(given, wrong):
                return Feedback(False, diagnosis)
        if missing := sorted(letters - used):
            return Feedback(False, f"Your answer leaves out {' and '.join(missing)}. Where does that belong?")
        return Feedback(
            False, "It has the right parts. Check each term's sign, and that all have the same unit."
        )


def _as_equations(answer: Any) -> list[Any]:
    written = getattr(answer, "equations", answer)  # a whole tl.Equations will do
    equations = list(written) if isinstance(written, list | tuple) else [written]
    if not all(getattr(each, "is_Equality", False) for each in equations):
        raise InputError(
            f"The answer must be an equation, written sp.Eq(left, right), not {brief(answer)}. "
            "Use neither == nor quotation marks."
        )
    return equations


def _unknowns(equations: Sequence[Any]) -> dict[str, Any]:
    """Each rate, function and letter, by the name that a learner would type."""
    import sympy as sp
    from sympy.core.function import AppliedUndef

    def named(part: Any) -> str:
        if isinstance(part, sp.Derivative):
            return f"{named(part.expr)}.diff({', '.join(map(str, part.variables))})"
        return str(getattr(part, "name", part))

    kinds = (sp.Derivative, AppliedUndef, sp.Symbol)
    return {named(part): part for each in equations for part in each.atoms(*kinds)}


def _agree(first: Sequence[Any], second: Sequence[Any]) -> bool:
    """Whether, with random numbers for everything else, both give the same rates."""
    names, generator = sorted(_unknowns([*first, *second])), np.random.default_rng(0)
    rates = [name for name in names if ".diff(" in name]
    for _ in range(TRIALS):
        numbers = dict(zip(names, generator.uniform(1, 3, len(names)), strict=True))
        try:
            if not np.allclose(_rates(first, rates, numbers), _rates(second, rates, numbers), rtol=1e-6):
                return False
        except (np.linalg.LinAlgError, TypeError):  # it does not fix the rates, or they are not real
            return False
    return True


def _rates(equations: Sequence[Any], rates: Sequence[str], numbers: Mapping[str, float]) -> np.ndarray:
    """A balance is linear in its rates, so its residuals at 0 and at each unit rate give them."""
    parts = _unknowns(equations)

    def residuals(trial: np.ndarray) -> list[float]:
        values = {**numbers, **dict(zip(rates, trial, strict=True))}
        swaps = {part: values[name] for name, part in parts.items()}
        return [float((each.lhs - each.rhs).xreplace(swaps)) for each in equations]

    at_rest = np.array(residuals(np.zeros(len(rates))))
    slopes = np.transpose([residuals(unit) - at_rest for unit in np.eye(len(rates))])
    found = np.linalg.solve(slopes, -at_rest)
    return found if np.allclose(residuals(found), 0, atol=1e-6 * np.abs(at_rest).max()) else found * np.nan
