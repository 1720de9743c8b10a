"""Section 2.3: T in b groups with a Voronoi diagram each, and a re-evaluation after every n/a insertions."""

from dataclasses import dataclass
from math import isqrt

import numpy as np

from ..arrays import Array, is_precise
from ..errors import InputError, whole_number
from ..geometry.envelope import Envelope, Rise
from ..geometry.partition import BoxLevels
from ..jobs import Job
from ..model.costs import RadialCost
from ..model.problem import Problem
from ..model.steps import NOBODY, Step
from .loop import Method, Pair, Search, grow_tree
from .partition import Groups

MOST_ENTRIES = 30_000_000


@dataclass(frozen=True, eq=False)
class Partition(Step):
    """T is split: airport q goes to the group `group_of[q]`, and group j lies in the box from low[j] to high[j]."""

    kind = "partition"
    group_of: Array
    low: Array
    high: Array
    a: int
    b: int
    period: int


@dataclass(frozen=True, eq=False)
class Delete(Step):
    """v leaves its group, whose diagram is rebuilt."""

    kind = "delete"
    v: int
    group: int


@dataclass(frozen=True, eq=False)
class Insert(Step):
    """p becomes a recent airport, with an entry δ({p}, Tⱼ) for each group."""

    kind = "insert"
    p: int


@dataclass(frozen=True, eq=False)
class Reevaluate(Step):
    """The queue is emptied, and T is located in the lower envelope of the recent airports."""

    kind = "re-evaluate"
    recent: Array


@dataclass(frozen=True, eq=False)
class Refill(Step):
    """S₀ = S, and δ(S₀, {q}) goes into the queue for each q in T. It has fallen for these airports."""

    kind = "refill"
    airports: Array
    prices: Array
    by: Array


class VoronoiGroups:
    """The queue Q is kept group by group, with each group's least entry in `least`.

    An entry δ({p}, Tⱼ) begins as a lower bound, from the box around Tⱼ, and p is located in Tⱼ's diagram only
    when that bound reaches the front. Likewise an entry whose nearest airport has left T is still a lower bound.
    Most entries never reach the front, and the cheapest pair is the same as if all were exact.
    """

    def __init__(self, search: Search, rise: Rise, a: int, b: int) -> None:
        self.search = search
        self.rise = rise
        n = len(search.problem)
        self.points = search.problem.airports.points
        self.period = n // a
        search.work.update({"insertion": 0, "deletion": 0, "re-evaluation": 0})
        self.T = Groups(search, b)
        nearest, self.first_hop = self.T.nearest_others(), np.zeros(n)  # No flight from p costs less than first_hop[p].
        (apart,) = (nearest != np.arange(n)).nonzero()
        self.first_hop[apart] = search.problem.fares(apart, nearest[apart])
        self.boxes: BoxLevels | None = None
        self.recent: list[int] = []  # S ∖ S₀
        # δ(S₀, {q}) and the airport of S₀ that gives it. Outside T it is -inf, which nothing undercuts.
        self.old_price = np.where(self.T.holds, np.inf, -np.inf)
        self.old_by = np.full(n, NOBODY)
        # δ({p}, Tⱼ) and the airport of Tⱼ that gives it, at [j, p's place in `recent`].
        self.new_price = np.full((len(self.T), self.period), np.inf)
        self.new_to = np.full((len(self.T), self.period), NOBODY)
        self.least = np.full(len(self.T), np.inf)
        self.exact: dict[int, Pair] = {}  # A group's least entry, good until the group changes or a bound undercuts it.
        self.a = a
        self.b = b

    def move(self, v: int) -> None:
        if v == self.search.problem.source:
            self.search.report(Partition, self.T.group_of, *self.T.tiles, self.a, self.b, self.period)
        else:
            self.delete(v)
        self.insert(v)
        if len(self.recent) == self.period:
            self.reevaluate()

    def delete(self, q: int) -> None:
        j = self.T.delete(q)
        self.old_price[q] = -np.inf
        self.exact.pop(j, None)
        if not len(self.T.members[j]):
            self.least[j] = np.inf
        self.search.report(Delete, q, j)

    def insert(self, p: int) -> None:
        to_boxes = self.rise.least(self.points[p, :, None], self.T.low, self.T.high)
        bounds = self.search.d[p] + np.maximum(to_boxes, self.first_hop[p])
        bounds[self.T.empty] = np.inf
        self.new_price[:, len(self.recent)] = bounds
        self.new_to[:, len(self.recent)] = NOBODY
        np.minimum(self.least, bounds, out=self.least)
        self.recent.append(p)
        self.search.work["insertion"] += 2 * len(self.T)
        self.search.report(Insert, p)

    def cheapest_pair(self) -> Pair | None:
        while self.least[j := int(self.least.argmin())] < np.inf:
            self.search.work["insertion"] += len(self.T)
            if j in self.exact and self.exact[j].price == self.least[j]:
                return self.exact[j]
            self.exact[j] = self.cheapest_into(j)
            self.least[j] = self.exact[j].price
        return None

    def cheapest_into(self, j: int) -> Pair:
        """The least entry of group j, after making exact every bound that might be less."""
        members = self.T.members[j]
        count = len(self.recent)
        q = members[self.old_price.take(members).argmin()]
        old = Pair(int(self.old_by[q]), int(q), self.old_price[q])
        prices = self.new_price[j, :count]
        nearest = self.new_to[j, :count]
        self.search.work["deletion"] += len(members) + 2 * count
        (rivals,) = (prices < old.price).nonzero()
        if not len(rivals):
            return old
        known = nearest[rivals]
        if len(bounds := rivals[(known == NOBODY) | ~self.T.holds[known]]):
            sites = np.array([self.recent[i] for i in bounds.tolist()])
            nearest[bounds] = found = self.T.locate(j, sites, for_first_time=nearest[bounds] == NOBODY)
            prices[bounds] = self.search.d[sites] + self.search.problem.fares(sites, found)
        i = rivals[prices[rivals].argmin()]
        return Pair(self.recent[i], int(nearest[i]), prices[i]) if prices[i] < old.price else old

    def reevaluate(self) -> None:
        """Reset S₀ = S. The new δ(S₀, {q}) is the old one, or the recent airports' lower envelope at q."""
        search = self.search
        recent = np.array(self.recent)
        search.report(Reevaluate, recent)
        before = self.old_price.copy() if search.recording else None
        envelope = Envelope(self.points[recent].T, search.d[recent], self.rise)
        for sites, airports in envelope.descend(self._boxes_around_t(), self.old_price):
            waiting = self.T.holds[airports]
            self._offer(recent[sites[waiting]], airports[waiting])
        self.recent.clear()
        self.exact.clear()
        self.least = np.array([self.old_price[members].min(initial=np.inf) for members in self.T.members])
        search.work["re-evaluation"] += envelope.evaluations + self.T.size
        if before is not None:
            fallen = np.flatnonzero(self.old_price < before)
            search.report(Refill, fallen, self.old_price[fallen], self.old_by[fallen])

    def _offer(self, u: Array, q: Array) -> None:
        """Lower δ(S₀, {q}) by these flights. Of equal offers, the first stands."""
        prices = self.search.d[u] + self.search.problem.fares(u, q)
        self.search.work["re-evaluation"] += 2 * len(q)
        (better,) = (prices < self.old_price.take(q)).nonzero()
        u = u.take(better)
        q = q.take(better)
        prices = prices.take(better)
        np.minimum.at(self.old_price, q, prices)
        best = np.flatnonzero(prices == self.old_price.take(q))[::-1]
        self.old_by[q.take(best)] = u.take(best)

    def _boxes_around_t(self) -> BoxLevels:
        """A k-d tree of T, built afresh whenever half its airports have gone."""
        if self.boxes is None or self.T.size < self.boxes.leaves.size // 2:
            self.boxes = BoxLevels(self.points, np.flatnonzero(self.T.holds))
            self.search.work["re-evaluation"] += self.boxes.leaves.size * (self.boxes.depth + 1)
        return self.boxes


def run(search: Search, a: int | None = None, b: int | None = None) -> Job[None]:
    problem = search.problem
    n = len(search.problem)
    a = isqrt(n) if a is None else min(whole_number("a", a, 1), n)
    b = isqrt(n) if b is None else min(whole_number("b", b, 1), n)
    if n // a * b > MOST_ENTRIES:
        raise InputError(f"a = {a} and b = {b} need a queue of {n // a * b:,} entries. Raise a, or lower b.")
    assert isinstance(problem.cost, RadialCost)
    return grow_tree(search, VoronoiGroups(search, Rise(problem.airports, problem.cost), a, b))


def objection(problem: Problem) -> str | None:
    if not isinstance(problem.cost, RadialCost):
        return "the cost is not known to be monotone, so the nearest airport of a group need not be its cheapest"
    if is_precise(problem.airports.points):
        return "its Voronoi diagrams work in floats, and these coordinates are mpmath numbers"
    gaps = problem.airports.distance(problem.source, np.arange(len(problem)))
    if gaps[gaps > 0].min(initial=np.inf) < 1e-140 * gaps.max():
        return "the distances span more orders of magnitude than its Voronoi diagrams can resolve"
    return problem.broken_promise("increasing", *["convex"] * problem.cost.convex)


VORONOI_GROUPS = Method(run, objection, options=("a", "b"))
