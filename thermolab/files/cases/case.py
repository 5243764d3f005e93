"""What a case file holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...engines.equations import Equations
from ...engines.model import Model

# Every released version must still open, so a change of format brings a migration in `reading.py`.
# The names of the models, their fields, and the panels' controls, choices and views are part of it.
FORMAT = 1


@dataclass(frozen=True)
class Case:
    """A model. One from a panel also has `explore`'s options, the controls' settings and the open view."""

    model: Model
    options: Mapping[str, Any] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)
    view: str | None = None


def model_types() -> dict[str, type[Model]]:
    """thermolab's own models by name: the only things that a file can ask to have made."""

    def leaves(kind: type[Model]) -> list[type[Model]]:
        children = [child for child in kind.__subclasses__() if child.__module__.startswith("thermolab.")]
        return [leaf for child in children for leaf in leaves(child)] or [kind]

    return {kind.__name__: kind for kind in leaves(Model) if kind is not Equations}
