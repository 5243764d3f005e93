"""From a cold kernel to the first panel, beside importing what any such panel must import.

.venv/bin/python -m benchmarks.start_up
"""

import compileall
import subprocess
from pathlib import Path
from statistics import median

from jupyter_client.manager import start_new_kernel

import thermolab

from .latency import PANELS, example
from .measure import seconds

BASELINE = "import numpy, ipywidgets, bokeh.plotting"
ROUNDS = 7


def cold_seconds(code: str) -> float:
    """How long a new kernel takes to run this as its first cell."""
    manager, client = start_new_kernel(stderr=subprocess.DEVNULL)

    def run() -> None:
        reply = client.execute_interactive(code, output_hook=lambda _: None)
        if reply["content"]["status"] != "ok":
            raise RuntimeError(reply["content"]["evalue"])

    try:
        return seconds(run, repeats=1)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main() -> None:
    compileall.compile_dir(Path(thermolab.__file__).parent, quiet=1)  # as pip does when it installs
    cells = {"imports": BASELINE} | {name: example(name) for name in PANELS}
    rounds = [{name: cold_seconds(code) for name, code in cells.items()} for _ in range(ROUNDS)]
    times = {name: median(found[name] for found in rounds) for name in cells}
    print("| First cell | Median, s | Times the imports |\n|---|---|---|")
    for name, time in times.items():
        print(f"| {name} | {time:.2f} | {time / times['imports']:.1f} |")


if __name__ == "__main__":
    main()
