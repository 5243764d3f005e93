"""What each override of BokehJS's internals saves: the page's processor time for a move, without it.

.venv/bin/python -m benchmarks.overrides
"""

from contextlib import ExitStack

import numpy as np

from tests.browser.lab import Lab, learner, standalone

from .latency import example, to_and_fro

MEMBERS = ["needs_clip", "update_position", "_get_css_value", "_mask_data"]
MOVES = """async (track, places) => {
    const {min, max} = track.noUiSlider.options.range;
    const plot = thermolab.Bokeh.index.roots.find(view => view.frame);
    track.dispatchEvent(new Event('pointerdown'));
    for (const place of places) {
        const painted = new Promise(resolve => plot.repainted.connect(resolve));
        track.noUiSlider.set(min + place * (max - min));
        await painted;
        await new Promise(resolve => setTimeout(resolve, 20));
    }
}"""


def without(member: str) -> str:
    """A cell that shows the room, with this override aimed at a member that does not exist."""
    aim = f"BokehView._esm = BokehView._esm.replace('\"{member}\"', '\"gone\"')"
    return f"from thermolab.panels.kit import BokehView\n{aim}\n{example('room')}"


def milliseconds_a_move(lab: Lab, moves: int = 14) -> float:
    devtools = lab.page.context.new_cdp_session(lab.page)
    devtools.send("Performance.enable", {"timeDomain": "threadTicks"})
    lab.panel().slider("Transmission").locator(".noUi-target").evaluate(MOVES, to_and_fro(moves))
    metrics = {
        metric["name"]: metric["value"] for metric in devtools.send("Performance.getMetrics")["metrics"]
    }
    devtools.detach()
    return 1000 * metrics["TaskDuration"] / moves


def main() -> None:
    with standalone() as first, ExitStack() as pages:
        labs = {}
        for member in ["nothing", *MEMBERS]:
            labs[member] = pages.enter_context(learner(first.page.context.browser, first.server))
            labs[member].run_cells(without(member))
        rounds = [[milliseconds_a_move(lab) for lab in labs.values()] for _ in range(12)]
    medians = np.median(rounds, axis=0)
    print("| Without | The page's time a move, ms | Times as long |\n|---|---|---|")
    for member, median in zip(labs, medians, strict=True):
        print(f"| {member} | {median:.1f} | {median / medians[0]:.2f} |")


if __name__ == "__main__":
    main()
