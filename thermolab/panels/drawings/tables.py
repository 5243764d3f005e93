"""Any model or result as a table, from the meanings and units in its annotations."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np

from ...engines.model import Sensitivities, Shown, unit_and_meaning
from .text import complex_number, fixed, number


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table of cells that are HTML already."""
    left = ' style="text-align:left"'
    head = "".join(f"<th{left}>{text}</th>" for text in headings)
    body = "".join(f"<tr>{''.join(f'<td{left}>{text}</td>' for text in row)}</tr>" for row in rows)
    return f'<table style="margin-left:0"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def side_by_side(*blocks: str) -> str:
    """Blocks of HTML in a row that wraps on a narrow page."""
    cells = "".join(f'<div style="max-width:100%">{block}</div>' for block in blocks)
    return f'<div style="display:flex;flex-wrap:wrap;gap:8px 24px;align-items:center">{cells}</div>'


def describe(thing: Shown) -> str:
    """Each value with its name, unit and meaning. A long array is summed up by its range."""
    if isinstance(thing, Sensitivities):
        parameters = list(next(iter(thing.values()), {}))
        rows = [
            [escape(name), *(fixed(s, 3, signed=True) for s in row.values())] for name, row in thing.items()
        ]
        headings = ["Relative sensitivity of", *(f"to {escape(name)}" for name in parameters)]
        return table(headings, rows) + f"<p>{escape(thing.note)}</p>" * bool(thing.note)
    rows = [
        [name, cell(getattr(thing, name)), escape(unit), escape(meaning)]
        for name, (unit, meaning) in unit_and_meaning(type(thing)).items()
    ]
    return table([type(thing).__name__, "Value", "Unit", "Meaning"], rows)


def cell(value: Any) -> str:
    """Any value, as HTML."""
    if isinstance(value, Shown):
        return describe(value)
    if isinstance(value, float):
        return f"{value:z.6g}".replace("-", "−").replace("inf", "∞")
    if isinstance(value, complex):
        return complex_number(value, 4)
    if isinstance(value, np.ndarray):
        if value.size <= 6:
            return ", ".join(cell(item) for item in value.ravel().tolist())
        if np.iscomplexobj(value):
            return f"{value.size} complex values"
        return f"{value.size} values, from {number(value.min(), 4)} to {number(value.max(), 4)}"
    if isinstance(value, Mapping):
        return "<br>".join(f"{escape(str(name))}: {cell(item)}" for name, item in value.items())
    if isinstance(value, tuple | list):
        if value and all(isinstance(item, float) for item in value):
            return f"({', '.join(map(cell, value))})"
        return "<br>".join(map(cell, value)) or "none"
    return "none" if value is None else escape(str(value))
