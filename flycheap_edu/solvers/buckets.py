"""The airports in compact buckets, with a floor under the fare between each airport and each bucket.

A nearest-neighbour search leaves a bucket shut if its floor is above a price in hand. A deep tree would need fewer
floors, but each level takes a dozen NumPy calls. Here there is one level, and a floor is worked out only once.
"""

import numpy as np

from ..arrays import Array
from ..geometry.partition import BoxLevels
from ..model.costs import RadialCost
from ..model.steps import NOBODY
from .delta import S, T, least_fares
from .loop import Search

DEEPEST_LEAVES = 7
"""Up to 2⁷ buckets, each is a leaf of a k-d tree. Past that, their number and their size both grow as √n."""


class Buckets:
    """`airports[b]` lists bucket b, padded with NOBODY, and `holding[p]` is the bucket of the airport p."""

    def __init__(self, search: Search) -> None:
        n = len(search.problem)
        tree = BoxLevels(search.problem.airports.points, np.arange(n))
        level = min(tree.depth, (tree.depth + DEEPEST_LEAVES) // 2)
        self.search = search
        self.low = tree.low[level]
        self.high = tree.high[level]
        self.airports = without_repeats(tree.leaves).reshape(2**level, -1)
        self.holding = np.empty(n, dtype=int)
        buckets, places = (self.airports != NOBODY).nonzero()
        self.holding[self.airports[buckets, places]] = buckets
        self.floors = [np.zeros((n, 2**level)) for side in (S, T)]
        """By the bucket's side, the airport and the bucket. A row is 0 until it has been asked for."""
        self._known = [set[int]() for side in (S, T)]
        if isinstance(search.problem.cost, RadialCost):  # The fare is the same both ways.
            self.floors[T] = self.floors[S]
            self._known[T] = self._known[S]
        search.work["bookkeeping"] += tree.leaves.size * tree.depth

    def least_fares(self, side: int, to: int) -> Array:
        """For each bucket, a lower bound on l between its airports on this side and the airport `to`."""
        if to not in self._known[side]:
            self._known[side].add(to)
            self.floors[side][to] = least_fares(self.search, side, self.low, self.high, to)
        return self.floors[side][to]


def without_repeats(leaves: Array) -> Array:
    """A k-d tree's airports, leaf after leaf. One that is repeated keeps its last place, and NOBODY gets the others."""
    airports = leaves.ravel()
    backwards = airports[::-1]
    _, last = np.unique(backwards, return_index=True)
    once = np.full_like(airports, NOBODY)
    once[last] = backwards[last]
    return once[::-1].copy()
