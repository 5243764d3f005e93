"""The heat balances of the two small networks that the fitting panel offers."""

import sympy as sp

from .strips import strip

t, P, G, A, U, C, U_s, U_w, C_i, C_s = sp.symbols("t P G A U C U_s U_w C_i C_s")
T_in, T_out, T_s = (sp.Function(name)(t) for name in ("T_in", "T_out", "T_s"))


def _flow(conductance: sp.Symbol, source: sp.Expr, sink: sp.Expr) -> sp.Expr:
    return conductance * (source - sink)


_TO_AIR = _flow(U, T_out, T_in), P, A * G
ONE_STORE_LATEX = strip(sp.Eq(C * T_in.diff(t), sp.Add(*_TO_AIR, evaluate=False)))
TWO_STORES_LATEX = strip(
    sp.Eq(C_i * T_in.diff(t), sp.Add(_flow(U_s, T_s, T_in), *_TO_AIR, evaluate=False)),
    sp.Eq(C_s * T_s.diff(t), _flow(U_s, T_in, T_s) + _flow(U_w, T_out, T_s)),
)
