"""A case as Python. Every name in it goes through `repr`, so it stays text."""

import textwrap
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import numpy as np

from .... import examples
from ....engines.equations import Equations
from ....engines.model import Model
from ....engines.weather import Weather
from ....examples._weather import PLACES
from ....files.cases import Case
from ....files.cases.equations import equations_code

WIDTH = 84


def python_code(case: Case) -> str:
    """A cell that shows this case in a panel."""
    options = [f"{name}={_literal(value)}" for name, value in case.options.items()]
    return panel_code(_model_code(case.model), ["model", *options], case.settings, case.view)


def panel_code(opening: str, arguments: list[str], settings: Mapping[str, Any], view: str | None) -> str:
    """A cell that makes `explore`'s arguments by `opening`, and then the panel."""
    lines = [
        opening,
        f"panel = {_group('tl.explore(', arguments, ')')}",
        f"panel.restore({_literal(settings)})",
        f"panel.view = {view!r}",
        "panel",
    ]
    return "\n".join(lines)


def _model_code(model: Model) -> str:
    if isinstance(model, Equations):
        return equations_code(model)
    return f"import thermolab as tl\n\nmodel = {_literal(model)}"


def _literal(value: Any) -> str:
    if isinstance(value, Weather) and value.name in PLACES and value == examples.weather(value.name):
        return f"tl.examples.weather({value.name!r})"
    if isinstance(value, Model):
        fields = type(value).model_fields
        given = [(name, v) for name, v in value if isinstance(v, np.ndarray) or v != fields[name].default]
        return _group(f"tl.{type(value).__name__}(", [f"{name}={_literal(v)}" for name, v in given], ")")
    if isinstance(value, Mapping):
        return _group("{", [f"{name!r}: {_literal(item)}" for name, item in value.items()], "}")
    if isinstance(value, np.ndarray):
        numbers = textwrap.fill(repr(value.tolist())[1:-1], WIDTH, break_on_hyphens=False)
        return _group("[", [numbers], "]")
    if isinstance(value, tuple | list):
        return _group("[", [_literal(item) for item in value], "]")
    if isinstance(value, datetime):
        return repr(value.isoformat())
    return repr(value.item() if isinstance(value, np.generic) else value)


def _group(opening: str, items: list[str], closing: str) -> str:
    """On one line if it fits, and else one item a line."""
    line = opening + ", ".join(items) + closing
    if len(line) <= WIDTH and "\n" not in line:
        return line
    body = textwrap.indent("".join(f"{item},\n" for item in items), "    ")
    return f"{opening}\n{body}{closing}"
