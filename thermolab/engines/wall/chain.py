"""Chain matrices that never overflow. Other engines build on this module; it does not check its input.

    (T_out)   (A  B) (T_in)
    (q_out) = (C  D) (q_in)       q flows inwards, in W/m²; the time factor is exp(+iωt); AD − BC = 1

The entries grow as exp(thickness/penetration depth), past any float for a thick wall or a short period.
What physics asks for is always a ratio, so `Chain` keeps that growth apart, as a logarithm.

>>> from thermolab import Layer
>>> concrete = Layer(thickness=3, conductivity=1.8, density=2400, specific_heat=1000)
>>> abs(chain([concrete], [0, 1], rsi=0.13, rse=0.04).one_over_b).round(3).tolist()
[0.544, 0.0]
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..quantity import Array, ComplexArray
from .kernels import kernels, sensitivity_kernels

LARGE = 1e3  # smaller entries are not worth rescaling


class Element(Protocol):
    """What a chain needs of a `Layer` or a `Gap`."""

    @property
    def resistance(self) -> float: ...  # m² K/W

    @property
    def heat_capacity(self) -> float: ...  # J/(m² K)


@dataclass(frozen=True, eq=False)
class Chain:
    """A chain matrix at each frequency, as exp(log_scale) · [[a, b], [c, d]].

    A ratio of two entries needs no scale: B/D is `b / d`. The named ratios are finite at any frequency,
    given some resistance where they divide by B. `outer @ inner` joins two chains.
    """

    a_excess: ComplexArray  # A − 1, scaled like the entries
    b: ComplexArray
    c: ComplexArray
    d_excess: ComplexArray  # D − 1, likewise
    log_scale: ComplexArray
    one: ComplexArray  # the number 1, likewise; it may round to 0

    @property
    def a(self) -> ComplexArray:
        return self.a_excess + self.one

    @property
    def d(self) -> ComplexArray:
        return self.d_excess + self.one

    @property
    def one_over_b(self) -> ComplexArray:
        """The flux out of either side, held at 0, per kelvin on the other. At ω = 0 it is U."""
        return self.one / self.b

    @property
    def a_over_b(self) -> ComplexArray:
        """The flux into the inner side per kelvin there, the outer side held at 0."""
        return self.a / self.b

    @property
    def d_over_b(self) -> ComplexArray:
        """The flux into the outer side per kelvin there, the inner side held at 0."""
        return self.d / self.b

    @property
    def a_minus_one_over_b(self) -> ComplexArray:
        """The flux into the inner side per kelvin on both sides."""
        return self.a_excess / self.b

    @property
    def d_minus_one_over_b(self) -> ComplexArray:
        """The flux into the outer side per kelvin on both sides."""
        return self.d_excess / self.b

    def between_films(self, rsi: float, rse: float) -> "Chain":
        """With a resistance on each side. A film's matrix is (1 R; 0 1), so this is far quicker than `@`."""
        d_excess = self.d_excess + rsi * self.c
        b = self.b + rsi * self.a + rse * (d_excess + self.one)
        return Chain(self.a_excess + rse * self.c, b, self.c, d_excess, self.log_scale, self.one)

    def __matmul__(self, inner: "Chain") -> "Chain":
        # MN − 1 = M(N − 1) + (M − 1), so that nothing small is found by subtracting 1.
        a, d = self.a, self.d
        a_excess = a * inner.a_excess + self.b * inner.c + self.a_excess * inner.one
        d_excess = d * inner.d_excess + self.c * inner.b + self.d_excess * inner.one
        b = a * inner.b + self.b * inner.d
        c = d * inner.c + self.c * inner.a
        log_scale, one = self.log_scale + inner.log_scale, self.one * inner.one
        # Each reflection between unlike layers also multiplies the entries; that goes into the scale too.
        size = np.maximum(abs(a_excess), abs(d_excess))
        if np.max(size, initial=0) < LARGE:
            return Chain(a_excess, b, c, d_excess, log_scale, one)
        shrink = 1 / np.maximum(size, 1.0)
        log_scale = log_scale - np.log(shrink)
        return Chain(a_excess * shrink, b * shrink, c * shrink, d_excess * shrink, log_scale, one * shrink)


def chain(layers: Iterable[Element], omega: ArrayLike, rsi: float = 0.0, rse: float = 0.0) -> Chain:
    """The chain of these layers, inside to outside, at each `omega` in rad/s, 0 included.

    rsi, rse: the films in m² K/W. Without them the chain runs from surface to surface.
    Every array in the result has the shape of `omega`.
    """
    total = slab(rsi, 0.0, omega)
    for layer in layers:
        total = slab(layer.resistance, layer.heat_capacity, omega) @ total
    return slab(rse, 0.0, omega) @ total if rse else total


def slab(resistance: ArrayLike, heat_capacity: ArrayLike, omega: ArrayLike) -> Chain:
    """One uniform layer, in m² K/W, J/(m² K) and rad/s; the three broadcast together.

    With no heat capacity it is a pure resistance, and with no resistance a pure capacity.
    """
    return _slab(layer_arguments(resistance, heat_capacity, omega))


def _slab(arguments: tuple[ComplexArray, ...]) -> Chain:
    a_excess, b, c, d_excess = kernels().excess(*arguments)
    x, g = arguments[3:]
    one = np.array(1 - x * g)  # exp(−x), by the meaning of g; it is worked out only where that loses digits
    return Chain(a_excess, b, c, d_excess, log_scale=x, one=np.exp(-x, out=one, where=x.real > 1))


def layer_arguments(
    resistance: ArrayLike, heat_capacity: ArrayLike, omega: ArrayLike
) -> tuple[ComplexArray, ...]:
    """(R, κ, p, x, g), which a layer's kernels take."""
    lumps = np.asarray(resistance), np.asarray(heat_capacity), 1j * np.asarray(omega)
    x = np.sqrt(kernels().x_squared(*lumps))
    return *lumps, x, kernels().g(x)


Entries = tuple[ComplexArray, ComplexArray, ComplexArray, ComplexArray]  # A, B, C and D


def chain_derivatives(
    layers: Iterable[tuple[float, float]], rsi: float, rse: float, omega: Array, parameters: Sequence[str]
) -> tuple[Chain, Iterator[Entries]]:
    """The chain M of layers (R, κ), and y ∂M/∂y = M_outer · y ∂M_layer/∂y · M_inner, scaled like M.

    parameters: any of "thickness", "conductivity" and "heat_capacity". Each layer gives each in turn.
    """
    lumps = [(rsi, 0.0), *layers, (rse, 0.0)]
    arguments = [layer_arguments(r, kappa, omega if kappa else 0.0) for r, kappa in lumps]
    slabs = [_slab(each) for each in arguments]
    *inners, within = accumulate(slabs[:-1], lambda inner, outer: outer @ inner)
    outers = reversed(list(accumulate(slabs[:1:-1], lambda outer, inner: outer @ inner)))
    total = within.between_films(0.0, rse)

    def derivatives() -> Iterator[Entries]:
        for outer, layer, inner in zip(outers, arguments[1:-1], inners, strict=True):
            scale = np.exp((outer.log_scale + layer[3] + inner.log_scale - total.log_scale).real) + 0j
            after = outer.a * scale, outer.b * scale, outer.c * scale, outer.d * scale
            before = inner.a, inner.b, inner.c, inner.d
            for name in parameters:
                yield _product(after, _product(sensitivity_kernels().derivatives[name](*layer), before))

    return total, derivatives()


def _product(left: Entries, right: Entries) -> Entries:
    (a, b, c, d), (e, f, g, h) = left, right
    return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h
