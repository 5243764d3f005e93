"""A signal's strongest harmonics, as a table."""

import numpy as np

from ...engines.harmonics import Harmonics
from .tables import table
from .text import duration, fixed, number

ROWS = 6


def display(harmonics: Harmonics) -> str:
    """What a notebook shows for harmonics."""
    strongest = np.argsort(-harmonics.amplitudes, kind="stable")[:ROWS]
    rows = [
        [
            str(n + 1),
            duration(harmonics.periods[n]),
            number(harmonics.amplitudes[n]),
            fixed(harmonics.phases[n], 2),
        ]
        for n in strongest
    ]
    summary = (
        f"Mean {number(harmonics.mean)}. The {len(rows)} strongest of {len(harmonics.phasors)} harmonics:"
    )
    return f"<p>{summary}</p>{table(['Number', 'Period', 'Amplitude', 'Phase, rad'], rows)}"
