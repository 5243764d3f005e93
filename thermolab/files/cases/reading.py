"""TOML back into a case. Nothing in a file is ever run."""

import tomllib
from collections.abc import Collection
from typing import Any

from ...engines.model import Model
from ...engines.quantity import InputError, brief, choices
from ..text import check_size, decode
from .case import FORMAT, Case, model_types


def parse_case(content: bytes, name: str) -> Case:
    """Read a case file that is in memory. `name` is for messages."""
    check_size(len(content), name)
    try:
        return _case(tomllib.loads(decode(content).replace("\r\n", "\n").replace("\r", "\n")))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ValueError, RecursionError) as error:
        advice = "Decimals take a point, text takes quotation marks, and a unit goes after a #."
        raise InputError(f"{name} is not valid TOML: {error}. {advice}") from None


def _case(document: dict[str, Any]) -> Case:
    version = document.get("format")
    if version is None:
        raise InputError(f"this is not a thermolab case, which starts with the line format = {FORMAT}.")
    if type(version) is not int or version < 1:
        raise InputError(f"format = {brief(version)} is not a version number; it should be {FORMAT}.")
    if version > FORMAT:
        raise InputError(
            f"format = {version} is newer than this thermolab reads ({FORMAT}). Upgrade thermolab."
        )
    _known_keys(document, "the file", ["format", "model", "panel"])
    model = _build(_table(document, "model"), "model")
    if not isinstance(model, Model):
        raise InputError('the table [model] is missing, or has no type, such as type = "Room".')
    panel = _table(document, "panel")
    _known_keys(panel, "[panel]", ["view", "settings", "options"])
    if not isinstance(panel.get("view", ""), str):
        raise InputError(f"view = {brief(panel['view'])} must be a view's name, in quotation marks.")
    options, settings = (
        {key: _build(value, f"panel.{part}.{key}") for key, value in _table(panel, part).items()}
        for part in ("options", "settings")
    )
    return Case(model, options, settings, panel.get("view"))


def _table(parent: dict[str, Any], name: str) -> dict[str, Any]:
    table = parent.get(name, {})
    if not isinstance(table, dict):
        raise InputError(f"{name} must be a table, under a heading in single square brackets.")
    return table


def _known_keys(table: dict[str, Any], where: str, known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            raise InputError(f"{where} has an unknown key {brief(key)}. {choices(key, known)}")


def _build(value: Any, where: str) -> Any:
    """Each table with a `type` becomes that model, and each list a tuple."""
    if isinstance(value, list):
        return tuple(_build(item, f"{where}[{index}]") for index, item in enumerate(value))
    if not isinstance(value, dict):
        return value
    values = {key: _build(item, f"{where}.{key}") for key, item in value.items()}
    if "type" not in values:
        return values
    name, known = values.pop("type"), model_types()
    if not isinstance(name, str) or name not in known:
        raise InputError(f"in {where}, type = {brief(name)} is not a model. {choices(name, known)}")
    try:
        return known[name](**values)
    except InputError as error:
        raise InputError(f"in {where}, {error}") from None
