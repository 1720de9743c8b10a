"""Section 2.2: Dijkstra's algorithm as a dynamic bichromatic closest-pair problem. It takes any cost."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Array, is_precise
from ..model.problem import Problem
from ..model.steps import Step
from .eppstein import ClosestPair, Point, Subset
from .loop import Method, Pair, Search, grow_tree
from .neighbours import S, T, neighbours


@dataclass(frozen=True, eq=False)
class Cut(Step):
    """v is deleted from T, with its edges. The edges of the `orphans` led to it."""

    kind = "delete"
    v: int
    orphans: Array


@dataclass(frozen=True, eq=False)
class Gather(Step):
    """The `members` form the subset `number`, which empties the subsets `replaced`.

    Edge i of its paths joins u[i] in S to v[i] in T, and was taken from the side `origins[i]`.
    """

    kind = "subset"
    number: int
    members: Array
    replaced: Array
    u: Array
    v: Array
    prices: Array
    origins: Array


class Newcomer(Gather):
    kind = "insert"


class Repair(Gather):
    kind = "repair"


class Merge(Gather):
    kind = "merge"


class Rebuild(Gather):
    kind = "rebuild"


GATHERINGS = {step.kind: step for step in (Newcomer, Repair, Merge, Rebuild)}


class Bichromatic:
    def __init__(self, search: Search) -> None:
        self.search = search
        search.work.update({"flights priced": 0, "bounds": 0, "bookkeeping": 0})
        self.pairs = ClosestPair(len(search.problem), partial(neighbours, search), search.work)
        if search.recording:
            self.pairs.built = self._report_subset
            self.pairs.deleted = self._report_deletion

    def move(self, v: int) -> None:
        if v == self.search.problem.source:
            self.pairs.insert(T, [q for q in range(len(self.search.problem)) if q != v])
        else:
            self.pairs.delete(T, v)
        self.pairs.insert(S, [v])

    def cheapest_pair(self) -> Pair | None:
        edge = self.pairs.closest()
        return None if edge is None else Pair(edge.u, edge.v, edge.price)

    def _report_subset(self, reason: str, subset: Subset, replaced: list[Subset]) -> None:
        v, u, origins = np.array([edge[1:] for edge in subset.path], dtype=int).reshape(-1, 3).T
        prices = np.array([edge.price for edge in subset.path])
        gone = np.array([s.number for s in replaced], dtype=int)
        self.search.report(GATHERINGS[reason], subset.number, _airports(subset.members), gone, u, v, prices, origins)

    def _report_deletion(self, point: Point, orphans: set[Point]) -> None:
        self.search.report(Cut, point[1], _airports(orphans))


def _airports(points: set[Point]) -> Array:
    return np.array(sorted(airport for _, airport in points), dtype=int)


def objection(problem: Problem) -> str | None:
    return None if is_precise(problem.airports.points) else problem.broken_promise("increasing")


CLOSEST_PAIR = Method(lambda search: grow_tree(search, Bichromatic(search)), objection)
