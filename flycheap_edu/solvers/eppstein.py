"""Lemma 2.2: Eppstein's reduction of the dynamic bichromatic closest pair to dynamic nearest neighbours.

The points fall into O(log n) subsets. For each subset and side, a path alternates between the subset's points of
that side and all points of the other, always to the nearest one not yet visited. Take any pair, and the path made
last for either of its points: whichever of the two it visited first left by an edge no longer than the pair.
So the least stored edge is the closest pair.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from itertools import count, pairwise
from typing import Any, NamedTuple

from ..model.results import Work
from .neighbours import Neighbours, S, T

Point = tuple[int, int]
"""A side, and a number."""


class Edge(NamedTuple):
    price: Any
    v: int
    u: int
    origin: int
    """The side from which the path took this edge."""

    @property
    def ends(self) -> tuple[Point, Point]:
        """Where it starts, and where it leads."""
        return ((S, self.u), (T, self.v)) if self.origin == S else ((T, self.v), (S, self.u))


class Subset:
    def __init__(self, number: int, members: set[Point], path: list[Edge]) -> None:
        self.number = number
        self.members = members
        self.path = path
        self._dearest_first = sorted(path, reverse=True)
        self._cut = set[Edge]()
        self._touching: dict[Point, list[Edge]] = defaultdict(list)
        for edge in path:
            for end in edge.ends:
                self._touching[end].append(edge)

    def least(self) -> Edge | None:
        while self._dearest_first and self._dearest_first[-1] in self._cut:
            self._dearest_first.pop()
        return self._dearest_first[-1] if self._dearest_first else None

    def cut(self, point: Point) -> set[Point]:
        """Remove the edges at a point, and return the points whose edges led to it."""
        edges = [edge for edge in self._touching.pop(point, ()) if edge not in self._cut]
        self._cut.update(edges)
        return {edge.ends[0] for edge in edges} - {point}


class ClosestPair:
    """`neighbours(side, candidates)` makes an empty structure. The points of both sides are numbered below `size`.

    `built(reason, subset, replaced)` hears of each new subset, and `deleted(point, orphans)` of each deletion.
    """

    def __init__(self, size: int, neighbours: Callable[[int, Collection[int]], Neighbours], work: Work) -> None:
        self.neighbours = neighbours
        self.work = work
        self.everyone = neighbours(S, range(size)), neighbours(T, range(size))
        self.most_subsets = max(2, size.bit_length())
        self.most_edges = 6 * size
        self.subsets: list[Subset] = []
        self.home: dict[Point, Subset] = {}
        self.built: Callable[[str, Subset, list[Subset]], None] = lambda reason, subset, replaced: None
        self.deleted: Callable[[Point, set[Point]], None] = lambda point, orphans: None
        self._numbers = count()

    def closest(self) -> Edge | None:
        self.work["bookkeeping"] += len(self.subsets)
        return min(filter(None, (subset.least() for subset in self.subsets)), default=None)

    def insert(self, side: int, numbers: Collection[int]) -> None:
        for number in numbers:
            self.everyone[side].insert(number)
        self._gather({(side, number) for number in numbers}, "insert")
        self.tidy()

    def delete(self, side: int, number: int) -> None:
        point = side, number
        self.everyone[side].delete(number)
        orphans = {orphan for subset in self.subsets for orphan in subset.cut(point)}
        self.work["bookkeeping"] += len(self.subsets)
        self._leave_home(point)
        self.deleted(point, orphans)
        self._gather(orphans, "repair")
        self.tidy()

    def tidy(self) -> None:
        """Merging subsets of like size keeps their number logarithmic; starting afresh keeps the edges linear."""
        if len(self.subsets) > self.most_subsets:
            by_size = sorted(self.subsets, key=lambda subset: len(subset.members))
            a, b = min(pairwise(by_size), key=lambda two: len(two[1].members) / len(two[0].members))
            self._gather(a.members | b.members, "merge")
        if sum(len(subset.path) for subset in self.subsets) > self.most_edges:
            self._gather(set(self.home), "rebuild")

    def _gather(self, points: set[Point], reason: str) -> None:
        """Make these points a new subset, with new paths."""
        if not points:
            return
        before = list(self.subsets)
        for point in [point for point in points if point in self.home]:
            self._leave_home(point)
        path = [edge for side in (S, T) for edge in self.path_through(side, sorted(p for s, p in points if s == side))]
        subset = Subset(next(self._numbers), points, path)
        self.subsets.append(subset)
        self.home.update(dict.fromkeys(points, subset))
        self.work["bookkeeping"] += len(points) + len(path) * len(path).bit_length()
        self.built(reason, subset, [old for old in before if not old.members])

    def _leave_home(self, point: Point) -> None:
        subset = self.home.pop(point)
        subset.members.remove(point)
        if not subset.members:
            self.subsets.remove(subset)

    def path_through(self, side: int, members: list[int]) -> Iterator[Edge]:
        """A visited point is deleted from its structure for the while. Where no edge leads on, the path starts anew."""
        unvisited = {side: self.neighbours(side, members), 1 - side: self.everyone[1 - side]}
        for member in members:
            unvisited[side].insert(member)
        visited: set[Point] = set()
        for start in members:
            at = side
            here = start
            while (at, here) not in visited:
                visited.add((at, here))
                unvisited[at].delete(here)
                if found := unvisited[1 - at].nearest(here):
                    price, there = found
                    yield Edge(price, *((there, here) if at == S else (here, there)), at)
                    at = 1 - at
                    here = there
        for at, number in visited:
            if at != side:
                self.everyone[at].insert(number)
