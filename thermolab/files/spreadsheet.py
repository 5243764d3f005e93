"""Columns of numbers as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Sequence
from itertools import zip_longest

from ..engines.quantity import Array


def csv_bytes(columns: Sequence[tuple[str, Array]]) -> bytes:
    """A heading and its numbers in each column. The byte-order mark tells Excel that °C is UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_as_text(heading) for heading, _ in columns)
    writer.writerows(zip_longest(*(values.tolist() for _, values in columns), fillvalue=""))
    return text.getvalue().encode("utf-8-sig")


def _as_text(heading: str) -> str:
    """A spreadsheet runs a cell that starts like a formula; in some countries a semicolon starts a cell."""
    plain = " ".join(heading.replace(";", ",").split())
    return f"'{plain}" if plain.startswith(("=", "+", "-", "@")) else plain
