"""The widgets' browser halves. A widget is sent one module, so what that imports is written into it."""

import re
from pathlib import Path

FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import .* from "\./(.+)";\n', re.MULTILINE)


def script(name: str) -> str:
    """The module of this name, after those that it imports."""
    texts: dict[str, str] = {}

    def add(name: str) -> None:
        text = (FOLDER / name).read_text(encoding="utf-8")
        for imported in _IMPORT.findall(text):
            add(imported)
        texts.setdefault(name, _IMPORT.sub("", text))

    add(name)
    return "\n".join(texts.values())
