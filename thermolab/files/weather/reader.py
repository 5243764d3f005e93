"""Recognise a weather file by its content, and take it through the steps to a `Weather`."""

import re
from dataclasses import replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ...engines.quantity import InputError, brief, choices
from ...engines.weather import Location, Weather, is_pandas
from ..text import check_size, read_bytes
from . import epw, frames, grid, table
from .daylight import moment
from .options import LONGEST_GAP, Options, UnclearFileError, ask
from .places import located
from .records import Log, Records
from .sheets import Sheet, read_sheets
from .timeline import in_order

if TYPE_CHECKING:
    import pandas as pd


def read_weather(
    path: "str | PathLike[str] | pd.DataFrame | pd.Series | tuple[pd.DataFrame, dict[str, Any]]",
    *,
    column: str | int | None = None,
    unit: str | None = None,
    date_order: str | None = None,
    time_unit: str | None = None,
    sheet: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    longest_gap: float = LONGEST_GAP,
    location: Location | dict[str, Any] | None = None,
) -> Weather:
    """Read EPW, TMY3, PVGIS, Open-Meteo, DWD or NASA POWER weather, or any table of times and temperatures.

    `weather.source` tells how the file was read, and `weather.notes` what was filled in or left out.
    The other arguments are needed only when a message asks for one.

    path: a file, or a pandas Series or DataFrame with dates, or the pair that one of pvlib's readers returns.
    column: the temperature's heading, a part of it, or its number from 1. Each gives the same time grid.
    unit: "C", "F", "K" or "0.1 C".
    date_order: "DMY", "MDY" or "YMD".
    time_unit: "ms", "s", "min", "h" or "d", for a time that counts from the start.
    sheet: the name of a workbook's sheet, or of a file in a zip archive.
    start, end: the part to read, such as "2024-03-01" or "2024-03-01 14:30". Both are included.
    longest_gap: the longest gap that is filled by a straight line, s.
    location: the place, which the sun on a wall needs: a `tl.Location`, or pvlib's metadata or Location.
    """
    if isinstance(path, tuple) and len(path) == 2 and is_pandas(path[0], "DataFrame"):
        path, location = path[0], path[1] if location is None else location
    options = Options(column, unit, date_order, time_unit, sheet, start, end, longest_gap, location)
    if is_pandas(path, "DataFrame") or is_pandas(path, "Series"):
        return read_pandas(path, f"the {type(path).__name__}", options=options)
    return _parse(read_bytes(path), Path(path).name, options)  # type: ignore[arg-type]


def read_pandas(given: Any, name: str, *, only_air: bool = True, options: Options | None = None) -> Weather:
    """Read a Series or a DataFrame. `name` is for messages.

    only_air: a value that outdoor air cannot have is taken to be missing, or to be in another unit.
    """
    log = Log()
    try:
        frame = frames.dated(given)
        if frame is None:  # its times are text or numbers, as a file's are
            weather = _from_bytes(frames.as_text(given), "Table", options or Options())
        else:
            records = frames.read(frame, options or Options(), log, only_air)
            log.source.insert(0, f"Read a pandas {type(given).__name__} as {records.convention.name}.")
            weather = _weather(records, frames.name_of(given), options or Options(), log)
    except UnclearFileError as error:
        advice = "" if options else " Pass it through tl.read_weather first."
        problem = f"{name}: {_of_a_table(error.problem)}{advice}"
        raise UnclearFileError(problem, error.question, error.answers) from None
    except InputError as error:
        raise InputError(f"{name}: {_of_a_table(str(error))}") from None
    told = {part: tuple(map(_of_a_table, getattr(weather, part))) for part in ("source", "notes")}
    return frames.restored(weather.replace(**told), given)


def _of_a_table(words: str) -> str:
    """The steps that files and tables share speak of a file and its lines."""
    return re.sub(r"\bline (?=\d)", "row ", re.sub(r"(?<=[Tt]he )file\b", "table", words))


def parse_weather(content: bytes, name: str, **options: Any) -> Weather:
    """Read a file that is already in memory, with the options of `read_weather`. `name` is for messages."""
    check_size(len(content), name)
    return _parse(content, name, Options(**options))


def _parse(content: bytes, name: str, options: Options) -> Weather:
    try:
        return _from_bytes(content, name, options)
    except UnclearFileError as error:
        raise UnclearFileError(f"{name}: {error.problem}", error.question, error.answers) from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _from_bytes(content: bytes, name: str, options: Options) -> Weather:
    sheet, log = _choose_sheet(read_sheets(content), options.sheet), Log()
    records = (epw if epw.recognises(sheet) else table).read(sheet, options, log)
    where = f"{sheet.name!r} in {name}" if sheet.name else name
    log.source.insert(0, f"Read {where} as {records.convention.name}, from {sheet.form}.")
    return _weather(records, name, options, log)


def _choose_sheet(sheets: list[Sheet], wanted: str | None) -> Sheet:
    if not sheets:
        raise InputError("the file is empty.")
    named = {sheet.name: sheet for sheet in sheets if sheet.name}
    if wanted is not None:
        if str(wanted) not in named:
            advice = choices(wanted, named) if named else "This is not a workbook."
            raise InputError(f"there is no sheet {brief(wanted)}. {advice}")
        return named[str(wanted)]
    if len(sheets) > 1:
        sheets = [sheet for sheet in sheets if epw.recognises(sheet) or table.recognises(sheet)] or sheets[:1]
    if len(sheets) > 1:
        raise ask("it holds several tables.", "Which sheet?", "sheet", {s.name: s.name for s in sheets})
    return sheets[0]


def _weather(records: Records, file_name: str, options: Options, log: Log) -> Weather:
    convention = located(records.convention, options.location, log)
    timeline = grid.select(in_order(replace(records, convention=convention), log), options)
    even = grid.even_grid(timeline, options.longest_gap, log)
    temperature = grid.temperatures(timeline, even, options.longest_gap, log)
    radiation = grid.radiation(timeline, records.sums, even, options.longest_gap, log)
    zone = convention.utc_offset
    log.source.append("The file names no time zone." if zone is None else f"The clock is UTC{zone + 0:+g}.")
    place = convention.location.name if convention.location else ""
    name = place if place.lower() not in ("", "-", "unknown") else file_name
    return Weather(
        time=np.arange(even.size, dtype=np.float64) * even.step,
        temperature=temperature,
        **radiation,
        sun_offset=convention.sun_steps * even.step + convention.sun_seconds,
        start=moment(even.start),
        location=convention.location,
        name=f"{name}: {records.title}" if records.title else name,
        source=tuple(log.source),
        notes=tuple(log.notes),
    )
