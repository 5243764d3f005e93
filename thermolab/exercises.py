"""Exercises of an instructor's own. `tl.check` and `tl.ask` take one in place of a name."""

from .course.exercise import Choice, Design, Feedback, Limit, Number, worst_first

__all__ = ["Choice", "Design", "Feedback", "Limit", "Number", "worst_first"]
