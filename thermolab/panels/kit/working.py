"""The sign that a panel is still working on a slow setting."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Timer

import ipywidgets as widgets

SLOW = 0.15  # s


class WorkingSign:
    """Dims the plots, and says "Working…", once an update is slow: at once, if the last one was."""

    def __init__(self, plots: widgets.Box) -> None:
        self._plots, self._was_slow, self._running = plots, False, False

    @contextmanager
    def shown_if_slow(self) -> Iterator[None]:
        if self._running:
            yield
            return
        # A quick update sends nothing: each message more would delay its paint.
        timer = Timer(0 if self._was_slow else SLOW, self._plots.add_class, ["tl-working"])
        started, self._running = time.perf_counter(), True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
            self._was_slow, self._running = time.perf_counter() - started > SLOW, False
            self._plots.remove_class("tl-working")
