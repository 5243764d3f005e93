"""When a cell runs again its old output goes, so the panels that it made are closed."""

from collections.abc import Callable

from IPython.core.getipython import get_ipython

_closers: dict[str, tuple[str, list[Callable[[], None]]]] = {}


def close_on_rerun(close: Callable[[], None]) -> None:
    """Call `close` when the running cell next makes a panel in a later run."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId")
    if cell is None:
        return
    run = request["header"]["msg_id"]
    earlier_run, closers = _closers.get(cell, (run, []))
    while earlier_run != run and closers:
        closers.pop()()
    _closers[cell] = run, [*closers, close]
