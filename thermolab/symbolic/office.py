"""An office's algebra is that of its network for the sun."""

from functools import cache
from typing import Any

import sympy as sp

from . import network
from .derivation import Derivation
from .network.printing import typeset
from .strips import strip


@cache
def tangent_latex(*names: str) -> str:
    """The linear prediction of the peak from changes to these parameters. a is ∂T/∂ln x."""
    terms = [sp.Symbol("T_{peak,0}")]
    for name in map(typeset, names):
        x, slope, change = map(sp.Symbol, (name, f"a_{{{name}}}", rf"\Delta {name}"))
        terms.append(slope * sp.UnevaluatedExpr(sp.log(x).diff(x) * change))
    return r"T_{peak} \approx " + strip(sp.Add(*terms, evaluate=False))


def derive(office: Any, element: str | None = None) -> Derivation:
    """From the sun to the air, with the sensitivity to one element: by default, the one that matters most."""
    return network.derive(office.sun_network, "sun", "air", element)
