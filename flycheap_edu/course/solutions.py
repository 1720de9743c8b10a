"""Model answers to the coding tasks. Learners read these, so they are plain Python.

In the paper's symbols, S holds the airports whose cheapest cost d[u] is known, and T holds the rest. The flight from u
to v costs l(u, v), which is fares[u][v], or its length to the power α (alpha).
"""

from math import dist

Point = tuple[float, float]


def path_cost(points: list[Point], path: list[int], alpha: float) -> float:
    """The cost of flying along `path`, which lists indices into `points`."""
    stops = [points[i] for i in path]
    lengths = [dist(stops[k - 1], stops[k]) for k in range(1, len(stops))]
    return sum(length**alpha for length in lengths)


def cheapest_pair(d: dict[int, float], fares: list[list[float]]) -> tuple[int, int]:
    """The pair (u, v) in S × T with the least d[u] + fares[u][v]. The keys of d are S, and T is the rest."""
    T = [v for v in range(len(fares)) if v not in d]
    options = []
    for u in d:
        for v in T:
            cost = d[u] + fares[u][v]
            options.append((cost, u, v))
    _, u, v = min(options)
    return u, v


def is_gabriel(points: list[Point], i: int, j: int) -> bool:
    """Whether no point is strictly inside the disk whose diameter runs from points[i] to points[j]."""
    px, py = points[i]
    qx, qy = points[j]
    for x, y in points:
        # v = (x, y) is inside the disk just when the angle p-v-q is obtuse: when this dot product is negative.
        dot_product = (px - x) * (qx - x) + (py - y) * (qy - y)
        if dot_product < 0:
            return False
    return True


def neighbour_path(d: dict[int, float], fares: list[list[float]], start: int) -> list[int]:
    """From `start`, go to the nearest unvisited airport of the other side, until there is none.

    The keys of d are S, and T is the rest. Whichever way the path goes, nearness is d[u] + fares[u][v], with u in S.
    """
    T = [v for v in range(len(fares)) if v not in d]
    path = [start]
    while True:
        here = path[-1]
        if here in d:
            unvisited = [v for v in T if v not in path]
            options = [(d[here] + fares[here][v], v) for v in unvisited]
        else:
            unvisited = [u for u in d if u not in path]
            options = [(d[u] + fares[u][here], u) for u in unvisited]
        if not options:
            return path
        _, nearest = min(options)
        path.append(nearest)


def locate(points: list[Point], p: int, groups: list[list[int]]) -> list[int]:
    """For each group that is not empty, its airport that is nearest to p."""

    def distance_from_p(q: int) -> float:
        return dist(points[p], points[q])

    found = []
    for group in groups:
        if group:
            nearest = min(group, key=distance_from_p)
            found.append(nearest)
    return found


def exit_of(points: list[Point], d: list[float], q: Point, alpha: float) -> int:
    """The last airport on the cheapest path to the point q."""

    def cost_by_way_of(p: int) -> float:
        last_flight = dist(points[p], q) ** alpha
        return d[p] + last_flight

    airports = range(len(points))
    return min(airports, key=cost_by_way_of)


def extra_cost(A: float, gap: float) -> float:
    """(A + gap)³ − A³, where A is the huge distance to the far row of Theorem 3.1."""
    # Multiplied out, (A + gap)³ − A³ loses its two huge terms before any rounding can happen.
    return 3 * A * A * gap + 3 * A * gap * gap + gap**3


def path_from(parents: list[int], target: int) -> list[int]:
    """The cheapest path to `target`, source first. parents[p] is the stop before p, or -1 at the source."""
    path = [target]
    parent = parents[target]
    while parent != -1:  # The source has no parent.
        path.append(parent)
        parent = parents[parent]
    return path[::-1]
