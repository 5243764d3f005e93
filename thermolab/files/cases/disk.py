"""`tl.save` and `tl.load`."""

import itertools
import os
import shutil
import uuid
import warnings
from os import PathLike
from pathlib import Path

from ...engines.model import Model
from ...engines.quantity import InputError, brief
from ..text import read_bytes
from .case import Case
from .reading import parse_case
from .writing import case_text


def load(path: str | PathLike[str]) -> Model:
    """The model in a case file, whether `save` wrote it or a panel did."""
    return parse_case(read_bytes(path), Path(path).name).model


def save(model: Model, path: str | PathLike[str]) -> None:
    """Write a model as a TOML case file: all of it, or else nothing.

    An earlier `save` at that path is replaced. Anything else there, such as a case edited by hand, is
    first copied to a numbered `.bak` file, with a warning.
    """
    if not isinstance(model, Model) or not isinstance(path, str | PathLike):
        raise InputError(
            f"tl.save needs a model and then a file's name, not {brief(model)} and {brief(path)}."
        )
    target = Path(path).expanduser().resolve()
    try:
        content = case_text(Case(model)).encode()
        backup = _back_up(target) if target.is_file() and not _is_plain_save(target) else None
        _write_whole(target, content)
    except UnicodeError as error:
        raise InputError(f"A name in the model is not valid text: {error}.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    if backup is not None:
        warnings.warn(f"What was in {target.name} is kept as {backup.name}.", stacklevel=2)


def _is_plain_save(path: Path) -> bool:
    try:
        return path.read_bytes() in (b"", case_text(Case(load(path))).encode())
    except InputError:
        return False


def _back_up(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.{number}.bak") for number in itertools.count(1))
    return Path(shutil.copy2(path, next(name for name in names if not os.path.lexists(name))))


def _write_whole(target: Path, content: bytes) -> None:
    """A crash or a full disk leaves the old file as it was: the new one takes its place in one step."""
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
