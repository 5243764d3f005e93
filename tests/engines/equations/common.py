import numpy as np
import sympy as sp

import thermolab as tl

t, a, b, c, w, q, r = sp.symbols("t a b c w q r")
y, z, v = (sp.Function(name)(t) for name in "yzv")


def balance(rate, values=None, start=0, end=10):
    return tl.Equations(
        equations=[sp.Eq(y.diff(t), rate)], over=(t, 0, end), values=values, initial={y: start}
    )


def formula(expression, values=None, start=0, end=10):
    return tl.Equations(equations=[sp.Eq(r, expression)], over=(t, start, end), values=values)


def assert_slopes_match_differences(model, at, step=1e-4):
    result = model.simulate(at)
    for name, value in model.values.items():
        more, less = (model.replace(values={name: value * (1 + h)}).simulate(at) for h in (step, -step))
        for curve, slopes in result.slopes.items():
            difference = (more.curves[curve] - less.curves[curve]) / (2 * step)
            size = max(abs(difference).max(), abs(result.curves[curve]).max())
            np.testing.assert_allclose(
                slopes[name], difference, atol=2e-4 * size, err_msg=f"{curve} to {name}"
            )
