"""Independent answers, and the awkward inputs to try them on."""

from pathlib import Path

import numpy as np
import pytest
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra
from scipy.spatial.distance import cdist

SHARED = Path(__file__).parents[2] / "shared" / "data"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the public data folder is not beside the checkout")


def scipy_costs(fares, source=0):
    """SciPy's Dijkstra on a full matrix. Zero and tiny fares are flights; only inf is not."""
    return dijkstra(csgraph_from_dense(fares, null_value=np.inf), indices=source)


def power_fares(points, alpha):
    return cdist(points, points) ** alpha


def great_circles(lat, lon):
    """All distances in km, by Vincenty's formula for the sphere."""
    lat, apart = np.radians(lat), np.radians(np.subtract.outer(lon, lon))
    sin, cos = np.sin(lat), np.cos(lat)
    across = np.hypot(cos * np.sin(apart), np.outer(cos, sin) - np.outer(sin, cos) * np.cos(apart))
    return 6371.0088 * np.arctan2(across, np.outer(sin, sin) + np.outer(cos, cos) * np.cos(apart))


def assert_cheapest(paths, fares, source=0):
    """The costs are SciPy's, and the parents form a tree whose flights add up to them."""
    np.testing.assert_allclose(paths.costs, scipy_costs(fares, source), rtol=1e-9, atol=0)
    assert paths.parents[source] == -1
    for p in range(len(fares)):
        if np.isinf(paths.costs[p]):
            assert paths.parents[p] == -1
        elif p != source:
            u = paths.parents[p]
            assert paths.costs[u] + fares[u, p] == pytest.approx(paths.costs[p], rel=1e-9, abs=0)
            assert paths.path_to(p)[0] == source


def _circle(n):
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack([np.cos(angles), np.sin(angles)])


AWKWARD = {
    "one": lambda rng, n: rng.random((1, 2)),
    "two": lambda rng, n: rng.random((2, 2)),
    "uniform": lambda rng, n: rng.random((n, 2)),
    "duplicates": lambda rng, n: rng.random((n // 3 + 1, 2))[rng.integers(0, n // 3 + 1, n)],
    "all the same": lambda rng, n: np.full((n, 2), 3.5),
    "collinear": lambda rng, n: np.outer(rng.integers(0, 4 * n, n), [3.0, 1.0]),
    "nearly collinear": lambda rng, n: np.outer(rng.random(n), [0.3, 0.7]),
    "vertical": lambda rng, n: np.outer(rng.random(n), [0.0, 1.0]),
    "grid": lambda rng, n: rng.integers(0, 7, (n, 2)).astype(float),
    "cocircular": lambda rng, n: _circle(n),
    "huge offset": lambda rng, n: rng.random((n, 2)) + 1e12,
    "tiny scale": lambda rng, n: rng.random((n, 2)) * 1e-30,
    "huge scale": lambda rng, n: rng.random((n, 2)) * 1e30,
    "nested clusters": lambda rng, n: 0.5 + rng.random((n, 2)) * rng.choice([1, 1e-4, 1e-7, 1e-11], (n, 1)),
}


def awkward_cases(kind, count=4, most=60):
    """Seeded (points, source) pairs of one awkward kind."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        points = AWKWARD[kind](rng, int(rng.integers(3, most)))
        yield points, int(rng.integers(len(points)))
