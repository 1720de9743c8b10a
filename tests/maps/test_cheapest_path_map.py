import mpmath
import numpy as np
import pytest
from matplotlib.path import Path
from scipy.spatial.distance import cdist

import flycheap_edu as fc
from flycheap_edu.geometry.outlines import signed_area
from tests.oracle import AWKWARD, awkward_cases, power_fares, scipy_costs


def chart_of(points, alpha, source=0):
    return fc.cheapest_path_map(fc.solve(points, fc.PowerCost(alpha), source))


@pytest.mark.parametrize("alpha", [1.3, 2, 4])
def test_exits_and_faces_agree_with_brute_force(alpha):
    rng = np.random.default_rng(0)
    points = rng.random((25, 2))
    chart, d = chart_of(points, alpha), scipy_costs(power_fares(points, alpha))
    probes = rng.uniform(*chart.window, (2000, 2))
    truth = (d + cdist(probes, points) ** alpha).argmin(axis=1)
    assert (chart.exit_of(probes) == truth).all()
    drawn = np.full(len(probes), -1)
    for face in chart.faces:
        drawn[Path(face.outline).contains_points(probes)] = face.exit
    assert (drawn != truth).sum() <= 2
    area = sum(signed_area(ring) for face in chart.faces for ring in face.rings)
    assert area == pytest.approx(np.prod(np.subtract(*chart.window)), rel=1e-3)


def test_a_close_up_finds_the_border_where_fifty_digits_put_it():
    with mpmath.workdps(50):
        x = float(mpmath.findroot(lambda x: (x**2 + 1) ** 1.5 - 8 - ((x - 2) ** 2 + 1) ** 1.5, 2))
    chart = chart_of([(0, 0), (2, 0)], 3)
    assert chart.exit_of([(x - 1e-10, 1), (x + 1e-10, 1)]).tolist() == [0, 1]
    left, _ = chart.faces_in((x - 1e-6, 1 - 1e-6), (x + 1e-6, 1 + 1e-6))
    level = left.outline[np.abs(left.outline[:, 1] - 1) < 3e-9]
    assert level[:, 0].max() == pytest.approx(x, abs=2e-9)


@pytest.mark.parametrize("kind", AWKWARD)
def test_at_alpha_two_no_airport_has_two_faces_and_at_one_all_flights_are_direct(kind):
    for points, source in awkward_cases(kind, count=2, most=30):
        exits = [face.exit for face in chart_of(points, 2, source).faces]
        assert 0 < len(exits) == len(set(exits))
        (only,) = chart_of(points, 1, source).faces
        assert (points[only.exit] == points[source]).all()


def test_a_region_can_fall_into_pieces():
    exits = [face.exit for face in chart_of(fc.example("split"), 5).faces]
    assert len(exits) > len(set(exits))


def test_an_early_stop_a_short_range_and_a_wind():
    points = [(0, 0), (1, 0), (2, 0)]
    assert fc.cheapest_path_map(fc.solve(points, fc.PowerCost(2), target=1)).exit_of((3, 0)) == 2
    short = fc.cheapest_path_map(fc.solve(points, fc.RadialCost(lambda x: np.where(x < 1.5, x**2, np.inf))))
    assert short.exit_of([(3, 0), (9, 9)]).tolist() == [2, -1]
    assert len(fc.cheapest_path_map(fc.solve(points, fc.WindCost((1, 0), 2, alpha=2))).faces) == 3


def test_the_globe_is_refused_with_the_remedy():
    with pytest.raises(fc.InputError, match="projected"):
        fc.cheapest_path_map(fc.solve(fc.real_airports("BE"), fc.PowerCost(2)))
