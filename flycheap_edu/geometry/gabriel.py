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


def apex_in_disk(points: Array, sides: Array) -> Array:
    """For each side ab of a triangle: is the apex in the disk on ab?

    If any point is in the disk of a Delaunay edge, one of its two apexes is.
    By Thales, an apex is inside just when its angle is obtuse.
    """
    a, b, apex = sides
    is_obtuse = signs(acute, points, a, b, origin=apex) < 0
    return is_obtuse & (apex != NOBODY)


def with_witnesses(points: Array, sides: Array) -> Edges:
    """The edges of a Delaunay triangulation. On the globe, the same test on chords is right."""
    a, b, apex = sides
    obtuse = apex_in_disk(points, sides)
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
