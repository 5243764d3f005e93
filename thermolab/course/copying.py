"""Copy the lessons to a learner's folder, never over a file that is there."""

from dataclasses import dataclass
from pathlib import Path

from ..engines.quantity import InputError
from .handout import without_solutions
from .record import STEM

FIRST_LESSON, GALLERY = "00_start_here.ipynb", "gallery.ipynb"


@dataclass(frozen=True)
class Copied:
    """What was copied, and what was left alone because the learner's version differs from ours."""

    new: list[Path]
    kept: list[Path]


def lessons_folder() -> Path:
    """A wheel holds the lessons inside the package; a checkout holds them beside it."""
    package = Path(__file__).resolve().parents[1]
    return package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"


def find_lesson(wanted: str) -> str:
    """The file name of the lesson with this number or name."""
    names = sorted(path.name for path in lessons_folder().glob("*.ipynb"))
    for name in names:
        if wanted in (name, Path(name).stem) or wanted.zfill(2) == name.partition("_")[0]:
            return name
    raise InputError(f"There is no lesson or notebook {wanted!r}. The lessons are: {', '.join(names)}.")


def copy_lessons(folder: Path, *, solutions: bool = True) -> Copied:
    """Copy each lesson and picture that `folder` lacks, and nobody's record of progress."""
    try:
        return _copy(folder, solutions)
    except OSError as error:
        raise InputError(f"the lessons cannot be copied to {folder}: {error.strerror}.") from None


def _copy(folder: Path, solutions: bool) -> Copied:
    source, copied = lessons_folder(), Copied([], [])
    for original in sorted(source.rglob("*")):
        name = original.relative_to(source)
        if not original.is_file() or any(part.startswith((".", "__", STEM)) for part in name.parts):
            continue
        target, content = folder / name, original.read_bytes()
        if name.suffix == ".ipynb" and not solutions:
            content = without_solutions(content)
        target.parent.mkdir(parents=True, exist_ok=True)
        if _create(target, content):
            copied.new.append(name)
        elif not target.is_file() or target.read_bytes() != content:
            copied.kept.append(name)
    return copied


def _create(path: Path, content: bytes) -> bool:
    """Write a new file. False if anything is there already, even a broken link."""
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        # Half a notebook would be taken for the learner's own next time, and never replaced.
        path.unlink()
        raise
    return True
