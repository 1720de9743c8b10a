"""A Delaunay triangulation in exact integer arithmetic. It is slow, and no input can fool it."""

import numpy as np
from scipy.spatial import cKDTree

from ..model.arrays import Array
from ..model.steps import NOBODY

Triangle = tuple[int, int, int]


class Mesh:
    """Bowyer and Watson's method: a new point replaces the triangles whose circles hold it with a fan of its own.

    `apex[a, b]` is the third corner of the triangle to the left of a → b. Three very distant corners, numbered
    after the points, enclose everything, so collinear points and the hull need no special care.
    """

    def __init__(self, points: Array) -> None:
        ratios = [x.as_integer_ratio() for x in points.ravel().tolist()]
        unit = max(below for _, below in ratios)
        whole = [above * (unit // below) for above, below in ratios]
        far, n = (max(map(abs, whole)) + 1) << 100, len(points)
        self.xy = [*zip(whole[::2], whole[1::2], strict=True), (-3 * far, -far), (3 * far, -far), (0, 3 * far)]
        self.apex: dict[tuple[int, int], int] = {}
        self.tests = 0
        self._add(n, n + 1, n + 2)

    def insert(self, p: int) -> None:
        a, b, c = self._triangle_around(p)
        self._remove(a, b, c)
        rim = [(a, b), (b, c), (c, a)]
        while rim:
            a, b = rim.pop()
            c = self.apex.get((b, a), NOBODY)
            if c != NOBODY and self._in_circle(b, a, c, p):
                self._remove(b, a, c)
                rim += [(a, c), (c, b)]
            else:
                self._add(p, a, b)

    def _triangle_around(self, p: int) -> Triangle:
        """Walk from the newest triangle towards p."""
        a, b, c = self._newest
        while beyond := next(((v, u) for u, v in ((a, b), (b, c), (c, a)) if self._right_of(u, v, p)), None):
            (a, b), c = beyond, self.apex[beyond]
        return a, b, c

    def _add(self, a: int, b: int, c: int) -> None:
        self.apex[a, b], self.apex[b, c], self.apex[c, a] = c, a, b
        self._newest: Triangle = a, b, c

    def _remove(self, a: int, b: int, c: int) -> None:
        del self.apex[a, b], self.apex[b, c], self.apex[c, a]

    def _right_of(self, a: int, b: int, p: int) -> bool:
        (ax, ay), (bx, by), (x, y) = self.xy[a], self.xy[b], self.xy[p]
        self.tests += 1
        return (bx - ax) * (y - ay) < (by - ay) * (x - ax)

    def _in_circle(self, a: int, b: int, c: int, p: int) -> bool:
        x, y = self.xy[p]
        (ax, ay), (bx, by), (cx, cy) = ((self.xy[i][0] - x, self.xy[i][1] - y) for i in (a, b, c))
        self.tests += 1
        return (
            (ax * ax + ay * ay) * (bx * cy - by * cx)
            + (bx * bx + by * by) * (cx * ay - cy * ax)
            + (cx * cx + cy * cy) * (ax * by - ay * bx)
        ) > 0


def exact_sides(points: Array) -> tuple[Array, int]:
    """Rows (a, b, apex) for both directions of each edge among distinct points, and the number of tests made."""
    mesh, n = Mesh(points), len(points)
    for p in _insertion_order(points):
        mesh.insert(p)
    sides = [(a, b, c if c < n else NOBODY) for (a, b), c in mesh.apex.items() if a < n and b < n]
    return np.array(sides, dtype=int).reshape(-1, 3).T, mesh.tests


def _insertion_order(points: Array) -> list[int]:
    """Random rounds of doubling size keep the fans small. Neighbours go together in a round, to keep walks short."""
    rounds = np.log2(1 + np.random.default_rng(0).permutation(len(points))).astype(int)
    nearby_together = cKDTree(points, leafsize=4).indices
    return list(nearby_together[rounds[nearby_together].argsort(kind="stable")].tolist())
