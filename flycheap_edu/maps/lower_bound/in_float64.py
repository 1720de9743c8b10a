"""Theorem 3.1's construction redone in float64, to show what rounding does to it."""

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
        points = np.stack(np.broadcast_arrays(x, y), axis=-1)
        return np.argmin([d + self.cost(p, points) for d, p in zip(self.d, self.points, strict=True)], axis=0)

    @property
    def witnesses_right(self) -> int:
        """How many of claim 1's points it puts in their own regions."""
        inner = np.arange(1, self.n)
        airports = self.n + 1 + inner[:, None]
        return int((self.exit_of(self.points[airports, 0], inner + 0.5) == airports).sum())
