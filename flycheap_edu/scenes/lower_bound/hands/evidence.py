"""The numbers that a learner reasons with. Every cost here leaves out A^α, which both sides pay to get across."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ....arrays import Array
from ....maps.lower_bound.parameters import Parameters
from .bench import Bench


def by_column(bench: Bench, y: Any) -> Array:
    """The cheapest way to (A, y) that exits through the column."""
    d = np.array(bench.layout.paths.costs[: len(bench.column)], dtype=float)
    slopes = (np.asarray(y, dtype=float)[..., None] - bench.column) / bench.A
    detours = bench.A**bench.alpha * np.expm1(bench.alpha / 2 * np.log1p(slopes**2))
    return np.min(d + detours, axis=-1)


def by_row(bench: Bench, y: Any) -> Array:
    """The cheapest way to (A, y) that exits through the row."""
    d = _less_crossing(bench, bench.layout.paths.costs[len(bench.column) :])
    climbs = np.hypot(np.asarray(y, dtype=float)[..., None], bench.row) ** bench.alpha
    return np.min(d + climbs, axis=-1)


def _less_crossing(bench: Bench, costs: Array) -> Array:
    return np.array(costs - bench.layout.A**bench.alpha, dtype=float)


def gaps_won(bench: Bench) -> list[bool]:
    """For each gap of the column, whether the row wins the line x = A half-way up it."""
    middles = [(low + high) / 2 for low, high in pairwise(bench.column)]
    return list(by_row(bench, middles) < by_column(bench, middles))


def strips_cut(bench: Bench) -> list[bool]:
    """For each strip, whether it has a piece for every gap. The last region is no strip: it has all the right."""
    return [pieces >= len(bench.column) - 1 for pieces in bench.pieces[len(bench.column) : -1]]


def is_chessboard(bench: Bench) -> bool:
    return all(gaps_won(bench)) and all(strips_cut(bench))


def thin_bands(bench: Bench, thinnest: float) -> list[tuple[float, float]]:
    """Bands too thin to draw that reach into the row: the height of each, and the u at which it ends.

    Where the two sides tie level with an airport of the column, it still wins a sliver just above that height.
    """
    if not bench.row or bench.alpha <= 2:
        return []
    rises = np.geomspace(1e-7, thinnest, 80)
    offsets = np.linspace(0, 2 * bench.reach, 100)  # From the row's first airport, as the contest measures them.
    found = []
    for height in bench.column:
        y = height + rises[np.argmax(by_row(bench, height + rises) - by_column(bench, height + rises))]
        level, above = (bench.layout.contest.lead(offsets[:, None], np.array([height, y])) < 0).T
        if above[1] and not level[1]:
            found.append((float(y), bench.row[0] + float(offsets[above].max())))
    return found


def parameters(bench: Bench) -> Parameters:
    """The paper's n, α, A and δ, for a bench that is evenly spaced. With one far airport, δ plays no part."""
    delta = bench.row[1] if len(bench.row) > 1 else bench.reach
    return Parameters(len(bench.column) - 1, bench.alpha, bench.A, delta)


def points(bench: Bench) -> Array:
    """The airports as (u, y), where u = x − A."""
    return np.array([(-bench.A, height) for height in bench.column] + [(offset, 0) for offset in bench.row])


def witness_point(bench: Bench) -> Array:
    assert bench.witness
    i, j = bench.witness
    return np.array([bench.row[i], j + 0.5])


class Trial(NamedTuple):
    """An airport as the witness's exit."""

    in_disk: list[int]
    """The other airports in the disk on it and the witness, rim included."""
    cost: float
    wins: bool


def trials(bench: Bench) -> list[Trial]:
    airports = points(bench)
    witness = witness_point(bench)
    x = bench.layout.A + witness[0]
    costs = _less_crossing(bench, bench.layout.costs_to(x, witness[1]))
    winner = bench.layout.exit_of(x, witness[1])
    found = []
    for p, exit_point in enumerate(airports):
        # From a point of the disk, the two ends of its diameter are a right angle apart, or more.
        inside = ((airports - exit_point) * (airports - witness)).sum(axis=1) <= 0
        inside[p] = False
        found.append(Trial(np.flatnonzero(inside).tolist(), float(costs[p]), p == winner))
    return found


class Fence(NamedTuple):
    """The costs along the line y = j, above the row."""

    most_by_column: float
    least_by_row: float

    @property
    def holds(self) -> bool:
        return self.most_by_column < self.least_by_row


def fence_at(bench: Bench, j: int) -> Fence:
    layout = bench.layout
    to_far_end = _less_crossing(bench, layout.costs_to(layout.A + layout.row[-1], j))
    return Fence(float(to_far_end[j]), float(by_row(bench, j)))
