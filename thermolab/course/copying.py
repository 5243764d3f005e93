"""Copy the lessons to a learner's folder, never over a file that is there."""

from dataclasses import dataclass
from pathlib import Path

FIRST_LESSON = "00_start_here.ipynb"


@dataclass(frozen=True)
class Copied:
    """What was copied, and what was left alone because the learner's version differs from ours."""

    new: list[Path]
    kept: list[Path]


def lessons_folder() -> Path:
    """A wheel holds the lessons inside the package; a checkout holds them beside it."""
    package = Path(__file__).resolve().parents[1]
    return package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"


def copy_lessons(folder: Path) -> Copied:
    """Copy each lesson and picture that `folder` lacks."""
    source, copied = lessons_folder(), Copied([], [])
    for original in sorted(source.rglob("*")):
        name = original.relative_to(source)
        if not original.is_file() or any(part.startswith((".", "__")) for part in name.parts):
            continue
        target, content = folder / name, original.read_bytes()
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
