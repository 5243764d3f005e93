"""What the engines' kernels share: each set is derived and compiled once, on first use."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from typing import Any, TypeVar

Kernel = Callable[..., Any]
T = TypeVar("T")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Importing and deriving make many lasting objects, which Python would search for garbage many times."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            if gc.get_count()[0] > 100_000 and not gc.get_freeze_count():
                gc.freeze()  # there and back makes them old, so that not even one search is due
                gc.unfreeze()
            gc.enable()


def once(make_kernels: Callable[..., T]) -> Callable[..., T]:
    """Keep the kernels for the rest of the process."""
    return cache(collector_paused()(make_kernels))


def without_cache(thing: object) -> dict[str, Any]:
    """A `__getstate__` that drops cached properties: pickle takes neither kernels nor SymPy's rings."""
    cached = {name for name, member in vars(type(thing)).items() if isinstance(member, cached_property)}
    return {name: value for name, value in vars(thing).items() if name not in cached}
