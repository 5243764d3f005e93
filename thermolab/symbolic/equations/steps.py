"""The derivation of a learner's own equations."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from ..derivation import Derivation, Step
from . import analysis
from .analysis import WithSlopes, is_short
from .patience import Task, attempt
from .printing import EquationsDerivation, Label, latex
from .reading import Rate, listed, rate, symbol
from .switches import Switches
from .system import System, is_linear

LEFT_OUT = "SymPy could not soon find a formula for {} that is short enough to read, so it is left out."
SLOPES_ARE_KEPT = "`simulate` gives every slope as numbers, in `result.slopes`."
MOST_SLOPES = 16


def derive(model: Any) -> Derivation:
    """The solved rates, the steady state, transfer functions and time constants, and their sensitivities."""
    author = _Author(model)
    steps = author.balance_steps() if model._system.states else author.formula_steps()
    return EquationsDerivation("Your equations", [author.as_written(), *steps], author.symbols)


class _Author:
    """Works in the system's plain symbols, and writes in the learner's own."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.system: System = model._system
        self.symbols = dict(self.system.originals)
        self.x, self.own_x = self.system.x, self.symbols[self.system.x.name]
        self.states = [symbol(name) for name in self.system.states]
        self.parameters = [symbol(name) for name in self.system.parameters]
        self.numbers = {symbol(name): value for name, value in model.values.items()}

    def as_written(self) -> Step:
        text = f"Here ${latex(self.own_x)}$ is the variable."
        if self.parameters:
            text += f" The parameters, each with a value that you can change, are {_math(self.parameters)}."
        equations = {f"equation {n}": each for n, each in enumerate(self.model.equations, start=1)}
        return Step("What you wrote", text, equations)

    def formula_steps(self) -> Iterator[Step]:
        formulas = self.system.formulas
        short = {name: each for name, each in formulas.items() if is_short(each)}
        text = (
            "Each formula is put into those that use it, until only the variable and the parameters are left."
        )
        text += "" if short == formulas else " Any that grows too long to read is left out."
        yield Step(
            "Write each one out", text, {n: self.equation(symbol(n), each) for n, each in short.items()}
        )

        smooth = {s: each for s, each in self.system.solved.items() if not _jumps(formulas[s.name])}
        found = attempt({"all": partial(analysis.chained_slopes, smooth, self.parameters)}).get("all", {})
        text = (
            r"How much does each parameter $p$ matter? Differentiate, and multiply by $p$. The product "
            r"$p\,\partial y/\partial p$ has the unit of $y$ whatever $p$ is, so parameters can be compared: "
            "a hundredth of it is what 1 % more $p$ adds to $y$. It is a tangent, good for small changes."
        )
        if lost := [symbol(name) for name in formulas if symbol(name) not in found]:
            text += f" Those of {_math(lost)} are left out, as they jump or take SymPy too long. {SLOPES_ARE_KEPT}"
        yield self.slope_step("Sensitivities", text, [(s.name, latex(s), each) for s, each in found.items()])

    def balance_steps(self) -> Iterator[Step]:
        yield self.solved_rates()
        rates, signals = self.rates_and_signals()
        f = sp.Matrix(rates)
        linear = is_linear(f, self.states) and not f.jacobian(self.states).has(*signals)
        point, near = self.model._balance_point(), None
        if point is not None:
            near = self.numbers | dict(zip(self.states, point[0].tolist(), strict=True))
            there = {s: sp.Float(value) for s, value in (self.numbers | {self.x: point[2]}).items()}
            near |= {u: float(each.xreplace(there)) for u, each in signals.items()}
        causes = [*self.parameters, *(u for u in signals if u != self.x)]
        tasks: dict[str, Task] = {"steady": partial(analysis.steady_state, rates, self.states, causes, near)}
        if linear:
            a, inputs, s = f.jacobian(self.states), self.inputs(f, signals), self.new_symbol("s")
            tasks["times"] = partial(analysis.time_constants, a, self.parameters)
            if inputs:
                tasks["transfer"] = partial(analysis.transfer_functions, a, f.jacobian(inputs), s)
        found = attempt(tasks)

        yield self.steady_step(rates, signals, found.get("steady"), point)
        yield from self.steady_slope_steps(rates, causes, found.get("steady"))
        if linear:
            if inputs:
                yield self.transfer_step(found.get("transfer"), inputs, s)
            yield self.time_constant_step(found.get("times"), a)
        elif point is not None:
            text = (
                "These balances are not linear, so they have no transfer function and no fixed time constant. "
                "But close to the steady state a curve is nearly its tangent, and small departures behave "
                f"as in a linear system. {self.modes_in_words(point[1])}"
            )
            yield Step("Close to the steady state", text, {})
        yield self.sensitivity_equations()

    def solved_rates(self) -> Step:
        solved = {
            f"rate {y}": self.equation(rate(y.name), f)
            for y, f in zip(self.states, self.system.rates, strict=True)
        }
        solved |= {name: self.equation(symbol(name), each) for name, each in self.system.formulas.items()}
        short = {name: each for name, each in solved.items() if is_short(each)}
        text = (
            "Get each derivative alone on the left. The right side then says how fast that quantity changes, "
            "from where things stand now. `simulate` follows these rates in small steps from the initial values."
        )
        return Step(
            "Solve for the rates", text + " Any too long to read is left out." * (short != solved), short
        )

    def rates_and_signals(self) -> tuple[list[sp.Expr], dict[sp.Symbol, sp.Expr]]:
        """The rates, with a symbol for each part that is given as a function of x."""
        system, signals, written = self.system, {}, {}

        def is_signal(part: sp.Expr) -> bool:
            return isinstance(part, sp.Expr) and part.has(self.x) and not part.has(*self.states)

        for unknown, expression in system.solved.items():
            if is_signal(system.written_out[unknown]) and not isinstance(unknown, Rate):
                signals[unknown] = system.written_out[unknown]
            else:
                written[unknown] = expression.xreplace(written)
        nameless: dict[sp.Expr, sp.Symbol] = {}

        def named(part: Any) -> Any:
            if is_signal(part) and not (part.is_Add or part.is_Mul):
                if part not in nameless:
                    nameless[part] = self.new_symbol(f"u_{len(nameless) + 1}")
                return nameless[part]
            if isinstance(part, sp.Piecewise):  # its conditions may keep x
                return sp.Piecewise(*((named(value), condition) for value, condition in part.args))
            return part.func(*map(named, part.args)) if part.has(self.x) else part

        rates = [named(written[rate(y.name)]) for y in self.states]
        signals |= {name: part for part, name in nameless.items()} | {self.x: self.x}
        return rates, {name: each for name, each in signals.items() if any(f.has(name) for f in rates)}

    def inputs(self, f: sp.Matrix, signals: Mapping[sp.Symbol, sp.Expr]) -> list[sp.Symbol]:
        """What drives a linear system: its signals, and the parameters that are only ever added in."""
        a = f.jacobian(self.states)
        added = [p for p in self.parameters if f.has(p) and not a.has(p) and is_linear(f, [p])]
        driving = [u for u in signals if is_linear(f, [u]) and not f.diff(u).has(*signals)]
        return driving + [p for p in added if not f.diff(p).has(*signals)]

    def steady_step(
        self, rates: Sequence[sp.Expr], signals: Mapping[Any, Any], steady: Any, point: Any
    ) -> Step:
        text = "In a steady state nothing changes any more, so set every rate to zero."
        equations = {f"signal {u}": self.equation(u, each) for u, each in signals.items() if u != self.x}
        if signals:
            text += (
                f" Yours keep changing with {_math(signals)}. So this is where the system would "
                "come to rest if that were held still: a moving target."
            )
        if steady:
            for y, (formula, _) in zip(self.states, steady, strict=True):
                equations[f"steady {y}"] = self.equation(Label(_steady(y)), formula)
        else:
            pairs = zip(self.states, rates, strict=True)
            equations |= {f"balance {y}": self.equation(sp.S.Zero, f) for y, f in pairs if is_short(f)}
            text += " " + (
                LEFT_OUT.format("the solution")
                if steady is None
                else "That has no single solution: something adds up for ever, or where it ends depends on its start."
            )
        if point is not None and steady != []:
            values = (f"${_steady(y)} = {_number(v)}$" for y, v in zip(self.states, point[0], strict=True))
            text += f" With your values{', held as at the start' * bool(signals)}, the rates are zero at {listed(values)}."
        return Step("The steady state", text, equations)

    def steady_slope_steps(
        self, rates: list[sp.Expr], causes: list[sp.Symbol], steady: Any
    ) -> Iterator[Step]:
        if steady:
            text, slopes = (
                "Differentiate it by a parameter $p$, and multiply by $p$.",
                [each for _, each in steady],
            )
        elif steady is None and len(rates) == 1 and is_short(*rates) and not _jumps(rates[0]):
            text = (
                r"This needs no formula for it. When a parameter $p$ changes, the steady value $y$ moves so "
                r"that the rate $f$ stays zero: $p\,\partial y/\partial p = -p\,(\partial f/\partial p) / "
                r"(\partial f/\partial y)$, with the steady value put in on the right."
            )
            slopes = [analysis.implicit_slopes(rates[0], self.states[0], causes)]
        else:
            return
        text += (
            " A hundredth of the result is what 1 % more $p$ adds to the steady value. "
            "It is a tangent, good for small changes."
        )
        named = [(f"steady {y}", _steady(y), each) for y, each in zip(self.states, slopes, strict=True)]
        if any(slopes):
            yield self.slope_step("What moves the steady state", text, named)

    def transfer_step(self, found: Any, inputs: Sequence[sp.Symbol], s: sp.Symbol) -> Step:
        text = (
            f"The balances are linear, so each input ({_math(inputs)}) has an effect of its own, and the effects "
            f"add. Let one input vary as $e^{{{latex(s)} {latex(self.own_x)}}}$. A derivative then just multiplies "
            f"by ${latex(s)}$, and the balances become algebra. The ratio of response to input is the transfer "
            f"function $G$. Put ${latex(s)} = 0$ for a lasting change. Put ${latex(s)} = i\\omega$ for a swing: "
            "the size of $G$ is then the ratio of the amplitudes, and its angle is the shift in phase."
        )
        if found is None:
            return Step("Transfer functions", f"{text} {LEFT_OUT.format('them')}", {})
        denominator, numerators = found
        equations = {
            f"transfer {y}/{u}": self.equation(
                Label(rf"G_{{{latex(u)} \to {latex(y)}}}"), numerators[row, column] / denominator
            )
            for row, y in enumerate(self.states)
            for column, u in enumerate(inputs)
        }
        return Step("Transfer functions", text, equations)

    def time_constant_step(self, found: WithSlopes | None, a: sp.Matrix) -> Step:
        text = (
            f"Left alone, a linear system forgets its start as a sum of terms $e^{{-{latex(self.own_x)}/\\tau}}$, "
            r"one for each balance. After one time constant $\tau$, 37 % of such a term is left."
        )
        numbers = a.xreplace({p: sp.Float(value) for p, value in self.numbers.items()}).evalf()
        if all(each.is_real for each in numbers):
            text += " " + self.modes_in_words(np.array(numbers, dtype=float))
        equations = {}
        for n, (formula, sensitivities) in enumerate(found or (), start=1):
            name, tau = (
                ("time constant", r"\tau") if len(found or ()) == 1 else (f"time constant {n}", rf"\tau_{n}")
            )
            equations[name] = self.equation(Label(tau), formula)
            for p, each in sensitivities.items():
                left = Label(rf"\frac{{{latex(p)}}}{{{tau}}}\,{_partial(tau, p)}")
                equations[f"sensitivity {name}/{p}"] = self.equation(left, each)
        if found is None:
            text += " " + LEFT_OUT.format("them")
        elif len(equations) > len(found):
            text += (
                r" Each sensitivity below is the per cent that $\tau$ changes for 1 % more of a parameter."
            )
        return Step("Time constants", text, equations)

    def modes_in_words(self, jacobian: np.ndarray) -> str:
        eigenvalues, words = np.linalg.eigvals(jacobian), []
        # Only a unit that is known to be harmless goes into the page.
        unit = self.model.units.get(self.x.name, "")
        unit = f" {unit}" if unit.isalpha() else ""
        for value in sorted(eigenvalues[eigenvalues.imag >= 0], key=abs):
            if abs(value.real) <= 1e-13 * abs(eigenvalues).max():
                fate = "one term never dies away"
            elif value.real < 0:
                fate = rf"one term dies away with $\tau = {_number(-1 / value.real)}${unit}"
            else:
                fate = (
                    f"one term grows, by a factor $e$ in ${_number(1 / value.real)}${unit}, so it is unstable"
                )
            swings = abs(value.imag) > 1e-6 * abs(value)
            words.append(
                f"{fate}, swinging with a period of ${_number(2 * np.pi / value.imag)}${unit}"
                if swings
                else fate
            )
        return f"With your values, {'; '.join(words)}."

    def sensitivity_equations(self) -> Step:
        text = (
            r"How much does a parameter $p$ matter along the way? Call $S = p\,\partial y/\partial p$ the slope of "
            "a quantity $y$: a hundredth of it is what 1 % more $p$ adds to $y$. Differentiate each rate by $p$, "
            "with the chain rule, and $S$ gets a balance of its own. It starts at zero, unless the initial "
            "value depends on $p$. `simulate` solves these beside yours, for `result.slopes`."
        )
        rates, equations = self.system.rates, {}
        if any(map(_jumps, rates)):
            text += " Where $p$ moves a switch, $S$ also jumps: by the step in the rate, times the switch's delay."
        pairs = [
            (y, f, p) for y, f in zip(self.states, rates, strict=True) if is_short(f) for p in self.parameters
        ]
        for y, f, p in pairs[:MOST_SLOPES]:
            slopes = {each: Label(f"S_{{{latex(each)},{latex(p)}}}") for each in self.states}
            right = sum(f.diff(each) * slope for each, slope in slopes.items()) + p * f.diff(p)
            left = Label(rf"\frac{{d{slopes[y].name}}}{{d{{{latex(self.own_x)}}}}}")
            if is_short(right) and not right.has(sp.Derivative):
                equations[f"sensitivity rate {y}/{p}"] = self.equation(
                    left, right.replace(sp.DiracDelta, lambda *_: 0)
                )
        if len(equations) < len(rates) * len(self.parameters):
            text += " Some are left out here, for length."
        return Step("Sensitivities along the way", text, equations)

    def slope_step(self, title: str, text: str, found: Sequence[tuple[str, str, Mapping[Any, Any]]]) -> Step:
        """`found` has each quantity's name, its LaTeX, and its slopes by parameter."""
        every = [(name, shown, p, each) for name, shown, slopes in found for p, each in slopes.items()]
        equations = {
            f"sensitivity {name}/{p}": self.equation(Label(rf"{latex(p)}\,{_partial(shown, p)}"), each)
            for name, shown, p, each in [entry for entry in every if is_short(entry[3])][:MOST_SLOPES]
        }
        return Step(
            title, text + " Some are left out, for length." * (len(equations) < len(every)), equations
        )

    def new_symbol(self, name: str) -> sp.Symbol:
        while name in self.symbols:
            name += "'"
        self.symbols[name] = sp.Symbol(name)
        return self.symbols[name]

    def equation(self, left: sp.Expr, right: sp.Expr) -> sp.Eq:
        """In the learner's own symbols, so that more algebra can be done with it."""
        own = {symbol(name): each for name, each in self.system.originals.items()}
        for y in self.states:
            function = own[y] if isinstance(own[y], AppliedUndef) else sp.Function(y.name)(self.own_x)
            own[rate(y.name)] = sp.Derivative(function, self.own_x)
        return sp.Eq(left.xreplace(own), right.xreplace(own), evaluate=False)


def _jumps(expression: sp.Expr) -> bool:
    switches = Switches()
    switches.taken_out_of(expression)
    return switches.jump


def _math(symbols: Any) -> str:
    return listed(f"${latex(each)}$" for each in symbols)


def _steady(state: sp.Symbol) -> str:
    return rf"{{{latex(state)}}}_{{\mathrm{{steady}}}}"


def _partial(quantity: str, parameter: sp.Symbol) -> str:
    return rf"\frac{{\partial {quantity}}}{{\partial {latex(parameter)}}}"


def _number(value: float) -> str:
    return latex(sp.Float(f"{value:.4g}"))
