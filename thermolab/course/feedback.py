"""What a check says, and the order in which a design hears of its faults."""

import math
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, replace
from html import escape

from ..engines.quantity import InputError, Quantity

RIGHT, WRONG, NEITHER = "#009e73", "#d55e00", "#888888"
AS_TEXT = "mathjax_ignore tex2jax_ignore"  # or a notebook would typeset what lies between two $ signs
_VERDICTS = {True: ("✓ Correct.", RIGHT), False: ("✗ Not yet.", WRONG), None: ("Not answered.", NEITHER)}


@dataclass(frozen=True, repr=False)
class Feedback:
    """A check's verdict. `correct` is None while the exercise is unanswered.

    note: a remark that is not about the answer, such as that it could not be saved.
    """

    correct: bool | None
    message: str
    note: str = field(default="", kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if self.correct is not None:
            object.__setattr__(self, "correct", bool(self.correct))  # a comparison may give NumPy's own

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return f"{_VERDICTS[self.correct][0]} {self.message}\n{self.note}".strip()

    def _repr_html_(self) -> str:
        verdict, colour = _VERDICTS[self.correct]
        note = self.note and f"<br><i>{escape(self.note)}</i>"
        return boxed(f"<b>{verdict}</b> {escape(self.message)}{note}", colour)


def boxed(html: str, colour: str) -> str:
    """A tinted box, legible in both themes."""
    style = f"border-left:4px solid {colour};background:{colour}1a;padding:6px 10px"
    return f'<div class="{AS_TEXT}" style="{style}">{html}</div>'


@dataclass(frozen=True)
class Limit:
    """One demand on a design: `value` must be `at_least` or `at_most` a bound, or between the two.

    sentence: what to say if it is not.
    scale: the size of a bad miss, in the value's unit, by which unlike limits are compared. By default it
        is the bound itself, which suits watts and metres but not °C, whose zero is arbitrary.
    """

    value: float
    sentence: str
    _: KW_ONLY
    at_least: float = -math.inf
    at_most: float = math.inf
    scale: float | None = None

    def __post_init__(self) -> None:
        if isinstance(self.value, str) or not isinstance(self.sentence, str):
            raise InputError("A Limit takes its value first, and then its sentence.")
        if not self.at_least <= self.at_most or (math.isinf(self.at_least) and math.isinf(self.at_most)):
            raise InputError("A Limit needs at_least, at_most, or both with at_least the lower.")
        if self.scale is not None:
            Quantity("size of a bad miss", above=0).number("scale", self.scale)

    @property
    def miss(self) -> float:
        """How far the value lies beyond its bound, in scales; 0 if the limit is met."""
        if math.isnan(self.value):
            return math.inf
        bound = min(max(self.value, self.at_least), self.at_most)
        if math.isclose(self.value, bound, rel_tol=1e-9, abs_tol=1e-12):  # 0.1 + 0.2 is at most 0.3
            return 0.0
        return abs(self.value - bound) / (self.scale or abs(bound) or 1)


@dataclass(frozen=True, repr=False)
class Faults(Feedback):
    """A failed design's verdict. It keeps the limits missed, so that they can be ranked among others."""

    missed: tuple[Limit, ...]


def worst_first(limits: Iterable[Limit], success: str) -> Feedback:
    """The verdict on a design: `success`, or the sentence of each limit missed, the furthest missed first.

    >>> power = Limit(630, "The cable allows 600 W.", at_most=600)
    >>> warmth = Limit(12, "It is too cold.", at_least=18, scale=5)
    >>> worst_first([power, warmth], "Well done.")
    ✗ Not yet. It is too cold. Also: The cable allows 600 W.
    """
    missed = sorted((limit for limit in limits if limit.miss), key=lambda limit: -limit.miss)
    if not missed:
        return Feedback(True, success)
    worst, *others = (limit.sentence for limit in missed)
    return Faults(False, f"{worst} Also: {' '.join(others)}" if others else worst, tuple(missed))


def after_figures(figures: str, limits: Iterable[Limit], success: str) -> Feedback:
    """`worst_first`, after a sentence that says how the design did."""
    verdict = worst_first(limits, success)
    return replace(verdict, message=f"{figures} {verdict.message}")
