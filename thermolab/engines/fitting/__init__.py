"""Fitting a network to measurements."""

from .fitter import fit

__all__ = ["fit"]
