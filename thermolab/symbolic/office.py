"""An office's algebra is that of its network for the sun."""

from collections.abc import Sequence
from typing import Any

from . import network
from .derivation import Derivation
from .network.printing import typeset


def tangent_latex(names: Sequence[str]) -> str:
    """The linear prediction of the peak from changes to these parameters. a is ∂T/∂ln x."""
    terms = (rf"a_{{{x}}}\,\frac{{\Delta {x}}}{{{x}}}" for x in map(typeset, names))
    return " + ".join([r"T_{peak} \approx T_{peak,0}", *terms])


def derive(office: Any, element: str | None = None) -> Derivation:
    """From the sun to the air, with the sensitivity to one element: by default, the one that matters most."""
    return network.derive(office.sun_network, "sun", "air", element)
