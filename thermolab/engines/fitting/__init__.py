"""Fitting a network to measurements.

    minimise Σ (T_simulated(t; x) − T_measured(t))²   over ln x and the starting temperatures

This is output-error estimation by non-linear least squares, in a trust region. The intervals come from the
linearised covariance, allowing for misses that are autocorrelated.

Read the data: `readings`, `stretches`, `record`. The solver: `search`, `uncertainty`. Then `results` and
`notes`, and `fitter`, which calls them all.
"""

from .fitter import fit

__all__ = ["fit"]
