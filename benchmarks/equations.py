"""Slider to paint for a learner's own equations, beside `interact` and sympy-plot-backends.

    .venv/bin/python -m benchmarks.equations [ROUNDS]

The peers draw the same curves at as many points. Like our first view, they compute no sensitivities.
sympy-plot-backends needs ipympl and plotly.
"""

import sys
from contextlib import ExitStack

import numpy as np

from tests.browser.lab import learner, standalone
from tests.own_equations import CUP, FIN, STOVE

from .latency import CASES, Case, Page

GOAL = 4  # times as quick as interact
USUAL = "interact, as for every panel"

PLOT = """
import ipywidgets as w, matplotlib.pyplot as plt, numpy as np
from scipy.integrate import solve_ivp
"""
FIN_FORMULA = """
profile = model.equations[1].rhs.subs(m, model.equations[0].rhs)
profile = profile.subs({name: value for name, value in model.values.items() if name != "h"})
"""
FIN_INTERACT = """
along, temperature = np.linspace(0, 0.05, 241), sp.lambdify((x, h), profile)
@w.interact(h=w.FloatSlider(8, min=0, max=20, step=0.1))
def plot(h):
    plt.plot(along, temperature(along, h))
    plt.show()
"""
FIN_BACKENDS = """
import spb
spb.plot(
    profile, (x, 0, 0.05), params={h: w.FloatSlider(8, min=0, max=20, step=0.1, description="h")},
    n=241, backend=spb.BACKEND, imodule="ipywidgets",
)
"""
CUP_INTERACT = """
times = np.linspace(0, 3600, 241)
@w.interact(U=w.FloatSlider(0.9, min=0, max=2, step=0.01))
def plot(U):
    run = solve_ivp(lambda t, T: -U * (T - 20) / 1200, (0, 3600), [90], "LSODA", times, rtol=1e-6)
    plt.plot(times, run.y[0])
    plt.show()
"""
STOVE_INTERACT = """
times = np.linspace(0, 21600, 241)
@w.interact(P=w.FloatSlider(4000, min=0, max=10000, step=100))
def plot(P):
    flows = lambda T: (0.9 * 5.67e-8 * 1.5 * ((T + 273.15) ** 4 - 293.15**4), 10.5 * (T - 20))
    rate = lambda t, T: (P * (t < 10800) - sum(flows(T))) / 50000
    T = solve_ivp(rate, (0, 21600), [20], "LSODA", times, rtol=1e-6).y[0]
    _, (top, bottom) = plt.subplots(2)
    top.plot(times, T)
    bottom.plot(times, np.transpose(flows(T)))
    plt.show()
"""
EXPLORE = "tl.explore(model)"
# The clock watches the DOM, and ipympl only draws on a canvas, so make that leave a mark.
MARK_A_DRAWING = """() => {
    const context = CanvasRenderingContext2D.prototype, draw = context.drawImage;
    context.drawImage = function (...given) {
        draw.apply(this, given);
        this.canvas.textContent = performance.now();
    };
}"""


def backends(name: str) -> str:
    return FIN + PLOT + FIN_FORMULA + FIN_BACKENDS.replace("BACKEND", name)


TASKS = {
    "A formula: the fin": {
        "thermolab": Case(FIN + EXPLORE, "h"),
        USUAL: CASES["interact"],
        "interact, the same curves": Case(FIN + PLOT + FIN_FORMULA + FIN_INTERACT, "h"),
        "a bare echo, the limit": CASES["echo"],
        "sympy-plot-backends, Matplotlib": Case("%matplotlib widget" + backends("MB"), "h"),
        "sympy-plot-backends, Plotly": Case(backends("PB"), "h"),
    },
    "A linear balance: the cup": {
        "thermolab": Case(CUP + EXPLORE, "Loss"),
        USUAL: CASES["interact"],
        "interact, the same curves": Case(PLOT + CUP_INTERACT, "U"),
    },
    "A non-linear balance: the stove": {
        "thermolab": Case(STOVE + EXPLORE, "Fire P"),
        USUAL: CASES["interact"],
        "interact, the same curves": Case(PLOT + STOVE_INTERACT, "P"),
    },
}


def main(rounds: int = 9) -> None:
    print(f"| Equations | Tool | Median, ms | 95th percentile, ms | Times ours (goal for interact: {GOAL}) |")
    print("|---|---|---|---|---|")
    with standalone() as first:
        for task, cases in TASKS.items():
            with ExitStack() as open_pages:
                labs = [
                    open_pages.enter_context(learner(first.page.context.browser, first.server)) for _ in cases
                ]
                pages = {tool: Page(lab, cases[tool].code) for tool, lab in zip(cases, labs, strict=True)}
                for tool, lab in zip(cases, labs, strict=True):
                    if "Matplotlib" in tool:
                        lab.page.evaluate(MARK_A_DRAWING)
                times: dict[str, list[float]] = {tool: [] for tool in cases}
                for _ in range(rounds):
                    for tool, case in cases.items():
                        times[tool] += pages[tool].turn(case)
            for tool, measured in times.items():
                median, ours = np.median(measured), np.median(times["thermolab"])
                row = f"{median:.0f} | {np.percentile(measured, 95):.0f} | {median / ours:.1f}"
                print(f"| {task} | {tool} | {row} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
