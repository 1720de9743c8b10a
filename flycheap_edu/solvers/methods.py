"""`solve` and `trace`: the same run, without and with a recorder."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from ..model.arrays import frozen, is_precise
from ..model.costs import Cost, PowerCost
from ..model.errors import InputError
from ..model.problem import Problem
from ..model.results import Paths, Trace, Work
from ..model.steps import Step
from .dijkstra import BestOffers
from .loop import Search, Structure, grow_tree

STRUCTURES: dict[str, Callable[[Search], Structure]] = {"dijkstra": BestOffers}

MOST_TRACED = 4_000
"""A trace can hold n²/2 changed offers; at this size that is about 100 MB."""


def solve(
    airports: Any, cost: Cost, source: int | str = 0, method: str = "auto", target: int | str | None = None
) -> Paths:
    """The cheapest paths from `source` to every airport, or only until `target` is reached.

    `airports` is an `Airports`, an (n, 2) array or a list of pairs; `source` and `target` are indices or names.

    >>> paths = solve([(0, 0), (3, 1), (6, 0)], PowerCost(2))
    >>> paths.path_to(2), float(paths.costs[2])
    ([0, 1, 2], 20.0)
    """
    return _run(Search(Problem.of(airports, cost, source, target)), method)


def trace(
    airports: Any,
    cost: Cost,
    source: int | str = 0,
    method: str = "dijkstra",
    target: int | str | None = None,
) -> Trace:
    """The run that `solve` makes, as a sequence of steps with its `result`.

    >>> [step.kind for step in trace([(0, 0), (1, 0)], PowerCost(2))]
    ['start', 'offer', 'choose', 'settle', 'finish']
    """
    return trace_problem(Problem.of(airports, cost, source, target), method)


def trace_problem(problem: Problem, method: str) -> Trace:
    if len(problem) > MOST_TRACED:
        raise InputError(
            f"{len(problem):,} airports are too many to trace: the limit is {MOST_TRACED:,}. "
            "Use solve, which records nothing and has no limit, or take fewer airports."
        )
    steps: list[Step] = []
    work: list[Work] = []

    def record(step: Step, work_so_far: Work) -> None:
        steps.append(step)
        work.append(Work(work_so_far))

    result = _run(Search(problem, record), method)
    return Trace(tuple(steps), tuple(work), result)


def _run(search: Search, method: str) -> Paths:
    method = "dijkstra" if method == "auto" else method
    if method not in STRUCTURES:
        raise InputError(f"There is no method {method!r}. Choose 'auto' or one of {list(STRUCTURES)}.")
    grow_tree(search, STRUCTURES[method](search))
    _refuse_underflow(search)
    return Paths(search.problem, method, frozen(search.d), frozen(search.parents), search.work)


def _refuse_underflow(search: Search) -> None:
    """Costs that round to 0 all tie, so the tree among them would be arbitrary."""
    problem, airports = search.problem, search.problem.airports
    if isinstance(problem.cost, PowerCost) and not is_precise(search.d):
        free = np.flatnonzero(search.d < sys.float_info.min)
        if (away := free[airports.distance(problem.source, free) > 0]).size:
            raise InputError(
                f"The cost of reaching {airports.name(away[0])} underflows to 0. "
                "Use smaller units, a smaller α, or mpmath coordinates."
            )
