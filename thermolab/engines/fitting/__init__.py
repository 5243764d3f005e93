"""Fitting a network to measurements."""

__all__: list[str] = []
