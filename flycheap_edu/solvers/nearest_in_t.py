"""Section 2.2's structure (i): for u in S, the v in T with the least δ(u, v) = d[u] + l(u, v).

The same u asks again each time that its subset is merged or repaired. Neither d[u] nor a fare ever changes, so what
u has learnt holds until T gains a member, which in the paper's loop it never does. No flight is priced twice.
"""

from collections.abc import Collection
from dataclasses import dataclass
from math import inf

import numpy as np

from ..arrays import Array
from ..model.problem import LARGEST_FLOAT
from .buckets import Buckets
from .delta import T, delta
from .ties import Ties

OPENED_AT_ONCE = 6
"""More would price flights in vain, and fewer would take more rounds of NumPy calls."""


@dataclass(slots=True)
class Quotes:
    """What one u has learnt: the `prices` to the `airports` in the buckets that it has opened, cheapest first."""

    airports: Array
    prices: Array
    floors: Array
    """For each bucket, a lower bound on δ; inf once it has been opened, or has no members left."""
    horizon: float = 0
    """The lowest floor. No price below it is missing."""


class NearestInT:
    def __init__(self, buckets: Buckets, candidates: Collection[int]) -> None:
        self.buckets = buckets
        self.search = buckets.search
        self.ties = Ties(self.search, T, candidates)
        size = len(self.search.problem) + 1  # The last is NOBODY's.
        self.is_member = np.zeros(size, dtype=bool)
        self.on_show = np.zeros(size, dtype=bool)
        """The members that are not hidden."""
        self.members_in = np.zeros(len(buckets.airports), dtype=int)
        self.shown_in = np.zeros(len(buckets.airports), dtype=int)
        """How many of each kind a bucket holds."""
        self.quotes: dict[int, Quotes] = {}
        self.search.work["bookkeeping"] += size

    def insert(self, airport: int) -> None:
        self.is_member[airport] = True
        self.members_in[self.buckets.holding.item(airport)] += 1
        self.show(airport)
        self.quotes.clear()

    def delete(self, airport: int) -> None:
        self.is_member[airport] = False
        self.members_in[self.buckets.holding.item(airport)] -= 1
        self.hide(airport)

    def show(self, airport: int) -> None:
        self.on_show[airport] = True
        self.shown_in[self.buckets.holding.item(airport)] += 1
        self.search.work["bookkeeping"] += 1

    def hide(self, airport: int) -> None:
        self.on_show[airport] = False
        self.shown_in[self.buckets.holding.item(airport)] -= 1
        self.search.work["bookkeeping"] += 1

    def nearest(self, to: int) -> tuple[float, int] | None:
        """Take the cheapest quote on show, once no shut bucket could match it."""
        quotes = self.quotes.get(to) or self._start_quotes(to)
        row, price = self._cheapest(quotes)
        while price >= quotes.horizon:
            hopeful = self._hopeful(quotes, price)
            if not len(hopeful):
                break
            self._open(hopeful, quotes, to)
            row, price = self._cheapest(quotes)
        if price == inf:
            return None
        if row + 1 < len(quotes.prices) and quotes.prices.item(row + 1) == price:
            return price, self._break_tie(quotes, price, to)
        return price, quotes.airports.item(row)

    def _start_quotes(self, u: int) -> Quotes:
        floors = self.search.d[u] + self.buckets.least_fares(T, u)
        self.quotes[u] = Quotes(np.empty(0, dtype=int), np.empty(0), floors)
        return self.quotes[u]

    def _cheapest(self, quotes: Quotes) -> tuple[int, float]:
        """The first row whose airport is on show, and its price; inf if there is none."""
        on_show = self.on_show.data  # One at a time, an array's buffer is quicker to read than the array.
        for row, airport in enumerate(quotes.airports.data):
            if on_show[airport]:
                self.search.work["bookkeeping"] += row + 1
                return row, quotes.prices.item(row)
        self.search.work["bookkeeping"] += len(quotes.airports)
        return len(quotes.airports), inf

    def _hopeful(self, quotes: Quotes, price: float) -> Array:
        """The most promising of the shut buckets that have somebody on show, and could match the price."""
        (hopeful,) = (quotes.floors <= min(price, LARGEST_FLOAT)).nonzero()
        self.search.work["bookkeeping"] += len(quotes.floors)
        hopeful = hopeful[self.shown_in[hopeful].nonzero()]
        if len(hopeful) <= OPENED_AT_ONCE:
            return hopeful
        self.search.work["bookkeeping"] += len(hopeful)
        return hopeful[quotes.floors[hopeful].argpartition(OPENED_AT_ONCE)[:OPENED_AT_ONCE]]

    def _open(self, buckets: Array, quotes: Quotes, u: int) -> None:
        """Merge these buckets' members into the quotes, and drop the airports that have left T."""
        inside = self.buckets.airports.take(buckets, axis=0)
        new = inside[self.is_member[inside]]
        kept = self.is_member[quotes.airports]
        airports = np.concatenate((quotes.airports[kept], new))
        prices = np.concatenate((quotes.prices[kept], delta(self.search, T, new, u)))
        order = prices.argsort(kind="stable")  # It notices that the old ones are in order.
        quotes.airports = airports[order]
        quotes.prices = prices[order]
        quotes.floors[buckets] = inf
        quotes.floors[self.members_in == 0] = inf
        quotes.horizon = quotes.floors.item(quotes.floors.argmin())
        sorting = len(new) * len(new).bit_length()
        self.search.work["bookkeeping"] += inside.size + len(kept) + len(quotes.floors) + sorting

    def _break_tie(self, quotes: Quotes, price: float, u: int) -> int:
        tied = quotes.airports[quotes.prices == price]
        tied = tied[self.on_show[tied]]
        self.search.work["bookkeeping"] += len(quotes.prices)
        if len(tied) == 1:
            return int(tied[0])
        return self.ties.winner(tied, np.where(self.on_show, 0, inf), price, u)
