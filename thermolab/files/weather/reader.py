"""Recognise a file by its content, and take it through the steps to a `Weather` or a DataFrame."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ...engines.quantity import InputError, brief, choices
from ...engines.weather import Location, Weather, is_pandas
from ..text import check_size, read_bytes
from . import columns, epw, frames, handed_over, sensors, table
from .air import as_weather
from .logs import as_frame
from .options import LONGEST_GAP, Options, UnclearFileError, ask
from .records import Log, Table
from .sheets import Sheet, read_sheets
from .times import with_time_of_day

if TYPE_CHECKING:
    import pandas as pd

    Source: TypeAlias = str | PathLike[str] | bytes | pd.DataFrame | pd.Series | tuple[pd.DataFrame, Any]


def read_weather(
    path: "Source",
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
    time_column: str | int | Sequence[str | int] | None = None,
) -> Weather:
    """Read a weather file, such as EPW, TMY or a weather service's, or any table of times and temperatures.

    `weather.source` tells how the file was read, and `weather.notes` what was filled in or left out.
    The other arguments are needed only when a message asks for one.

    path: a file or its bytes, a pandas Series or DataFrame, or the pair that one of pvlib's readers returns.
    column: the temperature's heading, a part of it, or its number from 1; or a sensor with rows of its own.
    unit: "C", "F", "K" or "0.1 C".
    date_order: "DMY", "MDY" or "YMD".
    time_unit: "ms", "s", "min", "h" or "d", for a time that counts from the start.
    sheet: the name of a workbook's sheet, or of a file in a zip archive.
    start, end: the part to read, such as "2024-03-01" or "2024-03-01 14:30". Both are included.
    longest_gap: the longest gap that is filled by a straight line, s.
    location: the place, which the sun on a wall needs: a `tl.Location`, or pvlib's metadata or Location.
    time_column: the column of the time, or of the hour beside a date; or a list, from the year down.
    """
    path, location = _apart(path, location)
    options = Options(
        column, unit, date_order, time_unit, sheet, start, end, longest_gap, location, time_column
    )
    if _in_pandas(path):
        return read_pandas(path, f"the {type(path).__name__}", options=options)
    return parse_weather(*_content(path), **vars(options))


def read_log(
    path: "Source",
    *,
    date_order: str | None = None,
    time_unit: str | None = None,
    time_column: str | int | Sequence[str | int] | None = None,
    sheet: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
) -> "pd.DataFrame":
    """Read all of a logger's file: a column for each sensor or quantity, heater power and sun included.

    Nothing is converted or filled in, and a sensor has NaN where it has no reading. The index holds the
    times, with their zone if the file states one. `attrs["units"]` has the units that the file states,
    and `attrs["notes"]` what was assumed or left out. The arguments are those of `read_weather`.
    """
    path, metadata = _apart(path, None)
    options = Options(
        None, None, date_order, time_unit, sheet, start, end, LONGEST_GAP, metadata, time_column
    )
    if not _in_pandas(path):
        return parse_log(*_content(path), **vars(options))
    with _blaming(f"the {type(path).__name__}", in_pandas=True):
        return as_frame(_pandas_table(path, options, log := Log()), options, log)


def parse_weather(content: bytes, name: str, **arguments: Any) -> Weather:
    """`read_weather` for an upload. `name` is for messages."""
    check_size(len(content), name)
    options, log = Options(**arguments), Log()
    with _blaming(name):
        try:
            found = _file_table(content, name, options, log)
        except UnclearFileError as doubt:
            # The column is asked for before the order of the dates, which has no bearing on it.
            if "date_order" in (any_answer := next(iter(doubt.answers.values()), {})):
                columns.choose(
                    _file_table(content, name, replace(options, **any_answer), log), options.column
                )
            raise
        return as_weather(found, name, options, log)


def parse_log(content: bytes, name: str, **arguments: Any) -> "pd.DataFrame":
    """`read_log` for an upload. `name` is for messages."""
    check_size(len(content), name)
    options, log = Options(**arguments), Log()
    with _blaming(name):
        return as_frame(_file_table(content, name, options, log), options, log)


def read_pandas(given: Any, name: str, *, only_air: bool = True, options: Options | None = None) -> Weather:
    """Read a Series or a DataFrame. `name` is for messages.

    only_air: a value that outdoor air cannot have is taken to be missing, or to be in another unit.
    """
    advice = "" if options else " Pass it through tl.read_weather first."
    options, log = options or Options(), Log()
    with _blaming(name, in_pandas=True, advice=advice):
        found = _pandas_table(given, options, log)
        weather = as_weather(
            found, frames.name_of(given), options, log, only_air and "weather" not in given.attrs
        )
    told = {part: tuple(map(_of_a_table, getattr(weather, part))) for part in ("source", "notes")}
    return frames.restored(weather.replace(**told), given)


def _apart(path: Any, location: Any) -> tuple[Any, Any]:
    """The frame and the metadata in the pair from one of pvlib's readers."""
    if isinstance(path, tuple) and len(path) == 2 and is_pandas(path[0], "DataFrame"):
        return path[0], path[1] if location is None else location
    return path, location


def _in_pandas(path: Any) -> bool:
    return is_pandas(path, "DataFrame") or is_pandas(path, "Series")


def _content(path: Any) -> tuple[bytes, str]:
    if isinstance(path, bytes | bytearray | memoryview):
        return bytes(path), "Upload"
    return read_bytes(path), Path(path).name


@contextmanager
def _blaming(name: str, in_pandas: bool = False, advice: str = "") -> Iterator[None]:
    """Start any complaint with the name of what was being read."""
    worded = _of_a_table if in_pandas else str
    try:
        yield
    except UnclearFileError as error:
        raise UnclearFileError(
            f"{name}: {worded(error.problem)}{advice}", error.question, error.answers
        ) from None
    except InputError as error:
        raise InputError(f"{name}: {worded(str(error))}") from None


def _of_a_table(words: str) -> str:
    """The steps that files and tables share speak of a file and its lines."""
    return re.sub(r"\bline (?=\d)", "row ", re.sub(r"(?<=[Tt]he )file\b", "table", words))


def _pandas_table(given: Any, options: Options, log: Log) -> Table:
    frame = frames.dated(given)
    if frame is None or options.time_column is not None:  # its times are text or numbers, as a file's are
        return _file_table(frames.as_text(given), "Table", options, log)
    if options.sheet is not None:
        raise InputError("it has no sheets, so leave out sheet.")
    found = frames.read(frame, options.location, log)
    log.source.insert(0, f"Read a pandas {type(given).__name__} as {found.convention.name}.")
    return sensors.separated(found)


def _file_table(content: bytes, name: str, options: Options, log: Log) -> Table:
    sheet = _choose_sheet(read_sheets(content), options.sheet)
    found = next((form for form in (epw, handed_over) if form.recognises(sheet)), table).read(
        sheet, options, log
    )
    where = f"{sheet.name!r} in {name}" if sheet.name else name
    form = "by pvlib" if handed_over.recognises(sheet) else f"from {sheet.form}"
    log.source.insert(0, f"Read {where} as {found.convention.name}, {form}.")
    return with_time_of_day(sensors.separated(found))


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
        sheets = [
            sheet for sheet in sheets if any(f.recognises(sheet) for f in (epw, handed_over, table))
        ] or sheets[:1]
    if len(sheets) > 1:
        raise ask("it holds several tables.", "Which sheet?", "sheet", {s.name: s.name for s in sheets})
    return sheets[0]
