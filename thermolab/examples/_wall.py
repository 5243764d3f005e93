"""Walls."""

__all__: list[str] = []
