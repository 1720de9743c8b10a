"""Counting the faces of Theorem 3.1's map in the whole plane, by finding its edges.

For a convex cost, an airport that beats another at some point also beats it all along a ray from there. So no face has
a hole, and Euler's formula ties faces to edges. Here it gives: two faces, the column's side and the row's, plus one for
each edge between two airports of the same family. Those edges lie on 2n known curves, which are searched one by one.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .cost_differences import Contest

Lead = Callable[[Array, Array], Array]
"""For curves k and positions t along them: positive where the curve is an edge of the map."""


class Census(NamedTuple):
    """For each border, its edges as rows (from, to): values of y between Rᵢ and Rᵢ₊₁, of u between column airports."""

    row_edges: list[Array]
    column_edges: list[Array]

    @property
    def faces(self) -> int:
        edges = sum(map(len, self.row_edges + self.column_edges))
        return edges + 2 if edges else 1

    def pieces(self, i: int) -> Array:
        """The pieces of Rᵢ, as the heights at which they meet Rᵢ₊₁. Rₙ, which has all the right, is in one piece."""
        if i < len(self.row_edges):
            return self.row_edges[i]
        return np.array([[-np.inf, np.inf]] * (self.faces > 1)).reshape(-1, 2)


def take_census(contest: Contest) -> Census:
    n = contest.n
    A = contest.A
    delta = contest.delta
    if contest.alpha == 1:  # No airport beats the source anywhere, so the borders do not exist.
        return Census([np.empty((0, 2))] * n, [np.empty((0, 2))] * n)
    size = max(A + n * delta, n)
    middling = _geometric(min(delta, A, 1) / 100, 1e3 * size**2, per_decade=4)
    scales = np.r_[middling, _geometric(middling[-1], min(1e130 * size, 1e270), per_decade=0.5)]
    # Every whole y is a sample, for the thin bands lie there.
    heights = np.unique(np.r_[-scales, scales, np.arange(-8, 8 * n + 17) / 8])
    near_row = delta * np.arange(-4, 4 * n + 9) / 4
    near_column = np.r_[-middling, middling, np.arange(4 * n) / 2] - A
    offsets = np.unique(np.r_[-scales, scales, near_row, near_column, np.linspace(-A, 0, 17)])
    return Census(
        _positive_spans(lambda i, y: contest.lead(i * delta + contest.row.border(y), y), n, heights),
        _positive_spans(lambda j, u: -contest.lead(u, j + contest.column.border(A + u)), n, offsets),
    )


def _geometric(low: float, high: float, per_decade: float) -> Array:
    return np.geomspace(low, high, 2 + int(per_decade * max(np.log10(high) - np.log10(low), 0)))


def _positive_spans(lead: Lead, curves: int, samples: Array) -> list[Array]:
    """Where each curve's lead is positive. A dip or peak that stops short of 0 is searched for a hidden crossing."""
    values = lead(np.arange(curves)[:, None], samples)
    size = np.abs(values) * 0.999
    turning = (size[:, 1:-1] > 0) & (np.abs(values[:, 1:-1]) < np.maximum(size[:, :-2], size[:, 2:]))
    turning &= (size[:, 1:-1] <= np.minimum(size[:, :-2], size[:, 2:])) & (
        np.ptp(_threes(np.sign(values)), axis=2) == 0
    )
    curve, k = np.nonzero(turning)
    at, found = _nearest_to_crossing(lead, curve, samples[k], samples[k + 2], np.sign(values[curve, k]))
    return [_spans(np.r_[samples, at[curve == c]], np.r_[values[c], found[curve == c]]) for c in range(curves)]


def _threes(values: Array) -> Array:
    return np.lib.stride_tricks.sliding_window_view(values, 3, axis=1)


def _nearest_to_crossing(lead: Lead, curve: Array, low: Array, high: Array, sign: Array) -> tuple[Array, Array]:
    """Close in on the point of each bracket at which the lead is furthest towards the other sign."""
    rows = np.arange(len(curve))
    at = low
    found = sign
    for _ in range(9 if len(curve) else 0):
        tries = np.linspace(low, high, 9, axis=1)
        values = lead(curve[:, None], tries[:, 1:-1])
        best = (values * sign[:, None]).argmin(axis=1)
        low = tries[rows, best]
        at = tries[rows, best + 1]
        high = tries[rows, best + 2]
        found = values[rows, best]
    return at, found


def _spans(at: Array, values: Array) -> Array:
    order = at.argsort()
    order = order[values[order] != 0]
    changes = np.flatnonzero(np.diff(np.r_[False, values[order] > 0, False])).reshape(-1, 2)
    return at[order][changes - (0, 1)]
