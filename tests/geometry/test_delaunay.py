from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import ConvexHull, Delaunay

import flycheap_edu as fc
from flycheap_edu.geometry.delaunay import triangulating
from flycheap_edu.geometry.delaunay_check import examine
from flycheap_edu.geometry.gabriel import with_witnesses
from flycheap_edu.jobs import finish
from tests.geometry.near_misses import NEAR_MISSES
from tests.oracle import AWKWARD


def triangulate(points):
    return finish(triangulating(points))


def edges_of(sides):
    return {(a, b) for a, b, _ in sides.T.tolist() if a < b}


def edges_in(triangles):
    return {pair for triangle in triangles.tolist() for pair in combinations(sorted(triangle), 2)}


def test_the_exact_triangulation_is_qhulls_in_general_position(monkeypatch):
    monkeypatch.setattr("flycheap_edu.geometry.delaunay._qhull", lambda points: None)
    points = np.random.default_rng(0).random((400, 2))
    assert edges_of(triangulate(points).sides) == edges_in(Delaunay(points).simplices)


def test_on_the_globe_it_is_the_convex_hull():
    points = fc.real_airports("BR").points
    assert edges_of(triangulate(points).sides) == edges_in(ConvexHull(points).simplices)


def test_the_edges_with_no_witness_are_the_gabriel_graph():
    points = np.random.default_rng(1).random((60, 2))
    p, q, witness = with_witnesses(points, triangulate(points).sides)
    empty = {
        (a, b)
        for a, b in combinations(range(60), 2)
        if (np.hypot(*(points - (points[a] + points[b]) / 2).T) < np.hypot(*(points[a] - points[b])) / 2 - 1e-12).sum()
        == 0
    }
    assert set(zip(p[witness < 0], q[witness < 0], strict=True)) == empty


@pytest.mark.parametrize("kind", ["nested clusters", "duplicates", "huge offset", "nearly collinear"])
def test_a_large_awkward_input_is_repaired(kind):
    points = AWKWARD[kind](np.random.default_rng(0), 6000)
    source = int(np.hypot(*(points - 0.5).T).argmin())
    fast, plain = (fc.solve(points, fc.PowerCost(2), source, method) for method in ("delaunay", "dijkstra"))
    np.testing.assert_allclose(fast.costs, plain.costs, rtol=1e-9, atol=0)


def test_a_fine_grid_that_is_nearly_cocircular_keeps_its_best_diagonals():
    rng = np.random.default_rng(0)
    fine = (np.indices((20, 20)).reshape(2, -1).T + 1e-5 * rng.random((400, 2))) * 1e-6
    points = np.vstack([fine, rng.random((5600, 2)) - 0.3])
    fast, plain = (fc.solve(points, fc.PowerCost(2), 0, method) for method in ("delaunay", "dijkstra"))
    np.testing.assert_allclose(fast.costs, plain.costs, rtol=1e-9, atol=0)


def circumcentre(a, b, c):
    u, v = b - a, c - a
    area = u[0] * v[1] - u[1] * v[0]
    assert area > 0
    return a + np.array([v[1] * (u @ u) - u[1] * (v @ v), u[0] * (v @ v) - v[0] * (u @ u)]) / (2 * area)


@pytest.mark.parametrize("few", [0, 5000], ids=["repaired", "redone"])
@pytest.mark.parametrize("kind", NEAR_MISSES)
def test_in_fractions_every_circle_is_empty_and_every_witness_is_right(kind, few, monkeypatch):
    monkeypatch.setattr("flycheap_edu.geometry.delaunay.FEW", few)
    for seed in range(3):
        points = np.unique(NEAR_MISSES[kind](np.random.default_rng(seed), 14), axis=0)
        exact = np.frompyfunc(Fraction, 1, 1)(points)
        sides = triangulate(points).sides
        triangles = [(a, b, c) for a, b, c in sides.T if a < min(b, c)]
        assert len(points) - len(edges_of(sides)) + len(triangles) == 1  # Euler's formula.
        for a, b, c in triangles:
            squares = ((exact - circumcentre(*exact[[a, b, c]])) ** 2).sum(axis=1)
            assert squares.min() == squares[a]
        for p, q, witness in zip(*with_witnesses(points, sides), strict=True):
            inside = ((exact - exact[p]) * (exact - exact[q])).sum(axis=1) < 0
            assert inside[witness] if witness >= 0 else not inside.any()


def fan(count, closed):
    """Triangles around point 0, and their neighbours."""
    rim = count if closed else count + 1
    triangles = np.array([(0, 1 + i, 1 + (i + 1) % rim) for i in range(count)])
    neighbours = np.array([(-1, (i + 1) % count, (i - 1) % count) for i in range(count)])
    if not closed:
        neighbours[0, 2] = neighbours[-1, 1] = -1
    return triangles, neighbours


def star(step):
    angles = 2 * np.pi * step * np.arange(7) / 7
    return [(0, 0), *zip(np.cos(angles), np.sin(angles), strict=True)]


@pytest.mark.parametrize(
    ("points", "mesh", "is_right"),
    [
        pytest.param([(0, 0), (1, 0), (1, 1), (0, 1)], fan(2, False), True, id="square"),
        pytest.param([(0, 0), (1, 0), (1, 1), (0, 1 - 2**-53)], fan(2, False), False, id="wrong diagonal"),
        pytest.param([(0, 0), (1, -1e-300), (0, 1), (-1, 0)], fan(2, False), False, id="dent"),
        pytest.param([(0, 0), (1, 1), (2, 2)], fan(1, False), False, id="flat"),
        pytest.param(star(1), fan(7, True), True, id="once round"),
        pytest.param(star(2), fan(7, True), False, id="twice round"),
    ],
)
def test_the_certificate_passes_only_what_is_right(points, mesh, is_right):
    assert (len(examine(np.array(points, dtype=float), *mesh).suspects) == 0) == is_right


def test_the_exact_method_pauses_before_each_point():
    points = AWKWARD["nearly collinear"](np.random.default_rng(0), 200)
    assert [status.done for status in triangulating(points)] == list(range(3, 200))
