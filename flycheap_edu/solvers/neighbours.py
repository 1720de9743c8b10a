"""Dynamic nearest neighbours under δ: section 2.2's structure (i), which searches T, and (ii), which searches S."""

from collections.abc import Callable, Collection
from typing import Any, Protocol

import numpy as np

from ..arrays import is_precise
from .buckets import Buckets
from .delta import S, T, delta
from .loop import Search
from .nearest_in_s import NearestInS
from .nearest_in_t import NearestInT

__all__ = ["Neighbours", "S", "Scan", "T", "neighbours"]

MOST_SCANNED = 48


class Neighbours(Protocol):
    """A changing set of airports on one side. It starts empty."""

    def insert(self, airport: int) -> None: ...

    def delete(self, airport: int) -> None: ...

    def hide(self, airport: int) -> None:
        """Delete a member for the while."""

    def show(self, airport: int) -> None:
        """Bring a hidden member back."""

    def nearest(self, to: int) -> tuple[Any, int] | None:
        """The least finite δ between a member and an airport of the other side, and that member."""


def neighbours(search: Search) -> Callable[[int, Collection[int]], Neighbours]:
    """A maker of the best structures that the cost allows. It takes a side, and all who may ever be members."""
    problem = search.problem
    can_prune = problem.cost.has_bounds and not is_precise(problem.airports.points)
    buckets = Buckets(search) if can_prune and len(problem) > MOST_SCANNED else None

    def make(side: int, candidates: Collection[int]) -> Neighbours:
        if buckets is None or len(candidates) <= MOST_SCANNED:
            return Scan(search, side)
        return NearestInS(buckets, candidates) if side == S else NearestInT(buckets, candidates)

    return make


class Scan:
    """Tries every member: right for any cost, in linear time."""

    def __init__(self, search: Search, side: int) -> None:
        self.search = search
        self.side = side
        self.members: set[int] = set()  # Its order settles ties, and so the step numbers that scenarios store.

    def insert(self, airport: int) -> None:
        self.members.add(airport)

    def delete(self, airport: int) -> None:
        self.members.remove(airport)

    hide = delete
    show = insert

    def nearest(self, to: int) -> tuple[Any, int] | None:
        if not self.members:
            return None
        members = np.fromiter(self.members, int, len(self.members))
        prices = delta(self.search, self.side, members, to)
        best = prices.argmin()
        price = prices.item(best)
        return (price, members.item(best)) if price < np.inf else None
