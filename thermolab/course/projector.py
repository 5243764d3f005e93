"""A notebook as a projector shows it: without what can only be done at a keyboard."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

LAB_ONLY = "lab-only"
HIDDEN = {LAB_ONLY, "exercise", "hint", "solution"}
IN_THE_LAB = "*The exercises are in this lesson's notebook, to be done in JupyterLab.*"
_HEADING = re.compile(r"(#{1,6}) +(.*)")
_EXERCISES = re.compile(r"[\W\d]*(try an )?exercises?\b", re.IGNORECASE)


def for_projector(notebook: NotebookNode) -> NotebookNode:
    """Hidden Markdown is dropped. Hidden code is tagged for the template, since its names may be needed."""
    section, cells = _ExerciseSection(), []
    for cell in notebook.cells:
        hidden = not HIDDEN.isdisjoint(cell.metadata.get("tags", []))
        if cell.cell_type == "markdown":
            cell.source = section.left_of(cell.source)
            cells += [cell] if cell.source.strip() and not hidden else []
        else:
            cell.metadata["tags"] = [LAB_ONLY] if hidden or section.level else cell.metadata.get("tags", [])
            cells.append(cell)
    notebook.cells = cells
    return notebook


def as_page(notebook: NotebookNode) -> NotebookNode:
    """A Markdown file, such as the glossary, which Voilà has taken for code."""
    notebook.cells = [new_markdown_cell(cell.source) for cell in notebook.cells]
    return notebook


class _ExerciseSection:
    """Follows the headings from cell to cell. `level` is the exercises' heading's, or 0 outside them."""

    def __init__(self) -> None:
        self.level = 0

    def left_of(self, markdown: str) -> str:
        """The text outside the section. Of the section itself, only its heading stays."""
        kept, in_code = [], False
        for line in markdown.splitlines():
            in_code ^= line.lstrip().startswith("```")
            heading = None if in_code else _HEADING.match(line)
            if heading and len(heading[1]) <= self.level:
                self.level = 0
            if self.level:
                continue
            kept.append(line)
            if heading and len(heading[1]) > 1 and _EXERCISES.match(heading[2]):
                self.level = len(heading[1])
                kept += ["", IN_THE_LAB, ""]
        return "\n".join(kept)
