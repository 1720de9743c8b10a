import pytest

import flycheap_edu as fc
from flycheap_edu.scenes.search.methods import story_of
from tests.oracle import AWKWARD, awkward_cases


@pytest.mark.parametrize("kind", AWKWARD)
def test_the_subsets_on_show_cover_the_airports_and_lead_with_the_solvers_choice(kind):
    points, source = next(awkward_cases(kind, most=40))
    story = story_of(fc.trace(points, fc.PowerCost(1.5), source, "closest_pair"))
    for k, step in enumerate(story.trace):
        if step.kind == "choose":
            subsets, first = story.subsets.after(k), story.queue(k).rows[0]
            assert (first.flight, first.mark) == ((step.u, step.v), "chosen")
            assert set(subsets.slot_of) == set(subsets.made)
            assert len(subsets.made) <= max(2, len(points).bit_length())
