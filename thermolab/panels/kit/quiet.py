"""Work that can wait until no panel is being painted or moved."""

import asyncio
import time
from collections.abc import Callable

from IPython.core.getipython import get_ipython

QUIET = 1.5  # s
_last_stir = 0.0


def stir() -> None:
    """Note that a panel is at work."""
    global _last_stir
    _last_stir = time.monotonic()


def someone_is_watching() -> bool:
    """Whether a person runs this cell in a notebook. A program such as nbconvert would not wait."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    return "cellId" in request.get("metadata", {}) and request.get("content", {}).get("allow_stdin", False)


def is_shutting_down() -> bool:
    """Whether the kernel has been told to stop. Another thread hears that, even while this one works."""
    return bool(getattr(get_ipython(), "exit_now", False))


def when_quiet(task: Callable[[], None]) -> None:
    """Run it on the kernel's own loop, never beside a cell: Matplotlib is not safe across threads."""
    loop = asyncio.get_running_loop()

    def attempt() -> None:
        wait = _last_stir + QUIET - time.monotonic()
        if wait > 0:
            loop.call_later(wait, attempt)
        else:
            task()

    stir()
    attempt()
