import airportsdata
import pytest

import flycheap_edu as fc
from flycheap_edu.catalog.world_airports import US_HUBS


@pytest.mark.parametrize("name", ["random", "clusters", "line"])
def test_the_seed_decides_the_airports(name):
    first, again, other = (fc.example(name, 30, seed).points.tolist() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("name", "alpha", "target"), [("stopover", 2, "E"), ("us_hubs", 1.5, "JFK")])
def test_stops_beat_the_direct_flight(name, alpha, target):
    assert len(fc.solve(fc.example(name), fc.PowerCost(alpha)).path_to(target)) > 2


def test_the_grid_has_ties():
    costs = fc.solve(fc.example("grid"), fc.PowerCost(2)).costs
    assert len(set(costs)) < len(costs) / 2


def test_the_hubs_are_where_the_list_of_airports_has_them():
    listed = airportsdata.load("IATA")
    for code, place in US_HUBS.items():
        assert place == pytest.approx((listed[code]["lat"], listed[code]["lon"]), abs=0.02)
