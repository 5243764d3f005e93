import itertools
import re

import numpy as np
import pytest
import sympy as sp

import thermolab as tl
from tests.network_samples import DAILY, SUNLIT, ladder, random_network
from thermolab.symbolic.network import formulas


def evaluated(expression, network, omega=DAILY):
    numbers = {sp.Symbol(name): sp.Float(value) for name, value in network.values.items()}
    symbols = [*numbers, formulas.p]
    return sp.lambdify(symbols, expression, "mpmath", dummify=True, docstring_limit=0)(
        *numbers.values(), 1j * omega
    )


@pytest.mark.parametrize("seed", range(6))
def test_symbols_equal_numbers(seed):
    network = random_network(seed, nodes=3, slabs=seed < 3, feedback=seed % 3 == 0)
    transfer = network.transfer("n0", "n2", heat=seed % 2)
    numeric = transfer.sensitivities(DAILY)
    symbolic = evaluated([transfer.expression, *map(transfer.sensitivity_expression, numeric)], network)
    assert complex(symbolic[0]) == pytest.approx(transfer(DAILY), rel=1e-9)
    assert [complex(s) for s in symbolic[1:]] == pytest.approx(list(numeric.values()), abs=1e-9)


def test_a_slab_is_the_papers_equation_13():
    x, resistance = formulas.x, formulas.R
    through, store = (formulas.LAWS[f"slab {part}"].admittance for part in ("through", "store"))
    for ours, printed in [(through, 1), (through + store, sp.cosh(x))]:
        assert sp.simplify((ours - printed * x / (resistance * sp.sinh(x))).rewrite(sp.exp)) == 0


@pytest.mark.parametrize("element", ["Us", "Ci", "Re", "wall.resistance", "wall.capacitance"])
def test_the_steps_follow_from_one_another(element):
    network = tl.examples.network() if element == "Us" else SUNLIT
    steps = tl.derive(network, element=element)
    definitions = {e.lhs: e.rhs for name, e in steps.equations.items() if not name.startswith("value")}

    def value(expression):
        for _ in range(4):
            expression = expression.xreplace(definitions)
        numbers = {steps.symbols[name]: v for name, v in network.values.items()} | {formulas.p: sp.I * DAILY}
        return complex(expression.xreplace(numbers).evalf().doit().evalf())

    transfer = network.transfer()
    assert value(steps["transfer"].rhs) == pytest.approx(transfer(DAILY))
    assert value(steps["output_cofactor"].rhs) / value(steps["input_cofactor"].rhs) == pytest.approx(
        transfer(DAILY)
    )
    assert value(steps["sensitivity"].rhs) == pytest.approx(transfer.sensitivities(DAILY)[element])


def test_names_are_just_names():
    network = tl.Network.from_netlist(
        "conductance I E S 3\nresistance E S N 0.5\ncapacitance S S 1e4\ncapacitance N N 2e4\n"
        "conductance lambda N 0 1\nconductance x__dot N E 1\nconductance y0 S 0 1"
    )
    transfer = network.transfer("E", "N")
    assert {symbol.name for symbol in transfer.expression.free_symbols} == {"p", *network.values}
    assert complex(evaluated(transfer.expression, network)) == pytest.approx(transfer(DAILY))
    shown = tl.derive(network, input="E", output="N", element="lambda")._repr_markdown_()
    assert r"\mathrm{lambda}" in shown and r"\mathrm{x\_\_dot}" in shown and r"\lambda" not in shown


def test_a_slab_has_two_sensitivities_and_the_office_derives():
    assert {"sensitivity wall.resistance", "sensitivity wall.capacitance"} < set(
        tl.derive(SUNLIT, element="wall").equations
    )
    assert "sensitivity to `Go`" in tl.derive(tl.examples.summer_office())._repr_markdown_()
    with pytest.raises(tl.InputError, match="Did you mean 'Uv'"):
        tl.derive(SUNLIT, element="uv")


def test_long_sums_are_cut_short_on_screen_only():
    steps = tl.derive(ladder(6))
    assert re.search(r"\d+ more terms", steps._repr_markdown_())
    assert sum(len(sp.Add.make_args(steps[f"d{k}"].rhs)) for k in range(7)) == 233  # Fibonacci


def _all_joined(nodes):
    pairs = itertools.combinations(range(nodes), 2)
    return tl.Network.from_netlist("\n".join(f"conductance G{a}_{b} n{a} n{b} 1" for a, b in pairs))


@pytest.mark.parametrize("network", [ladder(9), ladder(30), ladder(500), _all_joined(11)], ids=range(4))
def test_too_large_is_refused_and_its_numbers_work(network):
    with pytest.raises(tl.InputError, match=r"too large.*(limit is|more than).*numbers still work"):
        tl.derive(network)
    assert np.isfinite(list(network.transfer().sensitivities(DAILY).values())).all()
