"""A wall's response to one period: the characteristics of ISO 13786, and their sensitivities."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from operator import matmul
from typing import Annotated, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..model import Plotted, series_of, unit_and_meaning
from ..quantity import Array, ComplexArray, Quantity
from ..table import Column, Table
from .chain import Chain, layer_arguments, slab
from .kernels import sensitivity_kernels
from .layers import PERIOD

Lumps = Sequence[tuple[float, float]]  # (R, κ) of each element from inside to outside, films included


@dataclass(frozen=True, eq=False)
class WallDynamics(Plotted):
    """ISO 13786, from air to air. Each value but U is an array if the period is one.

    The complex values are flux phasors per kelvin, with the time factor exp(+iωt): a negative angle is late.
    """

    _topic: ClassVar = "wall"

    period: Annotated[float | Array, Quantity("period", "s")]
    u_value: Annotated[float, Quantity("steady flux per kelvin, U", "W/(m² K)")]
    decrement_factor: Annotated[
        float | Array, Quantity("swing of the flux, over that of a wall with no mass")
    ]
    time_lag: Annotated[float | Array, Quantity("delay from the outdoor peak to that of the flux", "s")]
    periodic_transmittance: Annotated[
        complex | ComplexArray, Quantity("flux into the room per kelvin outdoors", "W/(m² K)")
    ]
    internal_admittance: Annotated[
        complex | ComplexArray, Quantity("flux into the inner surface per kelvin indoors", "W/(m² K)")
    ]
    external_admittance: Annotated[
        complex | ComplexArray, Quantity("flux into the outer surface per kelvin outdoors", "W/(m² K)")
    ]
    internal_heat_capacity: Annotated[
        float | Array, Quantity("storage that an indoor swing reaches", "J/(m² K)")
    ]
    external_heat_capacity: Annotated[
        float | Array, Quantity("storage that an outdoor swing reaches", "J/(m² K)")
    ]
    _lumps: Lumps = field(repr=False)

    def _table(self) -> Table:
        columns = series_of(self, *(name for name in unit_and_meaning(type(self)) if name != "period"))
        flat = {name: Column(np.ravel(values), unit) for name, (values, unit) in columns.items()}
        return Table("period", Column(np.ravel(self.period), "s"), flat)


def checked_period(period: ArrayLike) -> float | Array:
    """One period or an array of them. Infinity, on its own, is the steady limit."""
    return (
        math.inf if isinstance(period, float) and period == math.inf else PERIOD.array("period", period)[()]
    )


def dynamics(lumps: Lumps, period: float | Array) -> WallDynamics:
    """The characteristics at these periods, in s."""
    omega = 2 * np.pi / period
    slow = _not_too_slow(lumps, omega)
    chains = _from_inside(lumps, slow)
    exact = chains[-1] if np.all(slow == omega) else _from_inside(lumps, omega)[-1]
    resistance = sum(resistance for resistance, _ in lumps)
    return WallDynamics(
        period=period,
        u_value=1 / resistance,
        decrement_factor=np.abs(exact.one_over_b * resistance),
        time_lag=_angle_of_b(chains) / slow,
        periodic_transmittance=exact.one_over_b,
        internal_admittance=exact.a_over_b,
        external_admittance=exact.d_over_b,
        internal_heat_capacity=abs(chains[-1].a_minus_one_over_b) / slow,
        external_heat_capacity=abs(chains[-1].d_minus_one_over_b) / slow,
        _lumps=lumps,
    )


def sensitivities(lumps: Lumps, period: float) -> dict[str, dict[str, Array]]:
    """quantity → parameter → the relative sensitivity for each element."""
    omega = np.array([0.0, _not_too_slow(lumps, 2 * np.pi / period)])
    inner = _from_inside(lumps, omega)
    outer = accumulate((slab(*lump, omega) for lump in lumps[:0:-1]), matmul, initial=inner[0])
    around = list(zip(reversed(list(outer)), lumps, inner[:-1], strict=True))
    # A wall that stores nothing has no lag, and no parameter here can give it one.
    angle = _angle_of_b(inner)[1] or math.inf
    kernels = sensitivity_kernels()
    table: dict[str, dict[str, Array]] = {quantity: {} for quantity in kernels.quantities}
    for parameter, derivative in kernels.derivatives.items():
        rows = []
        for after, lump, before in around:
            arguments = layer_arguments(*lump, omega)
            a, b, c, d = derivative(*arguments)
            change = after.a * (a * before.b + b * before.d) + after.b * (c * before.b + d * before.d)
            scale = np.exp(after.log_scale + arguments[3] + before.log_scale - inner[-1].log_scale)
            rows.append(change * scale / inner[-1].b)
        steady, wave = np.transpose(rows)
        for quantity, kernel in kernels.quantities.items():
            table[quantity][parameter] = kernel(steady.real, wave.real, wave.imag, angle)
    return table


def _from_inside(lumps: Lumps, omega: ArrayLike) -> list[Chain]:
    """The chain from the indoor air to each boundary in turn, starting with no element at all."""
    chains = [slab(0.0, 0.0, omega)]
    for resistance, heat_capacity in lumps:
        chains.append(slab(resistance, heat_capacity, omega) @ chains[-1])
    return chains


def _angle_of_b(chains: list[Chain]) -> Array:
    """arg B with its whole turns.

    The scale holds each layer's turn, Im x, in full. What is left of the change in D from one boundary to
    the next is within ±135°, and B/D is a passive impedance, within 90°. So no angle here can wrap.
    """
    reflections = sum(np.angle(after.d / before.d) for before, after in pairwise(chains))
    return chains[-1].log_scale.imag + reflections + np.angle(chains[-1].b / chains[-1].d)


def _not_too_slow(lumps: Lumps, omega: float | Array) -> Array:
    """What is divided by ω is 0/0 in the steady limit, but has reached it to 12 digits at ωRκ = 10⁻⁶."""
    resistance, heat_capacity = np.sum(lumps, axis=0)
    return np.maximum(omega, 1e-6 / (resistance * heat_capacity or 1.0))
