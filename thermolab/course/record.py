"""What a learner has answered, kept in a small file beside their notebooks.

A change takes a lock, reads the file, and replaces it whole. So two kernels lose nothing of each other's,
and a reader never sees half a file. Whatever cannot be saved is kept in memory, and tried again next time.
"""

import json
import os
import sys
from collections.abc import Callable
from functools import cache
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Self

from pydantic import BaseModel, ConfigDict

if TYPE_CHECKING:
    from filelock import BaseFileLock

STEM = "thermolab-progress"
FILE, VERSION = f"{STEM}.json", 1
PATIENCE = 5  # s to wait for another kernel's lock


class Attempt(BaseModel):
    """What is known of one exercise that has been tried. Only a `Choice` has a first choice."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", defer_build=True)

    solved: bool
    first_choice: str | None = None
    right_first_time: bool | None = None

    @classmethod
    def of(cls, correct: bool, letter: str | None = None) -> Self:
        return cls(solved=correct, first_choice=letter, right_first_time=None if letter is None else correct)

    def followed_by(self, later: Self) -> Self:
        """The first choice stands, and what was solved stays solved."""
        first = later if self.first_choice is None else self
        return first.model_copy(update={"solved": self.solved or later.solved})


Attempts = dict[str, Attempt]


class DamagedError(ValueError):
    """The file is not a record of progress."""


class NewerError(OSError):
    """The file is a later version's, and so is no more to be written than a read-only one."""


def parse(content: bytes) -> Attempts:
    """The attempts in a file's content."""
    try:
        saved = json.loads(content)
        version = saved["version"]
        if type(version) is int and version > VERSION:
            raise NewerError("a newer thermolab wrote it, so it is left alone")
        if version != VERSION or set(saved) != {"version", "exercises"}:
            raise DamagedError
        return {name: Attempt.model_validate(entry) for name, entry in saved["exercises"].items()}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise DamagedError from None


class Record:
    """The attempts made in one folder. With no path, they last only as long as this object."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.problem = ""  # why the last change was not saved
        self._unsaved: Attempts = {}
        self._last_read: Attempts = {}
        self._news: list[str] = []

    def read(self) -> Attempts:
        """All that has been answered, by any kernel."""
        try:
            self._load()
        except DamagedError:
            self._save()
        except OSError as error:
            self._cannot_save(error)
        return _merged(self._last_read, self._unsaved)

    def add(self, name: str, attempt: Attempt) -> Attempt:
        """Record an attempt, and return all that is now known of its exercise. A nameless one is not kept."""
        if not name:
            return attempt
        self._unsaved = _merged(self._unsaved, {name: attempt})
        self._save()
        return _merged(self._last_read, self._unsaved)[name]

    def forget(self, unwanted: Callable[[str], bool]) -> Path | None:
        """Drop these exercises, once the file has been copied. Returns the copy, if one was needed."""
        copy = None
        if self.path is not None and self.path.exists():
            self._save()
            with _lock(self.path):
                kept = {name: each for name, each in self._load().items() if not unwanted(name)}
                if kept != self._last_read:
                    copy = _unused(self.path, "earlier")
                    _write(copy, self._last_read)
                    _write(self.path, kept)
        self._unsaved = {name: each for name, each in self._unsaved.items() if not unwanted(name)}
        return copy

    def news(self) -> str:
        """What the learner has not yet been told about the file."""
        news, self._news = self._news, []
        return " ".join(news)

    def _load(self) -> Attempts:
        try:
            self._last_read = parse(self.path.read_bytes()) if self.path else {}
        except FileNotFoundError:
            self._last_read = {}
        return self._last_read

    def _save(self) -> None:
        if self.path is None:
            return
        try:
            with _lock(self.path):
                try:
                    saved = self._load()
                except DamagedError:
                    aside = self.path.rename(_unused(self.path, "damaged"))
                    self._news.append(f"{FILE} could not be read. It is kept as {aside.name}.")
                    # What this kernel last saw of the file is still good.
                    saved, self._unsaved = {}, _merged(self._last_read, self._unsaved)
                attempts = _merged(saved, self._unsaved)
                if attempts != saved:
                    _write(self.path, attempts)
        except (OSError, NotImplementedError) as error:  # the second, from a disk that has no locks
            self._cannot_save(error)
        else:
            self._last_read, self._unsaved, self.problem = attempts, {}, ""

    def _cannot_save(self, error: Exception) -> None:
        cause = "another notebook is holding it" if isinstance(error, TimeoutError) else error
        told, self.problem = (
            self.problem,
            f"Your progress cannot be saved in {FILE} ({getattr(cause, 'strerror', None) or cause}). "
            "Checks still work, and new answers are remembered until this kernel stops.",
        )
        if not told:
            self._news.append(self.problem)


def _merged(earlier: Attempts, later: Attempts) -> Attempts:
    return earlier | {name: earlier.get(name, new).followed_by(new) for name, new in later.items()}


def _lock(path: Path) -> "BaseFileLock":
    from filelock import FileLock

    return FileLock(path.with_name(f".{STEM}.lock"), timeout=PATIENCE)


def _unused(path: Path, why: str) -> Path:
    names = (path.with_name(f"{STEM}.{why}-{number}.json") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _write(path: Path, attempts: Attempts) -> None:
    """Only whoever holds the lock may call this, since every kernel uses the same draft."""
    entries = {name: attempts[name].model_dump(exclude_none=True) for name in sorted(attempts)}
    draft = path.with_name(f".{STEM}.draft")
    try:
        with draft.open("w", encoding="ascii") as file:
            file.write(json.dumps({"version": VERSION, "exercises": entries}, indent=1) + "\n")
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def presenting() -> bool:
    """Whether this kernel is behind a projector's page."""
    return "VOILA_KERNEL_ID" in os.environ


def current_record() -> Record:
    """The record of the running notebook's folder. On a projector, a blank one that is not kept."""
    return Record(None) if presenting() else _record_at(_path())


@cache
def _record_at(path: Path | None) -> Record:
    return Record(path)


def _path() -> Path | None:
    # Jupyter's server names the notebook, so a learner's os.chdir does not move the file.
    notebook = Path(os.environ.get("JPY_SESSION_NAME", ""))
    if notebook.is_absolute() and os.path.isdir(notebook.parent):
        return notebook.with_name(FILE)
    try:
        folder = Path.cwd()
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        # A script that calls tl.check leaves no file behind, unless it is run among notebooks.
        wanted = hasattr(shell, "kernel") or (folder / FILE).exists() or any(folder.glob("*.ipynb"))
    except OSError:
        return None
    return folder / FILE if wanted else None
