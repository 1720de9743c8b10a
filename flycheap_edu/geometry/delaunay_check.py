"""An exact proof that some triangles are the Delaunay triangulation of their corners, or the corners that spoil it.

If the triangles all turn left, meet side to side and have one convex outline, they cover it exactly once. If, too,
no triangle's circle holds the far corner of a neighbour, then by Delaunay's lemma no circle holds any corner.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..model.steps import NOBODY
from .predicates import in_circle, left_turn, signs


class Verdict(NamedTuple):
    """The triangles' `sides`, as in a `Triangulation`. They are proved right if there are no `suspects`."""

    sides: Array
    suspects: Array


def examine(points: Array, triangles: Array, neighbours: Array) -> Verdict:
    """`neighbours[t, i]` is said to be the triangle that faces corner i of triangle t, or NOBODY."""
    # Each side runs from a to b, and faces the corner `apex`.
    a = triangles.take((1, 2, 0), axis=1).ravel()
    b = triangles.take((2, 0, 1), axis=1).ravel()
    apex = triangles.ravel()
    inner = np.array([a, b, apex])
    on_hull = neighbours.ravel() == NOBODY
    no_apex = np.full(on_hull.sum(), NOBODY, dtype=a.dtype)
    outer = np.array([b[on_hull], a[on_hull], no_apex])
    sides = np.hstack([inner, outer])

    side, twin = _shared_sides(neighbours)
    uses = np.bincount(np.r_[side, twin], minlength=len(a))
    start = a.take(side)
    end = b.take(side)
    miscounted = np.where(on_hull, uses != 0, uses != 1)
    mismatched = (start != b.take(twin)) | (end != a.take(twin))
    if miscounted.any() or mismatched.any():
        return Verdict(sides, triangles.ravel())

    folded = signs(left_turn, points, triangles[:, 0], triangles[:, 1], origin=triangles[:, 2]) <= 0
    crowded = signs(in_circle, points, start, end, apex.take(side), origin=apex.take(twin)) > 0
    suspects = [
        triangles[folded].ravel(),
        inner[:, side[crowded]].ravel(),
        apex[twin[crowded]],
        _dents(points, a[on_hull], b[on_hull]),
    ]
    return Verdict(sides, np.concatenate(suspects))


def _shared_sides(neighbours: Array) -> tuple[Array, Array]:
    """The two sides of each inner edge. The side that faces corner i of triangle t has the number 3t + i."""
    own_number = np.arange(len(neighbours))[:, None]
    side = np.flatnonzero(neighbours > own_number)
    triangle = side // 3
    across = neighbours.take(side)
    looks_back = neighbours.take(across, axis=0) == triangle[:, None]
    twin = 3 * across + looks_back.argmax(axis=1)
    return side, twin


def _dents(points: Array, a: Array, b: Array) -> Array:
    """The corners that keep the edges a → b from being one convex outline."""
    if len(np.unique(a)) < len(a):
        return a
    order = a.argsort()
    following = order[a.searchsorted(b, sorter=order)]
    ax, ay = points[a].T
    bx, by = points[b].T
    eastward = np.where(ax == bx, ay < by, ax < bx)
    turns_back = eastward != eastward[following]
    if turns_back.sum() != 2:  # It winds round more than once.
        return b[turns_back]
    turns = signs(left_turn, points, a, b, origin=b[following])
    turns_right = turns < 0
    doubles_back = turns_back & (turns == 0)
    return b[turns_right | doubles_back]
