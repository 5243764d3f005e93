"""Derivations in SymPy, from each governing equation to the formulas that an engine compiles."""
