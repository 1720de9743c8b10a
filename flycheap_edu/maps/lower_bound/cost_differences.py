"""Who wins where in Theorem 3.1's construction, for whole arrays of points at once.

Floats cannot hold the costs, but they can hold the differences between costs, if those are written so that
nothing cancels. For the same reason a point is given as (u, y), where u = x − A.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .parameters import Parameters

NOISE = 1e-13


class Family(NamedTuple):
    """The column or the row: airports 0 … n on a line, `step` apart, each dearer than the last by e^log_hop.

    Among themselves they divide the plane into strips, whose borders are shifted copies of one curve.
    """

    n: int
    alpha: float
    step: float
    log_hop: float

    def next_wins(self, past_middle: Array, across: Array) -> Array:
        """Whether a point is better served by the second of two neighbours. It lies so far past their midpoint."""
        with np.errstate(all="ignore"):
            log_reach = np.log(np.hypot(past_middle + self.step / 2, across))
            log_share = np.minimum(np.log(2 * past_middle) + np.log(self.step) - 2 * log_reach, 0)
            saved = np.log(-np.expm1(self.alpha / 2 * np.log1p(-np.exp(log_share))))
            saved = np.where(log_share < -40, np.log(self.alpha / 2) + log_share, saved)
            return self.alpha * log_reach + saved > self.log_hop + NOISE

    def winner(self, along: Array, across: Array) -> Array:
        """The best airport of the family for each point, by binary search."""
        best = np.zeros(np.broadcast(along, across).shape, dtype=int)
        for jump in 2 ** np.arange(self.n.bit_length())[::-1]:
            best += jump * ((best + jump <= self.n) & self.next_wins(along - (best + jump - 0.5) * self.step, across))
        return best

    def border(self, across: Array) -> Array:
        """How far along the line airport 1 takes over from airport 0, at each distance across it."""
        low = np.full(np.shape(across), np.log(self.step) - 40)
        high = np.full(np.shape(across), 690.0)
        for _ in range(52):
            middle = (low + high) / 2
            beyond = self.next_wins(np.exp(middle), across)
            low = np.where(beyond, low, middle)
            high = np.where(beyond, middle, high)
        return self.step / 2 + np.exp(high)


class Contest:
    """`d` holds the cheapest costs, as mpmath numbers: the column's, then the row's."""

    def __init__(self, given: Parameters, d: Array) -> None:
        n = given.n
        mp = given.mp
        self.n = n
        self.alpha = given.alpha
        self.A = float(given.A)
        self.delta = float(given.delta)
        self.column = Family(n, self.alpha, 1.0, float(mp.log(d[1] - d[0])))
        self.row = Family(n, self.alpha, self.delta, float(mp.log(d[n + 2] - d[n + 1])))
        self._up_column = d[: n + 1].astype(float)
        self._along_row = (d[n + 1 :] - given.A**given.alpha).astype(float)

    def lead(self, u: Array, y: Array) -> Array:
        """How much cheaper the row's best exit is than the column's, in relative terms; 0 if too close to call."""
        A = self.A
        alpha = self.alpha
        i = self.row.winner(u, y)
        j = self.column.winner(y, A + u)
        x_i = A + i * self.delta
        last_leg = np.hypot(u - i * self.delta, y)
        scale = np.maximum(last_leg, A)
        near = last_leg <= A
        with np.errstate(all="ignore"):
            # The column's last leg is measured against the longer of the row's two long legs, which it nearly equals.
            stretch = np.where(
                near,
                u / A * (2 + u / A) + ((y - j) / A) ** 2,
                x_i / scale * ((A + 2 * u - i * self.delta) / scale) - j / scale * ((2 * y - j) / scale),
            )
            excess = np.expm1(alpha / 2 * np.log1p(np.maximum(stretch, -1)))
            shorter_leg = (np.minimum(last_leg, A) / scale) ** alpha
            unit = scale**-alpha
            climb = self._up_column[j] * unit
            lead = excess + climb - shorter_leg - self._along_row[i] * unit
            return np.where(np.abs(lead) > NOISE * (np.abs(excess) + climb + shorter_leg), lead, 0)
