"""The periodic steady state: each harmonic of the loads goes through the network alone."""

import numpy as np

from ..quantity import Array
from .loads import Loads
from .state_space import require_stable


class Periodic:
    """The response to the loads' samples, which stand for the sum of harmonics through them."""

    def __init__(self, loads: Loads) -> None:
        self.nodal, self.time = loads.nodal, loads.time
        self.nodal.require_steady_state()
        require_stable(self.nodal)
        self._p = 2j * np.pi * np.fft.rfftfreq(len(self.time), loads.step)
        self._spectra = np.zeros((len(self._p), self.nodal.width), dtype=complex)
        self._spectra[:, [self.nodal.column(node) for node in loads.nodes]] = np.fft.rfft(
            loads.samples, axis=0
        )

    def temperatures(self) -> Array:
        """A row a time, and a column a node."""
        return np.fft.irfft(self.nodal.solve(self._p, self._spectra), len(self.time), axis=0)

    def curves(self, output: str, values: Array) -> Array:
        """One node's temperature through the period, for each row of parameter values."""
        batches = np.array_split(values, min(len(values), len(values) * self._spectra.size // 10**6 + 1))
        spectra = [self.nodal.sweep(self._p, self._spectra, output, batch) for batch in batches]
        return np.fft.irfft(np.concatenate(spectra), len(self.time))

    def slopes(self, output: str) -> Array:
        """∂T/∂ln x in K: a row a time, and a column a parameter."""
        return np.fft.irfft(self.nodal.slopes(self._p, self._spectra, output)[1], len(self.time), axis=0)
