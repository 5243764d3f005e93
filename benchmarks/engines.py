"""Each engine beside its peer, and at ten times its usual size.

.venv/bin/python -m benchmarks.engines [TOPIC ...]
"""

import sys
from importlib import import_module

from .measure import peak_bytes, seconds

TOPICS = ["room", "weather", "wall", "building", "network", "floor"]


def main(topics: list[str]) -> None:
    modules = [import_module(f"benchmarks.{topic}") for topic in topics or TOPICS]
    print("| Task | Peer | Ours, ms | Peer's, ms | Times as quick | Goal |\n|---|---|---|---|---|---|")
    for row in (row for module in modules for row in module.comparisons()):
        times = f"{1000 * row.ours:.1f} | {1000 * row.theirs:.0f} | {row.theirs / row.ours:.1f}"
        print(f"| {row.task} | {row.peer} | {times} | {row.goal:g} |", flush=True)

    print("\n| Task | Ten times the | Time, ms | Times longer | Memory, MB | Times more |")
    print("|---|---|---|---|---|---|")
    for case in (case for module in modules for case in module.scaling()):
        time, longer = seconds(case.usual), seconds(case.tenfold, repeats=2)
        memory, more = peak_bytes(case.usual), peak_bytes(case.tenfold)
        figures = f"{1000 * time:.1f} | {longer / time:.1f} | {memory / 1e6:.2f} | {more / memory:.1f}"
        print(f"| {case.task} | {case.grows} | {figures} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
