"""A learner's own equations are kept as Python. A file that held them would have to be run to be read."""

from ...engines.equations import Equations

NOT_A_CASE = "Equations are not saved as case files, because they are code, and a case file never runs any."


def equations_code(model: Equations) -> str:
    """A cell that makes `model` again. Every name goes through `repr`."""
    from ...symbolic.equations.printing import Python

    python = Python([*model.equations, *model.over, *model.initial.values()])

    def literal(value: object) -> str:
        return repr(value) if isinstance(value, str | float | tuple) else python.code(value)

    lines = [*python.declarations(), "model = tl.Equations(", "    equations=["]
    lines += [f"        {python.code(equation)}," for equation in model.equations]
    lines += ["    ],", f"    over=({', '.join(map(literal, model.over))}),"]
    for field in "values", "initial", "units", "labels", "ranges":
        if table := getattr(model, field):
            lines.append(
                f"    {field}={{{', '.join(f'{name!r}: {literal(v)}' for name, v in table.items())}}},"
            )
    return "\n".join(["import sympy as sp", "import thermolab as tl", "", *lines, ")"])
