"""Which picture `.plot(…)` means: one of the result's own, or some of its columns."""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes

from ...engines.model import Plotted
from ...engines.quantity import InputError, brief
from .columns import plots_of
from .description import Picture, Pictures, Plot, Several
from .figure import place


def plot(
    thing: Plotted, pictures: Pictures, show: Sequence[Any], ax: Any, label: Any, options: Mapping[str, Any]
) -> Axes:
    """See `Plotted.plot`."""
    if ax is None and show and not isinstance(show[0], str | list | tuple):
        ax, *show = show  # plot(ax), without the keyword
    names = [name for item in show for name in (item if isinstance(item, list | tuple) else [item])]
    time_unit, picture = options.get("time_unit"), chosen(thing, pictures, names, options)
    in_time = any(isinstance(part, Plot) and part.time_axis for part in picture.parts)
    if time_unit is not None and not in_time and "time_unit" not in _options(pictures, names):
        raise InputError("This picture has no axis of time, so leave out time_unit.")
    start = thing._table().start if in_time else None
    return place(picture, ax, "" if label is None else str(label), start, time_unit)


def chosen(thing: Plotted, pictures: Pictures, names: Sequence[Any], options: Mapping[str, Any]) -> Several:
    """The pictures of these names, and then any columns, with a plot for each unit."""
    names = names or list(pictures)[:1]
    makers = [pictures[name] for name in names if isinstance(name, str) and name in pictures]
    takes = [inspect.signature(make).parameters for make in makers]
    allowed = dict.fromkeys(["ax", "label", "time_unit", *_options(pictures, names)])
    for option in options:
        if option not in allowed:
            known = ", ".join(allowed)
            raise InputError(
                f"This picture has no option {option!r}; it takes {known}. The axes that plot returns take "
                "Matplotlib's, as in ax.set(title=…, ylim=…)."
            )
    found: list[Picture] = [
        make(**{name: value for name, value in options.items() if name in parameters})
        for make, parameters in zip(makers, takes, strict=True)
    ]
    if len(makers) < len(names) or not names:
        found += _columns(thing, pictures, [n for n in names if not (isinstance(n, str) and n in pictures)])
    if len(found) == 1 and isinstance(found[0], Several):
        return found[0]
    return Several([part for each in found for part in (each.parts if isinstance(each, Several) else [each])])


def _options(pictures: Pictures, names: Sequence[Any]) -> list[str]:
    """Those that the pictures of these names take themselves."""
    makers = (make for name, make in pictures.items() if name in (names or list(pictures)[:1]))
    return [option for make in makers for option in inspect.signature(make).parameters]


def _columns(thing: Plotted, pictures: Pictures, names: Sequence[Any]) -> list[Picture]:
    """A name such as "interior" also stands for every "interior[…]"."""
    table, wanted = thing._table(), []
    for name in names:
        found = [column for column in table.columns if column == name]
        found = found or [column for column in table.columns if column.startswith(f"{name}[")]
        if not found:
            own = f"Its pictures are {', '.join(map(repr, pictures))}. " if pictures else ""
            columns = ", ".join(map(repr, list(table.columns)[:30])) + ", …" * (len(table.columns) > 30)
            kind = type(thing).__name__
            raise InputError(f"This {kind} has no {brief(name)} to plot. {own}Its columns are {columns}.")
        wanted += found
    if not names:
        unit = next(iter(table.columns.values())).unit
        wanted = [name for name, column in table.columns.items() if column.unit == unit]
    return plots_of(table, wanted)
