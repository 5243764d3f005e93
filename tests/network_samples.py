"""Networks that the tests and the benchmarks share."""

import numpy as np

import thermolab as tl

DAILY = 2 * np.pi / tl.DAY
SUNLIT = tl.Network.from_netlist("""
    source Go sun air 0.3
    conductance Uv air 0 30
    capacitance Ci air 300 Wh/K
    slab wall air skin 0.05 4e6
    resistance Re skin 0 0.004
""")
# The sensor is two stores away from the heater, so the response overshoots.
HEATED_FLOOR = tl.Network.from_netlist("""
    controller K set air pipe 900
    capacitance Cp pipe 4e5
    conductance Up pipe floor 200
    capacitance Cf floor 2e6
    conductance Uf floor air 200
    capacitance Ca air 4e5
    conductance U air 0 40
""")


def ladder(nodes, seed=0):
    """From "n0" to f"n{nodes}": a conductance in each rung, and a capacity at each node after the first."""
    random, elements = np.random.default_rng(seed), []
    for i in range(1, nodes + 1):
        elements.append(tl.Conductance(name=f"G{i}", a=f"n{i - 1}", b=f"n{i}", value=random.uniform(50, 150)))
        elements.append(tl.Capacitance(name=f"C{i}", node=f"n{i}", value=random.uniform(1e6, 2e6) / nodes**2))
    return tl.Network(elements=elements)


def random_network(seed, nodes=4, slabs=True, feedback=False):
    """A tree from "n0" with two more links. Some nodes have no capacity."""
    random, lines = np.random.default_rng(seed), []
    pairs = [(i, random.integers(1, i) if i > 1 else 0) for i in range(1, nodes + 1)]
    pairs += [random.choice(nodes + 1, 2, replace=False) for _ in range(2)]
    for number, (a, b) in enumerate(pairs):
        g, c = 10 ** random.uniform(1, 3), 10 ** random.uniform(5, 7)
        kinds = [f"conductance G{number} n{a} n{b} {g}", f"resistance R{number} n{a} n{b} {1 / g}"]
        lines.append(
            f"slab S{number} n{a} n{b} {1 / g} {c}" if slabs and number == 1 else random.choice(kinds)
        )
    for node in range(1, nodes + 1):
        if node == nodes or random.random() < 0.7:
            lines.append(f"capacitance C{node} n{node} {10 ** random.uniform(5, 7)}")
    if feedback:
        lines += [f"controller K n0 n{nodes} n1 8", "source Q n1 n2 -3"]
    return tl.Network.from_netlist("\n".join(lines))
