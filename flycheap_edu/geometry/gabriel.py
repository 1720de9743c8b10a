"""The Gabriel graph: the edges pq whose open disk with diameter pq holds no other point."""

from typing import NamedTuple

import numpy as np

from ..model.arrays import Array
from ..model.steps import NOBODY
from .delaunay import unit_scaled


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
    obtuse = sum((x.take(a) - (v := x.take(apex))) * (x.take(b) - v) for x in unit_scaled(points).T.copy()) < 0
    keys = np.minimum(a, b).astype(np.int64) * len(points) + np.maximum(a, b)
    edges = np.sort(keys.compress(a < b))
    edges = edges[np.diff(edges, prepend=-1) > 0]
    witness, spoilt = np.full(len(edges), NOBODY), np.flatnonzero(obtuse & (apex != NOBODY))
    spoilt = spoilt[keys[spoilt].argsort()]
    witness[edges.searchsorted(keys[spoilt])] = apex[spoilt]
    return Edges(*np.divmod(edges, len(points)), witness)
