"""What chooses by a model's type: `derive`, `explore` and a notebook's display.

A type names its `_topic`; that topic's modules are imported only when asked for, which keeps SymPy and
Bokeh out of `import thermolab`.
"""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from types import FunctionType
from typing import TYPE_CHECKING, Any

from .engines.compiling import collector_paused
from .engines.model import Model, Shown
from .engines.quantity import InputError, brief, check_options

if TYPE_CHECKING:
    from .panels.kit import Panel
    from .symbolic.derivation import Derivation


def derive(model: Model, **options: Any) -> "Derivation":
    """The model's derivation in SymPy, step by step. A notebook typesets it."""
    return _call("symbolic", "derive", model, options)


def explore(model: Model, **options: Any) -> "Panel[Any]":
    """A live panel that starts from this model. Each model's page in the manual lists its options."""
    return _call("panels", "explore", model, options)


def _to_html(thing: Shown) -> str:
    from .panels.drawings.tables import describe

    return (_find("panels.drawings", "display", thing) or describe)(thing)


def _find(package: str, function: str, thing: object) -> Callable[..., Any] | None:
    topic = thing._topic if isinstance(thing, Shown) else None
    module = f"thermolab.{package}.{topic}"
    return getattr(import_module(module), function, None) if topic and find_spec(module) else None


@collector_paused()
def _call(package: str, verb: str, model: object, options: dict[str, Any]) -> Any:
    function = _find(package, verb, model) if isinstance(model, Model) else None
    if function is None:
        advice = " Did you forget the brackets after it?" if isinstance(model, FunctionType) else ""
        raise InputError(f"tl.{verb} needs a model such as tl.examples.room(), not {brief(model)}.{advice}")
    check_options(function, options, f"tl.{verb} for a {type(model).__name__}")
    return function(model, **options)


Shown._html_of = _to_html
