"""Measuring methods against each other as n grows."""

from collections.abc import Callable, Sequence
from itertools import count
from time import perf_counter
from typing import NamedTuple

import numpy as np

from ..jobs import Job, Status
from ..model.problem import Problem
from .methods import solving

FIRST_SIZE = 100
LAST_SIZE = 102_400
SLOWEST = 0.7
"""A method drops out once a run has taken this many seconds, so that no run keeps the user waiting for long."""


class Measurement(NamedTuple):
    method: str
    n: int
    work: int
    seconds: float


def measure_growth(problem: Problem, methods: Sequence[str], heard: Callable[[Measurement], object]) -> Job[None]:
    """Runs on ever more random airports, in a square as wide as the problem's own."""
    width = float(np.ptp(problem.airports.points, axis=0).max()) or 1
    running = list(methods)
    for n in (FIRST_SIZE * 2**k for k in count()):
        if n > LAST_SIZE or not running:
            return
        larger = Problem.of(np.random.default_rng(n).random((n, 2)) * width, problem.cost)
        for method in list(running):
            run = yield from _timed(larger, method)
            heard(run)
            if run.seconds > SLOWEST and n >= 4 * FIRST_SIZE:
                running.remove(method)


def _timed(problem: Problem, method: str) -> Job[Measurement]:
    """The clock stops during pauses."""
    job = solving(problem, method)
    status = Status(f"Measuring {method}", 0, len(problem))
    seconds = 0.0
    while True:
        yield status
        start = perf_counter()
        try:
            status = status._replace(done=next(job).done)
        except StopIteration as end:
            return Measurement(method, len(problem), end.value.work.total, seconds + perf_counter() - start)
        seconds += perf_counter() - start


def fitted_exponent(sizes: Sequence[float], values: Sequence[float]) -> float:
    """The slope of the least-squares line on log-log axes."""
    return float(np.polyfit(np.log(sizes), np.log(values), 1)[0])
