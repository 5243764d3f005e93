"""Tables with a row for each sensor, station or quantity: which rows are whose."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from ...engines.quantity import Array, InputError
from . import headings
from .layout import Column, Layout
from .numbers import NO_READING, SWITCH, each, numbers
from .records import Flags, Indices, Table

MOST_SENSORS = 500
ID = re.compile(r"(id|no|nr|number|code|stn|station|poste|sta)$")


def labels(layout: Layout, time: list[int]) -> list[Column]:
    """The columns that may say whose reading a row holds; those that are headed so come first."""
    free = [column for column in layout.columns if column.index not in time and column.sample]
    # Figures under "Room" or "Sensor" may well be its readings, but not those under "Sensor ID".
    named = [
        c
        for c in free
        if headings.is_sensor(c.heading) and (_may_be_names(c) or ID.search(headings.name(c.heading)))
    ]
    return named + [column for column in free if column not in named and _may_be_names(column)]


def separated(table: Table) -> Table:
    """The table with a column for each sensor, if sensors have rows of their own."""
    keys, group = _groups(table)
    found = [column for column in table.columns if column not in keys]
    plain = [column for column in found if headings.is_reading(column.heading)]
    if not keys and len(plain) == 1:  # one sensor's name says more than "state" or "value" does
        keys = [c for c in found if headings.is_sensor(c.heading) and len(set(c.sample)) == 1]
        keys = [c for c in keys if np.isnan(numbers(c.sample[:1])).all()][:1]
    if not keys:
        return table
    if group.max() >= MOST_SENSORS:
        raise InputError(f"it has rows for {group.max() + 1} sensors; the most read are {MOST_SENSORS}.")
    names = labels(table.layout, table.time)
    measured = [
        c.index for c in found if c in plain or (c not in names and not headings.is_remark(c.heading))
    ]
    rows_of, columns = {}, []
    for rows in sorted((np.flatnonzero(group == n) for n in np.unique(group)), key=lambda rows: rows[0]):
        sensor = " ".join(_label(table, key, rows[0]) for key in keys).strip() or "unnamed"
        rows_of[sensor] = rows
        sample = [table.row(row) for row in rows[:: len(rows) // 20 + 1].tolist()]
        for column in map(replace(table.layout, sample=sample).columns.__getitem__, measured):
            is_plain = headings.is_reading(column.heading) or not column.heading
            alone = len(measured) == 1 or (len(plain) == 1 and column.index == plain[0].index)
            title = sensor if alone else f"{sensor}: {column.title}"
            heading = f"{sensor} {column.heading.partition(' ')[2]}".strip() if is_plain else column.heading
            columns.append(replace(column, title=title, heading=heading, sensor=sensor))
    return replace(table, columns=columns, sensors=rows_of)


def _may_be_names(column: Column) -> bool:
    if headings.is_temperature(column.heading) or headings.is_reading(column.heading):
        return False
    if " " in headings.name(column.heading) and headings.is_remark(column.heading):  # "GHI source"
        return False
    words = [cell for cell in column.sample if not NO_READING.fullmatch(cell) and cell.lower() not in SWITCH]
    return bool(words) and bool(np.isnan(numbers(words)).all())


def _spelt_alike(name: object) -> str:
    """A name that was typed may differ in case or by a full stop."""
    return unicodedata.normalize("NFKC", str(name)).casefold().strip(" .")


def _label(table: Table, column: Column, row: int) -> str:
    return table.row(row).cell(column.index).removesuffix(".0")


def _groups(table: Table) -> tuple[list[Column], Indices]:
    """The columns that tell sensors apart, and the number of each row's sensor."""
    stamps, size = table.stamps, len(table.lines)
    moment = ((stamps.year * 13 + stamps.month) * 32 + stamps.day) * 1e5 + stamps.seconds
    keys, group = [], np.zeros(size, dtype=np.intp)
    named = labels(table.layout, table.time)
    coded = [column for column in table.columns if column not in named and _is_code(column)]
    before = _repeats(moment, group)
    for column in (*named, *coded):
        is_headed, is_named = headings.is_sensor(column.heading), column in named
        if not (is_headed or is_named):  # only repeated times can show that these are sensors' numbers
            if before <= size / 4 or not np.ptp(stamps.seconds):
                continue
            table.load(coded)
        places: dict[str, int] = {}
        own = [places.setdefault(name, len(places)) for name in each(_spelt_alike, table.cells(column))]
        finer = np.unique(group * len(places) + own, return_inverse=True)[1]
        count = finer.max() + 1
        if count == group.max() + 1 or count > size / 2 or len(places.keys() - {""}) < 2:
            continue
        # A sensor has one row a moment. A remark, such as "cloudy", parts repeated times only by chance.
        after = _repeats(moment, finer)
        parts = before > size / 4 and after < before / 20
        if column in coded:
            parts = parts and count <= 2 * size / len(np.unique(moment))
        if (
            parts
            or (is_headed and is_named)
            or ((is_headed or is_named) and _jumps(table, column, moment, group, finer))
        ):
            keys.append(column)
            group, before = finer, after
    return keys, group


def _is_code(column: Column) -> bool:
    """Whether these may be sensors' numbers."""
    values = numbers(column.sample)
    is_reading = headings.is_temperature(column.heading) or headings.is_reading(column.heading)
    may_be_minutes = ((values % 5 == 0) & (values <= 60)).all()
    likely = headings.is_sensor(column.heading) or (not is_reading and not may_be_minutes)
    return bool(likely and (values == values.round()).all())


def _repeats(moment: Array, group: Indices) -> int:
    order = np.lexsort((moment, group))
    return int(np.sum((np.diff(moment[order]) == 0) & (np.diff(group[order]) == 0)))


def _jumps(table: Table, key: Column, moment: Array, group: Indices, finer: Indices) -> bool:
    """Whether the finer groups take turns, and readings jump further between them than within each."""

    def steps(values: Array, groups: Indices) -> tuple[Array, Flags]:
        """Their sizes within these groups, and whether each goes from one finer group to another."""
        order = np.lexsort((moment, groups))
        order = order[np.isfinite(values[order])]
        within = np.diff(groups[order]) == 0
        return np.abs(np.diff(values[order]))[within], np.diff(finer[order])[within] != 0

    measured = [c for c in table.columns if c is not key and np.isfinite(numbers(c.sample)).any()]
    for column in [c for c in measured if headings.is_temperature(c.heading)][:1] or measured[:3]:
        values = numbers(table.cells(column))
        (sizes, turns), (own, _) = steps(values, group), steps(values, finer)
        if len(own) and turns.mean() > 0.2:
            # Taking turns on nearly every row is evidence in itself.
            margin = 1.2 if turns.mean() > 0.8 else 2.5
            if sizes[turns].mean() > margin * own.mean():
                return True
    return False
