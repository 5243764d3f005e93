"""Thermal networks, their sensitivities and design by tolerances, after Vytlačil."""

from .elements import Capacitance, Conductance, Controller, Resistance, Slab, Source
from .network import Network
from .office import Office

__all__ = ["Capacitance", "Conductance", "Controller", "Network", "Office", "Resistance", "Slab", "Source"]
