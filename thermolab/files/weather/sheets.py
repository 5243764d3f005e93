"""From bytes to rows of cells: delimited text, a workbook, or either of them packed."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from operator import itemgetter
from typing import Any, NamedTuple

from ...engines.quantity import InputError
from ..text import check_size, decode, unpacked
from .headings import ENCODING_CLUES

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how such files begin
TEXT_FILES = (".csv", ".tsv", ".txt", ".dat", ".mos", ".tm2")
MOST_CELLS = 10_000_000  # in a sheet; ten hourly years of EPW have 3 million
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}  # a comma may be a decimal one


def fault(line: int, complaint: str) -> InputError:
    """The error for one line of a file."""
    return InputError(f"line {line}: {complaint}")


class Row(NamedTuple):
    """One line of a file."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(self.cells).strip()


class Body(NamedTuple):
    """Some columns of a sheet, with each row's line and its number of cells."""

    lines: Sequence[int]
    widths: Sequence[int]
    columns: dict[int, Sequence[str]]

    def take(self, rows: Sequence[int]) -> "Body":
        """Only these rows, which are in order."""
        if len(rows) == len(self.lines):
            return self
        columns: dict[int, Sequence[str]] = {c: [cells[r] for r in rows] for c, cells in self.columns.items()}
        return Body([self.lines[r] for r in rows], [self.widths[r] for r in rows], columns)


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty. They are split only when wanted, which saves much memory."""

    name: str
    form: str
    lines: list[int]
    unsplit: Sequence[Any]
    split: Callable[[Any], list[str]]

    def row(self, index: int) -> Row:
        return Row(self.lines[index], [cell.strip() for cell in self.split(self.unsplit[index])])

    def head(self, count: int) -> list[Row]:
        return [self.row(index) for index in range(min(count, len(self.lines)))]

    def text(self, count: int) -> str:
        """The first lines as they were written. A workbook has none."""
        return "\n".join(line for line in self.unsplit[:count] if isinstance(line, str))

    def body(self, first: int, columns: Iterable[int]) -> Body:
        """These columns, from the row `first` on. A short row gives empty cells."""
        wanted = sorted({0, 1, *columns})
        pick, padding = itemgetter(*wanted), [""] * (wanted[-1] + 1)
        widths, cells = [], []
        for row in map(self.split, self.unsplit[first:]):
            widths.append(len(row))
            cells.extend(pick(row if len(row) > wanted[-1] else row + padding))
        return Body(self.lines[first:], widths, {c: cells[n :: len(wanted)] for n, c in enumerate(wanted)})


def read_sheets(content: bytes) -> list[Sheet]:
    """The sheets that hold anything. A text file is one sheet."""
    content = unpacked(content)
    packed = content.startswith((ZIP, OLD_EXCEL))
    sheets = _unpack(content) if packed else [_from_bytes(content, "")]
    return [sheet for sheet in sheets if sheet.lines]


def _from_bytes(content: bytes, name: str) -> Sheet:
    text = decode(content, ENCODING_CLUES).rstrip("\0\x1a")
    if text.count("\0", 0, 1000) > 2 or text.startswith("%PDF"):
        raise InputError("this is neither text nor a workbook.")
    if re.match(r"\s*<[?!a-zA-Z]", text):
        raise InputError("this is XML or a web page. Download the weather as CSV or EPW.")
    return _from_lines(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), name)


def _from_lines(lines: list[str], name: str) -> Sheet:
    _join_broken_headings(lines)
    numbers = [number for number, line in enumerate(lines, start=1) if line.strip(' \t,;|"\xa0')]
    filled = [lines[number - 1] for number in numbers]
    separator = _separator(filled)

    # Line by line, so that a stray quotation mark cannot swallow the records after it.
    def split(line: str) -> list[str]:
        if '"' not in line or len(line) > csv.field_size_limit():
            return line.split(separator)
        return next(csv.reader([line], delimiter=separator or " ", skipinitialspace=True))

    return Sheet(name, f"text with {SEPARATORS.get(separator or '', 'spaces')}", numbers, filled, split)


def _join_broken_headings(lines: list[str]) -> None:
    """A heading with a line break in it is saved in quotation marks, over two lines."""
    for index in reversed(range(min(len(lines) - 1, 30))):
        if re.search(r'(^|[,;\t])"[^\W\d][^",;\t]*$', lines[index]) and re.match(
            r'[^",;\t]*[^",;\t]"([,;\t]|$)', lines[index + 1]
        ):
            lines[index : index + 2] = [f"{lines[index]} {lines[index + 1]}", ""]


def _separator(lines: list[str]) -> str | None:
    """What stands between the cells of the lines that are mostly figures; None for spaces."""
    sample = [line[:300] for line in lines[:: len(lines) // 100 + 1]]
    figures = [line for line in sample if sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))] or sample
    counts = {mark: sum(mark in line.strip(" \t") for line in figures) for mark in SEPARATORS}
    enough = max(*counts.values(), len(figures) / 2) / 2
    return next((mark for mark, count in counts.items() if count > enough), None)


def _unpack(content: bytes) -> list[Sheet]:
    try:
        if content.startswith(OLD_EXCEL):
            return _workbook(content)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_size(sum(member.file_size for member in archive.infolist()), "unpacked, it")
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
            if {"xl/workbook.xml", "content.xml"} & set(names):
                return _workbook(content)
            # Climate.OneBuilding.Org and DWD pack the weather with files that describe it.
            wanted = [name for name in names if re.search(r"\.epw$|produkt_.*\.txt$", name, re.IGNORECASE)]
            wanted = wanted or [name for name in names if name.lower().endswith(TEXT_FILES)]
            if not wanted:
                raise InputError("this zip archive is no workbook, and holds no EPW, CSV or text file.")
            return [_from_bytes(archive.read(name), name) for name in wanted]
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib and calamine each have errors of their own
        raise InputError(f"this workbook or zip archive is damaged or locked ({error}).") from None


def _workbook(content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(content)), []
    for name in (about.name for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet):
        page = book.get_sheet_by_name(name)
        height, width = (last + 1 for last in page.end or (0, 0))
        if height * width > MOST_CELLS:
            size = f"{height} rows and {width} columns"
            raise InputError(f"sheet {name!r} has {size}; the most cells read are {MOST_CELLS:,}.")
        rows = [list(map(_text, row)) for row in page.to_python(skip_empty_area=False)]
        if width == 1:  # a CSV file that was opened into one column
            sheets.append(_from_lines([row[0] for row in rows], name))
        else:
            lines = [line for line, row in enumerate(rows, start=1) if any(row)]
            sheets.append(Sheet(name, "a workbook", lines, list(filter(any, rows)), list))
    return sheets


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if value == date(1900, 1, 1):  # day 1, which a time of 24:00 is stored as
        return "24:00"
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value).strip()
