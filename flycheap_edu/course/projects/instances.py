"""The airports and costs on which a stage is tried."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from ...model.costs import Cost, PowerCost
from ...model.problem import Problem
from ...model.wind import WindCost
from ...solvers.methods import solve
from ..marking import scattered

SIZES = [size for size in range(3, 13) for _ in range(4)]
"""Small instances come first, so the first failure is a small counterexample."""


class Pricing(NamedTuple):
    cost: Cost
    words: str


SQUARED = Pricing(PowerCost(2), "its length squared")
GENTLE = Pricing(PowerCost(1.2), "its length to the power 1.2")
WINDY = Pricing(WindCost((1, 0), 2, 2), "its time squared, at the airspeed 2 in a wind of (1, 0)")


class Instance(NamedTuple):
    points: Any
    pricing: Pricing
    source: int

    @property
    def problem(self) -> Problem:
        return Problem.of(self.points, self.pricing.cost, self.source)

    def __str__(self) -> str:
        return f"The points are {self.points}, the source is {self.source}, and a flight costs {self.pricing.words}."


def small_instances(rng: Generator, pricings: Sequence[Pricing], allow_ties: bool) -> Iterator[Instance]:
    """Without ties, each step has one right result."""
    for k, n in enumerate(SIZES):
        while True:
            points = scattered(rng, n) if allow_ties else _spread(rng, n)
            instance = Instance(points, pricings[k % len(pricings)], int(rng.integers(n)))
            if allow_ties or not _has_ties(instance):
                break
        yield instance


def _spread(rng: Generator, n: int) -> list[tuple[int, int]]:
    side = n * n // 2 + 4  # Room enough for ties to be rare.
    return [divmod(cell, side) for cell in rng.choice(side * side, n, replace=False).tolist()]


def _has_ties(instance: Instance) -> bool:
    d = solve(instance.points, instance.pricing.cost, instance.source, method="dijkstra").costs
    order = d.argsort()
    earlier, later = np.triu_indices(len(d), 1)
    prices = d[order[earlier]] + instance.problem.fares(order[earlier], order[later])
    return bool(np.diff(np.sort(prices)).min() < 1e-6)
