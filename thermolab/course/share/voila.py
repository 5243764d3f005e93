"""Voilà reads this file by its name. A hook is a function, and so cannot be given on a command line."""

from typing import Any


def prepare(request: Any, notebook: Any, cwd: str) -> Any:
    from thermolab.course.projector import as_page, for_projector  # not before a page is asked for

    # Reading this sets the cookie with which the page, when it is left, asks for its kernel to be stopped.
    _ = request.xsrf_token
    return as_page(notebook) if request.path_args[0].endswith(".md") else for_projector(notebook)


config = get_config()  # type: ignore[name-defined]  # noqa: F821 - Jupyter provides it
# Voilà wraps such a file in a code cell, which the hook turns into Markdown before anything is run.
config.VoilaConfiguration.extension_language_mapping = {".md": "python"}
config.VoilaConfiguration.prelaunch_hook = prepare
