"""Theorem 3.1's construction redone in float64, to show what rounding does to it.

The column's airports (0, j) are numbered 0 … n, and the row's (A + iδ, 0) are numbered n + 1 + i. d[p] is the cost of
the cheapest path to airport p. Claim 1 says that the row's airport i wins the point (A + iδ, j + ½), its witness.
"""

import numpy as np

from ...arrays import Array
from ...model.costs import PowerCost
from ...solvers.methods import solve
from .construction import LowerBound


class RoundedBound:
    def __init__(self, bound: LowerBound) -> None:
        self.n = bound.n
        self.cost = PowerCost(bound.alpha)
        self.points = bound.airports.points.astype(float)
        self.d = solve(self.points, self.cost, method="dijkstra").costs

    def exit_of(self, x: Array, y: Array) -> Array:
        """The first airport of least cost, as a plain program would find it."""
        x, y = np.broadcast_arrays(x, y)
        queries = np.stack((x, y), axis=-1)
        costs = []
        for d, p in zip(self.d, self.points, strict=True):
            last_flight = self.cost(p, queries)
            costs.append(d + last_flight)
        return np.argmin(costs, axis=0)

    @property
    def witnesses_right(self) -> int:
        """How many of claim 1's points it puts in their own regions."""
        inner = np.arange(1, self.n)
        airports = self.n + 1 + inner[:, None]
        x = self.points[airports, 0]
        y = inner + 0.5
        right = self.exit_of(x, y) == airports
        return int(right.sum())
