"""Families of airports that can be made at any size, to see how a method grows. Airport 0 is the source."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ..arrays import Array


class Family(NamedTuple):
    title: str
    make: Callable[[int, Generator], Array]

    def points(self, n: int) -> Array:
        """The same n gives the same airports."""
        return self.make(n, np.random.default_rng(n))


def _uniform(n: int, rng: Generator) -> Array:
    return rng.random((n, 2))


def _gaussian(n: int, rng: Generator) -> Array:
    return rng.standard_normal((n, 2))


def _clusters(n: int, rng: Generator) -> Array:
    """Twenty Gaussian clusters, each 0.02 wide, at the same places for every n."""
    centres = np.random.default_rng(0).random((20, 2))
    return centres[rng.integers(20, size=n)] + 0.02 * _gaussian(n, rng)


def _hub_in_a_ring(n: int, rng: Generator) -> Array:
    angles = np.linspace(0, 2 * np.pi, n // 2, endpoint=False)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    return np.vstack([1e-6 * _uniform(n - len(ring), rng), ring])


def _hub_and_field(n: int, rng: Generator) -> Array:
    field = _uniform(n // 2, rng) + (0.1, 0)
    return np.vstack([1e-6 * _uniform(n - len(field), rng), field])


def _column_and_row(n: int, rng: Generator) -> Array:
    """The shape of Theorem 3.1."""
    column = np.outer(np.arange(n - n // 2), (0, 1))
    row = np.outer(np.arange(n // 2), (0.001, 0)) + (1e7, 0)
    return np.vstack([column, row])


def _two_walls(n: int, rng: Generator) -> Array:
    wall = np.outer(np.linspace(0, 1, n - n // 2, endpoint=False), (0, 1))
    return np.vstack([wall, wall[: n // 2] + (1000, 0)])


def _line(n: int, rng: Generator) -> Array:
    return np.outer(np.arange(n), (1.0, 0.0))


FAMILIES = {
    "uniform": Family("uniform in a square", _uniform),
    "gaussian": Family("one Gaussian cloud", _gaussian),
    "clusters": Family("twenty clusters", _clusters),
    "hub_in_a_ring": Family("a hub in a ring", _hub_in_a_ring),
    "hub_and_field": Family("a hub and a field", _hub_and_field),
    "column_and_row": Family("a column and a far row", _column_and_row),
    "two_walls": Family("two walls", _two_walls),
    "line": Family("a line", _line),
}
