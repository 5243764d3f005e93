"""Where a table lies in a sheet, among titles, details of the export, units and footers."""

import math
import re
from dataclasses import dataclass
from itertools import groupby

from . import headings, spelling
from .numbers import number
from .sheets import Row, Sheet

SEARCHED = 200  # rows in which the table must begin


@dataclass(frozen=True)
class Layout:
    """A table's headings, the rows above them, the index of its first record, and a sample of records."""

    headings: list[str]
    heading_row: Row | None
    preamble: list[Row]
    first: int
    sample: list[Row]

    def title(self, column: int) -> str:
        """A name for the column that no other has."""
        heading = self.headings[column] if column < len(self.headings) else ""
        unique = heading and self.headings.count(heading) == 1
        return (
            heading if unique else f"{heading} (column {column + 1})" if heading else f"column {column + 1}"
        )

    def cells(self, column: int) -> list[str]:
        """The sample's cells in this column that are not empty."""
        return [row.cell(column) for row in self.sample if row.cell(column)]

    def description(self, column: int) -> str:
        """The line above the table that explains this column, as NASA POWER has."""
        starts = re.compile(rf"[#\s]*{re.escape(self.headings[column])}[\s:=]", re.IGNORECASE)
        lines = (" ".join(row.cells).strip() for row in self.preamble)
        return next((line for line in lines if self.headings[column] and starts.match(line)), "")


def find_table(sheet: Sheet) -> Layout | None:
    """Of the runs of rows that look like records, the first that is most like weather."""
    rows = sheet.head(SEARCHED)
    best, found, above = (-1, False, False), None, []
    for are_records, group in groupby(range(len(rows)), key=lambda index: _is_record(rows[index])):
        run = list(group)
        if not are_records:
            above = run[-4:]
            continue
        at = max(reversed(above), key=lambda index: _heading_score(rows[index]), default=None)
        known = 0 if at is None else _heading_score(rows[at])[1]
        score = known, known == 2 or any(map(spelling.is_date, rows[run[0]].cells)), len(run) > 1
        if score > best:
            best, found = score, (at, run[0])
    if found is None:
        return None
    at, first = found
    spread = range(first, len(sheet.lines), (len(sheet.lines) - first) // 25 + 1)
    sample = [
        row for row in map(sheet.row, sorted({*spread, *range(first, len(rows))[:25]})) if _is_record(row)
    ]
    if at is None or not (_heading_score(rows[at])[0] or not rows[at].cell(0)):  # a title heads no columns
        return Layout([""] * max(len(row.cells) for row in sample), None, rows[:first], first, sample)
    return Layout(_headings(rows, at, first), rows[at], rows[:at], first, sample)


def _is_value(cell: str) -> bool:
    if not any(map(str.isdigit, cell)):
        return False
    return not math.isnan(number(cell)) or spelling.is_clock(cell) or spelling.is_date(cell)


def _is_record(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    values = (place for place, cell in enumerate(filled) if _is_value(cell))
    first = next(values, None)
    return first == 0 or (first is not None and next(values, None) is not None)


def _heading_score(row: Row) -> tuple[bool, int, int]:
    """Whether there are several cells; how many of a time and a temperature they name; how many are names."""
    filled = [cell for cell in row.cells if cell]
    names = [cell for cell in filled if not _is_value(cell) and not re.fullmatch(r"\W*(deg)? ?\w?\W*", cell)]
    names += [cell for cell in filled if cell in ("t", "T")]
    known = any(map(headings.is_time, names)) + any(map(headings.is_temperature, names))
    return len(filled) > 1 or not row.cell(0), known, len(names)


def _headings(rows: list[Row], at: int, first: int) -> list[str]:
    """The row of headings, with the units below it, and the groups above it where a name comes twice."""
    names, group = list(rows[at].cells), ""
    twice = {name for name in names if name and names.count(name) > 1}
    for column, name in enumerate(names):
        group = (rows[at - 1].cell(column) if at else "") or group
        below = " ".join(row.cell(column) for row in rows[at + 1 : first] if any(row.cells[1:])).strip()
        name = f"{group} {name}".strip() if name in twice else name
        names[column] = f"{name} ({below.strip('()[]')})" if name and below else name or below
    return names
