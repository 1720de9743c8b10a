"""Who wins where in Theorem 3.1's construction, for whole arrays of points at once.

The column's airports are (0, j) and the row's are (A + iδ, 0), for i and j from 0 to n. A flight costs its length to
the power α, and d[p] is the cost of the cheapest path to airport p.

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
            # The reach is the length of the flight from the first neighbour.
            reach = np.hypot(past_middle + self.step / 2, across)
            log_reach = np.log(reach)
            # From the second, the squared length is less by 2 · past_middle · step, which is this share of reach².
            log_shortening = np.log(2 * past_middle) + np.log(self.step)
            log_share = np.minimum(log_shortening - 2 * log_reach, 0)
            # So its flight costs (1 − share)^(α/2) times as much, and the rest is saved.
            log_cost_ratio = self.alpha / 2 * np.log1p(-np.exp(log_share))
            log_saved = np.log(-np.expm1(log_cost_ratio))
            log_saved_if_tiny = np.log(self.alpha / 2) + log_share  # To first order, for a tiny share can underflow.
            log_saved = np.where(log_share < -40, log_saved_if_tiny, log_saved)
            log_saving = self.alpha * log_reach + log_saved
            return log_saving > self.log_hop + NOISE

    def winner(self, along: Array, across: Array) -> Array:
        """The best airport of the family for each point, by binary search."""
        shape = np.broadcast(along, across).shape
        best = np.zeros(shape, dtype=int)
        powers_of_two = 2 ** np.arange(self.n.bit_length())
        for jump in powers_of_two[::-1]:
            candidate = best + jump
            past_middle = along - (candidate - 0.5) * self.step
            exists = candidate <= self.n
            beats_previous = self.next_wins(past_middle, across)
            best = np.where(exists & beats_previous, candidate, best)
        return best

    def border(self, across: Array) -> Array:
        """How far along the line airport 1 takes over from airport 0, at each distance across it."""
        # Bisect on the logarithm of the distance past their midpoint.
        low = np.full(np.shape(across), np.log(self.step) - 40)
        high = np.full(np.shape(across), 690.0)
        for _ in range(52):
            middle = (low + high) / 2
            beyond = self.next_wins(np.exp(middle), across)
            low = np.where(beyond, low, middle)
            high = np.where(beyond, middle, high)
        return self.step / 2 + np.exp(high)


class Contest:
    """The column against the row. `d` holds the cheapest costs, as mpmath numbers: the column's, then the row's."""

    def __init__(self, given: Parameters, d: Array) -> None:
        n = given.n
        mp = given.mp
        self.n = n
        self.alpha = given.alpha
        self.A = float(given.A)
        self.delta = float(given.delta)
        column_d = d[: n + 1]
        row_d = d[n + 1 :]
        log_column_hop = float(mp.log(column_d[1] - column_d[0]))
        log_row_hop = float(mp.log(row_d[1] - row_d[0]))
        self.column = Family(n, self.alpha, 1.0, log_column_hop)
        self.row = Family(n, self.alpha, self.delta, log_row_hop)
        self._up_column = column_d.astype(float)
        flight_to_row = given.A**given.alpha
        self._along_row = (row_d - flight_to_row).astype(float)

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
            # Its square is (1 + stretch) · scale², and its cost is (1 + excess) · scale^α.
            stretch_if_near = u / A * (2 + u / A) + ((y - j) / A) ** 2
            stretch_in_x = x_i / scale * ((A + 2 * u - i * self.delta) / scale)
            shrink_in_y = j / scale * ((2 * y - j) / scale)
            stretch = np.where(near, stretch_if_near, stretch_in_x - shrink_in_y)
            stretch = np.maximum(stretch, -1)
            excess = np.expm1(alpha / 2 * np.log1p(stretch))
            # The other costs, also in units of scale^α.
            shorter_leg = (np.minimum(last_leg, A) / scale) ** alpha
            unit = scale**-alpha
            climb = self._up_column[j] * unit
            row_hops = self._along_row[i] * unit
            lead = excess + climb - shorter_leg - row_hops
            rounding_error = NOISE * (np.abs(excess) + climb + shorter_leg)
            return np.where(np.abs(lead) > rounding_error, lead, 0)
