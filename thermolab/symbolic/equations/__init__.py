"""A learner's own equations: read, solved for their unknowns, differentiated and explained."""

from .steps import derive

__all__ = ["derive"]
