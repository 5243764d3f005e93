"""The course around the lessons: exercises, their checks, and copying the notebooks."""

from .checker import check

__all__ = ["check"]
