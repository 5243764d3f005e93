"""The unit of a column: as the file states it, or else °C, unless there is cause for doubt."""

import re

import numpy as np

from ...engines.quantity import Array, InputError
from . import headings
from .columns import ANY_QUANTITY, is_something_else
from .layout import Column
from .numbers import Cells, numbers, unit_beside
from .options import UNIT_NAMES, UNIT_SYMBOLS, ask
from .records import Indices, Log, Table

# Readings above these are more likely °F than °C, if they are more than a tenth of all.
HOTTEST = 50
HOTTEST_OUTDOORS, HOTTEST_IN_WINTER, MILDEST_WINTER = 42, 32, 18
ROOMS_RANGE = 12  # K; a heated room in winter keeps within it
WINTER_MONTHS = np.array([11, 12, 1, 2, 3])


def symbol(table: Table, column: Column) -> str | None:
    """The unit that the file or its format states for any quantity."""
    degrees = _stated(column, column.sample)
    if not degrees and headings.is_temperature(column.heading):
        degrees = table.convention.unit
    return (
        UNIT_SYMBOLS[degrees]
        if degrees
        else headings.unit(column.heading) or headings.unit(column.description)
    )


def temperature_unit(
    table: Table, column: Column, rows: Indices, values: Array, only_air: bool, log: Log
) -> str:
    """The unit of these values. Unless they are `only_air`, none is too hot to be °C."""
    if stated := _stated(column, table.cells(column, rows)):
        return stated
    if is_something_else(column):
        raise InputError(f"{column.title!r} is not a temperature, by its heading or unit. {ANY_QUANTITY}")
    if usual := table.convention.unit if only_air else "C":
        return usual
    real = (np.abs(values) < 500) & (values != 99.9) & (values > -98)
    if real.any() and (doubt := _doubt(table, column, rows[real], values[real])):
        raise ask(f"{column.title!r} has no unit, and {doubt}.", "Which unit?", "unit", UNIT_NAMES)
    log.source.append("The column states no unit, so °C is assumed.")
    return "C"


def _stated(column: Column, cells: Cells) -> str | None:
    beside = {unit for cell in set(cells) if isinstance(cell, str) and (unit := unit_beside(cell))}
    if len(beside) > 1:
        raise InputError(f"{column.title!r} mixes units: {' and '.join(sorted(beside))}.")
    words = (headings.temperature_unit(text) for text in (column.heading, column.description))
    return next(filter(None, (*beside, *words)), None)


def _doubt(table: Table, column: Column, rows: Indices, values: Array) -> str | None:
    """Why these values may not be °C."""
    if np.mean(values > HOTTEST) > 0.1:
        return f"reaches {values.max():g}"
    words = headings.plain(column.heading)
    if not table.time and words in ("", "temp air"):  # a bare Series, or pvlib's, is in °C
        return None
    others = [other for other in table.columns if other is not column]
    texts = [*(cell for row in table.layout.preamble for cell in row.cells), *(c.heading for c in others)]
    if set(map(headings.temperature_unit, texts)) & {"F", "0.1 C"} or words.endswith(" f"):
        return "the file's words hint at one that is not °C"
    if american := next((other for other in others if _is_american(other)), None):
        return f"{american.title!r} is in American units"
    coded = headings.AIR.fullmatch(headings.name(column.heading))
    if (not words or coded) and (values == values.round()).all():
        return "holds whole numbers, as °F and tenths of °C often do"

    weather = any(headings.WEATHER.search(headings.plain(other.heading)) for other in others)
    outdoors = coded or headings.OUTDOORS.search(words) or (weather and not headings.INDOORS.search(words))
    if outdoors and np.mean(values > HOTTEST_OUTDOORS) > 0.1:
        return f"reaches {values.max():g}"
    winter = values[_in_winter(table, rows)]
    if len(winter) > 2:
        low, high = np.quantile(winter, [0.1, 0.9])
        if high > (MILDEST_WINTER if outdoors or high - low > ROOMS_RANGE else HOTTEST_IN_WINTER):
            return f"reaches {winter.max():g} in what may be winter"
    return None


def _is_american(column: Column) -> bool:
    words = headings.plain(f"{column.heading} {column.description}")
    pressures = numbers(column.sample if re.search(r"pressure|\bbaro?\b|baromet|altimeter", words) else [])
    return bool(headings.AMERICAN.search(words) or ((pressures > 23) & (pressures < 32)).any())


def _in_winter(table: Table, rows: Indices) -> np.ndarray:
    """A record without a place is taken to be from the north, and one without dates to have no season."""
    latitude = table.convention.location.latitude if table.convention.location else 90
    undated = [part[0] for part in table.stamps[:3]] == [2001, 1, 1] and len(table.time) == 1
    months = WINTER_MONTHS if latitude > 0 else (WINTER_MONTHS + 6) % 12
    return np.isin(table.stamps.month[rows], months) & (abs(latitude) > 35 and not undated)
