"""Daylight saving on a clock that does not name its zone."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from ...engines.quantity import Array
from ...engines.units import DAY, HOUR
from .records import Flags

EPOCH = datetime(1970, 1, 1)
# One place for each of the common rules, which differ in the date or the hour of the change.
RULES = (
    *("Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York", "America/Mexico_City"),
    *("Australia/Sydney", "Pacific/Auckland", "America/Santiago", "Asia/Jerusalem", "Africa/Cairo"),
)


def moment(seconds: float) -> datetime:
    """The date and time that lies this long after the start of 1970."""
    return EPOCH + timedelta(seconds=float(seconds))


def clock_rule(time: Array) -> ZoneInfo | None:
    """A place whose clocks change just when this one does."""
    steps = np.diff(time)
    step = float(np.median(steps)) if len(steps) else DAY
    if step >= DAY or not ((steps <= 0) | (steps > max(HOUR, step))).any():
        return None
    evidence = {zone: _try_rule(time, step, zone)[0] for zone in map(ZoneInfo, RULES)}
    best = max(evidence, key=evidence.__getitem__)
    return best if evidence[best] > 0 else None


def summer_time(time: Array, zone: ZoneInfo) -> Flags:
    """Which of these times on the zone's clock are summer time."""
    return _try_rule(time, HOUR, zone)[1]


def _try_rule(time: Array, step: float, zone: ZoneInfo) -> tuple[float, Flags]:
    """How many of this zone's changes the records show, or −∞ if they belie one; and its summer time."""

    def is_summer(seconds: float, fold: int = 0) -> bool:
        return bool(zone.dst(moment(seconds).replace(fold=fold)))

    days, day_of = np.unique(time // DAY * DAY, return_inverse=True)
    at_dawn = np.array([is_summer(day) for day in days])
    at_dusk = np.array([is_summer(day + DAY - 1, fold=1) for day in days])
    summer, evidence = at_dawn[day_of], 0.0
    for day, begins in zip(days[at_dawn != at_dusk], at_dusk[at_dawn != at_dusk], strict=True):
        hours = day + np.arange(24) * HOUR
        change = next((hour for hour in hours if is_summer(hour) != is_summer(hour, fold=1)), day)
        inside = np.flatnonzero((time >= change) & (time < change + HOUR))
        summer[(time >= change + HOUR) & (time < day + DAY)] = begins
        if begins:
            evidence += -np.inf if len(inside) else _skips_an_hour(time, change, step)
        else:
            again = _second_time_round(time[inside])
            summer[inside[again]] = False
            evidence += bool(again.any())
    return evidence, summer


def _skips_an_hour(time: Array, change: float, step: float) -> bool:
    before, after = time[time < change], time[time >= change]
    if not len(before) or not len(after):
        return False
    without = after.min() - before.max() - HOUR
    return bool(without == step if step > HOUR else step / 2 <= without <= max(1.5 * step, HOUR / 2))


def _second_time_round(time: Array) -> Flags:
    """Within the repeated hour: all after the step back, or the second of each sorted pair."""
    steps = np.diff(time, prepend=-np.inf)
    return np.cumsum(steps < 0) > 0 if (steps < 0).any() else steps == 0
