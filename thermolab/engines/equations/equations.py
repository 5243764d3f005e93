"""The model that holds a learner's own equations."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

import numpy as np
import scipy
from numpy.typing import ArrayLike
from pydantic import PrivateAttr, model_validator

from ..model import Model
from ..quantity import Array, InputError, Quantity, brief, choices
from ..units import DAY, HOUR
from .names import ByName, name_of
from .problem import Problem
from .results import EquationsResult
from .solution import solve

TABLES = ("values", "initial", "units", "labels", "ranges")


class Equations(Model):
    """Formulas, first-order balances, or both, written in SymPy.

    >>> import sympy as sp
    >>> t, C, U, T_a = sp.symbols("t C U T_a")
    >>> T = sp.Function("T")(t)
    >>> cup = Equations(equations=[sp.Eq(C * T.diff(t), -U * (T - T_a))], over=(t, 0, 3600),
    ...                 values={C: 1200, U: 0.9, T_a: 20}, initial={T: 90})
    >>> cup.simulate(at=[0, 600]).curves["T"].round(1).tolist()
    [90.0, 64.6]

    Each table takes symbols or their names as its keys. Units only label: nothing is converted or checked.
    """

    _topic: ClassVar[str] = "equations"

    equations: Annotated[Any, "a list of sp.Eq, one for each unknown"]
    over: Annotated[Any, "the variable, its start and its end"]
    values: Annotated[Any, "a number for each other symbol"] = None
    initial: Annotated[Any, "where each quantity with a balance starts: a number or an expression"] = None
    units: Annotated[Any, "the unit of any quantity, as text"] = None
    labels: Annotated[Any, "the name of any quantity, in words"] = None
    ranges: Annotated[Any, "the lowest and the highest value of any slider"] = None

    _system: Any = PrivateAttr()

    @model_validator(mode="after")
    def _read(self) -> Self:
        from ...symbolic.equations import reading
        from ...symbolic.equations.system import system_of

        equations = reading.checked_equations(self.equations)
        if not isinstance(self.over, list | tuple) or len(self.over) != 3:
            raise InputError(
                f"over must be (symbol, start, end), as in (t, 0, 3600), not {brief(self.over)}."
            )
        over = (
            reading.checked_variable(self.over[0]),
            reading.checked_expression(self.over[1], "The start of over"),
            reading.checked_expression(self.over[2], "The end of over"),
        )
        if all(isinstance(end, float) for end in over[1:]) and over[1] >= over[2]:
            raise InputError(f"over must run upwards, not from {over[1]:g} to {over[2]:g}.")
        tables = {field: _table(field, getattr(self, field)) for field in TABLES}
        system = system_of(equations, over, list(tables["values"]), tables["initial"])
        object.__setattr__(self, "__pydantic_private__", {"_system": system})
        self.__dict__.update(tables, equations=equations, over=over)
        self._check_names()
        return self

    def replace(self, **changes: Any) -> Self:
        """A copy with some things changed. A table keeps the entries that are not mentioned.

        New numbers need no new algebra, so `cup.replace(values={U: 2})` is quick.
        """
        new = {field: _table(field, changes[field]) for field in TABLES if field in changes}
        tables = {field: ByName({**getattr(self, field), **new.get(field, {})}) for field in TABLES}
        if changes.keys() <= set(TABLES) and self._only_numbers_change(new):
            copy = self.model_copy(update=tables)
            copy._check_names()
            return copy
        from ...symbolic.equations.reading import originals

        # What the new equations no longer use is let go.
        parts = [changes.get("equations", self.equations), changes.get("over", self.over)]
        written = [each for part in parts for each in (part if isinstance(part, list | tuple) else [part])]
        used = originals([*written, *tables["initial"].values()])
        kept = {
            field: {name: v for name, v in table.items() if name in used or name in new.get(field, ())}
            for field, table in tables.items()
        }
        return super().replace(**changes | kept)

    def simulate(self, at: ArrayLike | None = None) -> EquationsResult:
        """Every curve and its slopes. `at`: the points, in any order; by default, enough to draw."""
        points = None if at is None else Quantity("point", self.units.get(self._x, "")).series("at", at)
        return self._run(points, with_slopes=True)

    def _run(self, points: Array | None, with_slopes: bool) -> EquationsResult:
        with np.errstate(all="ignore"):
            x, values, slopes = solve(self._problem(with_slopes), points)
        curves, parameters = self._system.curves, self._system.parameters if with_slopes else ()
        return EquationsResult(
            x=x,
            curves=ByName(dict(zip(curves, values, strict=True))),
            slopes=ByName(
                {
                    name: ByName(dict(zip(parameters, rows, strict=True)))
                    for name, rows in zip(curves, slopes, strict=True)
                }
            ),
            _model=self,
        )

    @property
    def _x(self) -> str:
        return self.over[0].name

    def _problem(self, with_slopes: bool = True) -> Problem:
        return Problem(self._system, self.values, self.initial, self._quote, with_slopes)

    def _quote(self, x: float) -> str:
        unit = self.units.get(self._x, "")
        text = f"{self._x} = {x:.4g} {unit}".strip()
        for name, size in ("days", DAY), ("h", HOUR), ("min", 60):
            if unit == "s" and abs(x) >= 2 * size:
                return f"{text} ({x / size:.3g} {name})"
        return text

    def _balance_point(self) -> tuple[Array, Array, float] | None:
        """States at which every rate is zero just after the start; ∂f/∂y there; and that x."""
        with np.errstate(all="ignore"):
            problem = self._problem()
            x = problem.start + 1e-12 * (problem.end - problem.start)
            try:
                guess = solve(problem, np.array([problem.end])).values[: problem.n, 0]
            except InputError:
                guess = problem.initial

            def rates(y: Array) -> tuple[Array, Array]:
                return problem.rates(x, y, problem.positions(x, y))[:2]

            y = scipy.optimize.root(rates, guess, jac=True, tol=1e-13).x
            left, jacobian = rates(y)
            found = (abs(left) <= 1e-9 * (abs(jacobian) @ (abs(y) + abs(guess)))).all()
        return (y, jacobian, x) if found and np.isfinite(jacobian).all() else None

    def _only_numbers_change(self, new: Mapping[str, Mapping[str, Any]]) -> bool:
        starts = new.get("initial", {})
        numbers = all(
            isinstance(v, float) and isinstance(self.initial.get(n), float) for n, v in starts.items()
        )
        return numbers and all(name in self.values for name in new.get("values", {}))

    def _check_names(self) -> None:
        quantities = [self._x, *self.values, *self._system.curves]
        sliders = [*self.values, *(name for name, v in self.initial.items() if isinstance(v, float))]
        for field, known in ("units", quantities), ("labels", quantities), ("ranges", sliders):
            for name in getattr(self, field):
                if name not in known:
                    what = "has no slider" if name in quantities else "is in no equation"
                    raise InputError(f"{field} has {name!r}, which {what}. {choices(name, known)}")


def _table(field: str, given: Any) -> ByName[Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"{field} must be a dictionary, by symbol or by name, not {brief(given)}.")
    table = {}
    for key, entry in (given or {}).items():
        if not isinstance(key, str) and not isinstance(getattr(key, "name", None), str):
            advice = " For a derivative, name it in an equation of its own." * hasattr(key, "variables")
            raise InputError(f"Each key of {field} must be one symbol or its name, not {brief(key)}.{advice}")
        if name_of(key) in table:
            raise InputError(f"{field} has {name_of(key)} twice. Keep one.")
        table[name_of(key)] = _entry(field, name_of(key), entry)
    return ByName(table)


def _entry(field: str, name: str, entry: Any) -> Any:
    where = f"{field}[{name!r}]"
    if field in ("units", "labels"):
        if not isinstance(entry, str):
            raise InputError(f"{where} must be text, in quotation marks, not {brief(entry)}.")
        return entry
    if field == "ranges":
        ends = Quantity("slider's end").series(where, entry).tolist()
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise InputError(f"{where} must be (lowest, highest), not {brief(entry)}.")
        return tuple(ends)
    if isinstance(entry, int | float | np.ndarray):
        return Quantity("value").number(where, entry)
    from ...symbolic.equations.reading import Unusable, checked_expression

    try:
        entry = checked_expression(entry, where)
    except Unusable as error:
        raise InputError(str(error)) from None
    if field == "values" and not isinstance(entry, float):
        raise InputError(
            f"{where} must be a number. To define it, add sp.Eq({name}, {entry}) to the equations."
        )
    return entry
