"""Which of several equally near airports a search of the buckets takes.

Any would be right. But the choice decides a trace's steps, and saved scenarios store a step's number: keep the rule.
"""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..geometry.partition import BoxLevels
from .buckets import without_repeats
from .delta import S, least_fares
from .loop import Search

LEVELS_APART = 3


class Ties:
    """Go down a k-d tree of the candidates. Each level names the first tied airport that is the lightest in its box.

    Once one is named, only boxes with a floor below the price are entered. The lowest-numbered one named wins.
    """

    def __init__(self, search: Search, side: int, candidates: Collection[int]) -> None:
        self.search = search
        self.side = side
        self.candidates = np.fromiter(candidates, int, len(candidates))

    @cached_property
    def _tree(self) -> tuple[BoxLevels, Array, Array]:
        """The tree, the airport in each place of its leaves, and each candidate's place. Most inputs never need it."""
        tree = BoxLevels(self.search.problem.airports.points, self.candidates)
        in_order = without_repeats(tree.leaves)
        place_of = np.empty(len(self.search.problem) + 1, dtype=int)
        place_of[in_order] = np.arange(len(in_order))
        self.search.work["bookkeeping"] += tree.leaves.size * tree.depth
        return tree, in_order, place_of

    def winner(self, tied: Array, weights: Array, price: float, to: int) -> int:
        """An airport's weight is d[u] in S and 0 in T, or inf if it is away."""
        tree, in_order, place_of = self._tree
        places = np.sort(place_of[tied])
        weights = weights[in_order]
        named: list[int] = []
        for level in reversed(range(tree.depth, 0, -LEVELS_APART)):
            by_box = weights.reshape(2**level, -1)
            boxes, within = np.divmod(places, by_box.shape[1])
            lightest = by_box.argmin(axis=1)[boxes]
            self.search.work["bookkeeping"] += len(weights) + len(places)
            named += places[within == lightest][:1].tolist()
            if named:
                fares = least_fares(self.search, self.side, tree.low[level], tree.high[level], to)
                d = by_box[boxes, lightest] if self.side == S else self.search.d[to]
                places = places[d + fares[boxes] < price]
            if not len(places):
                break
        named += places[:1].tolist()
        return int(min(in_order.item(place) for place in named))
