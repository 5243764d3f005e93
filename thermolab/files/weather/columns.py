"""Which of a table's columns holds the temperature, if that is clear."""

import re
from collections.abc import Sequence

import numpy as np

from ...engines.quantity import InputError, choices
from . import headings
from .layout import Column
from .numbers import numbers, unit_beside
from .options import MOST_SHOWN, ask
from .records import Table

ANY_QUANTITY = "tl.read_log reads any quantity."


def thermometers(columns: Sequence[Column]) -> list[Column]:
    """The columns that are headed as temperatures, or else all that might be."""
    named = [column for column in columns if _is_thermometer(column)]
    # A heading over words, such as "Sensor in use", is no thermometer. One over nothing is a dead one.
    named = [c for c in named if not c.sample or np.isfinite(numbers(c.sample)).any()] or named
    return named or [column for column in columns if _might_be_readings(column)]


def choose(table: Table, wanted: str | int | None) -> Column:
    """The column that was asked for, or the only one that can be meant."""
    problem, among = "it is not clear which column holds the temperature that you want.", table.columns
    if wanted is not None:
        among = look_up("column", wanted, [*among, *(table.layout.columns[c] for c in table.time)])
        among = [column for column in among if column.index not in table.time]
        if not among:
            raise InputError(f"column = {wanted!r} holds the time, not a temperature.")
        among = thermometers(among) or among
        if len(among) == 1:
            return among[0]
        problem = f"column = {wanted!r} fits several columns."
    elif not table.time and len(among) == 1 and not is_something_else(among[0]):  # a Series
        return among[0]
    among = [column for column in among if column.sample or not column.sensor] or among
    candidates = thermometers(among) or (among if wanted is not None else [])
    if not candidates:
        titles = ", ".join(column.title[:30] for column in (among or table.layout.columns)[:12])
        raise InputError(f"no column holds a temperature. The columns are: {titles}. {ANY_QUANTITY}")
    names = {column: headings.name(column.heading) for column in candidates}
    best = [c for c in candidates if headings.AIR.fullmatch(names[c])]
    best = best or [c for c in candidates if not headings.NOT_AIR.search(f"{names[c]} {_meaning(c)}")]
    offered = list(dict.fromkeys([*best, *candidates, *filter(_might_be_readings, among)]))
    sensors = {c.sensor for c in offered if c in best or (c not in candidates and c.title == c.sensor)}
    if len(best) == 1 and len(sensors) == 1 and (wanted is None or table.sensors):
        only = best[0]
        is_plain = (
            not only.heading or headings.is_reading(only.heading) or (only.sensor and len(offered) == 1)
        )
        if is_plain or _is_thermometer(only):
            return only
    answers = {column.title: column.title for column in offered}
    if len(sensors) > 1:
        raise ask(
            f"it has rows for {len(table.sensors)} sensors or stations.", "Which sensor?", "column", answers
        )
    raise ask(problem, "Which column?", "column", answers)


def look_up(argument: str, wanted: str | int, columns: Sequence[Column]) -> list[Column]:
    """The columns with this title or sensor, or else this number, or else these words in their titles."""
    if same := [column for column in columns if str(wanted) in (column.title, column.sensor or None)]:
        return [column for column in same if column.title == str(wanted)] or same
    if not isinstance(wanted, str) or wanted.isdecimal():
        if numbered := [column for column in columns if column.index + 1 == int(wanted)]:
            return numbered
        raise InputError(
            f"there is no column {wanted}: they count from 1 to {max(c.index for c in columns) + 1}."
        )
    words, titles = headings.plain(wanted), {column: headings.plain(column.title) for column in columns}
    found = (
        [c for c, title in titles.items() if words in (title, headings.name(c.title))]
        or [c for c, title in titles.items() if f" {words} " in f" {title} "]
        or [c for c, title in titles.items() if words in title]
    )
    if not words or not found:
        known = [c.title if len(columns) <= MOST_SHOWN else c.sensor or c.title for c in columns]
        raise InputError(f"there is no {argument} {wanted!r}. {choices(wanted, dict.fromkeys(known))}")
    return found


def is_something_else(column: Column) -> bool:
    """Whether the file says that this is no temperature."""
    other = headings.is_other_quantity(column.heading) or headings.unit(column.description)
    return bool(other) and not _is_thermometer(column)


def _is_thermometer(column: Column) -> bool:
    unit_alone = re.fullmatch(r"\((°? ?[CFK]|0.1 °C)\)", column.description)
    if unit_alone or any(map(unit_beside, column.sample[:3])):
        return True
    if headings.unit(column.description):
        return False
    return headings.is_temperature(column.heading) or bool(headings.temperature_unit(column.description))


def _meaning(column: Column) -> str:
    """The first words of what the file says of a coded heading."""
    return " ".join(headings.name(column.description).split()[:2])


def _might_be_readings(column: Column) -> bool:
    values = numbers(column.sample[:20])
    counts_rows = len(values) > 2 and (np.diff(values) == 1).all() and column.index == 0
    counts_rows = counts_rows and not headings.plain(column.heading)
    return bool(np.isfinite(values).any() and not counts_rows and not is_something_else(column))
