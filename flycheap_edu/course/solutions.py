"""Model answers to the coding tasks. Learners read these, so they are plain Python."""

from math import dist

Point = tuple[float, float]


def path_cost(points: list[Point], path: list[int], alpha: float) -> float:
    stops = [points[i] for i in path]
    return sum(dist(stops[k - 1], stops[k]) ** alpha for k in range(1, len(stops)))


def cheapest_pair(d: dict[int, float], fares: list[list[float]]) -> tuple[int, int]:
    T = [v for v in range(len(fares)) if v not in d]
    _, u, v = min((d[u] + fares[u][v], u, v) for u in d for v in T)
    return u, v


def is_gabriel(points: list[Point], i: int, j: int) -> bool:
    px, py = points[i]
    qx, qy = points[j]
    # v is inside the disk just when the angle p-v-q is obtuse: when this dot product is negative.
    return all((px - x) * (qx - x) + (py - y) * (qy - y) >= 0 for x, y in points)


def neighbour_path(d: dict[int, float], fares: list[list[float]], start: int) -> list[int]:
    path = [start]
    while True:
        here = path[-1]
        if here in d:
            options = [(d[here] + fares[here][v], v) for v in range(len(fares)) if v not in d and v not in path]
        else:
            options = [(d[u] + fares[u][here], u) for u in d if u not in path]
        if not options:
            return path
        path.append(min(options)[1])


def locate(points: list[Point], p: int, groups: list[list[int]]) -> list[int]:
    return [min(group, key=lambda q: dist(points[p], points[q])) for group in groups if group]


def exit_of(points: list[Point], d: list[float], q: Point, alpha: float) -> int:
    return min(range(len(points)), key=lambda p: d[p] + dist(points[p], q) ** alpha)


def extra_cost(A: float, gap: float) -> float:
    # Multiplied out, (A + gap)³ − A³ loses its two huge terms before any rounding can happen.
    return 3 * A * A * gap + 3 * A * gap * gap + gap**3


def path_from(parents: list[int], target: int) -> list[int]:
    path = [target]
    while parents[path[-1]] != -1:
        path.append(parents[path[-1]])
    return path[::-1]
