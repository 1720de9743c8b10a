import numpy as np
import pytest

import flycheap_edu as fc
from flycheap_edu.model.problem import Problem
from flycheap_edu.scenes.search.methods import story_of
from flycheap_edu.solvers.methods import trace_problem
from tests.oracle import power_fares, scipy_costs
from tests.scenes.reading import layer


def test_a_dropped_edge_shows_its_disk_its_witness_and_both_costs():
    story = story_of(fc.trace([(0, 0), (6, 0), (3, 1)], fc.PowerCost(2), method="delaunay"))
    scene = story.scene(1)
    assert "C is inside the disk of A–B. A stop there costs 10 + 10 = 20, and flying direct costs 36" in scene.sentence
    (circle,), (a, b, _) = scene.picture.shapes[0].pieces(), scene.picture.handles
    assert np.hypot(*(circle - (a + b) / 2).T) == pytest.approx(np.hypot(*(a - b)) / 2)
    assert len(layer(scene.picture, "by way of a stop")) == 2


def test_a_forced_run_boxes_exactly_the_wrong_airports():
    airports = fc.example("random")
    story = story_of(trace_problem(Problem.of(airports, fc.PowerCost(1.2)), "delaunay", force=True))
    wrong = ~np.isclose(story.d, scipy_costs(power_fares(airports.points, 1.2)))
    end = story.scene(len(story.trace) - 1)
    assert 0 < len(layer(end.picture, "wrong answer")) == wrong.sum()
    assert f"{wrong.sum()} airports came out wrong" in end.sentence
