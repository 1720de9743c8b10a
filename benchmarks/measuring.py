"""Clocks, inputs and table rows that the benchmarks share."""

import tracemalloc
from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple

import numpy as np

# The package loads these at first use, which must not fall inside a measurement.
import scipy.ndimage
import scipy.sparse.csgraph
import scipy.spatial  # noqa: F401


class Row(NamedTuple):
    job: str
    beside: str
    measured: str
    target: str = ""
    met: bool = True

    def __str__(self) -> str:
        return f"| {self.job} | {self.beside} | {self.measured} | {self.target}{'' if self.met else ', missed'} |"


def seconds(action: Callable[[], object], best_of: int = 1) -> float:
    def once() -> float:
        start = perf_counter()
        action()
        return perf_counter() - start

    return min(once() for _ in range(best_of))


def megabytes(action: Callable[[], object]) -> float:
    """The peak of what Python and NumPy allocate. Compiled libraries' own memory is not seen."""
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def uniform(n: int) -> np.ndarray:
    return np.random.default_rng(0).random((n, 2))
