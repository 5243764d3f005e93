"""Where a table lies in a sheet, among titles, details of the export, units and footers."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from . import headings, spelling
from .numbers import number
from .sheets import Row, Sheet

SEARCHED = 200  # rows in which the table must begin
LISTED = re.compile(r"# ?C(\d+):? +(.+?)(?: in ([^\s.,]+).*)?$")


@dataclass(frozen=True, eq=False)
class Column:
    """One series of readings: a column, or one sensor's rows of it.

    title: a name that no other has. description: what the file says of it elsewhere, such as its unit.
    sample: some of its cells that are not empty.
    """

    index: int
    title: str
    heading: str
    description: str
    sample: list[str]
    sensor: str = ""


@dataclass(frozen=True)
class Layout:
    """A table's headings, the rows above them, the index of its first record, and a sample of records."""

    headings: list[str]
    heading_row: Row | None
    preamble: list[Row]
    first: int
    sample: list[Row]
    legend: Mapping[str, str] = field(default_factory=dict)  # what a service's coded headings stand for

    @cached_property
    def columns(self) -> list[Column]:
        return [
            Column(index, self._title(index), heading, self._description(index), self.cells(index))
            for index, heading in enumerate(self.headings)
        ]

    def cells(self, column: int) -> list[str]:
        """The sample's cells in this column that are not empty."""
        return [cell for row in self.sample if (cell := row.cell(column))]

    def _title(self, column: int) -> str:
        heading, place = self.headings[column], f"column {column + 1}"
        return (
            place if not heading else heading if self.headings.count(heading) == 1 else f"{heading} ({place})"
        )

    def _description(self, column: int) -> str:
        """The unit in a column beside this one, or else the line above the table that explains it."""
        anywhere = range(len(self.headings) if headings.is_reading(self.headings[column]) else 0)
        for beside in (column + 1, column - 1, *anywhere):
            if 0 <= beside < len(self.headings) and len(set(cells := self.cells(beside))) == 1:
                headed = re.search(r"unit|einheit", headings.plain(self.headings[beside]))
                if (headed or "°" in cells[0]) and math.isnan(number(cells[0])):
                    return f"({cells[0]})"
        heading = self.headings[column].lstrip("# ")
        starts = re.compile(
            rf"[#\s]*{re.escape(heading)}[\s:=]+(.*)", re.IGNORECASE if len(heading) > 2 else 0
        )
        found = (starts.match(row.text) for row in self.preamble if heading)
        return self.legend.get(heading.lower()) or next((match[1] for match in found if match), "")


def find_table(sheet: Sheet) -> Layout | None:
    """Of the runs of rows that look like records, the first that is most like weather."""
    rows = sheet.head(SEARCHED)
    found: tuple[int | None, int] | None = None
    best, above = (-1, False, False), []
    for are_records, group in groupby(range(len(rows)), key=lambda index: _is_record(rows[index])):
        run = list(group)
        if not are_records:
            above = run[-4:]
            continue
        at = max(reversed(above), key=lambda index: _heading_score(rows[index]), default=None)
        known = 0 if at is None else _heading_score(rows[at])[1]
        score = known, known == 2 or any(map(spelling.is_date, rows[run[0]].cells)), len(run) > 1
        # Records like those above go on with the same table, whatever remark stands between them.
        if found and best[1:] == (True, True) and _shape(rows[found[1]]) == _shape(rows[run[0]]):
            continue
        if score > best:
            best, found = score, (at, run[0])
    if found is None:
        return None
    at, first = found
    spread = range(first, len(sheet.lines), (len(sheet.lines) - first) // 25 + 1)
    sample = [
        row for row in map(sheet.row, sorted({*spread, *range(first, len(rows))[:25]})) if _is_record(row)
    ]
    # Modelica lists the headings a line each: "#C2 Dry bulb temperature in Celsius at indicated time".
    listed = {int(m[1]) - 1: m for row in rows[:first] if (m := LISTED.match(row.text))}
    if listed or at is None or not (_heading_score(rows[at])[0] or not rows[at].cell(0)):  # or it is a title
        names = [listed.get(column) for column in range(max(len(row.cells) for row in sample))]
        titles = ["" if not m else f"{m[2]} ({m[3]})" if m[3] else m[2] for m in names]
        return Layout(titles, None, rows[:first], first, sample)
    top = max(at - 1, 0)
    block = [_over_columns(sheet, index, first) for index in range(top, first)]
    return Layout(_headings(block, at - top), rows[at], rows[:at], first, sample)


def _is_value(cell: str) -> bool:
    if not any(map(str.isdigit, cell)):
        return False
    return not math.isnan(number(cell)) or spelling.is_clock(cell) or spelling.is_date(cell)


def _is_record(row: Row) -> bool:
    """It starts with a value, or has two, or has a moment among words such as "unavailable"."""
    filled = [cell for cell in row.cells if cell]
    values = (place for place, cell in enumerate(filled) if _is_value(cell))
    first = next(values, None)
    if first is None:
        return False
    is_moment = len(row.cells) > 2 and spelling.is_date(filled[first]) and spelling.split(filled[first])[1]
    return bool(first == 0 or is_moment or next(values, None) is not None)


def _shape(row: Row) -> list[tuple[bool, bool]]:
    return [(spelling.is_date(cell), _is_value(cell)) for cell in row.cells]


def _heading_score(row: Row) -> tuple[bool, int, int]:
    """Whether there are several cells; how many of a time and a temperature they name; how many are names."""
    filled = [cell for cell in row.cells if cell]
    names = [cell for cell in filled if not _is_value(cell) and not re.fullmatch(r"\W*(deg)? ?\w?\W*", cell)]
    names += [cell for cell in filled if cell in ("t", "T")]
    known = any(map(headings.is_time, names)) + any(map(headings.is_temperature, names))
    return len(filled) > 1 or not row.cell(0), known, len(names)


def _over_columns(sheet: Sheet, index: int, first: int) -> Row:
    """A row of headings. Where spaces align the table, each word goes to the column that it stands over."""
    row, width = sheet.row(index), len(sheet.row(first).cells)
    if not sheet.form.endswith("spaces") or len(row.cells) == width:
        return row
    if len(row.cells) == width + 1 and row.cell(0) in "#%":
        return Row(row.line, row.cells[1:])
    line, record = sheet.unsplit[index], sheet.unsplit[first]
    if "  " not in line.strip() or "  " not in record.strip():
        return row
    spans, cells = [word.span() for word in re.finditer(r"\S+", record)], [""] * width
    for word in re.finditer(r"\S+", line):
        overlaps = [min(word.end(), end) - max(word.start(), start) for start, end in spans[:width]]
        column = overlaps.index(max(overlaps))
        cells[column] = f"{cells[column]} {word[0]}".strip()
    return Row(row.line, cells)


def _headings(rows: list[Row], at: int) -> list[str]:
    """The row of headings, with the units below it, and the row above it if that begins them."""
    names, upper, group = list(rows[at].cells), rows[at - 1] if at else Row(0, []), ""
    twice = {name for name in names if name and names.count(name) > 1}
    leftmost = next((column for column, name in enumerate(names) if name), 0)
    begins = not upper.cell(leftmost) and sum(map(bool, upper.cells)) > 1
    lower = [row for row in rows[at + 1 :] if any(cell.strip("-=_*") for cell in row.cells[1:])]
    for column, name in enumerate(names):
        group = upper.cell(column) or group
        name = f"{group if name in twice else upper.cell(column) if begins else ''} {name}".strip()
        below = " ".join(row.cell(column) for row in lower).strip()
        names[column] = f"{name} ({below.strip('()[]')})" if name and below else name or below
    return names
