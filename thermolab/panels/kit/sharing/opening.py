"""Put a case on a panel: all of it, or else leave the panel as it was."""

from ....engines.quantity import InputError, check_options
from ....files.cases import Case
from ..scene import STILL_SHOWN
from .host import Host


def open_case(panel: Host, case: Case, name: str) -> None:
    """`name` is the file's, for messages."""
    before = panel._case()
    try:
        _show(panel, case)
        if panel.message:
            raise InputError(panel.message.removesuffix(STILL_SHOWN).strip())
        if panel.model != case.model:
            _prefer_the_model(panel, case)
    except InputError as error:
        _show(panel, before)
        raise InputError(f"{name}: {error}") from None


def _show(panel: Host, case: Case) -> None:
    check_options(panel._start_from, case.options, "This panel")
    with panel.batch():
        panel.open(case.model, **case.options)
        panel.restore(case.settings)
        if case.view is not None:
            panel.view = case.view


def _prefer_the_model(panel: Host, case: Case) -> None:
    """Someone has edited the file's model, so drop the settings that would undo that."""
    panel.open(case.model, **case.options)
    for name, value in case.settings.items():
        present = panel.settings[name]
        if value != present:
            panel.restore({name: value})
            if panel.model != case.model or panel.message:
                panel.restore({name: present})
