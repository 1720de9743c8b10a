from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import ConvexHull, Delaunay

import flycheap_edu as fc
from flycheap_edu.geometry.delaunay import triangulate
from flycheap_edu.geometry.exact_delaunay import exact_sides
from flycheap_edu.geometry.gabriel import with_witnesses
from tests.oracle import AWKWARD


def edges_of(sides):
    return {(a, b) for a, b, _ in sides.T.tolist() if a < b}


def edges_in(triangles):
    return {pair for triangle in triangles.tolist() for pair in combinations(sorted(triangle), 2)}


def test_the_exact_triangulation_is_qhulls_in_general_position():
    points = np.random.default_rng(0).random((400, 2))
    assert edges_of(exact_sides(points)[0]) == edges_in(Delaunay(points).simplices)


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
