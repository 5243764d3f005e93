"""What a still costs a panel's first paint, and what eight small panels cost beside one.

    .venv/bin/python -m benchmarks.small_panels

The clock runs in the browser, from Run All until every plot is painted.
"""

from contextlib import ExitStack
from statistics import median

from tests.browser.lab import PAINTED, Lab, learner, standalone

from .latency import MOVE, to_and_fro

ROUNDS = 5
IMPORT = "import thermolab as tl"
SMALL = 'tl.explore(tl.examples.room(), controls=["k", "power"], view="Temperatures")'
FULL = "tl.explore(tl.examples.room())"
RUN = f"""async plots => {{
    const views = () => window.thermolab?.Bokeh?.index.roots ?? [];
    const start = performance.now(), before = new Set(views());
    jupyterapp.commands.execute('notebook:run-all-cells');
    const fresh = () => views().filter(view => view.frame && !before.has(view));
    while (fresh().length < plots || !({PAINTED})()) await new Promise(done => setTimeout(done, 10));
    return performance.now() - start;
}}"""


def first_paints(first: Lab, cells: list[str], plots: int) -> tuple[float, float]:
    """Milliseconds in a new kernel, and when the cells are run again."""
    with learner(first.page.context.browser, first.server) as lab:
        lab.open_cells(IMPORT, *cells)
        lab.page.wait_for_timeout(1000)
        cold = lab.page.evaluate(RUN, plots)
        lab.page.wait_for_timeout(2500 + 300 * plots)  # for the stills
        lab.settle()
        return cold, lab.page.evaluate(RUN, plots)


def opening(lab: Lab) -> None:
    notebooks = {
        "A small panel, no still": ([f"{SMALL}.widget"], 1),
        "A small panel": ([SMALL], 1),
        "A full panel, no still": ([f"{FULL}.widget"], 2),
        "A full panel": ([FULL], 2),
        "Eight small panels, no stills": ([f"{SMALL}.widget"] * 8, 8),
        "Eight small panels": ([SMALL] * 8, 8),
    }
    rounds = [{name: first_paints(lab, *made) for name, made in notebooks.items()} for _ in range(ROUNDS)]
    print("| Notebook | New kernel, ms | Run again, ms |\n|---|---|---|")
    for name in notebooks:
        cold, warm = (median(found[name][part] for found in rounds) for part in (0, 1))
        print(f"| {name} | {cold:.0f} | {warm:.0f} |", flush=True)


def moving(first: Lab) -> None:
    times: dict[int, list[float]] = {1: [], 8: []}
    with ExitStack() as stack:
        labs = {
            count: stack.enter_context(learner(first.page.context.browser, first.server)) for count in times
        }
        for count, lab in labs.items():
            lab.run_cells(IMPORT, *[SMALL] * count, panels=count)
        places = to_and_fro(60)
        for turn in range(0, len(places), 5):
            for count, lab in labs.items():
                slider = lab.panel().slider("Transmission")
                times[count] += [slider.evaluate(MOVE, place) for place in places[turn : turn + 5]]
    alone, among = map(median, times.values())
    print(f"A move takes {alone:.0f} ms alone, and {among:.0f} ms among eight: {among / alone:.2f} times.")


def main() -> None:
    with standalone() as lab:
        opening(lab)
        print()
        moving(lab)


if __name__ == "__main__":
    main()
