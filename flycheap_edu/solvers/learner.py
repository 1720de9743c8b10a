"""A learner's own solver, followed for as long as its choices are right."""

import sysconfig
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..jobs import Job
from ..model.steps import NOBODY, Step
from .dijkstra import BestOffers
from .loop import Method, Pair, Search, grow_tree

Solver = Callable[[list[tuple[float, ...]], list[list[float]], int], Any]
"""solver(points, fares, source) yields the pairs (u, v), in order."""

MOST_AIRPORTS = 500


@dataclass(frozen=True, eq=False)
class Mistake(Step):
    """The solver should have chosen `best`. It chose the dearer (u, v), or else `fault` says what it did."""

    kind = "mistake"
    best: Pair
    fault: str = ""
    u: int = NOBODY
    v: int = NOBODY


def describe_failure(error: BaseException) -> str:
    """An exception in a learner's code, with the line that raised it."""
    package = str(Path(__file__).parents[1])
    libraries = (package, *map(sysconfig.get_path, ("stdlib", "purelib", "platlib")))
    frames = traceback.extract_tb(error.__traceback__)
    own_lines = [frame.line for frame in frames if frame.line and not frame.filename.startswith(libraries)]
    failure = f"raised {type(error).__name__}: {error}"
    return f"{failure}, at “{own_lines[-1]}”" if own_lines else failure


class Refereed(BestOffers):
    """Dijkstra's offers are kept beside the learner's choices, to judge them and to show the queue."""

    def __init__(self, search: Search, solver: Solver) -> None:
        super().__init__(search)
        self.choices = self._choices(solver)

    def _choices(self, solver: Solver) -> Iterator[Any]:
        problem = self.search.problem
        everyone = np.arange(len(problem))
        fares = problem.fares(everyone[:, None], everyone).tolist()
        points = [tuple(point) for point in problem.airports.points.tolist()]
        yield from solver(points, fares, problem.source) or ()

    def cheapest_pair(self) -> Pair | None:
        best = super().cheapest_pair()
        if best is None:
            return None
        try:
            choice = next(self.choices)
        except StopIteration:
            return self._wrong(best, "stopped here, with airports still to reach. Yield a pair for each of them")
        except Exception as error:
            return self._wrong(best, describe_failure(error))
        fault = self._fault(choice)
        if fault:
            return self._wrong(best, fault)
        u, v = map(int, choice)
        price = self.search.d[u] + self.search.problem.fares(u, v)
        if price > best.price * (1 + 1e-9):
            return self._wrong(best, "", u, v)
        return Pair(u, v, price)

    def _fault(self, choice: Any) -> str:
        name = self.search.problem.airports.name
        n = len(self.search.problem)
        is_pair = isinstance(choice, tuple | list) and len(choice) == 2
        if not is_pair or not all(isinstance(p, Integral) and 0 <= int(p) < n for p in choice):
            return f"yielded {repr(choice)[:40]}. Yield (u, v), two indices from 0 to {n - 1}"
        u, v = choice
        if u in self.T.indices:
            return f"chose to fly from {name(u)}, which is not in S yet"
        if v not in self.T.indices:
            return f"chose to fly to {name(v)}, which is in S already"
        return ""

    def _wrong(self, best: Pair, *details: Any) -> Pair | None:
        self.search.report(Mistake, best, *details)
        return None


def run(search: Search, solver: Solver | None = None) -> Job[None]:
    if not callable(solver):
        raise InputError(f"The solver is {solver!r}. Give the function itself, without calling it: solver=my_solver.")
    if len(search.problem) > MOST_AIRPORTS:
        raise InputError(f"Your own solver gets a table of all fares, so it takes at most {MOST_AIRPORTS} airports.")
    return grow_tree(search, Refereed(search, solver))


LEARNER = Method(run, options=("solver",))
