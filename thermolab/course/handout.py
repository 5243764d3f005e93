"""A lesson without its worked solutions."""

import json


def without_solutions(notebook: bytes) -> bytes:
    """The notebook less its cells tagged `solution`. The hints and the checks stay."""
    content = json.loads(notebook)
    content["cells"] = [
        cell for cell in content["cells"] if "solution" not in cell["metadata"].get("tags", [])
    ]
    return json.dumps(content, indent=1, ensure_ascii=False).encode() + b"\n"
