"""Which of a table's columns holds the temperature, and in what units it and the radiation are."""

import re
from collections.abc import Callable, Collection, Sequence

import numpy as np

from ...engines.quantity import Array, InputError, choices
from . import headings
from .layout import Layout
from .numbers import numbers, unit_beside
from .options import UNIT_NAMES, ask
from .records import Log

WARMEST_UNLABELLED = 50  # a tenth of the readings above this is more likely °F than °C
JOULES = {"wh": 3600, "kwh": 3.6e6, "kw hr": 3.6e6, "mj": 1e6, "kj": 1e3, "j": 1}


def thermometers(layout: Layout, taken: Collection[int]) -> list[int]:
    """The columns that are headed as temperatures, or else all that might be."""
    free = [column for column in range(len(layout.headings)) if column not in taken]
    named = [c for c in free if headings.is_temperature(layout.headings[c]) or _has_degrees(layout, c)]
    # A heading over words, such as "Sensor in use", is no thermometer. One over nothing is a dead one.
    named = [c for c in named if not layout.cells(c) or np.isfinite(numbers(layout.cells(c))).any()] or named
    return named or [column for column in free if _might_be_readings(layout, column)]


def choose(layout: Layout, candidates: list[int], taken: Collection[int], wanted: str | int | None) -> int:
    """The column that was asked for, or the only one that can be meant."""
    if wanted is not None:
        column = _look_up(layout, candidates, wanted)
        if column in taken:
            raise InputError(f"column = {wanted!r} holds the time, not a temperature.")
        return column
    if not candidates:
        titles = ", ".join(layout.title(column)[:30] for column in range(len(layout.headings))[:12])
        raise InputError(f"no column holds a temperature. The columns are: {titles}.")
    names = {column: headings.name(layout.headings[column]) for column in candidates}
    air = [c for c in candidates if not headings.NOT_AIR.search(names[c])]
    coded = [c for c in candidates if headings.AIR.fullmatch(names[c])]
    best = coded or air
    if len(best) == 1:
        heading = layout.headings[best[0]]
        plain_readings = not heading or headings.READING.fullmatch(names[best[0]])
        if plain_readings or headings.is_temperature(heading) or _has_degrees(layout, best[0]):
            return best[0]
    titles_first = [layout.title(c) for c in sorted(candidates, key=lambda c: c not in best)]
    problem = "it is not clear which column holds the temperature that you want."
    raise ask(problem, "Which column?", "column", {title: title for title in titles_first})


def temperature_unit(
    layout: Layout, column: int, cells: Sequence[str], values: Array, usual: str | None, log: Log
) -> str:
    """The unit that the file states, or the `usual` one of its format; else °C, unless there is doubt."""
    beside = {unit for cell in set(cells) if (unit := unit_beside(cell))}
    if len(beside) > 1:
        raise InputError(f"{layout.title(column)!r} mixes units: {' and '.join(sorted(beside))}.")
    stated = (
        next(iter(beside), None)
        or headings.temperature_unit(layout.headings[column])
        or headings.temperature_unit(layout.description(column))
        or _unit_column(layout, column)
        or usual
    )
    if stated:
        return stated
    above = {headings.temperature_unit(cell) for row in layout.preamble for cell in row.cells}
    real = values[(np.abs(values) < 500) & (values != 99.9)]
    warm = len(real) and np.mean(real > WARMEST_UNLABELLED) > 0.1
    if warm or above & {"F", "0.1 C"} or headings.plain(layout.headings[column]).endswith(" f"):
        doubt = f"reaches {real.max():g}" if warm else "the file's words hint at one that is not °C"
        raise ask(f"{layout.title(column)!r} has no unit, and {doubt}.", "Which unit?", "unit", UNIT_NAMES)
    log.source.append("The column states no unit, so °C is assumed.")
    return "C"


def radiation_columns(layout: Layout) -> dict[str, int]:
    """The first column for each of the fields of radiation."""
    fields = [(headings.radiation(heading), column) for column, heading in enumerate(layout.headings)]
    return {field: column for field, column in reversed(fields) if field}


def radiation(
    layout: Layout, found: dict[str, int], values: Callable[[int], Array], log: Log
) -> tuple[dict[str, Array], frozenset[str]]:
    """The fields of radiation, from each column's `values`, and the names of those that are sums."""
    fields, sums = {}, set()
    for field, column in found.items():
        unit = radiation_unit(layout, column)
        if unit is None:
            log.notes.append(f"{layout.title(column)!r} is left out, because its unit is not known.")
            continue
        size, is_sum = unit
        fields[field] = values(column) * size
        sums |= {field} if is_sum else set()
    return fields, frozenset(sums)


def radiation_unit(layout: Layout, column: int) -> tuple[float, bool] | None:
    """The unit in W/m² or J/m², and whether it is a sum over the step, in J/m². None if it is unknown."""
    text = headings.plain(f"{layout.headings[column]} {layout.description(column)[-30:]}")
    found = re.search(r"\b(kw hr|k?wh?|[mk]?j|btu|ly) ?(?:per )?(cm|m|hr|h|ft)?(?:2| 2|\b)", text)
    if not found:
        return 1.0, False
    if found[1] in ("w", "kw"):
        return (1000.0 if found[1] == "kw" else 1.0, False) if found[2] in ("m", None) else None
    return (JOULES[found[1]] * (1e4 if found[2] == "cm" else 1), True) if found[1] in JOULES else None


def _has_degrees(layout: Layout, column: int) -> bool:
    return any(map(unit_beside, layout.cells(column)[:3]))


def _might_be_readings(layout: Layout, column: int) -> bool:
    heading, values = layout.headings[column], numbers(layout.cells(column)[:20])
    counts_rows = (
        len(values) > 2 and (np.diff(values) == 1).all() and not headings.plain(heading) and column == 0
    )
    other = headings.OTHER_QUANTITY.search(headings.plain(heading)) or headings.radiation(heading)
    return bool(np.isfinite(values).any() and not counts_rows and not other)


def _unit_column(layout: Layout, column: int) -> str | None:
    """Some loggers repeat the unit in a column beside the readings."""
    for beside in (column + 1, column - 1):
        if 0 <= beside < len(layout.headings) and len(set(cells := layout.cells(beside))) == 1:
            headed = re.search(r"unit|einheit", headings.plain(layout.headings[beside]))
            if (headed or "°" in cells[0]) and np.isnan(numbers(cells[:1])[0]):
                return headings.temperature_unit(cells[0])
    return None


def _look_up(layout: Layout, candidates: list[int], wanted: str | int) -> int:
    titles = [layout.title(column) for column in range(len(layout.headings))]
    if wanted in titles:
        return titles.index(str(wanted))
    if not isinstance(wanted, str) or wanted.isdecimal():
        if not 1 <= int(wanted) <= len(titles):
            raise InputError(f"there is no column {wanted}: they count from 1 to {len(titles)}.")
        return int(wanted) - 1
    words = headings.plain(wanted)
    same = [c for c, title in enumerate(titles) if words in (headings.plain(title), headings.name(title))]
    whole = [c for c, title in enumerate(titles) if f" {words} " in f" {headings.plain(title)} "]
    found = same or whole or [c for c, title in enumerate(titles) if words in headings.plain(title)]
    found = [column for column in found if column in candidates] or found
    if not words or not found:
        raise InputError(f"there is no column {wanted!r}. {choices(wanted, titles)}")
    if len(found) > 1:
        answers = {titles[column]: titles[column] for column in found}
        raise ask(f"column = {wanted!r} fits several columns.", "Which column?", "column", answers)
    return found[0]
