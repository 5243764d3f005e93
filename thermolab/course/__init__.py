"""The course around the lessons: exercises, their checks, a learner's progress, and copying the notebooks."""

from .checker import ask, check
from .overview import progress

__all__ = ["ask", "check", "progress"]
