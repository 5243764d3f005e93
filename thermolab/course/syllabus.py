"""What the shipped lessons ask. It is read from the notebooks, since the exercise modules are slow to import
and keep names that no lesson uses any more."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path

_CALL = re.compile(r"""\btl\.(ask|check)\(\s*(?:exercise\s*=\s*)?["'](\d+\.\w+)["']""")


@dataclass
class Lesson:
    """A title, and the full names of the exercises and predictions in the order in which they are met."""

    title: str
    exercises: list[str] = field(default_factory=list)
    predictions: list[str] = field(default_factory=list)


def syllabus(folder: Path) -> dict[str, Lesson]:
    """The lessons in this folder, by number."""
    return {path.name.partition("_")[0]: _lesson(path) for path in sorted(folder.glob("[0-9]*.ipynb"))}


def _lesson(path: Path) -> Lesson:
    text = {"markdown": "", "code": "", "raw": ""}
    for cell in json.loads(path.read_bytes())["cells"]:
        text[cell["cell_type"]] += "".join(cell["source"]) + "\n"
    heading = re.search(r"(?m)^# +(.+)", text["markdown"])
    lesson = Lesson(heading[1].strip() if heading else path.stem)
    calls = _CALL.findall(re.sub(r"(?m)^\s*#.*", "", text["code"]))
    for name in dict.fromkeys(name for _, name in calls):
        predicted = ("ask", name) in calls or ".predict" in name
        (lesson.predictions if predicted else lesson.exercises).append(name)
    return lesson
