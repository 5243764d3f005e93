"""What every engine's benchmark reports, and how it is timed."""

import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass

Task = Callable[[], object]


def seconds(task: Task, repeats: int = 5) -> float:
    """The best of several runs. With more than one, that leaves out what is done only once a process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_bytes(task: Task) -> int:
    """The most memory that Python and NumPy hold at once during the task."""
    tracemalloc.start()
    try:
        task()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@dataclass(frozen=True)
class Comparison:
    """Our time and a peer's for the same task, in s. The goal is for peer's time / ours."""

    task: str
    peer: str
    ours: float
    theirs: float
    goal: float


@dataclass(frozen=True)
class Scaling:
    """A task at its usual size, and with ten times as much of what `grows`."""

    task: str
    grows: str
    usual: Task
    tenfold: Task
