"""From a learner's path to bytes, and from bytes to text, however the file was saved."""

import codecs
from os import PathLike
from pathlib import Path

from ..engines.quantity import InputError, brief

LARGEST_FILE = 100_000_000  # bytes; ten hourly years of EPW are about 16 MB


def check_size(size: int, name: str) -> None:
    """Refuse a file that is too large, before any time is spent on it."""
    if size > LARGEST_FILE:
        raise InputError(
            f"{name} is {size / 1e6:.0f} MB; the largest file read is {LARGEST_FILE / 1e6:.0f} MB."
        )


class MissingFileError(InputError, FileNotFoundError):
    """No file is at the path."""


def read_bytes(path: str | PathLike[str]) -> bytes:
    """The file's content, or an `InputError` that says why not."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"path = {brief(path)} is not allowed: it must be a file's name.")
    file = Path(path).expanduser()
    if file.is_dir():
        raise InputError(f"{file} is a folder, not a file.")
    try:
        check_size(file.stat().st_size, file.name)
        return file.read_bytes()
    except FileNotFoundError:
        where = "" if file.is_absolute() else f" in the working folder, {Path.cwd()}"
        raise MissingFileError(f"There is no file {file}{where}.") from None
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}.") from None


def decode(content: bytes) -> str:
    """Text in UTF-8 or UTF-16, or else Windows-1252: a wrong guess there can only garble a place's name."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
