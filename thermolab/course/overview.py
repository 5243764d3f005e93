"""`tl.progress`: what has been tried and solved, as a table and as a summary to hand in."""

from datetime import date
from html import escape

from ..engines.quantity import InputError, brief, choices
from .copying import lessons_folder
from .feedback import AS_TEXT, NEITHER, RIGHT, WRONG, boxed
from .record import FILE, DamagedError, Record, current_record, presenting
from .syllabus import Lesson, syllabus

OTHERS = "Other exercises"
_MARKS = {  # state → its sign and colour
    "solved": ("✓", RIGHT),
    "tried": ("✗", WRONG),
    "right": ("✓", RIGHT),
    "wrong": ("✗", NEITHER),  # a wrong prediction is no fault
    "open": ("○", NEITHER),
}
_KEY = "✓ solved, or predicted rightly. ✗ tried but not yet solved, or predicted wrongly. ○ open."


def progress() -> "Progress":
    """Each lesson's solved and open exercises and predictions. `print` gives a summary to hand in."""
    return Progress(current_record())


class Progress:
    """Where a learner stands.

    exercises: name → "solved", "tried" or "open".
    predictions: name → "right", "wrong" or "open", by the first answer given.
    """

    def __init__(self, record: Record, note: str = "") -> None:
        self._record, self._lessons = record, syllabus(lessons_folder())
        self.exercises = {name: "open" for lesson in self._lessons.values() for name in lesson.exercises}
        self.predictions = {name: "open" for lesson in self._lessons.values() for name in lesson.predictions}
        for name, attempt in sorted(record.read().items()):
            predicted = attempt.first_choice is not None and name not in self.exercises
            if name not in self.exercises and name not in self.predictions:
                group = _group(name)
                lesson = self._lessons.setdefault(group, Lesson(group))
                (lesson.predictions if predicted else lesson.exercises).append(name)
            if predicted:
                self.predictions[name] = "right" if attempt.right_first_time else "wrong"
            elif name not in self.predictions:
                self.exercises[name] = "solved" if attempt.solved else "tried"
        news = record.news().replace(record.problem, "")
        self._note = " ".join(filter(None, [note, news.strip(), record.problem]))

    def start_afresh(self, lesson: str | int | None = None) -> "Progress":
        """Open every exercise and prediction again, or one lesson's. The record so far is kept in a copy."""
        group = str(lesson) if str(lesson) in self._lessons else str(lesson).zfill(2)
        if lesson is not None and group not in self._lessons:
            raise InputError(f"There is no lesson {brief(lesson)}. {choices(lesson, self._lessons)}")
        try:
            copy = self._record.forget(lambda name: lesson is None or _group(name) == group)
        except (OSError, DamagedError, NotImplementedError) as error:
            cause = getattr(error, "strerror", None) or str(error) or "it cannot be read"
            raise InputError(f"{FILE} cannot be changed ({cause}), so nothing was started afresh.") from None
        kept = f" Your earlier answers are kept in {copy.name}." if copy else ""
        return Progress(self._record, f"Started afresh: run a question's cell again to answer it anew.{kept}")

    def __str__(self) -> str:
        lines = [f"thermolab progress, {date.today()}", self._totals([*self.exercises], [*self.predictions])]
        untouched = []
        for group, lesson in self._lessons.items():
            exercises = {name: self.exercises[name] for name in lesson.exercises}
            # A guess is no test, so what is handed in says only that it was made.
            predictions = {n: "open" if self.predictions[n] == "open" else "made" for n in lesson.predictions}
            if {*exercises.values(), *predictions.values()} <= {"open"}:
                untouched.append(group)
                continue
            lines += ["", f"{lesson.title}: {self._totals(lesson.exercises, lesson.predictions)}"]
            for kind, states in {"exercises": exercises, "predictions": predictions}.items():
                for state in ("solved", "tried", "made", "open"):
                    if names := [_short(name) for name in states if states[name] == state]:
                        lines.append(f"  {kind} {state}: {', '.join(names)}")
        return "\n".join(lines + (["", f"Not started: {', '.join(untouched)}"] if untouched else []))

    def __repr__(self) -> str:
        return f"{self._note}\n{self}".strip()

    def _totals(self, exercises: list[str], predictions: list[str]) -> str:
        solved = sum(self.exercises[name] == "solved" for name in exercises)
        made = sum(self.predictions[name] != "open" for name in predictions)
        counts = [f"{solved} of {len(exercises)} exercises solved"] if exercises else []
        return ", ".join(counts + ([f"{made} of {len(predictions)} predictions made"] if predictions else []))

    def _repr_html_(self) -> str:
        if presenting():
            return "<span></span>"  # a projector has no learner
        rows = [_row("th", "Lesson", "Exercises", "Predictions")]
        for lesson in self._lessons.values():
            marks = _marks(lesson.exercises, self.exercises), _marks(lesson.predictions, self.predictions)
            rows.append(_row("td", escape(lesson.title), *marks))
        return (
            f'<div class="{AS_TEXT}">{self._note and boxed(escape(self._note), NEITHER)}'
            f"<p><b>{self._totals([*self.exercises], [*self.predictions])}.</b><br>{_KEY}</p>"
            f'<table style="margin:0 0 8px;table-layout:auto">{"".join(rows)}</table>'
            '<details><summary style="cursor:pointer">A summary to hand in: click it, then copy</summary>'
            f'<pre style="user-select:all;margin:8px">{escape(str(self))}</pre></details></div>'
        )


def _group(name: str) -> str:
    group, dot, _ = name.partition(".")
    return group if dot and group else OTHERS


def _short(name: str) -> str:
    return name.partition(".")[2] or name


def _marks(names: list[str], states: dict[str, str]) -> str:
    marks = []
    for name in names:
        sign, colour = _MARKS[states[name]]
        style = f"display:inline-block;margin:1px 0;padding:1px 6px;border-radius:3px;background:{colour}26"
        words = escape(_short(name).removeprefix("predict_"))
        marks.append(f'<span title="{states[name]}" style="{style}">{sign} {words}</span>')
    return " ".join(marks)


def _row(tag: str, *cells: str) -> str:
    style = "text-align:left;padding:2px 8px;max-width:none"
    return "<tr>" + "".join(f'<{tag} style="{style}">{cell}</{tag}>' for cell in cells) + "</tr>"
