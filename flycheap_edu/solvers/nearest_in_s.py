"""Section 2.2's structure (ii): for v in T, the u in S with the least δ(u, v) = d[u] + l(u, v)."""

from collections.abc import Collection
from math import inf

import numpy as np

from ..arrays import Array
from ..model.problem import LARGEST_FLOAT
from .buckets import Buckets
from .delta import S, T, delta
from .ties import Ties


class NearestInS:
    """A weight is d[u], or inf while u is away. No δ from a bucket is below its least weight plus its floor."""

    def __init__(self, buckets: Buckets, candidates: Collection[int]) -> None:
        self.buckets = buckets
        self.search = buckets.search
        self.ties = Ties(self.search, S, candidates)
        self.used = np.unique(buckets.holding[self.ties.candidates])
        """The buckets that hold a candidate. Each has a row below."""
        self.airports = buckets.airports[self.used]
        self.lightest = np.full(len(self.used), inf)
        self.present: list[dict[int, float]] = [{} for bucket in self.used]
        self.row_of = {bucket: row for row, bucket in enumerate(self.used.tolist())}
        self.weights = np.full(len(self.search.problem) + 1, inf)  # The last is NOBODY's.
        self.search.work["bookkeeping"] += len(self.weights) + self.airports.size

    def insert(self, airport: int) -> None:
        row = self.row_of[self.buckets.holding.item(airport)]
        weight = self.search.d.item(airport)
        self.weights[airport] = weight
        self.present[row][airport] = weight
        self.lightest[row] = min(weight, self.lightest.item(row))
        self.search.work["bookkeeping"] += 1

    def delete(self, airport: int) -> None:
        row = self.row_of[self.buckets.holding.item(airport)]
        self.weights[airport] = inf
        del self.present[row][airport]
        self.lightest[row] = min(self.present[row].values(), default=inf)
        self.search.work["bookkeeping"] += 1 + len(self.present[row])

    hide = delete
    show = insert

    def nearest(self, to: int) -> tuple[float, int] | None:
        """Price the most promising bucket, and then whoever else could match its best."""
        fares = self.buckets.least_fares(S, to)[self.used]
        floors = self.lightest + fares
        first = floors.argmin()
        self.search.work["bookkeeping"] += len(floors)
        if floors.item(first) == inf:
            return None
        tried = np.fromiter(self.present[first], int)
        prices = delta(self.search, S, tried, to)
        to_match = min(prices.item(prices.argmin()), LARGEST_FLOAT)  # Below inf, so those who are away fail.

        floors[first] = inf
        (hopeful,) = (floors <= to_match).nonzero()
        rivals = self._rivals(hopeful, fares, to_match, to) if len(hopeful) else hopeful
        if len(rivals):
            tried = np.concatenate((tried, rivals))
            prices = np.concatenate((prices, delta(self.search, S, rivals, to)))

        price = prices.item(prices.argmin())
        if price == inf:
            return None
        best = tried[prices == price]
        return price, best.item() if len(best) == 1 else self.ties.winner(best, self.weights, price, to)

    def _rivals(self, rows: Array, fares: Array, to_match: float, v: int) -> Array:
        """The u that pass two tests, each with its own d[u]: from u's bucket to v, and from u to v's bucket."""
        airports = self.airports.take(rows, axis=0)
        rivals = airports[self.weights[airports] + fares[rows][:, None] <= to_match]
        self.search.work["bookkeeping"] += airports.size + len(rivals)
        to_bucket = self.buckets.floors[T][:, self.buckets.holding.item(v)]
        return rivals[self.weights[rivals] + to_bucket[rivals] <= to_match]
