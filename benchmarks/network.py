"""Networks: the algebra against lcapy, and the adjoint against finite differences."""

import numpy as np
import sympy as sp

import thermolab as tl
from tests.network_samples import DAILY, ladder
from thermolab.engines.network.nodal import Nodal

from .measure import Comparison, Scaling, seconds

OMEGAS = DAILY * np.geomspace(0.01, 100, 200)


def _our_formulas(network: tl.Network) -> list[sp.Expr]:
    sp.core.cache.clear_cache()
    transfer = network.transfer("n0", "n7")
    return [transfer.expression, *map(transfer.sensitivity_expression, network.values)]


def _lcapy_formulas() -> list[sp.Expr]:
    """F, then S for G1, C1, G2, … It knows resistors, whose sensitivity is minus their conductance's."""
    import lcapy

    sp.core.cache.clear_cache()
    circuit = lcapy.Circuit("\n".join(f"R{i} {i} {i + 1}\nC{i} {i + 1} 0" for i in range(1, 8)))
    transfer = circuit.transfer(1, 0, 8, 0).sympy
    symbols = {symbol.name: symbol for symbol in transfer.free_symbols}
    signed = [(sign, symbols[f"{kind}{i}"]) for i in range(1, 8) for sign, kind in ((-1, "R"), (1, "C"))]
    return [transfer, *(sign * x * transfer.diff(x) / transfer for sign, x in signed)]


def _algebra() -> Comparison:
    network = ladder(7)
    numbers = network.values | {f"R{i}": 1 / network.values[f"G{i}"] for i in range(1, 8)}
    numbers |= {"p": DAILY, "s": DAILY}
    ours, theirs = (
        [float(f.xreplace({x: sp.Float(numbers[x.name]) for x in f.free_symbols})) for f in formulas[:3]]
        for formulas in (_our_formulas(network), _lcapy_formulas())
    )
    np.testing.assert_allclose(ours, theirs, rtol=1e-8)
    return Comparison(
        "Symbolic F and all 14 sensitivities of a 7-node ladder",
        "lcapy, with SymPy's diff",
        seconds(lambda: _our_formulas(network), 3),
        seconds(_lcapy_formulas, 2),
        goal=10,
    )


def _adjoint() -> Comparison:
    network = ladder(50)
    transfer, nodal = network.transfer("n0", "n50"), Nodal(network.elements, ["n0"])
    loads, output = np.arange(nodal.width) == nodal.column("n0"), nodal.column("n50")

    def forward_differences() -> np.ndarray:
        def solved(values: np.ndarray) -> np.ndarray:
            return nodal.solve(1j * OMEGAS, loads, np.tile(values, (len(OMEGAS), 1)))[:, output]

        before, nudged = solved(nodal.values), nodal.values * (1 + 1e-6 * np.eye(len(nodal.values)))
        return np.array([(solved(values) / before - 1) / 1e-6 for values in nudged])

    np.testing.assert_allclose(
        list(transfer.sensitivities(OMEGAS).values()), forward_differences(), atol=1e-4
    )
    return Comparison(
        "All 100 sensitivities of a 50-node network at 200 frequencies",
        "Forward differences, with the same solver",
        seconds(lambda: transfer.sensitivities(OMEGAS)),
        seconds(forward_differences, 2),
        goal=20,
    )


def comparisons() -> list[Comparison]:
    return [_algebra(), _adjoint()]


def scaling() -> list[Scaling]:
    small, large, room = ladder(100), ladder(1000), tl.examples.network()
    outdoor = np.random.default_rng(0).normal(size=50_000)
    return [
        Scaling(
            "All sensitivities of a sparse 100-node network at 200 frequencies",
            "nodes",
            lambda: small.transfer().sensitivities(OMEGAS),
            lambda: large.transfer().sensitivities(OMEGAS),
        ),
        Scaling(
            "A 3-node network through 5000 samples",
            "samples",
            lambda: room.simulate(600, {"ext": outdoor[:5000]}, initial=20),
            lambda: room.simulate(600, {"ext": outdoor}, initial=20),
        ),
    ]
