"""Slider to paint in real JupyterLab, beside what courses use today and beside the limit.

    .venv/bin/python -m benchmarks.latency [CASE ...]

The clock runs in the browser, from setting the slider until the last change that it causes is on screen.
The cases take turns, so that a busy machine slows them all alike.
"""

import sys
from dataclasses import dataclass

import numpy as np

from tests.browser.lab import Lab, standalone

ROUNDS, MOVES, WARM_UP = 3, 15, 3


@dataclass(frozen=True)
class Case:
    code: str
    slider: str  # a part of its label


ECHO = """
import ipywidgets as w
slider, text = w.FloatSlider(min=0, max=3, step=0.01, description="k"), w.HTML()
slider.observe(lambda change: setattr(text, "value", str(change.new)), "value")
w.VBox([slider, text])
"""
INTERACT = """
import ipywidgets as w, matplotlib.pyplot as plt, numpy as np, thermolab as tl
@w.interact(k=w.FloatSlider(0.8, min=0, max=3, step=0.01))
def plot(k):
    result = tl.examples.room().replace(k=k).simulate(tl.examples.sinusoid(), np.linspace(0, 2 * tl.DAY, 289))
    _, (top, bottom) = plt.subplots(2)
    top.plot(result.time, np.c_[result.outdoor, result.interior])
    bottom.plot(result.time, np.c_[result.heating, result.transmission, result.accumulation])
    plt.show()
"""


def example(name: str) -> str:
    return f"import thermolab as tl\ntl.explore(tl.examples.{name}())"


PANELS = {
    "room": "Transmission",
    "weather": "harmonics",
    "wall": "Thickness",
    "building": "Setback depth",
    "network": "Uo",
    "summer_office": "Shading",
    "floor": "Each heater",
}
CASES = {
    "echo": Case(ECHO, "k"),
    "interact": Case(INTERACT, "k"),
    **{name: Case(example(name), slider) for name, slider in PANELS.items()},
    "floor, a conductivity": Case(example("floor"), "λ8"),
}

# Any change to the output's DOM, image loaded or canvas drawn counts, through to the end of its frame.
MOVE = """async (slider, fraction) => {
    const output = slider.closest('.jp-OutputArea');
    let last = null;
    const afterFrame = () => setTimeout(() => (last = performance.now()));
    const changed = () => requestAnimationFrame(afterFrame);
    const elsewhere = change => !slider.contains(change.target);
    const watcher = new MutationObserver(changes => changes.some(elsewhere) && changed());
    watcher.observe(output, {subtree: true, childList: true, characterData: true});
    output.addEventListener('load', changed, true);
    const plots = (window.Bokeh?.index.roots ?? []).filter(view => view.frame && output.contains(view.el));
    for (const plot of plots) plot.repainted.connect(afterFrame);

    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    let heard = Infinity;
    const listen =
        (_, {content}) => (heard = content.execution_state == 'idle' ? performance.now() : Infinity);
    kernel.iopubMessage.connect(listen);
    const track = slider.querySelector('.noUi-target').noUiSlider, {min, max} = track.options.range;
    window.dispatchEvent(new Event('pointerdown'));  // as in a drag
    const start = performance.now();
    track.set(min + fraction * (max - min));
    while (last === null || performance.now() - Math.max(last, heard) < 250) {
        if (performance.now() - start > 30000) throw new Error('nothing was painted');
        await new Promise(resolve => setTimeout(resolve, 50));
    }
    watcher.disconnect();
    kernel.iopubMessage.disconnect(listen);
    output.removeEventListener('load', changed, true);
    for (const plot of plots) plot.repainted.disconnect(afterFrame);
    return last - start;
}"""


def to_and_fro(moves: int) -> list[float]:
    """Places on a slider's track, from 0 to 1, each a twentieth from the last."""
    return [0.32 + 0.05 * abs(move % 14 - 7) for move in range(moves)]


def measure(lab: Lab, case: Case) -> list[float]:
    """Milliseconds for each move."""
    lab.run_cells(case.code, panels=0)
    slider = lab.page.locator(".widget-hslider").filter(has_text=case.slider).first
    slider.wait_for(state="attached")
    lab.wait_for_panels(lab.page.locator(".tl-panel").count())
    times = [slider.evaluate(MOVE, place) for place in to_and_fro(MOVES + WARM_UP)]
    lab.close()
    return times[WARM_UP:]


def main(names: list[str]) -> None:
    times: dict[str, list[float]] = {name: [] for name in ["echo", "interact", *(names or CASES)]}
    with standalone() as lab:
        for _ in range(ROUNDS):
            for name, measured in times.items():
                measured += measure(lab, CASES[name])
    medians = {name: np.median(measured) for name, measured in times.items()}
    print("| Case | Median, ms | 95th percentile, ms | Times as quick as interact | Times the echo |")
    print("|---|---|---|---|---|")
    for name, median in medians.items():
        ratios = f"{medians['interact'] / median:.1f} | {median / medians['echo']:.1f}"
        print(f"| {name} | {median:.0f} | {np.percentile(times[name], 95):.0f} | {ratios} |")


if __name__ == "__main__":
    main(sys.argv[1:])
