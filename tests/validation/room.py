import numpy as np

import thermolab as tl

from .row import Row

# room.json, in the project's reference set.
TIME = [0, 600, 3600, 21600, 86400, 200000]
INTERIOR = [
    10.0,
    19.387841820841377,
    38.45657594060678,
    54.67698500013506,
    32.82063511187609,
    49.480944238109444,
]
TRANSMISSION = [
    -1594.3350901068059,
    -293.3690426348691,
    1828.3016185277806,
    2612.602824663606,
    2042.3613213217666,
    2784.6555817438157,
]


def rows():
    result = tl.examples.room().simulate(tl.examples.sinusoid(), TIME)
    found = []
    for name, reference, unit, tolerance in [
        ("interior", INTERIOR, "°C", 1e-6),
        ("transmission", TRANSMISSION, "W", 1e-6 * 0.8 * 199.2),
    ]:
        ours = getattr(result, name)
        worst = np.abs(ours - reference).argmax()
        case = f"The paper's room, {name}, worst of {len(TIME)} times"
        found.append(Row(case, "ODE integration at 1e-12", reference[worst], ours[worst], unit, tolerance))
    return found
