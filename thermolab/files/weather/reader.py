"""Recognise a weather file by its content, and hand it to its format."""

import csv
import io
from os import PathLike
from pathlib import Path

from ...engines.quantity import InputError
from ...engines.weather import Weather
from ..text import check_size, decode, read_bytes
from . import epw, tmy3
from .records import Row, to_weather


def read_weather(path: str | PathLike[str]) -> Weather:
    """Read an EnergyPlus (EPW) or TMY3 weather file. `weather.notes` tells what was filled in or left out."""
    return parse_weather(read_bytes(path), Path(path).name)


def parse_weather(content: bytes, name: str) -> Weather:
    """Read a weather file that is already in memory. `name` is for messages."""
    check_size(len(content), name)
    try:
        if content.startswith(b"PK\x03\x04"):
            raise InputError(
                "this is a zip archive or a workbook. Unpack it, and choose the EPW or TMY3 file."
            )
        rows = _rows(decode(content))
        if not rows:
            raise InputError("the file is empty.")
        for weather_format in (epw, tmy3):
            if weather_format.recognises(rows):
                return to_weather(weather_format.read(rows), name)
        raise InputError(
            "this is neither EPW (whose first line starts with LOCATION) nor TMY3 (whose second line "
            "starts with Date (MM/DD/YYYY)), with commas between its values."
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _rows(text: str) -> list[Row]:
    rows = []
    # Line by line, so that a stray quotation mark in a comment cannot swallow the records after it.
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        try:
            cells = next(csv.reader([line.rstrip("\n")], skipinitialspace=True), [])
        except csv.Error as error:
            raise InputError(f"line {number} cannot be read: {error}.") from None
        if any(cell.strip() for cell in cells):
            rows.append(Row(number, cells))
    return rows
