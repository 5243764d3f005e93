"""What SymPy prints under the panels, against the same formulas as a textbook has them."""

import re

import pytest

from thermolab.symbolic.network.steps import NODE_LATEX, SENSITIVITY_LATEX
from thermolab.symbolic.office import tangent_latex
from thermolab.symbolic.room.steps import BALANCE_LATEX, HARMONICS_LATEX
from thermolab.symbolic.wall.steps import FLUX_LATEX

STRIPS = {
    r"C \frac{dT_in}{dt} = P - A k (T_in - T_out), C = V c \rho": BALANCE_LATEX,
    r"T_out = T_m + \sum_n T_{a,n} \sin(\omega_n t + \psi_n)": HARMONICS_LATEX,
    r"q_in = \frac{T_out}{B} - \frac{A T_in}{B}, f = \frac{1}{U |B|}, "
    r"t_lag = \frac{\arg(B)}{\omega}": FLUX_LATEX,
    r"C \frac{dT}{dt} = P + \sum_n U_n (T_n - T)": NODE_LATEX.partition(":")[2],
    r"S_x = \frac{x}{F} \frac{\partial F}{\partial x}": SENSITIVITY_LATEX,
    r"T_peak \approx T_{peak,0} + a_{G_o} \frac{\Delta G_o}{G_o}": tangent_latex("Go"),
}


def bare(latex):
    return re.sub(r"\\(left|right|q?quad|textstyle|mathrm|,)|[{} ]", "", latex)


@pytest.mark.parametrize("expected", STRIPS)
def test_a_strip_reads_as_in_a_textbook(expected):
    assert bare(STRIPS[expected]) == bare(expected)
