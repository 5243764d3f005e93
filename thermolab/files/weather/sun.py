"""Which of a table's columns hold radiation, in what units, and for which moment."""

import re
from collections.abc import Sequence

import numpy as np

from ...engines.quantity import Array
from ...engines.units import DAY
from ...engines.weather import SUN
from . import headings
from .layout import Column
from .numbers import large_numbers
from .records import PLAUSIBLE_SUN, Indices, Log, Table, plausible

JOULES = {"wh": 3600, "kwh": 3.6e6, "kw hr": 3.6e6, "mj": 1e6, "kj": 1e3, "j": 1}


def radiation_columns(columns: Sequence[Column]) -> dict[str, Column]:
    """The first column for each kind of radiation, by its heading or by what the file says of it."""
    fields = [(headings.radiation(c.description) or headings.radiation(c.heading), c) for c in columns]
    return {field: column for field, column in reversed(fields) if field}


def radiation(table: Table, sensor: str, rows: Indices, log: Log) -> tuple[dict[str, Array], frozenset[str]]:
    """The fields of `Weather` in these rows, in W/m², and the names of those that are sums, in J/m²."""
    found = radiation_columns([column for column in table.columns if column.sensor == sensor])
    fields, sums = {}, set()
    for field, column in found.items():
        if unit := _unit(column):
            fields[field] = large_numbers(table.cells(column, rows)) * unit[0]
            sums |= {field} if unit[1] else set()
        else:
            log.notes.append(f"{column.title!r} is left out, because its unit is not known.")
    beam = fields.pop("direct_horizontal", None)
    if beam is not None and "global_horizontal" not in fields:
        if "diffuse_horizontal" in fields and not sums:
            parts = (plausible(part, PLAUSIBLE_SUN) for part in (beam, fields["diffuse_horizontal"]))
            fields["global_horizontal"] = np.add(*parts)
            log.source.append("The global radiation is the direct and the diffuse on the level, added.")
        else:
            del found["direct_horizontal"]
    ours = [c for c in table.columns if c.sensor == sensor or (not found and c.title == c.sensor)]
    unread = [
        c.title
        for c in ours
        if c not in found.values() and headings.may_be_sunshine(f"{c.heading} {c.description}")
    ]
    if unread and not set(SUN) <= set(fields):
        log.notes.append(
            f"{', '.join(map(repr, unread))} may be sunshine, and is left out. Only global, diffuse and "
            "direct normal radiation beside the temperature is read; tl.read_log reads any column."
        )
    return fields, frozenset(sums)


def steps_to_the_sun(table: Table, fields: dict[str, Array], sums: frozenset[str], log: Log) -> float:
    """Steps from a record's time to the moment that its sunshine stands for."""
    if table.convention.sun_steps is not None:
        return table.convention.sun_steps
    # Hours that count from 1 to 24 are labelled by their ends, and so is a sum as a rule.
    if set(fields) & set(SUN) and (sums or table.stamps.seconds.max() == DAY):
        log.notes.append("The sunshine is assumed to be that of the step before each record's time.")
        return -0.5
    return 0.0


def _unit(column: Column) -> tuple[float, bool] | None:
    """The unit in W/m² or J/m², and whether it is a sum over the step, in J/m². None if it is unknown."""
    text = re.sub(r"joules?", "j", headings.plain(f"{column.heading} {column.description}"))
    found = re.search(r"\b(kw hr|k?wh?|[mk]?j|btu|ly|lux|lx|cal) ?(?:per )?(cm|m|hr|h|ft)?(?:2| 2|\b)", text)
    if not found:
        return 1.0, False
    if found[1] in ("w", "kw"):
        return (1000.0 if found[1] == "kw" else 1.0, False) if found[2] in ("m", None) else None
    return (JOULES[found[1]] * (1e4 if found[2] == "cm" else 1), True) if found[1] in JOULES else None
