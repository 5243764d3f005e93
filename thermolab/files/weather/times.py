"""A table's time: one column or several, with dates, serial numbers or the time since the start."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import DAY, HOUR
from . import headings, spelling
from .columns import look_up
from .dates import read_dates
from .layout import Column, Layout
from .numbers import each, number, numbers
from .options import TIME_UNITS, Options, ask
from .records import Log, Stamps, Table
from .sheets import Body

ROLES = ("year", "month", "day", "clock", "minute", "second")
UNDATED = 978_307_200  # 1 January 2001, in s from 1970
SPREADSHEET_EPOCH = -25_569 * DAY  # 30 December 1899


class Times(NamedTuple):
    """Stamps, with NaN where a row has none, and each one's lead over UTC in h, or NaN."""

    stamps: Stamps
    utc_offsets: Array | float = math.nan


def time_columns(layout: Layout, wanted: Sequence[str | int], log: Log) -> dict[str, int]:
    """The columns that give the time, by their roles. Those that are `wanted` come before any other."""
    asked = [_look_up(layout, column) for column in wanted]
    if len(asked) > 2:
        return dict(zip(ROLES, asked, strict=False))
    clocks, dates = _columns_of(spelling.is_clock, layout), _columns_of(spelling.is_date, layout)
    dates.sort(key=lambda column: len(set(layout.cells(column))) == 1)  # one such as "exported on" comes last
    if asked and asked[0] in dates:
        dates = [asked.pop(0)]
    timed = [
        c for c in dates if any(spelling.clock(spelling.split(cell)[1]).seconds for cell in layout.cells(c))
    ]
    if timed and not asked:
        return {"date": timed[0]}

    parts = _headed_parts(layout)
    named = [c for c in _columns_of(_is_number, layout) if headings.is_time(layout.headings[c])]
    named = [c for c in named if not headings.is_temperature(layout.headings[c]) or c == 0]
    day, guessed = {}, {}
    if asked and asked[0] not in clocks and not np.nanmax(numbers(layout.cells(asked[0])), initial=0) <= 2400:
        day = {"count": asked.pop(0)}
    elif dates:
        day = {"date": dates[0]}
    elif {"month", "day"} <= set(parts) or "day of year" in parts:
        roles = ROLES[:3] if {"month", "day"} <= set(parts) else ("year", "day of year")
        day = {role: parts[role] for role in roles if role in parts}
    elif guessed := _date_in_figures(layout):
        day = dict(guessed)
    elif (
        counts := asked
        or [c for c in named if c not in (parts.get("year"), parts.get("month"))]
        or _running(layout)
    ):
        day = {"clock" if counts[0] in clocks else "count": counts.pop(0)}
    elif clocks:
        day = {"clock": clocks[0]}
    is_day = "count" not in day or day["count"] == parts.get("day") or _whole_days(layout, day)
    if not day or "clock" in day or not is_day:
        return day

    free = [c for c in (*clocks, parts.get("hour"), *named) if c is not None and c not in day.values()]
    free = [c for c in free if c == parts.get("hour") or c not in parts.values()]
    free = asked or [c for c in free if c == max(day.values()) + 1 or headings.is_time(layout.headings[c])]
    if not free and (free := [c for c in range(len(layout.headings)) if _counts_hours(layout, day, c)]):
        guessed["clock"] = free[0]
    if free:
        day["clock"] = hour = free[0]
        if hour not in clocks:
            day |= {role: parts[role] for role in ROLES[4:] if role in parts}
            if "minute" not in day and _counts_minutes(layout, day, hour + 1):
                day["minute"] = guessed["minute"] = hour + 1
        elif {cell.lower() for cell in layout.cells(hour + 1)} & {"am", "pm", "a", "p"}:
            day["half"] = hour + 1
    if guessed:
        taken = (
            f"{layout.columns[c].title!r} for the {role.replace('clock', 'hour')}"
            for role, c in guessed.items()
        )
        log.notes.append(f"By their values, the reader took {', '.join(taken)}. time_column overrules this.")
    return day


def with_time_of_day(table: Table) -> Table:
    """The table, unless one sensor's dates repeat and nothing tells them apart."""
    rows = table.rows(next(iter(table.sensors), ""))
    days = np.transpose(table.stamps[:3])[rows]
    if table.time and not np.ptp(table.stamps.seconds) and len(np.unique(days, axis=0)) < len(rows) / 3:
        problem = f"the dates in {table.time_titles} repeat, and no column is known to hold the time of day."
        raise which_time([c for c in table.layout.columns if c.index not in table.time], problem)
    return table


def which_time(columns: Sequence[Column], problem: str) -> InputError:
    """The question for a table whose time was not found."""
    return ask(problem, "Which column holds the time?", "time_column", {c.title: c.title for c in columns})


def read_times(layout: Layout, roles: dict[str, int], body: Body, options: Options, log: Log) -> Times:
    """The time of every row of the body."""
    cells = {role: body.columns[column] for role, column in roles.items()}
    if "half" in cells:
        cells["clock"] = [f"{time} {half}" for time, half in zip(cells["clock"], cells["half"], strict=True)]
    heading = layout.columns[next(iter(roles.values()))].title
    if "date" in cells:
        texts = _filled_down(cells["date"], cells["clock"]) if "clock" in cells else cells["date"]
        days, clocks = zip(*map(spelling.split, texts), strict=True)
        dates = read_dates(days, options.date_order, headings.date_order(heading), log)
        seconds, offsets = _clocks(clocks)
        times = Times(Stamps(dates[:, 0], dates[:, 1], dates[:, 2], seconds), offsets)
    elif "count" in cells:
        times = _counted(numbers(cells["count"]), heading, options, log)
    elif len(cells) == 1:
        return _clock_alone(cells["clock"], log)
    else:
        times = Times(_from_parts(cells))
    if "clock" in cells:
        seconds, offsets = _time_of_day(cells["clock"], hours_alone="minute" in cells)
        for role, size in (("minute", 60), ("second", 1)):
            seconds = seconds + (numbers(cells[role]) * size if role in cells else 0)
        times = Times(times.stamps._replace(seconds=seconds), offsets)
    within_day = (times.stamps.seconds >= 0) & (times.stamps.seconds < DAY + HOUR)
    return times._replace(
        stamps=times.stamps._replace(seconds=np.where(within_day, times.stamps.seconds, np.nan))
    )


def _is_number(cell: str) -> bool:
    return not math.isnan(number(cell))


def _columns_of(kind: Callable[[str], bool], layout: Layout) -> list[int]:
    samples = enumerate(layout.cells(column)[:12] for column in range(len(layout.headings)))
    return [column for column, cells in samples if 2 * sum(map(kind, cells)) > len(cells)]


def _look_up(layout: Layout, wanted: str | int) -> int:
    found = look_up("time_column", wanted, layout.columns)
    if len(found) > 1:
        raise which_time(found, f"time_column = {wanted!r} fits several columns.")
    return found[0].index


def _headed_parts(layout: Layout) -> dict[str, int]:
    """The columns that are headed as parts of a date. MM is the month first, and then the minute."""
    names = [headings.name(heading) for heading in layout.headings]
    if {"m", "d"} <= set(names):  # single letters stand for too much else to count alone
        names = [{"y": "yy", "m": "mm", "d": "dd"}.get(name, name) for name in names]
    parts: dict[str, int] = {}
    for column, name in enumerate(names):
        roles = (role for role, words in headings.DATE_PARTS.items() if words.fullmatch(name))
        if role := next((role for role in roles if role not in parts), None):
            parts[role] = column
    return parts


def _figures(layout: Layout, column: int, lowest: int, highest: int) -> Array | None:
    """The sample's values in this column, if all are whole numbers within these limits."""
    values = numbers([row.cell(column) for row in layout.sample])
    fits = (values >= lowest) & (values <= highest) & (values == values.round())
    fits[-1] |= len(values) > 2 and np.isnan(values[-1])  # the last row may be one of totals
    return values if fits.all() else None


def _date_in_figures(layout: Layout) -> dict[str, int]:
    """Three columns side by side that can only be the year, the month and the day."""
    limits = ((1800, 2200), (1, 12), (1, 31))
    for first in range(len(layout.headings) - 3):
        if all(_figures(layout, first + n, *limit) is not None for n, limit in enumerate(limits)):
            return dict(zip(ROLES, range(first, first + 3), strict=False))
    return {}


def _running(layout: Layout) -> list[int]:
    """The first column, if there are no headings and it only rises."""
    rises = len(layout.headings) > 1 and (np.diff(numbers(layout.cells(0))) > 0).all()
    return [0] if rises and not layout.headings[0] and layout.heading_row is None else []


def _steps_within(layout: Layout, coarser: dict[str, int], values: Array) -> Array:
    """The signs of the steps between rows that the coarser columns do not tell apart."""
    keys = [[row.cell(column) for column in coarser.values()] for row in layout.sample]
    return np.sign(np.diff(values))[[one == other for one, other in pairwise(keys)]]


def _counts_hours(layout: Layout, day: dict[str, int], column: int) -> bool:
    """Whether this runs through each day, from early to late, as 13 or as 1300."""
    values = _figures(layout, column, 0, 2400)
    if values is None or column in day.values() or headings.is_temperature(layout.headings[column]):
        return False
    known = values[np.isfinite(values)]
    hours = known if known.max(initial=0) <= 24 else np.where(known % 100 < 60, known // 100, -99)
    steps = _steps_within(layout, day, values)
    return bool(
        0 <= hours.min(initial=24) <= 6 and hours.max() >= 18 and abs(steps.sum()) > 0.9 * np.abs(steps).sum()
    )


def _counts_minutes(layout: Layout, hour: dict[str, int], column: int) -> bool:
    values = _figures(layout, column, 0, 59)
    if values is None or column >= len(layout.headings) or headings.is_temperature(layout.headings[column]):
        return False
    steps = _steps_within(layout, hour, values)
    return bool(abs(steps.sum()) > 0.9 * len(steps) and len(steps) > len(values) / 5)


def _whole_days(layout: Layout, day: dict[str, int]) -> bool:
    values = numbers(layout.cells(day["count"]))
    return bool(
        np.sum((values > 20_000) & (values < 80_000) & (values == values.round())) > 0.9 * len(values)
    )


def _filled_down(dates: Sequence[str], clocks: Sequence[str]) -> list[str]:
    """A date that is written once serves the times of day below it."""
    filled, last = [], ""
    for date, clock in zip(dates, clocks, strict=True):
        last = date if date.strip() or not clock.strip() else last
        filled.append(last)
    return filled


def _clocks(texts: Sequence[str]) -> tuple[Array, Array]:
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    table = np.array([spelling.clock(text) for text in places], dtype=float)[[places[t] for t in texts]]
    return table[:, 0], table[:, 1]


def _time_of_day(cells: Sequence[str], hours_alone: bool = False) -> tuple[Array, Array]:
    values = numbers(cells)
    known = values[np.isfinite(values)]
    if 2 * len(known) <= len(cells):
        return _clocks(each(lambda cell: spelling.split(cell)[1] or "none", cells))
    hundredths = (known % 1 * 100).round(6)
    if hours_alone:
        hours = values
    elif np.median(known) > 24:  # 1330
        hours = np.where(values % 100 < 60, values // 100 + values % 100 / 60, np.nan)
    elif known.max() <= 1 and hundredths.any():  # a spreadsheet's fraction of a day
        hours = values * 24
    elif (hundredths % 25).any() and hundredths.max() < 60 and not (hundredths % 1).any():  # 13.30
        hours = values // 1 + values % 1 * 100 / 60
    else:
        hours = values
    return (hours.clip(-1, 99) * HOUR).round(), np.full(len(cells), np.nan)


def _from_parts(cells: dict[str, Sequence[str]]) -> Stamps:
    def whole(role: str, highest: int) -> Array:
        values = numbers(cells[role])
        return np.where((values >= 0) & (values <= highest) & (values == values.round()), values, np.nan)

    zeros = np.zeros(len(next(iter(cells.values()))))
    year = whole("year", 9999) if "year" in cells else zeros
    year = np.where((year < 100) & ("year" in cells), year + np.where(year < 69, 2000, 1900), year)
    if "day of year" in cells:
        new_year = (np.nan_to_num(np.where(year == 0, 2001, year)).astype(int) - 1970).astype("datetime64[Y]")
        seconds = new_year.astype("datetime64[s]").astype(float) + (whole("day of year", 366) - 1) * DAY
        return _from_seconds(seconds + 0 * year)
    names = spelling.month_names(
        frozenset(headings.plain(c) for c in set(cells["month"][:-5]) if c.isalpha())
    )
    named = np.array(each(lambda cell: (names or {}).get(headings.plain(cell), math.nan), cells["month"]))
    return Stamps(year, np.fmax(whole("month", 12), named), whole("day", 31), zeros)


def _counted(values: Array, heading: str, options: Options, log: Log) -> Times:
    """A time that is one number: since 1970, a spreadsheet's serial number, or since the start."""
    known = values[np.isfinite(values)]
    low = np.quantile(known, 0.1, method="lower") if len(known) else 0.0
    values, unit = np.where(np.abs(values) < 1e14, values, np.nan), headings.time_unit(heading)
    if options.time_unit is None and low > (3e11 if unit == "ms" else 3e8):
        log.source.append("The time counts from 1970, in UTC.")
        return Times(_from_seconds((values / (1000 if low > 3e11 else 1)).round()), 0.0)
    if options.time_unit is None and unit in (None, "d") and len(known) and 20_000 < known.min() < 80_000:
        log.source.append("The time is a spreadsheet's count of days from 1900.")
        return Times(_from_seconds((SPREADSHEET_EPOCH + values * DAY).round()))
    unit = options.time_unit or unit
    if unit is None:
        labels = {"ms": "Milliseconds", "s": "Seconds", "min": "Minutes", "h": "Hours", "d": "Days"}
        raise ask(f"the time in {heading!r} has no unit.", "Time in which unit?", "time_unit", labels)
    log.notes.append("The file has no dates, so its time counts from 1 January 2001.")
    return Times(_from_seconds(UNDATED + (values * TIME_UNITS[unit]).round(2 if unit in ("ms", "s") else 0)))


def _clock_alone(cells: Sequence[str], log: Log) -> Times:
    seconds, _ = _time_of_day(cells)
    known = np.flatnonzero(np.isfinite(seconds))
    if not len(known):
        raise InputError("no row has a time.")
    # Each row is taken to be within 12 h of the last, which carries the time over midnight either way.
    seconds[known] = np.unwrap(seconds[known], period=DAY)
    log.notes.append("The file has no dates, so its time counts from 1 January 2001.")
    return Times(_from_seconds(UNDATED + seconds - seconds[known].min() // DAY * DAY))


def _from_seconds(seconds: Array) -> Stamps:
    """Stamps for times in s from 1970."""
    known = np.abs(seconds) < 1e11
    days = (np.where(known, seconds, 0) // DAY).astype(int).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    year, month = np.divmod(months.astype(float), 12)
    return Stamps(
        year + 1970, month + 1, (days - months).astype(float) + 1, np.where(known, seconds % DAY, np.nan)
    )
