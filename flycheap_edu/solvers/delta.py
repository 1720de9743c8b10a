"""Section 2.2's distance between the two sides: δ(u, v) = d[u] + l(u, v).

S holds the airports u whose cheapest cost d[u] is known, T holds the rest, and l(u, v) is the fare from u to v.
Every price and bound that a nearest-neighbour search asks for is worked out, and counted, here.
"""

from ..arrays import Array
from ..model.costs import RadialCost
from .loop import Search

S = 0
T = 1
"""The two sides, or colours. 1 − side is the other one."""


def delta(search: Search, side: int, members: Array, to: int) -> Array:
    """δ between each of these `members` of a side and the airport `to`, which is on the other."""
    search.work["flights priced"] += len(members)
    problem = search.problem
    cost = problem.cost
    d = search.d[members] if side == S else search.d[to]
    if cost.trusted and isinstance(cost, RadialCost) and problem.airports.can_square:
        # The same numbers as `fares` gives, in fewer NumPy calls. On so few flights, the calls are what takes time.
        return d + cost.of_squared_chord(problem.airports, _squared_chords(problem.airports.points, members, to))
    return d + (problem.fares(members, to) if side == S else problem.fares(to, members))


def least_fares(search: Search, side: int, low: Array, high: Array, to: int) -> Array:
    """For boxes on a side, with corners `low` and `high`: a lower bound on l between each and the airport `to`."""
    search.work["bounds"] += low.shape[1]
    problem = search.problem
    point = problem.airports.points[to, :, None]
    if side == S:
        return problem.cost.least(problem.airports, point - high, point - low)
    return problem.cost.least(problem.airports, low - point, high - point)


def _squared_chords(points: Array, members: Array, to: int) -> Array:
    squares = points.take(members, axis=0)
    squares -= points[to]
    squares *= squares
    flat = squares[:, 0] + squares[:, 1]
    return flat if points.shape[1] == 2 else flat + squares[:, 2]
