"""Measuring methods against each other as n grows."""

from collections.abc import Iterator, Sequence
from itertools import count
from time import perf_counter
from typing import NamedTuple

import numpy as np

from ..model.problem import Problem
from .methods import solve

FIRST_SIZE, LAST_SIZE = 100, 102_400
SLOWEST = 0.7
"""A method drops out once a run has taken this many seconds, so that no run keeps the user waiting for long."""


class Measurement(NamedTuple):
    method: str
    n: int
    work: int
    seconds: float


def measure_growth(problem: Problem, methods: Sequence[str]) -> Iterator[Measurement]:
    """Runs on ever more random airports, in a square as wide as the problem's own."""
    width, running = float(np.ptp(problem.airports.points, axis=0).max()) or 1, list(methods)
    for n in (FIRST_SIZE * 2**k for k in count()):
        if n > LAST_SIZE or not running:
            return
        points = np.random.default_rng(n).random((n, 2)) * width
        for method in list(running):
            start = perf_counter()
            work = solve(points, problem.cost, method=method).work.total
            seconds = perf_counter() - start
            yield Measurement(method, n, work, seconds)
            if seconds > SLOWEST and n >= 4 * FIRST_SIZE:
                running.remove(method)


def fitted_exponent(sizes: Sequence[float], values: Sequence[float]) -> float:
    """The slope of the least-squares line on log-log axes."""
    return float(np.polyfit(np.log(sizes), np.log(values), 1)[0])
