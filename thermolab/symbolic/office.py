"""The summer office's algebra is that of its network for the sun."""

from typing import Any

from . import network
from .derivation import Derivation


def derive(office: Any, element: str | None = None) -> Derivation:
    """From the sun to the air, with the sensitivity to one element: by default, the one that matters most."""
    return network.derive(office.sun_network, "sun", "air", element)
