"""The theory of tolerances: Δy ≈ Σ (∂y/∂ln x) · Δx/x, always beside the exact answer."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..model import Plotted
from ..quantity import Array, InputError, Quantity, brief, whole_number
from ..table import Column, Table
from .inverse import exact_changes, one_step
from .periodic import Periodic
from .results import Change, Plan, Spread
from .topology import known

FRACTION = "A change is a fraction: 0.1 is 10 %."
CHANGE = Quantity("relative change", above=-1, at_most=1e6)
FACTOR = Quantity("factor", above=0, at_most=1e6)
TOLERANCE = Quantity("relative tolerance", at_least=0, at_most=0.99, if_too_large=FRACTION)
USUAL_BOUNDS = (-0.99, 9.0)  # from a hundredth of the value to ten times it

Evaluate = Callable[[Array], Array]  # rows of the parameters' values → the quantity
Vary = str | Sequence[str] | Mapping[str, tuple[float, float]]


class Adjustable(Protocol):
    @property
    def values(self) -> dict[str, float]: ...
    def with_values(self, values: Mapping[str, float], /) -> Any: ...


class Study(Plotted):
    """One quantity of a network, as its parameters vary. `Transfer.study` and `Network.study_peak` make one.

    value: the quantity now.
    slopes: name → ∂(quantity)/∂ln x, so that a tenth of it is what 10 % more of x does.
    """

    _topic: ClassVar = "network"

    def __init__(
        self, model: Adjustable, name: str, unit: str, evaluate: Evaluate, value: float, slopes: Array
    ) -> None:
        self.model, self.name, self.unit, self._evaluate = model, name, unit, evaluate
        self._names, self._values = list(model.values), np.array(list(model.values.values()))
        self.value = float(value)
        self._usual_bounds: dict[str, tuple[float, float]] = {}  # for parameters with limits of their own
        self.slopes = dict(zip(self._names, slopes.tolist(), strict=True))

    def __repr__(self) -> str:
        return f"<Study of the {self.name}, now {self._quoted(self.value)}>"

    def _table(self) -> Table:
        slopes = Column(list(self.slopes.values()), "K" if self.unit == "°C" else self.unit)
        return Table("parameter", Column(self._names), {"value": Column(self._values), "slope": slopes})

    def _quoted(self, value: float) -> str:
        return f"{value:.4g} {self.unit}".strip()

    def _exact(self, names: Sequence[str], changes: Array) -> Array:
        """The quantity for each row of changes to these parameters."""
        values = np.tile(self._values, (len(changes), 1))
        values[:, [self._names.index(name) for name in names]] *= 1 + changes
        return self._evaluate(values)

    def _checked(self, role: str, given: Any, quantity: Quantity) -> tuple[list[str], Array, Array]:
        if not isinstance(given, Mapping) or not given:
            example = f'{{"{self._names[0]}": 0.1}}'
            raise InputError(f"{role} must go from name to fraction, like {example}, not {brief(given)}.")
        names = [known(role, name, self._names, "parameter") for name in given]
        fractions = [quantity.number(f"{role}[{name!r}]", value) for name, value in given.items()]
        return names, np.array(fractions), np.array([self.slopes[name] for name in names])

    def change(self, changes: Mapping[str, float]) -> Change:
        """The effect of relative changes: `{"Uo": -0.25}` is 25 % less."""
        names, fractions, slopes = self._checked("changes", changes, CHANGE)
        linear, exact = float(slopes @ fractions), float(self._exact(names, fractions[None])[0]) - self.value
        return Change(self.value, linear, exact, exact - linear)

    def sweep(self, parameter: str, factors: ArrayLike) -> Array:
        """The exact quantity, when one parameter is multiplied by each of these factors."""
        name = known("parameter", parameter, self._names, "parameter")
        return self._exact([name], FACTOR.series("factors", factors)[:, None] - 1)

    def spread(self, tolerances: Mapping[str, float], samples: int = 1000, seed: int = 0) -> Spread:
        """The effect of relative tolerances: `{"Uo": 0.1}` is anywhere within ±10 %."""
        names, fractions, slopes = self._checked("tolerances", tolerances, TOLERANCE)
        random = np.random.default_rng(whole_number("seed", seed, 0))
        errors = random.uniform(-1, 1, (whole_number("samples", samples, 2, 1_000_000), len(names)))
        drawn, effects = self._exact(names, errors * fractions), slopes * fractions
        band = float(np.linalg.norm(effects))
        inside = float(np.mean(np.abs(drawn - self.value) <= band + 1e-12 * abs(self.value)))
        worst, deviation = float(np.abs(effects).sum()), float(drawn.std(ddof=1))
        return Spread(self.value, worst, band, drawn, deviation, inside, self.name, self.unit)

    def design(self, target: float, vary: Vary) -> Plan:
        """The smallest relative changes, by their sum of squares, that bring the quantity to the target.

        vary: a name, several, or name → (least, greatest) relative change, such as `{"Go": (-0.5, 0)}`.
            A bare name may go from a hundredth of its value to ten times it.
        """
        target = Quantity("target", self.unit).number("target", target)
        names, low, high = self._bounds(vary)
        estimate = one_step(np.array([self.slopes[name] for name in names]), target - self.value, low, high)
        changes, reachable = exact_changes(lambda rows: self._exact(names, rows) - target, low, high)
        estimated, achieved = self._exact(names, np.array([estimate, changes])).tolist()
        steps = ", ".join(
            f"{name} {100 * change:+z.1f} %" for name, change in zip(names, changes, strict=True)
        )
        steps = steps.replace(" -", " −")
        verdict = f"The {self.name} reaches {self._quoted(target)} with {steps}."
        if not reachable:
            verdict = (
                f"{self._quoted(target)} cannot be reached within the bounds. "
                f"The nearest {self.name} is {self._quoted(achieved)}, with {steps}."
            )
        first, exact = (dict(zip(names, found.tolist(), strict=True)) for found in (estimate, changes))
        values = {name: self.model.values[name] * (1 + change) for name, change in exact.items()}
        gap = estimated - achieved
        return Plan(verdict, target, reachable, first, estimated, exact, achieved, gap, values, self.model)

    def _bounds(self, vary: Any) -> tuple[list[str], Array, Array]:
        vary = [vary] if isinstance(vary, str) else vary
        if not isinstance(vary, Mapping | list | tuple) or not vary:
            raise InputError(f"vary must name at least one parameter, not {brief(vary)}.")
        bounds = {}
        for given in vary:
            name = known("vary", given, self._names, "parameter")
            usual = self._usual_bounds.get(name, USUAL_BOUNDS)
            pair = CHANGE.array(f"vary[{name!r}]", vary[given] if isinstance(vary, Mapping) else usual)
            if pair.shape != (2,) or not pair[0] <= 0 <= pair[1]:
                raise InputError(
                    f"vary[{name!r}] must be the least and the greatest change, with 0 between them, "
                    f"such as (-0.5, 0). {FRACTION}"
                )
            bounds[name] = pair
        low, high = np.array(list(bounds.values())).T
        return list(bounds), low, high


class Peak(Study):
    """The highest sample of a periodic temperature: `offset`, plus a node's response in each network.

    time, curve: the period's samples, in s and °C. curve_slopes: name → ∂T/∂ln x at each of them, K.
    """

    def __init__(
        self, model: Adjustable, parts: Sequence[Periodic], output: str, offset: float = 0.0
    ) -> None:
        names = list(model.values)
        self._parts = [(part, [names.index(name) for name in part.nodal.parameters]) for part in parts]
        self._output, self._offset, self.time = output, offset, parts[0].time
        self.curve = self._curves(np.array([list(model.values.values())]))[0]
        slopes = np.zeros((len(self.time), len(names)))
        for part, columns in self._parts:
            slopes[:, columns] += part.slopes(output)
        self.curve_slopes = dict(zip(names, slopes.T, strict=True))
        # The curve is flat at its peak, so a shift of the peak's time adds nothing to the first order.
        super().__init__(model, "peak", "°C", self._peaks, self.curve.max(), slopes[self.curve.argmax()])

    def _peaks(self, values: Array) -> Array:
        return self._curves(values).max(axis=1)

    def _curves(self, values: Array) -> Array:
        curves = [part.curves(self._output, values[:, columns]) for part, columns in self._parts]
        return self._offset + np.sum(curves, axis=0)
