"""Which of a table's columns hold radiation, and in what units."""

import re

from ...engines.quantity import Array
from . import headings
from .layout import Column
from .numbers import irradiances
from .records import Indices, Log, Table

JOULES = {"wh": 3600, "kwh": 3.6e6, "kw hr": 3.6e6, "mj": 1e6, "kj": 1e3, "j": 1}


def radiation_columns(columns: list[Column]) -> dict[str, Column]:
    """The first column for each of the fields of radiation."""
    fields = [(headings.radiation(column.heading), column) for column in columns]
    return {field: column for field, column in reversed(fields) if field}


def radiation(table: Table, sensor: str, rows: Indices, log: Log) -> tuple[dict[str, Array], frozenset[str]]:
    """The fields of radiation in these rows, and the names of those that are sums."""
    fields, sums = {}, set()
    for field, column in radiation_columns([c for c in table.columns if c.sensor == sensor]).items():
        unit = _unit(column)
        if unit is None:
            log.notes.append(f"{column.title!r} is left out, because its unit is not known.")
            continue
        size, is_sum = unit
        fields[field] = irradiances(table.cells(column, rows)) * size
        sums |= {field} if is_sum else set()
    return fields, frozenset(sums)


def _unit(column: Column) -> tuple[float, bool] | None:
    """The unit in W/m² or J/m², and whether it is a sum over the step, in J/m². None if it is unknown."""
    text = headings.plain(f"{column.heading} {column.description[-30:]}")
    found = re.search(r"\b(kw hr|k?wh?|[mk]?j|btu|ly) ?(?:per )?(cm|m|hr|h|ft)?(?:2| 2|\b)", text)
    if not found:
        return 1.0, False
    if found[1] in ("w", "kw"):
        return (1000.0 if found[1] == "kw" else 1.0, False) if found[2] in ("m", None) else None
    return (JOULES[found[1]] * (1e4 if found[2] == "cm" else 1), True) if found[1] in JOULES else None
