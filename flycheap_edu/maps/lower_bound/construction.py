"""The construction of Theorem 3.1: 2n + 2 airports whose cheapest-path map has about n² faces.

A flight costs its length to the power α. A column of n + 1 airports, 1 apart, rises from the source (0, 0). A row of
n + 1 more, δ apart, begins at (A, 0). d[p] is the cost of the cheapest path to airport p, and the region Rᵢ holds the
points whose cheapest path exits through (A + iδ, 0). parameters.py states inequalities (1) and (2).
"""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...jobs import Job, Status
from ...model.airports import Airports
from ...model.costs import PowerCost
from ...model.problem import Problem
from ...model.results import Paths
from ...solvers.methods import solve, solving
from .cost_differences import Contest
from .face_count import Census, take_census
from .parameters import Number, Parameters, to_number
from .proof import Certificate, certify

if TYPE_CHECKING:
    from .layout import Layout


class LowerBound:
    """A column of airports (0, j), numbered 0 … n, and a far row (A + iδ, 0), numbered n + 1 + i.

    By default A is the least whole number that satisfies the paper's inequality (1), and δ is half of what (2) allows.
    Arithmetic on `A` and `delta` keeps the precision that they need; mpmath's global setting is left alone.

    >>> bound = LowerBound(5)
    >>> int(bound.A), bound.inequalities, bound.certified_faces(), bound.count_faces()
    (667, (True, True), 16, 32)
    >>> bound.exit_of(bound.A + 2 * bound.delta, 3.5)
    8
    """

    def __init__(self, n: int, alpha: float = 3, A: Any = None, delta: Any = None) -> None:
        given = Parameters(n, alpha, A, delta)
        self.parameters = given
        self.mp = given.mp
        self.n = given.n
        self.alpha = given.alpha
        self.digits = given.mp.dps
        self.A = given.mp.mpf(given.A)
        self.delta = given.mp.mpf(given.delta)

    @staticmethod
    def from_layout(column: Iterable[Any], row: Iterable[Any] = (), A: Any = 1, alpha: float = 3) -> "Layout":
        """Airports (0, height) for each height in `column`, then (A + offset, 0) for each offset in `row`.

        The source is the first of the column. Gaps may be uneven, and the order is free.

        >>> layout = LowerBound.from_layout(column=[0, 1, 2.5], row=[0, 1e-7, 3e-7], A=900)
        >>> layout.count_faces(), layout.pieces(4), layout.exit_of(900, 2.5)
        (8, 2, 2)
        """
        from .layout import Layout  # It is a subclass of this class.

        return Layout(column, row, A, alpha)

    @property
    def inequalities(self) -> tuple[bool, bool]:
        """Whether the paper's (1) and (2) hold."""
        return self.parameters.first.holds, self.parameters.second.holds

    @cached_property
    def airports(self) -> Airports:
        indices = range(self.n + 1)
        column = [(0, j) for j in indices]
        row = [(self.A + i * self.delta, 0) for i in indices]
        column_names = [f"(0, {j})" for j in indices]
        row_names = [f"(A + {i}δ, 0)" for i in indices]
        return Airports(column + row, column_names + row_names)

    @cached_property
    def paths(self) -> Paths:
        """The cheapest paths from (0, 0), at full precision."""
        return solve(self.airports, PowerCost(self.alpha), method="dijkstra")

    def working_out(self) -> Job[None]:
        """Do now, with pauses, the slow work that the counts would do on first use."""
        if "paths" not in vars(self):
            problem = Problem.of(self.airports, PowerCost(self.alpha))
            self.paths = yield from solving(problem, "dijkstra")
        counts = (self.count_faces, self.certified_faces)
        for done, count in enumerate(counts):
            yield Status("Counting faces", done, len(counts))
            count()

    def costs_to(self, x: Any, y: Any) -> Array:
        """The cost of reaching (x, y) by way of each airport."""
        mp = self.mp
        try:
            x, y = to_number(mp, x), to_number(mp, y)
            in_range = max(abs(x), abs(y)) < mp.mpf("1e1000")
            if not in_range or not x + y < mp.inf:  # The sum catches a NaN, which max can miss.
                raise ValueError
        except (TypeError, ValueError, AttributeError):
            raise InputError(f"The point is ({x}, {y}). Give two real numbers, each below 1e1000.") from None
        # The costs of a far point agree in more of their leading bits, so it takes more bits to tell them apart.
        remoteness = 1 + (abs(x) + abs(y)) / self.A
        extra_bits = int(max(self.alpha, 2) * mp.log(remoteness, 2))
        given_bits = max(mp.prec, x.bc, y.bc)  # bc counts the bits of a number's mantissa.
        with mp.workprec(given_bits + extra_bits + 30):
            offsets = self.airports.points - (x, y)
            squared_lengths = np.square(offsets).sum(axis=1)
            last_flights = squared_lengths ** (self.alpha / 2)
            return self.paths.costs + last_flights

    def exit_of(self, x: Any, y: Any) -> int:
        """The last airport on the cheapest path to (x, y). Of tied airports, the lowest-numbered."""
        costs = self.costs_to(x, y)
        mp = self.mp
        least = costs.min()
        # The d values are rounded, so a difference in their last digits is a tie.
        tolerance = 1000 * mp.eps * self.paths.costs.max()
        tied = costs - least <= tolerance
        return int(np.argmax(tied))

    def witness(self, i: int, j: int) -> tuple[Number, Number]:
        """The point (A + iδ, j + ½), which claim 1 puts in the region Rᵢ."""
        return self.A + i * self.delta, self.parameters.mp.mpf(j + 0.5)

    def certified_faces(self) -> int:
        """A proved lower bound on the number of faces: (n − 1)² if the construction works, and less if it is broken."""
        return self.certificate.faces

    def count_faces(self) -> int:
        """The number of faces in the whole plane, found numerically from the cost functions."""
        return self.census.faces

    @cached_property
    def certificate(self) -> Certificate:
        return certify(self.parameters)

    @cached_property
    def contest(self) -> Contest:
        heights = range(self.n + 1)
        offsets = [i * self.delta for i in heights]
        return Contest(self.alpha, self.A, heights, offsets, self.paths.costs)

    @cached_property
    def census(self) -> Census:
        return take_census(self.contest)

    def __repr__(self) -> str:
        A = self.parameters.mp.nstr(self.A, 6)
        delta = self.parameters.mp.nstr(self.delta, 6)
        return f"LowerBound({self.n}, alpha={self.alpha:g}, A={A}, delta={delta})"
