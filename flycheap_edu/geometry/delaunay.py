"""The Delaunay triangulation of any points, in the plane or on the globe, with none left out.

Qhull is fast, but rounding can make it drop points or misplace edges. So its answer is checked,
and what is in doubt is done again exactly.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import Delaunay, QhullError, cKDTree

from ..model.arrays import Array
from ..model.steps import NOBODY
from .exact_delaunay import exact_sides

SLACK = 1e-10  # Four points this close to a circle may take either diagonal: the costs differ by no more.
MOST_REDONE_WHOLE = 5_000


class Triangulation(NamedTuple):
    """`sides` has the rows (a, b, apex): the triangle to the left of a → b has that third corner, or NOBODY.

    Every edge is there in both directions. `tests` counts geometric tests; Qhull's are put at log₂ n a point.
    """

    sides: Array
    tests: int


def triangulate(points: Array) -> Triangulation:
    """A point that repeats another gets one edge, to its twin. Past 5,000 points, a repair can leave spare edges."""
    distinct, copies, twins = _without_copies(points)
    # With neighbours close together in memory, large inputs run a third faster.
    distinct = distinct[
        cKDTree(unit_scaled(points.take(distinct, axis=0)), 256, compact_nodes=False, balanced_tree=False).indices
    ]
    if len(distinct) == 1:
        sides, tests = np.empty((3, 0), dtype=int), 0
    else:
        sides, tests = (_in_plane if points.shape[1] == 2 else _on_globe)(points.take(distinct, axis=0))
    links = [np.r_[copies, twins], np.r_[twins, copies], np.full(2 * len(copies), NOBODY)]
    return Triangulation(np.hstack([_renumbered(sides, distinct), links], dtype=np.int32), tests)


def unit_scaled(points: Array) -> Array:
    """The points at a width of about 1, so that products stay in range. Scaling by a power of two is exact."""
    return np.ldexp(points, -width_exponent(points))


def width_exponent(points: Array) -> int:
    return int(np.frexp(max(np.ptp(axis) for axis in points.T))[1])


def _without_copies(points: Array) -> tuple[Array, Array, Array]:
    """The indices of the distinct points, of the others, and of the distinct point that each of those repeats."""
    everyone = np.arange(len(points))
    if np.diff(np.sort(points[:, 0])).all():
        return everyone, everyone[:0], everyone[:0]
    order = np.lexsort(points.T)
    is_new = np.r_[True, (points[order[1:]] != points[order[:-1]]).any(axis=1)]
    return order[is_new], order[~is_new], order[is_new][is_new.cumsum() - 1][~is_new]


def _renumbered(sides: Array, numbers: Array, nobody: int = NOBODY) -> Array:
    return np.append(numbers, nobody).astype(np.int32).take(sides)


def _in_plane(points: Array) -> Triangulation:
    n, scaled = len(points), unit_scaled(points)
    try:
        mesh = _qhull(scaled - [axis.mean() for axis in scaled.T])
    except QhullError:  # Too few points, or all in a line.
        return Triangulation(*exact_sides(points))
    triangles, across, tests = mesh.simplices, mesh.neighbors, n * n.bit_length() + mesh.simplices.size
    if triangles.max() >= n:  # Qhull's own extra point has leaked into the answer.
        return Triangulation(*exact_sides(points))
    z = scaled[:, 0] + 1j * scaled[:, 1]
    inner = np.array([triangles.take(order, axis=1).ravel() for order in ((1, 2, 0), (2, 0, 1), (0, 1, 2))])
    b, a, _ = inner[:, across.ravel() == NOBODY]
    sides = np.hstack([inner, np.array([a, b, np.full_like(a, NOBODY)])])
    if len(triangles) == 2 * n - 2 - len(a) and _is_delaunay(z, inner, triangles, across.ravel()):
        return Triangulation(sides, tests)
    if n <= MOST_REDONE_WHOLE:
        return Triangulation(*exact_sides(points))
    # Any true edge that is missing has both its ends in doubt, and is an edge of their own triangulation too.
    doubted = np.union1d(_in_doubt(z - z.mean(), triangles), a)
    patch, more = exact_sides(points[doubted])
    return Triangulation(np.hstack([sides, _renumbered(patch, doubted)]), 3 * tests + more)


def _qhull(points: Array) -> Delaunay:
    """The answer is checked afterwards, so Qhull first tries without its own safeguards, which are slow."""
    try:
        return Delaunay(points, qhull_options="Qbb Q0 Q5")
    except QhullError:
        return Delaunay(points)


def _is_delaunay(z: Array, sides: Array, triangles: Array, across: Array) -> bool:
    """Whether no triangle is flat or folded over, and the two angles that face each edge add up to at most 180°."""
    a, b, apex = sides
    corner = z.take(apex)
    angles = (z.take(b) - corner) * (z.take(a) - corner).conj()
    if not (angles.imag > 0).all():
        return False
    wide = np.flatnonzero((angles.real < 0) & (across != NOBODY))
    facing = z[triangles.take(across[wide], axis=0).sum(axis=1) - a[wide] - b[wide]]
    other = (z[a[wide]] - facing) * (z[b[wide]] - facing).conj()
    return bool((np.angle(angles[wide]) + np.angle(other) <= np.pi + SLACK).all())


def _in_doubt(z: Array, triangles: Array) -> Array:
    """The points that are in no triangle, too close to another to judge, or in a triangle whose circle is not empty."""
    tree = cKDTree(np.column_stack([z.real, z.imag]), balanced_tree=False)
    a, b = (z[triangles[:, i]] - z[triangles[:, 0]] for i in (1, 2))
    area = (a.conj() * b).imag
    with np.errstate(all="ignore"):
        radius = (abs(a) ** 2 * b - abs(b) ** 2 * a) / (2j * area)
        sound = (area > 0) & (abs(radius) > 1e-6) & (abs(radius) < 1e6)
    centres = z[triangles[sound, 0]] + radius[sound]
    sound[sound] = tree.query(np.column_stack([centres.real, centres.imag]))[0] >= abs(radius[sound]) * (1 - SLACK)
    doubt = np.bincount(triangles.ravel(), minlength=len(z)) == 0
    doubt[triangles[~sound]] = True
    doubt[triangles[np.minimum(abs(a), np.minimum(abs(b), abs(a - b))) < 1e-6]] = True
    doubt[tree.query(tree.data[doubt], k=2)[1]] = True
    doubt[triangles[doubt[triangles].any(axis=1)]] = True
    return np.flatnonzero(doubt)


def _on_globe(points: Array) -> Triangulation:
    """The edges of the points' convex hull in space.

    Projection from one point, the pole, keeps circles. So the others have the triangulation of their
    images, and the pole, which has gone to infinity, is joined to the images on the hull.
    """
    pole = int(cKDTree(points).query(points, k=2)[0][:, 1].argmax())
    others = np.delete(np.arange(len(points)), pole)
    offsets, tangents = points[others] - points[pole], np.linalg.svd(points[pole, None])[2][1:]
    sides, tests = triangulate(offsets @ tangents.T / np.square(offsets).sum(axis=1, keepdims=True))
    outer = _renumbered(sides[:, sides[2] == NOBODY], others, pole)
    spokes = [np.roll(outer, shift, axis=0) for shift in (1, 2)]
    if not outer.size:
        spokes = [np.array([[pole, others[0]], [others[0], pole], [NOBODY, NOBODY]])]
    return Triangulation(np.hstack([_renumbered(sides, others, pole), *spokes]), tests)
