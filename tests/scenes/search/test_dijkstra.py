import numpy as np
import pytest

import flycheap_edu as fc
from flycheap_edu.scenes.search.methods import story_of
from tests.oracle import power_fares, scipy_costs
from tests.scenes.reading import layer, names_shown

STOPOVER = story_of(fc.trace(fc.example("stopover"), fc.PowerCost(2), target="E"))


def test_the_queue_lists_the_best_offers_in_order_at_every_choice():
    airports = fc.example("random", 70, seed=3)  # More steps than one replay checkpoint holds.
    story, fares = story_of(fc.trace(airports, fc.PowerCost(3))), power_fares(airports.points, 3)
    d = scipy_costs(fares)
    for k in (k for k, step in enumerate(story.trace) if step.kind == "choose"):
        S = np.flatnonzero(d < story.trace[k].price * (1 - 1e-12))
        T = np.setdiff1d(np.arange(70), S)
        offers = d[S, None] + fares[np.ix_(S, T)]
        expected = [(S[offers[:, i].argmin()], T[i]) for i in offers.min(axis=0).argsort()[:13]]
        assert [row.flight for row in story.queue(k).rows] == expected
        assert story.queue(k).note.startswith(f"{len(T)} entr")


def test_rows_that_came_changed_or_left_are_marked():
    marks = [[row.mark for row in STOPOVER.queue(k).rows] for k in range(1, 5)]
    assert marks == [["came"] * 4, ["chosen", "", "", ""], ["left", "", "", ""], ["", "changed", "changed"]]


def test_sentences_carry_the_numbers():
    assert "d[B] + l(B, D) = 13 + 17 = 30, which beats 50 from A" in STOPOVER.sentence(4)
    assert "A → B → D → E, at 40; flying direct costs 100" in STOPOVER.sentence(len(STOPOVER.trace) - 1)


def test_the_plane_shows_s_t_the_offers_and_the_final_path():
    middle, end = STOPOVER.scene(4).picture, STOPOVER.scene(len(STOPOVER.trace) - 1).picture
    assert [len(layer(middle, name)) for name in ("in S", "in T", "tree", "best offer", "new offer")] == [
        2,
        3,
        1,
        1,
        2,
    ]
    assert (len(layer(middle, "cheapest path")), len(layer(end, "cheapest path"))) == (0, 3)


@pytest.mark.parametrize("k", [2, 1502])
def test_labels_thin_out_but_keep_the_airports_that_matter(k):
    airports = fc.example("usa")
    story = story_of(fc.trace(airports, fc.PowerCost(1.5), target="JFK"))
    shown, step = names_shown(story.scene(k).picture), story.trace[k]
    assert 10 < len(shown) < 70
    assert {"JFK", airports.names[step.u], airports.names[step.v]} <= shown
