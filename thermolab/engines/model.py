"""The base of every model: immutable, validated when made, and shown well in a notebook."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, get_args, get_origin, get_type_hints

import numpy as np
from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from .quantity import InputError, Quantity, brief, choices
from .table import Column, Table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Shown:
    """Something that a notebook shows as a table or a drawing.

    Engines do not draw, so `thermolab.verbs` supplies `_html_of` from above. `_topic` names the modules in
    `symbolic/`, `panels/` and `panels/displays/` or `drawings/` that derive, explore and draw this type.
    """

    _topic: ClassVar[str | None] = None
    _html_of: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Shown._html_of(self)


class Plotted(Shown):
    """Something with numbers to take away: `to_dataframe` gives them to pandas, and `plot` draws them.

    A new type joins in two steps.

    1. Subclass this, and write `_table`; `series_of` helps. That is enough for `to_dataframe`, and for
       `plot`, which draws the columns that are asked for, or else those that have the first column's unit.
    2. For pictures of its own, set `_topic`, and write `pictures(result)` in `panels/plots/<topic>.py`. It
       returns {name: function}, the default first. Each function takes only its own options, by keyword, and
       returns a description, such as a `Plot` or a `Ranking`. Let the live panel use the same functions.

    Engines do not draw, so `thermolab.verbs` supplies `_plot_of` from above.
    """

    _plot_of: ClassVar[Callable[..., Any]]

    def _table(self) -> Table:
        raise NotImplementedError

    def to_dataframe(self) -> "pd.DataFrame":
        """A pandas table with a column for each series, whose units are in `.attrs["units"]`."""
        return self._table().to_dataframe()

    def plot(self, *show: Any, ax: "Axes | None" = None, label: str | None = None, **options: Any) -> "Axes":
        """Draw a still with Matplotlib, and return its axes.

        show: the name of another picture, as in `plot("heat flows")`, or of some columns of `to_dataframe()`.
            A name that is neither gets the list of both.
        ax: the axes to draw on, such as an earlier `plot` returned. By default, those of a new figure.
        label: names these curves in the legend, to tell them from another result's.
        options: `time_unit` is "s", "min", "h", "days" or "dates". Some pictures have more, such as `zone`.
        """
        axes: Axes = Plotted._plot_of(self, show, ax, label, options)
        return axes


class Model(Shown, BaseModel):
    """A description of something physical. It never changes: `replace` gives a changed copy."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def __init__(self, /, *positional: Any, **values: Any) -> None:
        kind, known = type(self).__name__, type(self).model_fields
        if positional:
            raise InputError(f"{kind} needs its values named: {', '.join(f'{name}=…' for name in known)}.")
        for name in values:
            if name not in known:
                raise InputError(f"{kind} has no parameter {name!r}. {choices(name, known)}")
        try:
            super().__init__(**values)
        except ValidationError as error:
            sentences = dict.fromkeys(_sentence(problem) for problem in error.errors())
            raise InputError(f"{kind}: {' '.join(sentences)}") from None

    def replace(self, **changes: Any) -> Self:
        """A copy with some values changed, validated like a new model."""
        return type(self)(**{**dict(self), **changes})

    def __setattr__(self, name: str, value: Any) -> None:
        raise InputError(
            f"This {type(self).__name__} cannot be changed; .replace({name}={brief(value)}) gives a copy."
        )

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(state)
        for value in self.__dict__.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False  # which pickle forgets

    def __eq__(self, other: object) -> bool:
        return other is self or (type(other) is type(self) and self._values() == other._values())

    def __hash__(self) -> int:
        return hash(self._values())

    def _values(self) -> tuple[Any, ...]:
        values = map(self.__dict__.get, self.__pydantic_fields__)
        return tuple(value.tobytes() if isinstance(value, np.ndarray) else value for value in values)


def unit_and_meaning(kind: Any) -> dict[str, tuple[str, str]]:
    """Those of each public field of a model or a result, from its annotations."""
    names = kind.model_fields if issubclass(kind, Model) else [field.name for field in fields(kind)]
    hints = get_type_hints(kind, include_extras=True)
    return {name: _annotated(hints[name]) for name in names if not name.startswith("_")}


def series_of(result: Any, *names: str) -> dict[str, Column]:
    """These fields as columns, with their annotated units. A dictionary gives one for each `name[key]`."""
    described, columns = unit_and_meaning(type(result)), dict[str, Column]()
    for name in names:
        value, unit = getattr(result, name), described[name][0]
        if isinstance(value, Mapping):
            columns |= {f"{name}[{key}]": Column(values, unit) for key, values in value.items()}
        elif value is not None:
            columns[name] = Column(value, unit)
    return columns


def _annotated(hint: Any) -> tuple[str, str]:
    parts = get_args(hint)
    for part in parts:
        if isinstance(part, Quantity):
            return part.unit, part.meaning
        if isinstance(part, str) and get_origin(hint) is Annotated:
            return "", part
    # Look inside an optional value or a tuple.
    return next((found for found in map(_annotated, parts) if any(found)), ("", ""))


def _sentence(problem: ErrorDetails) -> str:
    where = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in problem["loc"])[1:]
    if problem["type"] == "missing":
        return f"{where} is missing."
    if problem["type"] == "value_error":
        cause = str(problem["ctx"]["error"])
        return f"In {where}, {cause}" if len(problem["loc"]) > 1 else cause
    complaint = problem["msg"].replace("Input", "it").replace("valid tuple", "list")
    complaint = complaint.replace("valid dictionary or instance of ", "")
    return f"{where} = {brief(problem['input'])} is not allowed: {complaint}."


class SensitivityTable(Plotted, dict[str, dict[str, float]]):
    """`table[quantity][parameter]`. In pandas it has a column for each quantity. Read its `note`, if any."""

    note = ""
    _unit: ClassVar[str] = ""

    def _table(self) -> Table:
        names = list(next(iter(self.values()), {}))
        columns = {quantity: Column([row[x] for x in names], self._unit) for quantity, row in self.items()}
        return Table("parameter", Column(names), columns)


class Sensitivities(SensitivityTable):
    """Relative sensitivities, `table[quantity][parameter]`: per cent of change for one per cent more."""

    _topic: ClassVar = "sensitivities"
