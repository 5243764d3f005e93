"""A case as TOML, with each value's unit and meaning in a comment."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import tomli_w

from ...engines.equations import Equations
from ...engines.model import Model, unit_and_meaning
from ...engines.quantity import InputError, brief
from .case import FORMAT, Case, model_types
from .equations import NOT_A_CASE, equations_code


def case_text(case: Case) -> str:
    """The file's content."""
    if isinstance(case.model, Equations):
        raise InputError(f"{NOT_A_CASE} Keep this Python instead:\n\n{equations_code(case.model)}")
    lines = ["# A thermolab case. Open it with tl.load, or upload it to a panel.", f"format = {FORMAT}"]
    lines += _table("[model]", case.model)
    if case.view is not None:
        panel = {"view": case.view, "settings": case.settings, "options": case.options or None}
        lines += _table("[panel]", panel)
    return "\n".join(lines) + "\n"


def _table(heading: str, content: Model | Mapping[str, Any]) -> Iterator[str]:
    values, comments = _entries(content)
    path = heading.strip("[]")
    later: list[str] = []
    yield from ("", heading)
    for name, value in values.items():
        if isinstance(value, Model | Mapping):
            later += _table(f"[{path}.{_key(name)}]", value)
        elif isinstance(value, tuple) and value and all(isinstance(item, Model) for item in value):
            for item in value:
                later += _table(f"[[{path}.{_key(name)}]]", item)
        elif value is not None:
            line, comment = f"{_key(name)} = {_value(value)}", comments.get(name)
            if comment and "\n" in line:
                yield f"# {comment}"
            yield f"{line}  # {comment}" if comment and "\n" not in line else line
    # TOML wants a table's own values before the tables inside it.
    yield from later


def _entries(content: Model | Mapping[str, Any]) -> tuple[Mapping[str, Any], dict[str, str]]:
    if not isinstance(content, Model):
        return content, {}
    kind = type(content)
    if model_types().get(kind.__name__) is not kind:
        raise InputError(f"{kind.__name__} is not one of thermolab's own models, so it could not be loaded.")
    comments = {
        name: ", ".join(filter(None, reversed(pair))) for name, pair in unit_and_meaning(kind).items()
    }
    return {"type": kind.__name__, **dict(content)}, comments


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


def _value(value: Any) -> str:
    if isinstance(value, np.ndarray):
        rows = textwrap.wrap(", ".join(map(repr, value.tolist())), 100, break_on_hyphens=False)
        return "[\n" + "".join(f"    {row}\n" for row in rows) + "]"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, Model):
        pairs = _entries(value)[0].items()
        return f"{{ {', '.join(f'{name} = {_value(item)}' for name, item in pairs if item is not None)} }}"
    try:
        plain = value.item() if isinstance(value, np.generic) else value
        return tomli_w.dumps({"x": plain}).removeprefix("x = ").removesuffix("\n")
    except TypeError:
        raise InputError(f"{brief(value)} cannot be written in a case file.") from None
