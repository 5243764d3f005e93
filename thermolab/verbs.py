"""What chooses by a model's type: `derive`, `explore` and a notebook's display.

A type names its `_topic`; that topic's modules are imported only when asked for, which keeps SymPy and
Bokeh out of `import thermolab`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib import import_module
from importlib.util import find_spec
from types import FunctionType
from typing import TYPE_CHECKING, Any

from .engines.compiling import collector_paused
from .engines.fitting.readings import Readings
from .engines.fitting.results import Fit
from .engines.model import Model, Plotted, Shown
from .engines.quantity import InputError, brief, check_options
from .engines.weather import Weather, from_pandas, is_pandas
from .files.weather import UnclearFileError, read_pandas
from .files.weather.headings import temperature_unit

if TYPE_CHECKING:
    import pandas as pd

    from .panels.kit import Panel
    from .symbolic.derivation import Derivation

Names = str | Sequence[Any] | Mapping[Any, str | None]


def derive(model: Model, **options: Any) -> "Derivation":
    """The model's derivation in SymPy, step by step. A notebook typesets it."""
    with collector_paused():
        return _chosen("symbolic", "derive", model, options)(model, **options)


def explore(
    model: "Model | pd.DataFrame",
    *,
    controls: Names | None = None,
    view: str | None = None,
    card: Names | None = None,
    headlines: Names | None = None,
    settings: Mapping[Any, Any] | None = None,
    preset: str | None = None,
    compare: Sequence[Mapping[Any, Any]] | None = None,
    ranges: Mapping[Any, tuple[float, float]] | None = None,
    **options: Any,
) -> "Panel[Any]":
    """A live panel that starts from this model. Each model's page in the manual lists its own options.

    A table from `tl.read_log` opens the panel that fits a network to it.

    controls: the names of a few controls, for a small panel that shows just those and one view. A dictionary
        gives each the words to show, as in {"k": "Leakiness"}.
    view: the view to show, or to open at. card: the one card of it, or the few, that a small panel shows.
    headlines: the numbers to show, named as for `controls`.
    settings, preset: where to start, and where Reset returns; settings are values by control's name.
    compare: changes to those settings, each of which starts pinned.
    ranges: (lowest, highest) by slider's name.
    """
    is_log = _is_log(model)
    model = model if is_log else from_pandas("tl.explore", model)
    if "outdoor" in options:
        options["outdoor"] = from_pandas("outdoor", options["outdoor"])
    with collector_paused():
        own = explore.__kwdefaults__ or ()
        if is_log:
            kind = import_module("thermolab.panels.fitting").explore
            check_options(kind, options, "tl.explore for a log", own)
        else:
            kind = _chosen("panels", "explore", model, options, also=own)
        from .panels.kit.request import Request

        parts = {"controls": controls, "view": view, "card": card, "headlines": headlines}
        request = Request.of(**parts, settings=settings, preset=preset, compare=compare, ranges=ranges)
        return kind._as_requested(request, model, **options)


def _is_log(thing: Any) -> bool:
    """Whether this table is from `tl.read_log`, or else is unclear as weather because it has indoors too."""
    if not is_pandas(thing, "DataFrame") or not is_pandas(thing.index, "DatetimeIndex"):
        return False
    if {"units", "notes"} <= thing.attrs.keys():
        return True
    try:
        from_pandas("tl.explore", thing)
    except UnclearFileError as doubt:
        from .panels.fitting.columns import names_indoors

        return names_indoors(thing) and any("column" in answer for answer in doubt.answers.values())
    return False


def _to_html(thing: Shown) -> str:
    from .panels.drawings.tables import describe

    display = _find("panels.displays", "display", thing) or _find("panels.drawings", "display", thing)
    return (display or describe)(thing)


def _plot(thing: Plotted, show: Sequence[Any], ax: Any, label: str | None, options: dict[str, Any]) -> Any:
    from .panels.plots.choosing import plot

    pictures = _find("panels.plots", "pictures", thing)
    return plot(thing, pictures(thing) if pictures else {}, show, ax, label, options)


def _find(package: str, function: str, thing: object) -> Callable[..., Any] | None:
    topic = thing._topic if isinstance(thing, Shown) else None
    module = f"thermolab.{package}.{topic}"
    return getattr(import_module(module), function, None) if topic and find_spec(module) else None


def _chosen(package: str, verb: str, model: object, options: Iterable[str], also: Iterable[str] = ()) -> Any:
    """What serves this verb for this model, once the options are known to be its own."""
    function = _find(package, verb, model) if isinstance(model, Model) else None
    if function is None:
        advice = " Did you forget the brackets after it?" if isinstance(model, FunctionType) else ""
        if isinstance(model, Fit):
            advice = " For a fit, give it fit.network; tl.explore also takes the log."
        raise InputError(f"tl.{verb} needs a model such as tl.examples.room(), not {brief(model)}.{advice}")
    check_options(function, options, f"tl.{verb} for this {type(model).__name__}", also)
    return function


Shown._html_of = _to_html
Plotted._plot_of = _plot
Weather._of_pandas = read_pandas
Readings._degrees_in = temperature_unit
