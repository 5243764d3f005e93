"""Algebra that may never finish, done in a process of its own, which ends itself when its time is up.

A thread could not be stopped, and a signal reaches only the main thread, and not on Windows.
"""

import faulthandler
import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

PATIENCE = 3.0  # s, for each task
START_UP = 20.0  # s; enough to import SymPy on a busy machine

Task = Callable[[], Any]


def attempt(tasks: Mapping[str, Task]) -> dict[str, Any]:
    """The answer to each task that was finished in time. A task and its answer must pickle."""
    answers: dict[str, Any] = {}
    waiting = list(tasks)
    while waiting:
        done = _answers_from_a_worker([tasks[name] for name in waiting])
        answers |= {name: answer for name, answer in zip(waiting, done, strict=False) if answer is not None}
        waiting = waiting[len(done) + 1 :]  # the one after the last answer ran out of time
    return answers


def _answers_from_a_worker(tasks: list[Task]) -> list[Any]:
    try:
        written = subprocess.run(
            [sys.executable, "-P", "-c", f"from {__name__} import work; work()"],
            input=pickle.dumps((PATIENCE, tasks)),
            capture_output=True,
            timeout=START_UP + PATIENCE * len(tasks),
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ).stdout
    except (OSError, subprocess.TimeoutExpired, pickle.PicklingError, AttributeError):
        return []
    stream, answers = io.BytesIO(written), []
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            answers.append(pickle.load(stream))
    return answers


def work() -> None:
    """The worker's side. Its watchdog needs nothing from Python, so it also ends one long multiplication."""
    patience, tasks = pickle.load(sys.stdin.buffer)
    for task in tasks:
        faulthandler.dump_traceback_later(patience, exit=True)
        try:
            answer = pickle.dumps(task())
        except Exception:  # SymPy gives up in many ways
            answer = pickle.dumps(None)
        sys.stdout.buffer.write(answer)
        sys.stdout.buffer.flush()
    os._exit(0)
