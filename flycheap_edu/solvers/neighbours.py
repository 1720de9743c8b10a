"""Dynamic nearest neighbours under δ(u, v) = d[u] + l(u, v): structures (i) and (ii) of section 2.2."""

from collections.abc import Collection
from typing import Any, Protocol

import numpy as np

from ..arrays import Array, Index, is_precise
from ..geometry.partition import BoxLevels
from ..model.steps import NOBODY
from .loop import Search

S = 0
T = 1
"""The two sides, or colours."""

MOST_SCANNED = 48
LEVELS_AT_ONCE = 3


class Neighbours(Protocol):
    """A changing set of airports on one side. It starts empty."""

    def insert(self, airport: int) -> None: ...

    def delete(self, airport: int) -> None: ...

    def nearest(self, to: int) -> tuple[Any, int] | None:
        """The least finite δ between a member and an airport of the other side, and that member."""


def neighbours(search: Search, side: int, candidates: Collection[int]) -> Neighbours:
    """The best structure that the cost allows, for members that will all come from `candidates`."""
    problem = search.problem
    prunable = problem.cost.has_bounds and not is_precise(problem.airports.points)
    return BoxTree(search, side, candidates) if prunable and len(candidates) > MOST_SCANNED else Scan(search, side)


def delta(search: Search, side: int, members: Index, to: int) -> Array:
    u, v = (members, to) if side == S else (to, members)
    search.work["flights priced"] += np.size(members)
    return search.d[u] + search.problem.fares(u, v)


class Scan:
    """Tries every member: right for any cost, in linear time."""

    def __init__(self, search: Search, side: int) -> None:
        self.search = search
        self.side = side
        self.members: set[int] = set()

    def insert(self, airport: int) -> None:
        self.members.add(airport)

    def delete(self, airport: int) -> None:
        self.members.remove(airport)

    def nearest(self, to: int) -> tuple[Any, int] | None:
        if not self.members:
            return None
        members = np.fromiter(self.members, int, len(self.members))
        prices = delta(self.search, self.side, members, to)
        best = prices.argmin()
        return (prices[best], int(members[best])) if prices[best] < np.inf else None


class BoxTree:
    """A k-d tree of the candidates, in which each box knows its lightest member. In S the weights are d[u]; in T, 0.

    A search tries each box's lightest member, and opens the box only if the cost's bound leaves room for a better one.
    """

    def __init__(self, search: Search, side: int, candidates: Collection[int]) -> None:
        self.search = search
        self.side = side
        self.points = search.problem.airports.points
        tree = BoxLevels(self.points, np.fromiter(candidates, int, len(candidates)))
        levels = range(tree.depth, 0, -LEVELS_AT_ONCE)
        # From the airports upwards. Box k of a level has the entries k·ways, k·ways + 1, … of the level below.
        self.ways = [tree.leaves.shape[1], *[2**LEVELS_AT_ONCE] * (len(levels) - 1)]
        self.boxes = [(tree.low[level], tree.high[level]) for level in levels]
        sizes = [tree.leaves.size, *(2**level for level in levels)]
        self.lightest = [np.full(size, NOBODY) for size in sizes]
        self.weights = [np.full(size, np.inf) for size in sizes]
        self.slot = {airport: slot for slot, airport in enumerate(tree.leaves.ravel().tolist())}
        search.work["bookkeeping"] += tree.leaves.size * tree.depth

    def insert(self, airport: int) -> None:
        self._set(self.slot[airport], airport, self.search.d[airport] if self.side == S else 0)

    def delete(self, airport: int) -> None:
        self._set(self.slot[airport], NOBODY, np.inf)

    def _set(self, k: int, airport: int, weight: float) -> None:
        self.lightest[0][k] = airport
        self.weights[0][k] = weight
        for below, ways in enumerate(self.ways):
            k //= ways
            best = k * ways + self.weights[below][k * ways : (k + 1) * ways].argmin()
            self.search.work["bookkeeping"] += ways
            if self.lightest[below + 1][k] == self.lightest[below][best]:
                break
            self.lightest[below + 1][k] = self.lightest[below][best]
            self.weights[below + 1][k] = self.weights[below][best]

    def nearest(self, to: int) -> tuple[Any, int] | None:
        best = (np.inf, NOBODY)
        entries = np.arange(len(self.lightest[-1]))
        for level in range(len(self.boxes), -1, -1):
            self.search.work["bookkeeping"] += len(entries)
            entries = entries[self.lightest[level][entries] != NOBODY]
            if not len(entries):
                break
            members = self.lightest[level][entries]
            prices = delta(self.search, self.side, members, to)
            best = min(best, (prices[i := prices.argmin()], int(members[i])))
            if level:
                hopeful = entries[self._bounds(level, entries, to) < best[0]]
                ways = self.ways[level - 1]
                entries = (hopeful[:, None] * ways + np.arange(ways)).ravel()
        return best if best[0] < np.inf else None

    def _bounds(self, level: int, boxes: Array, to: int) -> Array:
        problem = self.search.problem
        point = self.points[to, :, None]
        low, high = (corner[:, boxes] - point for corner in self.boxes[level - 1])
        self.search.work["bounds"] += len(boxes)
        if self.side == S:
            return self.weights[level][boxes] + problem.cost.least(problem.airports, -high, -low)
        return self.search.d[to] + problem.cost.least(problem.airports, low, high)
