"""Photograph each panel in real JupyterLab, for the lessons and the README.

.venv/bin/python -m docs.make_pictures [NAME ...]
"""

import re
import sys
from pathlib import Path

from tests.browser.lab import standalone

LESSONS = Path(__file__).resolve().parents[1] / "lessons"


def pictured() -> list[str]:
    """The names of the pictures that the lessons show. Each is of `tl.explore(tl.examples.NAME())`."""
    text = "".join(path.read_text(encoding="utf-8") for path in LESSONS.glob("*.ipynb"))
    return sorted(set(re.findall(r"pictures/(\w+)\.png", text)))


def main(names: list[str]) -> None:
    with standalone() as lab:
        for name in names or pictured():
            lab.run_cells(f"import thermolab as tl\ntl.explore(tl.examples.{name}())")
            lab.panel().screenshot(LESSONS / "pictures" / f"{name}.png")


if __name__ == "__main__":
    main(sys.argv[1:])
