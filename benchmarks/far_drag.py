"""A drag over a relay with 150 ms of round trip. A backlog would make a long drag end later than a short one.

.venv/bin/python -m benchmarks.far_drag
"""

import numpy as np

from tests.browser.lab import learner, standalone
from tests.browser.wire import wired

from .latency import example

ROUND_TRIP = 0.15  # s
# A move each frame. It returns how many were painted, and the ms from the last move to the last paint.
DRAG = """async (track, seconds) => {
    const {min, max} = track.noUiSlider.options.range;
    const plot = thermolab.Bokeh.index.roots.find(view => view.frame), paints = [];
    const painted = () => paints.push(performance.now());
    plot.repainted.connect(painted);
    track.dispatchEvent(new Event('pointerdown'));
    const start = performance.now();
    let moves = 0, now;
    do {
        await new Promise(requestAnimationFrame);
        now = performance.now();
        track.noUiSlider.set(min + (0.5 + 0.3 * Math.sin(++moves / 9)) * (max - min));
    } while (now - start < 1000 * seconds);
    const watch = thermolab.watches.get(jupyterapp.shell.currentWidget.sessionContext.session.kernel);
    const quiet = () => !watch.unanswered.size && performance.now() - (paints.at(-1) ?? now) > 1000;
    while (!quiet()) await new Promise(requestAnimationFrame);
    plot.repainted.disconnect(painted);
    return [moves, paints.length, paints.at(-1) - now];
}"""


def main() -> None:
    print("| Drag, s | Moves | Painted | Last move to last paint, in round trips | Ends on the last value |")
    print("|---|---|---|---|---|")
    with (
        standalone() as near,
        wired(near.server, ROUND_TRIP) as (_, far),
        learner(near.page.context.browser, far) as lab,
    ):
        lab.run_cells(example("room"))
        panel = lab.panel()
        for seconds in 1, 8:
            drags, right = [], 0
            for _ in range(5):
                drags.append(panel.slider("Transmission").locator(".noUi-target").evaluate(DRAG, seconds))
                right += np.isclose(lab.python("panel.model.k"), panel.reading("Transmission"))
            moves, painted, wait = np.median(drags, axis=0)
            print(
                f"| {seconds} | {moves:.0f} | {painted:.0f} | {wait / 1000 / ROUND_TRIP:.1f} | {right} of 5 |"
            )


if __name__ == "__main__":
    main()
