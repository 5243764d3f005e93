"""From a table to a `Weather`: one thermometer, and the sunshine beside it, on an even grid."""

from dataclasses import replace

import numpy as np

from ...engines.quantity import Array, InputError
from ...engines.units import ABSOLUTE_ZERO
from ...engines.weather import Weather
from . import columns, grid, sun, units
from .daylight import moment
from .layout import Column
from .numbers import numbers, readings
from .options import UNIT_NAMES, UNITS, Options
from .places import located, stated_place
from .records import PLAUSIBLE_AIR, Log, Table, plausible
from .timeline import Timeline, in_order, on_one_clock

IN_ANY_UNIT = (-98.0, 500.0)  # what a thermometer can show; the codes for "missing" lie outside
ANY_TEMPERATURE = (ABSOLUTE_ZERO, 998.0)  # °C
MISSING = {"F": (-99, -99.9, -99.99), "0.1 C": (-999, 999)}  # in these units, they would pass for weather


def as_weather(table: Table, name: str, options: Options, log: Log, only_air: bool = True) -> Weather:
    """only_air: a value that outdoor air cannot have is taken to be missing, or to be in another unit."""
    if table.convention.air and options.column is not None:
        raise InputError(f"an {table.convention.name} file has one air temperature, so leave out column.")
    chosen = columns.choose(table, options.column)
    beside = [column for column in table.columns if column.sensor == chosen.sensor]
    others = [c for c in columns.thermometers(beside) if c is not chosen and table.convention.shares_grid]
    table.load([chosen, *others, *sun.radiation_columns(beside).values()])

    place = options.location
    if place is None and table.convention.location is None:
        place = stated_place(table, chosen.sensor, log)
    table = replace(table, convention=located(table.convention, place, log))
    temperature = _celsius(table, chosen, options, log, only_air)
    convention, found = on_one_clock(table, [chosen.sensor], log)
    rows, time = found[chosen.sensor]
    temperature = temperature if rows[0] < rows[-1] else temperature[::-1]
    # All the thermometers set the grid together, so that each column gives the same one.
    every = [plausible(numbers(table.cells(c, rows)), IN_ANY_UNIT) for c in (chosen, *others) if others]
    has_reading = np.isfinite([temperature, *every]).sum(axis=0) > 0
    fields, sums = sun.radiation(table, chosen.sensor, rows, log)
    values = {"temperature": temperature, **fields}
    timeline = Timeline(time + convention.shift, table.lines[rows], has_reading, values)

    timeline = grid.select(in_order(timeline, log), options)
    even = grid.even_grid(timeline, options.longest_gap, log)
    air = grid.temperatures(timeline, even, options.longest_gap, log)
    radiation = grid.radiation(timeline, sums, even, options.longest_gap, log)
    zone = convention.utc_offset
    log.source.append("The file names no time zone." if zone is None else f"The clock is UTC{zone + 0:+g}.")
    if convention.location and convention.location.name.lower() not in ("", "-", "unknown"):
        name = convention.location.name
    sun_steps = sun.steps_to_the_sun(table, radiation, sums, log)
    return Weather(
        time=np.arange(even.size, dtype=np.float64) * even.step,
        temperature=air,
        **radiation,
        sun_offset=sun_steps * even.step + convention.sun_seconds,
        start=moment(even.start),
        location=convention.location,
        name=name if options.column is None else f"{name}: {chosen.title}",
        source=tuple(log.source),
        notes=tuple(log.notes),
    )


def _celsius(table: Table, column: Column, options: Options, log: Log, only_air: bool) -> Array:
    """The column in °C, with NaN for the codes that mean "missing"."""
    rows = table.rows(column.sensor)
    values = readings(table.cells(column, rows), table.lines[rows], "temperature")
    if np.isnan(values).all():
        raise InputError(f"the column {column.title!r} has no readings.")
    unit = options.unit or units.temperature_unit(table, column, rows, values, only_air, log)
    if table.time:
        log.source.append(f"The time is from {table.time_titles}.")
    where = table.convention.air or f"from {column.title!r}"
    log.source.append(f"The temperature is {where}, in {UNIT_NAMES[unit]}.")
    zero, degrees = UNITS[unit]
    values = np.where(np.isin(values, MISSING.get(unit, ())), np.nan, (values - zero) / degrees)
    return plausible(values, PLAUSIBLE_AIR if only_air else ANY_TEMPERATURE)
