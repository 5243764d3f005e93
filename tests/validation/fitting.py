"""Values that a fit recovers from simulated records."""

import thermolab as tl
from thermolab.course.exercises.lesson12 import EXERCISES

from ..engines.fitting.records import LOADS, TWO_STORES, two_stores
from .row import Row


def rows() -> list[Row]:
    guess = TWO_STORES.with_values(U=100, Ci=2e5, Us=100, Cs=2e7)
    found = tl.fit(guess, two_stores(), **LOADS).network.values
    layers = tl.examples.garden_room().heat_loss()["room"]
    return [
        Row("Cs of two stores, from a record without noise", "SciPy's lsim", 6e6, found["Cs"], "J/K", 600),
        Row(
            "Loss, from the simulated practice record",
            "Its layers",
            layers,
            EXERCISES["loss"].value,
            "W/K",
            1,
        ),
    ]
