"""From a timeline to evenly spaced values: short gaps are filled, and long ones are not."""

from typing import NamedTuple

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from .daylight import EPOCH, moment
from .options import Options, UnclearFileError
from .records import PLAUSIBLE_INFRARED, PLAUSIBLE_SUN, Log, plausible
from .timeline import Timeline

MOST_RECORDS = 6_000_000  # ten years of minutes
JITTER = 0.02  # of a step; a reading this near to the grid can be its first or last
COARSEST_SUN = 3 * HOUR  # a mean over longer belongs to no one position of the sun
_SIXTIETHS = np.array([1, 2, 5, 10, 15, 20, 30])
ROUND_STEPS = np.concatenate([_SIXTIETHS, _SIXTIETHS * 60, np.array([1, 2, 3, 4, 6, 8, 12, 24]) * HOUR])


class Grid(NamedTuple):
    """Even times, in s from 1970."""

    start: float
    step: float
    size: int

    @property
    def time(self) -> Array:
        return self.start + np.arange(self.size, dtype=float) * self.step

    @property
    def end(self) -> float:
        return self.start + (self.size - 1) * self.step


def select(timeline: Timeline, options: Options) -> Timeline:
    """The records between `start` and `end`."""
    first, last = ((limit - EPOCH).total_seconds() for limit in options.window)
    part = timeline.take((timeline.time >= first) & (timeline.time <= last))
    if len(part.time) < 2 <= len(timeline.time):
        extent = f"{_shown(timeline.time[0])} to {_shown(timeline.time[-1])}"
        raise InputError(f"fewer than two records lie between start and end. The file runs from {extent}.")
    if np.count_nonzero(np.isfinite(part.values["temperature"]) & part.has_reading) < 2:
        raise InputError("fewer than two records have a temperature that air can have. Is the unit right?")
    return part


def even_grid(timeline: Timeline, longest_gap: float, log: Log) -> Grid:
    """The grid that most of the rows lie on, or else one with a round step that is near theirs."""
    time, read = timeline.time, timeline.time[timeline.has_reading]
    step, origin = _beat(time) or _beat(read) or _round_beat(read)
    first = origin + np.ceil((read[0] - origin) / step - JITTER) * step
    last = origin + np.floor((read[-1] - origin) / step + JITTER) * step
    # An empty row at either end keeps its place if it is near, so that a year stays a year.
    on_beat = _on_beat(time, origin, step)
    if on_beat.any():
        earliest, latest = time[on_beat][[0, -1]]
        first = earliest if 0 < first - earliest <= longest_gap else first
        last = latest if 0 < latest - last <= longest_gap else last

    unused = timeline.lines[~timeline.has_reading & ~(on_beat & (time >= first) & (time <= last))]
    if len(unused):
        log.notes.append(
            f"{len(unused)} row(s) without a reading were left out, the first on line {unused[0]}."
        )
    if between := np.sum(timeline.has_reading & ~on_beat):
        log.notes.append(
            f"{between} reading(s) lie off the even steps of {span(step)}, which were interpolated."
        )
    return Grid(float(first), step, max(round((last - first) / step) + 1, 2))


def temperatures(timeline: Timeline, grid: Grid, longest_gap: float, log: Log) -> Array:
    """The temperature on the grid. A long gap is refused, with the parts that can be read."""
    known = timeline.take(np.isfinite(timeline.values["temperature"]))
    edges, gaps = _long_gaps(known.time, grid, longest_gap)
    if len(gaps):
        raise _refusal(known, edges, gaps, grid, longest_gap)
    if grid.size > MOST_RECORDS:
        raise InputError(
            f"steps of {span(grid.step)} make {grid.size} records. Select a part with start and end."
        )
    return _interpolated("temperature", known.time, known.values["temperature"], grid, log)


def radiation(
    timeline: Timeline, sums: frozenset[str], grid: Grid, longest_gap: float, log: Log
) -> dict[str, Array]:
    """The fields of radiation on the grid, in W/m². One with a long gap is left out."""
    fields = {}
    for name, given in timeline.values.items():
        if name == "temperature":
            continue
        limits = PLAUSIBLE_INFRARED if name == "sky_infrared" else PLAUSIBLE_SUN
        values = plausible(given / grid.step if name in sums else given, limits)
        meaning, known = name.replace("_", " "), np.isfinite(values)
        edges, gaps = _long_gaps(timeline.time[known], grid, longest_gap)
        if grid.step > COARSEST_SUN:
            log.notes.append(
                f"The {meaning} radiation is left out: steps of {span(grid.step)} are too long for it."
            )
        elif not known.any():
            log.notes.append(f"The {meaning} radiation is missing throughout, so it is left out.")
        elif len(gaps):
            log.notes.append(
                f"The {meaning} radiation is missing {_between(edges, gaps[0], grid)}, so it is left out."
            )
        else:
            filled = _interpolated(f"{meaning} radiation", timeline.time[known], values[known], grid, log)
            fields[name] = filled.clip(min=0) + 0.0  # adding zero turns −0 into 0
    return fields


def span(seconds: float) -> str:
    """A length of time in the largest unit that suits it."""
    size, unit = (HOUR, "h") if seconds >= HOUR else (60, "min") if seconds >= 60 else (1, "s")
    return f"{seconds / size:.6g} {unit}"


def _beat(time: Array) -> tuple[float, float] | None:
    """The step and the first time of a grid that holds most of these times, if there is one."""
    steps, counts = np.unique(np.diff(time).round(3), return_counts=True)
    step = float(steps[counts.argmax()])
    if counts.max() < counts.sum() / 2 or step <= 0 or (counts.max() == 1 and len(steps) > 1):
        return None
    phases = ((time - time[0]) % step).round(3)
    different, counts = np.unique(phases, return_counts=True)
    origin = float(time[np.argmax(phases == different[counts.argmax()])])
    return (step, origin) if counts.max() >= len(time) / 3 else None


def _round_beat(time: Array) -> tuple[float, float]:
    usual = float(np.quantile(np.diff(time), 0.5, method="lower"))
    step = float(ROUND_STEPS[np.abs(np.log(ROUND_STEPS / usual)).argmin()])
    return step if 0.5 < step / usual < 1.5 else usual, float(time[0])


def _on_beat(time: Array, start: float, step: float) -> np.ndarray:
    beats = (time - start) / step
    return np.abs(beats - beats.round()) * step < 2e-3


def _long_gaps(time: Array, grid: Grid, longest_gap: float) -> tuple[Array, np.ndarray]:
    """The times with one more at each end, and the places in them after which too much is missing."""
    edges = np.concatenate([[grid.start - grid.step], time, [grid.end + grid.step]])
    return edges, np.flatnonzero(np.diff(edges) - grid.step > max(longest_gap, grid.step / 2))


def _interpolated(meaning: str, time: Array, values: Array, grid: Grid, log: Log) -> Array:
    wanted = grid.time
    after = np.searchsorted(time, wanted).clip(1, len(time) - 1)
    far = np.minimum(np.abs(time[after] - wanted), np.abs(wanted - time[after - 1])) > 0.75 * grid.step
    if far.any():
        log.notes.append(
            f"{far.sum()} missing value(s) of {meaning} were filled from their neighbours, "
            f"the first at {_shown(wanted[far][0])}."
        )
    return np.interp(wanted, time, values)


def _shown(seconds: float) -> str:
    return moment(seconds).isoformat(" ").removesuffix(":00")


def _between(edges: Array, gap: int, grid: Grid) -> str:
    return f"from {_shown(edges[gap] + grid.step)} to {_shown(edges[gap + 1] - grid.step)}"


def _refusal(known: Timeline, edges: Array, gaps: np.ndarray, grid: Grid, longest_gap: float) -> InputError:
    gap = gaps[0]
    where = f"after line {known.lines[gap - 1]}" if gap else f"before line {known.lines[0]}"
    more = f", and in {len(gaps) - 1} more long gap(s)" if len(gaps) > 1 else ""
    problem = (
        f"the temperature is missing {_between(edges, gap, grid)} ({where}){more}. "
        f"Only gaps up to longest_gap, {span(longest_gap)}, are filled, so select a part."
    )
    parts = [part for part in np.split(known.time, gaps) if len(part) > 1]
    longest = sorted(parts, key=len, reverse=True)[:8]
    answers = {
        f"{_shown(part[0])} to {_shown(part[-1])}": {"start": _shown(part[0]), "end": _shown(part[-1])}
        for part in longest
    }
    return UnclearFileError(problem, "Which part?", answers) if answers else InputError(problem)
