"""Sparse Gaussian elimination of many systems at once: each entry is an array over the harmonics.

A zone touches few others, so the work grows with the number of zones, not with its cube. SciPy's sparse
solvers would order and factor the same pattern again for every harmonic. Heat flows downhill, so the
matrix has a positive definite real part and needs no pivoting.
"""

import heapq
from collections.abc import Collection, Mapping

from ..quantity import ComplexArray
from .balance import Matrix
from .faces import Node


class Factors:
    """A symmetric matrix's rows and columns for the `unknown` nodes, factored."""

    def __init__(self, matrix: Matrix, unknown: Collection[Node]) -> None:
        rows = {i: {j: entry for j, entry in matrix[i].items() if j in unknown} for i in unknown}
        queue = sorted((len(row), node) for node, row in rows.items())
        self._steps: list[tuple[Node, ComplexArray, dict[Node, ComplexArray]]] = []
        while queue:
            size, node = heapq.heappop(queue)  # the fewest neighbours first, to keep the rest sparse
            if node not in rows or size != len(rows[node]):
                continue
            row = rows.pop(node)
            inverse = 1 / row.pop(node)
            ratios = {i: entry * inverse for i, entry in row.items()}
            for i, ratio in ratios.items():
                del rows[i][node]
                for j, entry in row.items():
                    rows[i][j] = rows[i].get(j, 0) - ratio * entry
                heapq.heappush(queue, (len(rows[i]), i))
            self._steps.append((node, inverse, ratios))

    def solve(self, heat: Mapping[Node, ComplexArray]) -> dict[Node, ComplexArray]:
        """The unknown nodes' temperatures. A node that `heat` leaves out gets none."""
        values = {node: heat[node] if node in heat else 0 * inverse for node, inverse, _ in self._steps}
        for node, _, ratios in self._steps:
            for i, ratio in ratios.items():
                values[i] = values[i] - ratio * values[node]
        for node, inverse, ratios in reversed(self._steps):
            values[node] = inverse * values[node] - sum(ratio * values[i] for i, ratio in ratios.items())
        return values
