"""Section 2.3's queue as the paper has it: every entry with its exact value.

The solver makes an entry exact only when it nears the front. Showing the queue is what makes the rest exact.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...model.results import Trace
from ...model.steps import NOBODY, Step
from ...solvers.voronoi_groups import Delete, Insert, Partition, Reevaluate, Refill
from .offers import Offers
from .replay import Replay, leaves_t_at

OLD = -1
"""The group of an entry δ(S₀, {q}), which belongs to none."""


class Entries(NamedTuple):
    """Entry i is the flight u[i] → v[i], cheapest first. It is δ({u}, Tⱼ) with j = group[i], or δ(S₀, {v})."""

    u: Array
    v: Array
    price: Array
    group: Array


class GroupQueue:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.problem = trace.result.problem
        self.d = trace.result.costs
        n = len(self.problem)
        self.partition = next((step for step in trace if isinstance(step, Partition)), None)
        self.group_of = self.partition.group_of if self.partition else np.full(n, NOBODY)
        self.deleted_at = leaves_t_at(trace, {step.v: k for k, step in enumerate(trace) if isinstance(step, Delete)})
        self.inserted_at, self.aged_at = np.full((2, n), len(trace))
        for k, step in enumerate(trace):
            match step:
                case Insert(p):
                    self.inserted_at[p] = k
                case Reevaluate(recent):
                    self.aged_at[recent] = k + 1
        self.old = Replay(trace, Offers.none(self.d), _old_offers)
        self.entries = lru_cache(maxsize=3)(self._entries)

    def grouped(self, k: int) -> Array:
        """The mask of airports that are in a group after step k."""
        return (self.group_of != NOBODY) & (self.deleted_at > k) & (k > 0)

    def members(self, k: int, j: int) -> Array:
        return np.flatnonzero(self.grouped(k) & (self.group_of == j))

    def in_s0(self, k: int) -> Array:
        return self.aged_at <= k

    def recent(self, k: int) -> Array:
        """The airports of S ∖ S₀ that have entries after step k."""
        return np.flatnonzero((self.inserted_at <= k) & ~self.in_s0(k))

    def _entries(self, k: int) -> Entries:
        if isinstance(self.trace[k], Reevaluate):
            return Entries(*np.empty((4, 0), dtype=int))
        old = self.old.after(k)
        waiting = np.flatnonzero(self.grouped(k) & self.in_s0(k).any())
        columns = [(old.by[waiting], waiting, old.prices[waiting], np.full(len(waiting), OLD))]
        recent = self.recent(k)
        grouped = np.flatnonzero(self.grouped(k))
        if len(recent) and len(grouped):
            grouped = grouped[self.group_of[grouped].argsort(kind="stable")]
            groups, starts, run = np.unique(self.group_of[grouped], return_index=True, return_inverse=True)
            gaps = self.problem.airports.distance(recent[:, None], grouped)
            is_nearest = gaps == np.minimum.reduceat(gaps, starts, axis=1)[:, run]
            v = np.maximum.reduceat(np.where(is_nearest, grouped, NOBODY), starts, axis=1).ravel()
            u = np.repeat(recent, len(groups))
            columns.append((u, v, self.d[u] + self.problem.fares(u, v), np.tile(groups, len(recent))))
        u, v, price, group = map(np.concatenate, zip(*columns, strict=True))
        order = price.argsort(kind="stable")
        return Entries(u[order], v[order], price[order], group[order])


def _old_offers(offers: Offers, step: Step) -> Offers:
    return offers.changed(step.airports, step.prices, step.by) if isinstance(step, Refill) else offers
