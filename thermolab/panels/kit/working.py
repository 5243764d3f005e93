"""The sign that a panel is still working on a slow setting."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock, Thread

import ipywidgets as widgets

SLOW = 0.15  # s


class WorkingSign:
    """Dims the plots, and says "Working…", once an update is slow: at once, if the last one was."""

    def __init__(self, plots: widgets.Box) -> None:
        self._plots, self._was_slow, self._running = plots, False, False
        self._started, self._watched, self._lock = 0.0, False, Lock()

    @contextmanager
    def shown_if_slow(self) -> Iterator[None]:
        if self._running:
            yield
            return
        # A quick update sends nothing: each message more would delay its paint.
        with self._lock:
            self._started, self._running = time.perf_counter(), True
            if self._was_slow:
                self._plots.add_class("tl-working")
            if not self._watched:
                self._watched = True
                Thread(target=self._watch, daemon=True).start()
        try:
            yield
        finally:
            with self._lock:
                self._was_slow, self._running = self._age > SLOW, False
                self._plots.remove_class("tl-working")

    @property
    def _age(self) -> float:
        return time.perf_counter() - self._started

    def _watch(self) -> None:
        """One thread serves a whole drag, because starting one takes as long as a quick update."""
        watching = True
        while watching:
            time.sleep(SLOW / 3)
            with self._lock:
                if self._running and self._age > SLOW:
                    self._plots.add_class("tl-working")
                watching = self._watched = self._running or self._age < 2
