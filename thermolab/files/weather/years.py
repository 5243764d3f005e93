"""Printed dates onto one calendar, through leap days and typical years."""

import calendar

import numpy as np

from ...engines.quantity import Array
from ...engines.units import DAY
from .records import Flags, Indices, Log, Stamps
from .sheets import fault

MONTH_LENGTHS = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MONTH_STARTS = np.cumsum(MONTH_LENGTHS) - MONTH_LENGTHS
YEARS = (1700, 2400)  # outside these, a printed year is a slip or stands for no year at all


def time_of_year(stamps: Stamps, lines: Indices) -> Array:
    """Seconds from New Year, as if every year were a leap year."""
    month = stamps.month.astype(int) - 1
    for row in np.flatnonzero((month < 0) | (stamps.day < 1) | (stamps.day > MONTH_LENGTHS[month]))[:1]:
        raise fault(lines[row], f"there is no day {stamps.day[row]:g} in month {stamps.month[row]:g}.")
    return (MONTH_STARTS[month] + stamps.day - 1) * DAY + stamps.seconds


def seconds_from_1970(stamps: Stamps, lines: Indices, printed_years_count: bool, log: Log) -> Array:
    """The time of each record, for records that run forwards."""
    within = time_of_year(stamps, lines)
    steps = np.diff(within)
    new_year = steps < -300 * DAY
    # In a typical year, the printed year jumps while the days run on.
    jumps = np.diff(stamps.year) != new_year
    runs_on = (steps > 0) & (steps <= 2 * DAY)
    typical = (jumps & runs_on).any() and (runs_on | new_year)[jumps].all()
    year = stamps.year.astype(int)
    if typical or not printed_years_count or year.max() < YEARS[0]:
        first = year[0] if YEARS[0] <= year[0] <= YEARS[1] else 2001
        year = first + np.concatenate([[0], np.cumsum(new_year)])
    for row in np.flatnonzero((year < YEARS[0]) | (year > YEARS[1]))[:1]:
        raise fault(lines[row], f"the year {year[row]} is not between {YEARS[0]} and {YEARS[1]}.")

    leap_day = (stamps.month == 2) & (stamps.day == 29)
    stated = _stated_leap_years(year, stamps, leap_day, steps)
    fits = (n for n in range(8) if all(calendar.isleap(y + n) == leap for y, leap in stated.items()))
    shift = next(fits, None)
    if shift is None:
        log.notes.append(
            "The file's leap days are not the calendar's. Its days are counted on, so later dates slip."
        )
    earliest = int(year.min()) + (shift or 0)
    if (year + (shift or 0) != stamps.year).any():
        reason = (
            "The file has no years"
            if not stamps.year.any()
            else "The months come from different years, as in a typical year"
            if typical
            else "The printed years do not fit the days"
        )
        told = log.notes if printed_years_count else log.source
        told.append(f"{reason}, so the dates count from {earliest}.")

    years = range(year.min(), year.max() + 1)
    leap = np.array([stated.get(y, calendar.isleap(y + (shift or 0))) for y in years])
    starts = np.cumsum(365 + leap) - (365 + leap) + np.datetime64(f"{earliest}-01-01").astype(int)
    index = year - year.min()
    return (starts[index] - ((stamps.month > 2) & ~leap[index])) * DAY + within


def _stated_leap_years(year: Indices, stamps: Stamps, leap_day: Flags, steps: Array) -> dict[int, bool]:
    """The years in which the records have 29 February, and those in which they step cleanly over it."""
    over = (stamps.month[:-1] == 2) & (stamps.day[:-1] == 28) & (stamps.month[1:] == 3)
    over &= steps - DAY <= np.median(steps if len(steps) else 0)
    return dict.fromkeys(year[:-1][over].tolist(), False) | dict.fromkeys(year[leap_day].tolist(), True)
