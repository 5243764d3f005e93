"""A table that can be asked by name or by symbol."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from ..quantity import choices

V = TypeVar("V")


def name_of(key: Any) -> str:
    """ "T" for the text "T", the symbol T and the function T(t)."""
    return key if isinstance(key, str) else str(getattr(key, "name", key))


class ByName(Mapping[str, V]):
    """A dictionary that cannot be changed, and in which a symbol stands for its name."""

    def __init__(self, items: Mapping[str, V]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: Any) -> V:
        name = name_of(key)
        if name not in self._items:
            raise KeyError(f"There is no {name!r}. {choices(name, self._items) if self._items else ''}")
        return self._items[name]

    def __contains__(self, key: object) -> bool:
        return name_of(key) in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)
