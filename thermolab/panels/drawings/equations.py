"""A learner's own equations, and their results, as tables in a notebook."""

from html import escape

import numpy as np

from ...engines.equations import Equations, EquationsResult
from .tables import table
from .text import label, number


def display(thing: Equations | EquationsResult) -> str:
    return _model(thing) if isinstance(thing, Equations) else _result(thing)


def _model(model: Equations) -> str:
    from ...symbolic.equations.printing import latex

    def shown(value: object) -> str:
        return (
            f"{value:.6g}".replace("-", "−") if isinstance(value, float) else rf"\({escape(latex(value))}\)"
        )

    _, start, end = model.over
    values = {model._x: f"from {shown(start)} to {shown(end)}"}
    values |= {name: shown(value) for name, value in model.values.items()}
    values |= {name: f"starts at {shown(value)}" for name, value in model.initial.items()}
    rows = [[_name(name), value, *_unit_and_meaning(model, name)] for name, value in values.items()]
    equations = "".join(rf"<p>\(\displaystyle {escape(latex(each))}\)</p>" for each in model.equations)
    return equations + table(["Equations", "Value", "Unit", "Meaning"], rows)


def _result(result: EquationsResult) -> str:
    model, first, last = result._model, result.x.argmin(), result.x.argmax()
    rows = [
        [
            _name(name),
            *(number(float(v), 4) for v in (values[first], values[last], np.min(values), np.max(values))),
            *_unit_and_meaning(model, name),
        ]
        for name, values in {model._x: result.x, **result.curves}.items()
    ]
    headings = [f"{len(result.x)} points", "First", "Last", "Lowest", "Highest", "Unit", "Meaning"]
    return table(headings, rows) + "".join(f"<p>{_name(note)}</p>" for note in result.notes)


def _unit_and_meaning(model: Equations, name: str) -> list[str]:
    return [_name(model.units.get(name, "")), _name(model.labels.get(name, ""))]


def _name(text: str) -> str:
    """JupyterLab typesets nothing inside <code>, which keeps a learner's dollar signs as they are."""
    return f"<code>{escape(text)}</code>" if "$" in text or "\\" in text else label(text)
