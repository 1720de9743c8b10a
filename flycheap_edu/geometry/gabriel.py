"""The Gabriel graph: it joins two points p and q if the open disk with diameter pq holds no other point."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..model.steps import NOBODY
from .predicates import acute, signs


class Edges(NamedTuple):
    """Each edge once, with p < q. `witness` is a point inside its disk, or NOBODY for a Gabriel edge."""

    p: Array
    q: Array
    witness: Array


def with_witnesses(points: Array, sides: Array) -> Edges:
    """If the disk of a Delaunay edge holds any point, it holds the third corner of one of the edge's triangles.

    By Thales, a corner is inside just when its angle is obtuse. On the globe, the same test on chords is right.
    """
    a, b, apex = sides
    angle_signs = signs(acute, points, a, b, origin=apex)
    obtuse = (angle_signs < 0) & (apex != NOBODY)
    # One number names an edge, whichever way its side runs.
    lesser = np.minimum(a, b).astype(np.int64)
    greater = np.maximum(a, b)
    keys = lesser * len(points) + greater
    edges = np.sort(keys.compress(a < b))
    is_new = np.diff(edges, prepend=-1) > 0
    edges = edges[is_new]
    spoilt = np.flatnonzero(obtuse)
    spoilt = spoilt[keys[spoilt].argsort()]  # Looking keys up in order is faster.
    witness = np.full(len(edges), NOBODY)
    spoilt_edges = edges.searchsorted(keys[spoilt])
    witness[spoilt_edges] = apex[spoilt]
    p, q = np.divmod(edges, len(points))
    return Edges(p, q, witness)
