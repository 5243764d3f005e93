"""A column of dates: which figure is the day, which the month and which the year."""

import calendar
from collections.abc import Sequence

import numpy as np

from ...engines.quantity import Array
from . import spelling
from .options import DATE_ORDERS, ask
from .records import Log

Day = tuple[int, int, int]  # year, or 0 if there is none; month; day


def read_dates(texts: Sequence[str], order: str | None, hint: str | None, log: Log) -> Array:
    """Rows of year, month and day, with NaN for a text that is no date. `hint` is the heading's order."""
    pieces = {text: found for text in dict.fromkeys(texts) if (found := spelling.date(text))}
    names = _month_names([found.words for found in pieces.values()])
    readings = {
        candidate: {text: day for text, found in pieces.items() if (day := _day(found, candidate, names))}
        for candidate in ([order] if order else DATE_ORDERS)
    }
    days = readings[_settle(readings, len(texts), hint, log)]
    places = {text: place for place, text in enumerate(days)}
    table = np.array([*days.values(), (np.nan,) * 3], dtype=float)
    return table[[places.get(text, -1) for text in texts]]


def _month_names(words: list[frozenset[str]]) -> dict[str, int]:
    """One language serves the whole column. Words that it lacks, as in a footer, make no date."""
    known: frozenset[str] = frozenset()
    for more in dict.fromkeys(words):
        if not more <= known and spelling.month_names(known | more):
            known |= more
    return (spelling.month_names(known) or {}) if known else {}


def _day(date: spelling.Date, order: str, names: dict[str, int]) -> Day | None:
    if not date.words <= names.keys():
        return None
    # A word can be both a weekday and a month, as "mar" is in Spanish, so a month is taken only if needed.
    months = {names[word] for word in date.words} - {0} if len(date.figures) < 3 else set()
    if len(months) > 1:
        months -= {names.get("mar")}
    if len(date.figures[0]) == 4:
        order = "YMD"
    elif months and (order == "MDY" or len(date.figures[-1]) == 4):
        order = "DMY"
    letters = order.replace("M", "") if months else order
    if len(date.figures) < len(letters):
        letters = letters.replace("Y", "")
    if len(date.figures) != len(letters):
        return None
    parts = dict(zip(letters, date.figures, strict=True))
    year, month, day = int(parts.get("Y", 0)), months.pop() if months else int(parts["M"]), int(parts["D"])
    if len(parts.get("Y", "")) == 2:
        year += 2000 if year < 69 else 1900
    elif "Y" in parts and year < 1000:
        return None
    return (
        (year, month, day) if 1 <= month <= 12 and 1 <= day <= calendar.monthrange(2000, month)[1] else None
    )


def _settle(readings: dict[str, dict[str, Day]], rows: int, hint: str | None, log: Log) -> str:
    """The order that makes dates of the most texts. Between equals, only good evidence decides."""
    most = max(map(len, readings.values()))
    orders: list[str] = []
    for order, days in readings.items():
        if len(days) == most and all(days != readings[other] for other in orders):
            orders.append(order)
    if len(orders) == 1:
        return orders[0]
    example = next(text for text in readings[orders[0]] if len({readings[o].get(text) for o in orders}) > 1)
    # Several records a day, on the first of each month alone, is not how anybody logs.
    running = [order for order in orders if rows > 2 * most and _runs_daily(list(readings[order].values()))]
    if len(running) == 1:
        order, reason = running[0], "only then does one day follow another"
    elif hint in orders:
        return str(hint)
    elif "DMY" in orders and example.count(".") >= 2:
        order, reason = "DMY", "that is the custom with points"
    else:
        problem = f"in a date like {example.strip()!r}, it is not clear whether the day comes first."
        raise ask(problem, "Which comes first?", "date_order", {o: DATE_ORDERS[o] for o in orders})
    log.notes.append(f"Dates were read {DATE_ORDERS[order].lower()}: {reason}. date_order overrules this.")
    return order


def _runs_daily(days: list[Day]) -> bool:
    rough = np.array([year * 372 + month * 31 + day for year, month, day in dict.fromkeys(days)])
    return len(rough) > 1 and bool(np.mean(np.abs(np.diff(rough)) <= 4) > 0.5)
