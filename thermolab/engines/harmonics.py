"""Sinusoids, and periodic signals as sums of them."""

from dataclasses import dataclass, replace
from typing import Annotated, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import model_validator

from .model import Model, Plotted
from .quantity import PERIOD, Array, ComplexArray, InputError, Quantity, temperature, whole_number
from .table import Column, Table
from .units import ABSOLUTE_ZERO, DAY

ANY_TIME = Quantity("time", "s")


class Sinusoid(Model):
    """An outdoor temperature, mean + amplitude · sin(2π t/period + phase).

    mean: °C. amplitude: K, half the range. phase: rad. period: s.
    """

    mean: Annotated[float, temperature("mean temperature")]
    amplitude: Annotated[float, Quantity("amplitude", "K", at_least=0)]
    phase: Annotated[float, Quantity("phase", "rad")] = 0.0
    period: Annotated[float, PERIOD] = DAY

    @model_validator(mode="after")
    def _above_absolute_zero(self) -> Self:
        if self.mean - self.amplitude <= ABSOLUTE_ZERO:
            raise InputError(f"amplitude = {self.amplitude:g} K takes the temperature below absolute zero.")
        return self

    @property
    def omega(self) -> float:
        """The angular frequency, rad/s."""
        return 2 * np.pi / self.period

    def __call__(self, time: ArrayLike) -> Array:
        """The temperature in °C at these times, in s."""
        return self.mean + self.amplitude * np.sin(self.omega * ANY_TIME.array("time", time) + self.phase)


@dataclass(frozen=True, eq=False)
class Harmonics(Plotted):
    """A periodic signal as mean + Σ amplitude · sin(2π n t/period + phase), for n = 1, 2, 3, …

    Make one with `Harmonics.from_samples` or `weather.harmonics()`. In each array, index 0 is harmonic 1.
    """

    _topic: ClassVar = "harmonics"

    mean: float
    phasors: ComplexArray  # amplitude · exp(i · phase)
    period: float

    @classmethod
    def from_samples(cls, samples: ArrayLike, period: float = DAY) -> Self:
        """The harmonics through samples that are evenly spaced over one period (s), starting at 0."""
        values = Quantity("sample").series("samples", samples)
        spectrum = np.fft.rfft(values) / len(values)
        # The real FFT leaves out each harmonic's mirror image. The one at two samples a cycle has none.
        spectrum[1 : (len(values) + 1) // 2] *= 2
        return cls(float(spectrum[0].real), 1j * spectrum[1:], PERIOD.number("period", period))

    @property
    def periods(self) -> Array:
        """Each harmonic's period, s."""
        return self.period / np.arange(1, len(self.phasors) + 1)

    @property
    def amplitudes(self) -> Array:
        """Each harmonic's amplitude, in the signal's unit."""
        return np.abs(self.phasors)

    @property
    def phases(self) -> Array:
        """Each harmonic's phase, rad."""
        return np.angle(self.phasors)

    def sinusoid(self, number: int = 1) -> Sinusoid:
        """The mean and one harmonic, counted from 1, as a `Sinusoid`."""
        n = whole_number("number", number, 1, len(self.phasors)) - 1
        return Sinusoid(
            mean=self.mean, amplitude=self.amplitudes[n], phase=self.phases[n], period=self.periods[n]
        )

    def first(self, count: int) -> Self:
        """The mean and the `count` slowest harmonics."""
        return replace(self, phasors=self.phasors[: whole_number("count", count, 0)])

    def strongest(self, count: int) -> Self:
        """The mean and the `count` largest harmonics; the others become zero."""
        phasors = self.phasors.copy()
        phasors[np.argsort(-self.amplitudes, kind="stable")[whole_number("count", count, 0) :]] = 0
        return replace(self, phasors=phasors)

    def through(self, transfer: ArrayLike) -> Self:
        """Each harmonic multiplied by a complex transfer function's value at its period. The mean is kept."""
        factors = np.asarray(transfer)
        if factors.dtype.kind not in "iufc" or factors.shape != self.phasors.shape:
            raise InputError(f"transfer must be {len(self.phasors)} numbers, one for each of `.periods`.")
        if not np.isfinite(factors).all():
            raise InputError("transfer holds a NaN or an infinity.")
        return replace(self, phasors=self.phasors * factors)

    def samples(self, count: int) -> Array:
        """The signal at `count` evenly spaced times over one period, starting at 0."""
        count = whole_number("count", count, 1)
        spectrum = np.zeros(count, dtype=complex)
        # At the samples, harmonic n + count is indistinguishable from harmonic n.
        np.add.at(spectrum, np.arange(1, len(self.phasors) + 1) % count, self.phasors)
        return self.mean + np.fft.ifft(spectrum, norm="forward").imag

    def _table(self) -> Table:
        columns = {
            "period": Column(self.periods, "s"),
            "amplitude": Column(self.amplitudes),
            "phase": Column(self.phases, "rad"),
        }
        return Table("harmonic", Column(np.arange(1, len(self.phasors) + 1)), columns)

    def __call__(self, time: ArrayLike) -> Array:
        """The signal at any times, in s. For many evenly spaced times, `samples` is quicker."""
        times = ANY_TIME.array("time", time)
        total = np.full(times.shape, self.mean)
        for amplitude, period, phase in zip(self.amplitudes, self.periods, self.phases, strict=True):
            if amplitude:
                total += amplitude * np.sin(2 * np.pi * times / period + phase)
        return total
