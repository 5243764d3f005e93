"""From a learner's path to bytes, and from bytes to text, however the file was saved."""

import bz2
import codecs
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Collection
from os import PathLike
from pathlib import Path
from typing import Any

from ..engines.quantity import InputError, brief

LARGEST_FILE = 100_000_000  # bytes; ten hourly years of EPW are about 16 MB
PACKINGS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
CODE_PAGES = (
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp932",
    "gb18030",
    "cp950",
    "cp949",
    "mac_roman",
    "cp850",
)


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


def unpacked(content: bytes) -> bytes:
    """What a gzip, bzip2 or xz file holds, of which no more than the limit is ever unpacked."""
    for start, opened in PACKINGS.items():
        if content.startswith(start):
            try:
                content = opened(io.BytesIO(content)).read(LARGEST_FILE + 1)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"this packed file is damaged ({error}).") from None
            if len(content) > LARGEST_FILE:
                raise InputError(f"unpacked, it is over {LARGEST_FILE / 1e6:.0f} MB, the largest file read.")
            break
    return content


def decode(content: bytes, clues: Collection[str] = ()) -> str:
    """Text in UTF-8, UTF-16 or UTF-32, or else in a legacy code page.

    Nothing marks a code page. It is the one in which the start of the text has the most of the `clues`,
    which are words in lower case; without any, it is Windows-1252.
    """
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", errors="replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace").lstrip("\ufeff")
    start = content[:4000]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > max(len(start) / 4, start.count(0) * 0.9):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8").replace("\ufeff", "")  # files that were joined have several marks
    except UnicodeDecodeError:
        pass

    def clues_found(encoding: str) -> int:
        text = start.decode(encoding, errors="replace").lower()
        return sum(len(clue) for clue in clues if clue in text)

    if content.startswith(codecs.BOM_UTF8):
        return content.decode("utf-8-sig", errors="replace")
    # UTF-8 with a damaged byte has its chance too.
    return content.decode(max(("cp1252", "utf-8", *CODE_PAGES), key=clues_found), errors="replace")
