"""Records of rooms whose values are known, made with SciPy and none of the engine's code."""

import numpy as np
from scipy import signal

import thermolab as tl

STEP = 1800.0
TIME = STEP * np.arange(14 * 48)
OUTDOOR = 10 + 5 * np.sin(2 * np.pi * TIME / tl.DAY) + 4 * np.sin(2 * np.pi * TIME / (5.3 * tl.DAY))
HEATER = 800.0 * (TIME % (3 * tl.DAY) < 14 * tl.HOUR)
LOADS = {"temperatures": {"ext": OUTDOOR}, "heat": {"air": HEATER}, "step": STEP}

ONE_STORE = tl.Network.from_netlist("conductance U ext air 40 \n capacitance C air 3e6")
TWO_STORES = tl.Network.from_netlist("""
    conductance U ext air 40
    capacitance Ci air 5e5
    conductance Us air mass 300
    capacitance Cs mass 6e6
""")


def one_store(heater=HEATER):
    system = ([[-40 / 3e6]], [[40 / 3e6, 1 / 3e6]], [[1]], [[0, 0]])
    return signal.lsim(system, np.column_stack([OUTDOOR, heater]), TIME, X0=[18])[1]


def two_stores(heater=HEATER):
    rates = [[-340 / 5e5, 300 / 5e5], [300 / 6e6, -300 / 6e6]]
    system = (rates, [[40 / 5e5, 1 / 5e5], [0, 0]], [[1, 0]], [[0, 0]])
    return signal.lsim(system, np.column_stack([OUTDOOR, heater]), TIME, X0=[18, 21])[1]


def noise(random, memory=0.0, drift=0.2, white=0.05):
    """White noise plus, if it has a memory in hours, a drift that starts in its settled state. Sizes in K."""
    readings = random.normal(0, white, len(TIME))
    if not memory:
        return readings
    keep = np.exp(-STEP / (memory * tl.HOUR))
    kicks = random.normal(0, drift, len(TIME))
    kicks[1:] *= np.sqrt(1 - keep**2)
    return readings + signal.lfilter([1], [1, -keep], kicks)


def coverage(network, exact, memory, records):
    """The share of the intervals, over all parameters and this many seeded records, that hold the truth."""
    random, hits = np.random.default_rng(0), []
    for _ in range(records):
        estimates = tl.fit(network, exact + noise(random, memory), **LOADS).estimates
        hits += [low <= network.values[name] <= high for name, (_, low, high) in estimates.items()]
    return float(np.mean(hits))


if __name__ == "__main__":  # the table in docs/fitting.md
    for network, exact in [(ONE_STORE, one_store()), (TWO_STORES, two_stores())]:
        print([coverage(network, exact, memory, records=100) for memory in (0, 2, 12, 48)], flush=True)
