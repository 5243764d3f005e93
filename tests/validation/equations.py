import numpy as np
import scipy
import sympy as sp

import thermolab as tl
from tests.own_equations import CUP, FIN, STOVE, made

from .row import Row


def worst(case, source, reference, ours, unit, tolerance):
    at = np.abs(ours - reference).argmax()
    return Row(f"{case}, worst of {len(ours)} points", source, reference[at], ours[at], unit, tolerance)


def cup():
    t = np.linspace(0, 3600, 13)
    result, decay = made(CUP).simulate(t), 0.9 * t / 1200
    yield worst("Cup, T", "Closed form", 20 + 70 * np.exp(-decay), result.curves["T"], "°C", 1e-6)
    yield worst(
        "Cup, U ∂T/∂U", "Closed form", -70 * decay * np.exp(-decay), result.slopes["T"]["U"], "K", 1e-6
    )


def fin():
    x = np.linspace(0, 0.05, 11)

    def profile(k):
        return scipy.integrate.solve_bvp(
            lambda _, y: np.array([y[1], 2 * 8 / (k * 0.0005) * (y[0] - 20)]),
            lambda base, tip: np.array([base[0] - 70, tip[1]]),
            x,
            np.zeros((2, len(x))),
            tol=1e-8,
        ).sol(x)[0]

    result, source = made(FIN).simulate(x), "Collocation on the fin's equation"
    yield worst("Fin, T", source, profile(50), result.curves["T"], "°C", 1e-6)
    slope = (profile(50.005) - profile(49.995)) / 2e-4
    yield worst("Fin, k ∂T/∂k", f"{source}, differenced", slope, result.slopes["T"]["k"], "K", 1e-5)


def stove_by_runge_kutta(epsilon=0.9, t_out=10_800):
    """At 1, 2, 4, 5 and 6 h, in steps of about 5 s, one of which ends as the fire dies."""
    T, now, found = 20.0, 0, []
    for until in [3600, 7200, t_out, 14_400, 18_000, 21_600]:

        def rate(T, fire=4000 * (now < t_out)):
            return (
                fire - 1.5 * (epsilon * 5.67e-8 * ((T + 273.15) ** 4 - 293.15**4) + 7 * (T - 20))
            ) / 50_000

        h = (until - now) / 720
        for _ in range(720):
            k1 = rate(T)
            k2 = rate(T + h * k1 / 2)
            k3 = rate(T + h * k2 / 2)
            T += h * (k1 + 2 * k2 + 2 * k3 + rate(T + h * k3)) / 6
        now = until
        found += [T] * (until != t_out)
    return np.array(found)


def stove():
    result, source = made(STOVE).simulate(np.array([1, 2, 4, 5, 6]) * 3600), "Runge–Kutta in fixed steps"
    yield worst("Stove, T", source, stove_by_runge_kutta(), result.curves["T"], "°C", 1e-5)
    for name, value in ("epsilon", 0.9), ("t_out", 10_800):
        more, less = (stove_by_runge_kutta(**{name: value * factor}) for factor in (1 + 1e-5, 1 - 1e-5))
        case, ours = f"Stove, {name} ∂T/∂{name}", result.slopes["T"][name]
        yield worst(case, f"{source}, differenced", (more - less) / 2e-5, ours, "K", 1e-4)


def stiff():
    """A sensor's bead on a slab: time constants of 0.02 s and 5 days."""
    t, G = sp.symbols("t G")
    bead, slab = sp.Function("bead")(t), sp.Function("slab")(t)
    model = tl.Equations(
        equations=[
            sp.Eq(0.01 * bead.diff(t), 0.5 * (slab - bead)),
            sp.Eq(2e7 * slab.diff(t), 0.5 * (bead - slab) - G * slab),
        ],
        over=(t, 0, 10 * tl.DAY),
        values={G: 46},
        initial={bead: 0, slab: 20},
    )
    at = np.geomspace(1e-3, 10 * tl.DAY, 12)
    rates, shapes = np.linalg.eig([[-50, 50], [0.5 / 2e7, -46.5 / 2e7]])
    exact = (shapes[0] * np.linalg.solve(shapes, [0, 20])) @ np.exp(np.outer(rates, at))
    yield worst(
        "Two nodes, 0.02 s and 5 days", "Eigenvectors", exact, model.simulate(at).curves["bead"], "°C", 1e-6
    )


def rows():
    return [*cup(), *fin(), *stove(), *stiff()]
