import numpy as np
import pytest

import flycheap_edu as fc
from flycheap_edu.solvers import growth
from tests.scenes.reading import layer
from tests.widgets.driving import appearance, caption, click, find


def test_level_by_airports_every_pane_has_settled_as_many(closing):
    race = closing(fc.Race(example="random", level="settled"))
    race.step = 6
    assert len(layer(race._scene().picture, "in S")) == 4 * 7
    click(race, "Last")
    assert [panel.counts[0][1] for panel in race._scene().panels[:4]] == [
        paths.work.total for paths in race.results.values()
    ]
    assert "quadratic dijkstra beats" in caption(race)


def test_level_by_work_the_leanest_method_finishes_first(closing):
    race = closing(fc.Race())
    race.step = race._kinds.index("finish")
    assert [text for text in race._scene().picture.labels[0].texts if "✓" in text] == ["delaunay ✓"]


def test_a_disagreement_would_be_shown(closing):
    race = closing(fc.Race(example="stopover"))
    assert race.agree
    object.__setattr__(race.results["delaunay"], "costs", race.results["delaunay"].costs * 1.001)
    click(race, "Last")
    assert not race.agree
    assert "The answers differ" in "".join(appearance(race)[0])


def test_a_method_that_cannot_take_the_cost_drops_out_and_two_must_stay(closing):
    race = closing(fc.Race(example="stopover", methods=["dijkstra", "delaunay"]))
    race._editor.alpha.value = 1.5
    assert "delaunay is out" in caption(race)
    find(race, "Enter dijkstra").value = False
    assert "two to four" in caption(race)
    with pytest.raises(fc.InputError, match="Leave it out"):
        fc.Race(cost=fc.PowerCost(1), methods=["dijkstra", "delaunay"])


def test_growth_gives_the_exponents(closing, monkeypatch):
    monkeypatch.setattr(growth, "LAST_SIZE", 800)
    race = closing(fc.Race(example="stopover", methods=["dijkstra", "delaunay"]))
    race.measure()
    np.testing.assert_allclose([float(row.cells[2]) for row in race._scene().panels[0].rows], [2, 1.1], atol=0.06)
