"""Balances and their forward sensitivity equations, integrated together.

    dy/dx = f(x, y, p)        dS/dx = (∂f/∂y) S + p ∂f/∂p,    where S = p ∂y/∂p

LSODA chooses between a stiff and a non-stiff method as it goes. The switches are held still during a step,
so f is smooth. When one should have moved, the step is cut short at that place, x*, and S jumps by
(f before − f after) · p ∂x*/∂p: to switch later is to follow the old rate for longer.
"""

import math
import warnings
from functools import partial
from typing import Any

import numpy as np
import scipy

from ..quantity import Array, InputError
from .landmarks import Landmarks, first_true
from .problem import Problem

TOLERANCE = 1e-9
STEPS_A_RUN, MOST_STEPS = 2000, 100_000
TOO_BUSY = "Something swings or switches very often: shorten the range in over, or slow it down."
HUGE = 1e30  # times a quantity's size at the start


class Trajectory:
    """The solution from the start to `end`. Called with x, it gives y and S there.

    jumps: the places at which a switch moved.
    missing_from: for each parameter, the x from which its slopes do not exist.
    """

    def __init__(self, problem: Problem, end: float, marks: Landmarks) -> None:
        self._problem, self._end, self._marks = problem, end, marks
        if end - problem.start > MOST_STEPS / 4 * marks.longest_step:
            raise InputError(f"A sine here has too many periods to follow. {TOO_BUSY}")
        sizes = np.where(problem.initial == 0, 1.0, abs(problem.initial))
        self._integrate(sizes)
        # The error allowed goes by a quantity's size, which for one that starts at 0 was a guess.
        if ((self._largest > 0) & (self._largest < 1e-2 * sizes)).any():
            self._integrate(np.where(self._largest > 0, self._largest, sizes))

    def __call__(self, x: Array) -> tuple[Array, Array]:
        n, m = self._problem.n, self._problem.m
        both = scipy.integrate.OdeSolution(self.steps, self._pieces)(x)
        both[:, x == self._problem.start] = self._first[:, None]
        slopes = both[n:].reshape(m, n, len(x)).swapaxes(0, 1)
        return both[:n], np.where(x > self.missing_from[:, None], np.nan, slopes)

    def _integrate(self, sizes: Array) -> None:
        problem = self._problem
        x, y = problem.start, problem.initial
        self.steps: list[float] = [x]
        self.jumps: list[float] = []
        self._pieces: list[Any] = []
        self.missing_from = np.full(problem.m, np.inf)
        self._sizes, self._largest, self._work = sizes, abs(y), 0
        self._positions = problem.positions(x, y)
        rates = problem.rates(x, y, self._positions).value
        if not np.isfinite(rates).all():
            raise problem.fault(x, y)
        slopes = problem.initial_slopes - np.outer(rates, problem.start_slopes)
        self._now = self._first = np.r_[y, self._existing(slopes, x).T.ravel()]
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "lsoda")  # its failures are put into words here
            for stop in [*self._marks.stops, self._end]:
                self._reach(stop, self._marks.longest_step)

    def _reach(self, stop: float, longest: float) -> None:
        """A trial step may leave the equations' domain though the solution does not, so try shorter ones."""
        shortest = 1e-11 * (self._end - self._problem.start)
        while stop - self.steps[-1] > 1e-14 * abs(stop):
            outside = self._run(stop, longest)
            if outside is not None:
                x, reach = self.steps[-1], min(outside[0] - self.steps[-1], longest)
                if reach < shortest:
                    raise self._problem.fault(*outside)
                self._reach(min(x + reach, stop), reach / 8)

    def _run(self, stop: float, longest: float) -> tuple[float, Array] | None:
        """Step until `stop` or a switch. If a rate has no value on the way, say where that was."""
        problem, n = self._problem, self._problem.n
        self._outside: tuple[float, Array] | None = None
        solver = scipy.integrate.LSODA(
            self._derivatives,
            self.steps[-1],
            self._now,
            stop,
            max_step=longest,
            rtol=TOLERANCE,
            atol=np.tile(TOLERANCE / 100 * self._sizes, 1 + problem.m),
            jac=self._jacobian,
        )
        crawling, due = 0, None if problem.kernels.states_switch else self._next_on_the_clock(stop)
        too_large = HUGE * np.fmax(self._sizes, 1)
        # LSODA can be left creeping by a Jacobian that was once huge. A fresh start now and then cures it.
        for _ in range(STEPS_A_RUN):
            if solver.status != "running":
                break
            solver.step()
            self._count_work()
            if self._outside is not None:
                return self._outside
            low, high = self.steps[-1], solver.t
            crawling = crawling + 1 if high - low <= 1e-14 * abs(high) else 0
            grown = abs(solver.y[:n])
            if solver.status == "failed" or crawling > 200 or not all(grown < too_large):
                raise self._blow_up()
            if high == low:
                continue
            piece = solver.dense_output()
            if problem.kernels.states_switch:
                due = self._first_switching(piece, low, high)
            switched = due if due is not None and due <= high else None
            self._pieces.append(piece)
            self.steps.append(high if switched is None else switched)
            if switched is not None:
                self._switch(switched, piece(switched))
                return None
            self._now, self._largest = solver.y.copy(), np.maximum(self._largest, grown)
        return None

    def _derivatives(self, x: float, both: Array) -> Array:
        problem, n = self._problem, self._problem.n
        found = problem.rates_of_both(x, both, self._positions)
        if all(map(math.isfinite, found.tolist())):  # quicker than NumPy, for so few
            return found
        y, slopes = both[:n], both[n:].reshape(problem.m, n)
        f = problem.rates(x, y, problem.positions(x, y))  # a branch may have no value past its switch
        if not np.isfinite(f.value).all():
            self._outside = self._outside or (x, y.copy())
            return np.zeros_like(both)
        return np.r_[f.value, self._existing(f.by_state @ slopes.T + f.by_parameter, x).T.ravel()]

    def _jacobian(self, x: float, both: Array) -> Array:
        """Without ∂(dS/dx)/∂y. That can cost Newton's method an iteration, but does not move its answer."""
        by_state = self._problem.rates(x, both[: self._problem.n], self._positions).by_state
        return np.kron(np.eye(1 + self._problem.m), np.where(abs(by_state) < HUGE, by_state, 0)).astype(float)

    def _existing(self, slopes: Array, x: float) -> Array:
        """Note the parameters that have lost their slopes, and keep them from spoiling the rest."""
        lost = ~np.isfinite(slopes).all(axis=0)
        self.missing_from[lost] = np.minimum(self.missing_from[lost], x)
        return np.where(lost, 0, slopes)

    def _positions_at(self, x: float, both: Array) -> Array:
        """A level that only touches zero moves no switch."""
        found = self._problem.positions(x, both[: self._problem.n])
        return np.where((found == 0) & ~self._problem.kernels.is_staircase, self._positions, found)

    def _next_on_the_clock(self, stop: float) -> float | None:
        """For switches that follow x alone. Their levels turn only at landmarks, so not before `stop`."""

        def moved(x: float) -> bool:
            return bool((self._positions_at(x, self._now) != self._positions).any())

        return first_true(moved, self.steps[-1], stop) if moved(stop) else None

    def _first_switching(self, piece: Any, low: float, high: float) -> float | None:
        """Within one step, for switches that follow the states."""
        problem = self._problem

        def moved(x: float) -> bool:
            return bool((self._positions_at(x, piece(x)) != self._positions).any())

        def rising(x: float) -> Array:
            y = piece(x)[: problem.n]
            u = problem.switches(x, y, self._positions)
            return u.by_x + u.by_state @ problem.rates(x, y, self._positions).value

        def has_turned(k: int, x: float) -> bool:
            return bool(rising(x)[k] * at_low[k] <= 0)

        # A level that turns within the step may have crossed zero and come back.
        at_low = rising(low)
        turning = np.flatnonzero(at_low * rising(high) < 0).tolist()
        turns = [first_true(partial(has_turned, k), low, high, halvings=20) for k in turning]
        beyond = next(filter(moved, [*sorted(turns), high]), None)
        return None if beyond is None else first_true(moved, low, beyond)

    def _switch(self, x: float, both: Array) -> None:
        problem, n = self._problem, self._problem.n
        y, slopes = both[:n], both[n:].reshape(problem.m, n).T
        old, new = self._positions, self._positions_at(x, both)
        u = problem.switches(x, y, old)
        # The others that move are carried along by these, as a daily timer is by midnight.
        causes = np.flatnonzero((new != old) & (problem.positions_at(u.value) != old))
        causes = causes if len(causes) else np.flatnonzero(new != old)
        causes = causes[~problem.kernels.is_corner[causes]]
        self.jumps.append(x)
        self._count_work(20)
        if len(causes) and len(self.jumps) > 12 and x - self.jumps[-12] < 1e-8 * (self._end - problem.start):
            raise InputError(
                f"From {problem.quote(x)}, {problem.kernels.switch_texts[causes[0]]} switches on and off "
                "without end, because each side drives it back to the other. Make the change gradual: for a "
                "thermostat with a band of 0.5 K, P * sp.Min(1, sp.Max(0, (T_set - T) / 0.5))."
            )
        if len(causes):
            slopes = slopes + self._jump_in_slopes(x, y, slopes, new, causes)
        self._positions, self._now = new, np.r_[y, self._existing(slopes, x).T.ravel()]

    def _jump_in_slopes(self, x: float, y: Array, slopes: Array, new: Array, causes: Any) -> Array:
        """NaN for a parameter to which there is no slope from here on."""
        problem, old = self._problem, self._positions
        # A switch that starts on its edge could have been on either side of it.
        on_edge = (old == 0) & ~problem.kernels.is_staircase
        u, old = problem.switches(x, y, old), np.where(on_edge, -new, old)
        before = problem.rates(x, y, old).value
        if not np.isfinite(before).all():
            earlier = x - 1e-9 * (x - self.steps[-2])
            before = problem.rates(earlier, self._pieces[-1](earlier)[: problem.n], old).value

        def step_to(positions: Array) -> Array:
            step = before - problem.rates(x, y, positions).value
            return np.where(abs(step) <= 1e-12 * abs(before), 0, step)

        # u stays zero at the switch, which gives each delay, p ∂x*/∂p.
        pushed, speed = u.slopes(slopes)[causes], (u.by_x + u.by_state @ before)[causes]
        speed[on_edge[causes]] = np.nan
        delays = np.where(pushed == 0, 0, -pushed / speed[:, None])
        step = step_to(new)
        together = np.where(step[:, None] == 0, 0, np.outer(step, delays[0]))
        if len(causes) == 1:
            return together
        # A parameter that would part switches which coincide has a slope only if their effects add.
        each = np.array([step_to(np.where(np.arange(problem.k) == k, new, old)) for k in causes])
        add = np.allclose(each.sum(axis=0), step, rtol=1e-9, atol=1e-9 * abs(each).max())
        stay_together = np.isclose(delays, delays[0], rtol=1e-6, atol=0).all(axis=0)
        return np.where(stay_together, together, each.T @ delays if add else np.nan)

    def _count_work(self, steps: int = 1) -> None:
        self._work += steps
        done = (self.steps[-1] - self._problem.start) / (self._end - self._problem.start)
        hopeless = self._work > 3 * STEPS_A_RUN and done < self._work / MOST_STEPS / 100
        if hopeless or self._work > MOST_STEPS:
            raise InputError(
                f"In {self._work} steps the solver got only to {self._problem.quote(self.steps[-1])}. "
                f"{TOO_BUSY}"
            )

    def _blow_up(self) -> InputError:
        problem, x, y = self._problem, self.steps[-1], self._now[: self._problem.n]
        worst = np.nan_to_num(
            abs(problem.rates(x, y, self._positions).value) / self._sizes, nan=np.inf
        ).argmax()
        name, value = problem.system.states[worst], y[worst]
        if abs(value) > 100 * self._sizes[worst]:
            return InputError(
                f"{name} blows up: by {problem.quote(x)} it has reached {value:.3g}. Check the signs in its "
                "balance, for a loss must oppose the change; or end the range sooner."
            )
        return InputError(
            f"The rate of {name} blows up at {problem.quote(x)}, where {name} = {value:.4g}. "
            "Look for a division by something that reaches zero there, or end the range sooner."
        )
