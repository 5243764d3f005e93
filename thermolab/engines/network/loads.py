"""The temperatures and heat flows that drive a network, checked and put on one time axis."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import Sinusoid
from ..quantity import Array, InputError, Quantity, brief
from ..schedule import Schedule
from ..units import DAY
from ..weather import Weather, from_pandas, is_dated_series, start_of
from .elements import Element, nodes_of
from .nodal import Nodal
from .topology import known

Signals = Mapping[str, ArrayLike | Schedule | Sinusoid | Weather]
MOST_SAMPLES = 5_000_000


@dataclass(frozen=True)
class Loads:
    """`samples` has a row a time and a column for each of `nodes`; it is 0 where a schedule stands in.

    held: the columns whose samples each hold for a step, in a run from a start. The others are joined up.
    """

    nodal: Nodal
    step: float
    nodes: list[str]
    samples: Array
    schedules: dict[int, Schedule]
    start: datetime | None = None
    held: tuple[int, ...] = ()

    @property
    def time(self) -> Array:
        return np.arange(len(self.samples), dtype=float) * self.step

    def scheduled(self) -> Array:
        """What the schedules add to the samples."""
        values = np.zeros(self.samples.shape)
        for column, schedule in self.schedules.items():
            values[:, column] = schedule(self.time)
        return values


def gather(
    parts: Sequence[Element], step: float, temperatures: Any, heat: Any, duration: Any, periodic: bool
) -> Loads:
    """Check the arguments of `Network.simulate`."""
    step = Quantity("time step", "s", above=0).number("step", step)
    temperatures, start = _from_records(temperatures, step, periodic)
    imposed = _signals("temperatures", temperatures, nodes_of(parts), Quantity("temperature", "°C"))
    heated = _signals("heat", heat, nodes_of(parts), Quantity("heat flow", "W"))
    nodal = Nodal(parts, list(imposed))
    for node in heated:
        if node not in nodal.free:
            reason = "its temperature is imposed" if node in imposed else "it only controls sources"
            raise InputError(f"heat: node {node!r} cannot be heated, because {reason}.")
    signals = imposed | heated
    count = _count(signals, step, duration, periodic)
    samples, schedules = np.zeros((count, len(signals))), {}
    for column, (node, signal) in enumerate(signals.items()):
        if periodic and isinstance(signal, Schedule | Sinusoid):
            _whole(count * step, signal.period, f"The period, {count * step:g} s,", f"the period at {node!r}")
        if isinstance(signal, Schedule):
            schedules[column] = signal
        else:
            samples[:, column] = signal(step * np.arange(count)) if isinstance(signal, Sinusoid) else signal
    return Loads(nodal, step, list(signals), samples, schedules, start)


def _from_records(temperatures: Any, step: float, periodic: bool) -> tuple[Any, datetime | None]:
    """The temperatures, with samples in place of any weather; and the date of the first, if it is known.

    A Series is samples `step` apart, whatever its index. Its dates are kept if they are that far apart too.
    """
    if not isinstance(temperatures, Mapping):
        return temperatures, None
    signals = {
        node: from_pandas(f"temperatures[{node!r}]", signal, or_samples=True, dates_count=_has_gaps(signal))
        for node, signal in temperatures.items()
    }
    start = start_of(*signals.values())
    for node, signal in signals.items():
        if isinstance(signal, Weather):
            if signal.start != start:
                raise InputError(f"temperatures[{node!r}] starts at {signal.start}, but another at {start}.")
            signals[node] = _sampled(signal, step, periodic)
        elif start is None and is_dated_series(signal):
            with suppress(InputError):
                record = from_pandas(node, signal, or_samples=True)
                start = record.start if (record.step, len(record.time)) == (step, len(signal)) else None
    return signals, start


def _has_gaps(signal: Any) -> bool:
    return is_dated_series(signal) and bool(signal.hasnans)


def _sampled(weather: Weather, step: float, periodic: bool) -> Array:
    if weather.period / step > MOST_SAMPLES:
        raise InputError(f"This weather in steps of {step:g} s is more than {MOST_SAMPLES:,} samples.")
    count = int(weather.time[-1] / step + 1e-9) + 1
    if periodic:
        count = _whole(weather.period, step, f"The weather's length, {weather.period:g} s,", "step")
    return np.interp(step * np.arange(count), weather.time, weather.temperature, period=weather.period)


def _signals(role: str, given: Any, nodes: list[str], quantity: Quantity) -> dict[str, Any]:
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise InputError(
            f'{role} must go from node to samples, like {{"air": [20, 21]}}, not {brief(given)}.'
        )
    signals = {}
    for node, signal in given.items():
        name = f"{role}[{node!r}]"
        if not isinstance(signal, Schedule | Sinusoid):
            values = quantity.array(name, signal)
            signal = quantity.series(name, values) if values.ndim else values
        signals[known(role, node, nodes)] = signal
    return signals


def _count(signals: Mapping[str, Any], step: float, duration: float | None, periodic: bool) -> int:
    counts = {repr(node): len(signal) for node, signal in signals.items() if getattr(signal, "ndim", 0)}
    if duration is None and not counts:
        if not periodic:
            raise InputError("Nothing says how long to run: give samples, or duration=… in s.")
        duration = max((s.period for s in signals.values() if hasattr(s, "period")), default=DAY)
    if duration is not None:
        duration = Quantity("duration", "s", above=0).number("duration", duration)
        if duration / step > MOST_SAMPLES:
            raise InputError(f"{duration:g} s in steps of {step:g} s is more than {MOST_SAMPLES:,} samples.")
        counts["duration"] = _whole(duration, step, f"The duration, {duration:g} s,", "step") + (not periodic)
    if len(set(counts.values())) > 1:
        lengths = ", ".join(f"{name} has {count}" for name, count in counts.items())
        raise InputError(f"All inputs need the same number of samples, but {lengths}.")
    return next(iter(counts.values()))


def _whole(total: float, part: float, total_name: str, part_name: str) -> int:
    if not math.isclose(round(total / part), total / part, rel_tol=1e-9):
        raise InputError(f"{total_name} must be a whole multiple of {part_name}, {part:g} s.")
    return round(total / part)
