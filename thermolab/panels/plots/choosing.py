"""Which picture `.plot(…)` means."""

import matplotlib.pyplot as plt

from ..drawings.palette import INK, Style
from .description import Curve, Plot
from .still import draw


def plot(thing, pictures, show, ax, label, options):
    ax = ax or plt.subplots(figsize=(7, 3.2), layout="constrained")[1]
    if pictures and (not show or show[0] in pictures):
        draw(pictures[show[0] if show else next(iter(pictures))](**options), ax)
    else:
        table = thing._table()
        curves = [Curve(Style(n, INK), table.index.values, table.columns[n].values) for n in show or table.columns]
        draw(Plot("", table.along, "", curves), ax)
    return ax
