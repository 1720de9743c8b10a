import json

import numpy as np
import pytest

import flycheap_edu as fc
from flycheap_edu import cli
from flycheap_edu.model.fuel import AIRCRAFT
from flycheap_edu.solvers.route import cheapest_route
from tests.oracle import SHARED, great_circles, needs_shared, scipy_costs


def route_command(capsys, *words):
    status = cli.main(["route", *map(str, words)])
    return status, "".join(capsys.readouterr())


@needs_shared
def test_the_published_routes(capsys):
    for row in json.loads((SHARED / "expected.json").read_text())["routes"]:
        options = "--aircraft", row["aircraft"], "--airports", SHARED / row["file"], "--json"
        answer = json.loads(route_command(capsys, row["origin"], row["destination"], *options)[1])
        for figure in ("direct_km", "direct_kg", "cheapest_kg"):
            assert answer[figure] == pytest.approx(row[figure], abs=0.011)


@needs_shared
@pytest.mark.parametrize("aircraft", AIRCRAFT)
def test_the_built_in_figures_are_the_published_ones(aircraft):
    assert fc.read_fuel_cost(SHARED / "fuel-burn.csv", aircraft.lower()).same_as(fc.FuelCost(aircraft))


@pytest.mark.parametrize("method", ["dijkstra", "closest_pair", "voronoi_groups"])
def test_a_users_table_over_the_whole_globe(method):
    rng = np.random.default_rng(0)
    lat, lon = rng.uniform(-90, 90, 90), rng.uniform(-180, 180, 90)
    km, cost = great_circles(lat, lon), fc.FuelCost("Mine", [(1000, 600), (2000, 1000), (2600, 1600)])
    truth = scipy_costs(np.where(km <= 2600, np.maximum(200 + 0.4 * km, km - 1000), np.inf))
    np.testing.assert_allclose(fc.solve(fc.Airports.from_latlon(lat, lon), cost, 0, method).costs, truth, rtol=1e-9)


def test_leaving_out_far_detours_changes_no_route():
    airports, cost = fc.real_airports("US"), fc.FuelCost("AT72")
    costs = fc.solve(airports, cost, 0).costs
    for target in range(1, len(airports), 199):
        assert cheapest_route(airports, cost, 0, target).kg == pytest.approx(costs[target], rel=1e-12)


def test_the_command(capsys, tmp_path):
    status, text = route_command(capsys, "lhr", "changi", "--aircraft", "B777")
    assert (status, "88,56" in text, "With 1 stop" in text, "runways" in text) == (0, True, True, True)
    assert "best flown direct" in route_command(capsys, "LHR", "JFK")[1]
    assert "airports match 'London'" in route_command(capsys, "London", "JFK")[1]
    assert route_command(capsys, "LHR", "JFK", "--aircraft", "UFO")[0] == 1
    (tmp_path / "fuel.csv").write_text("Distance (km);Fuel (kg)\n100;50,5\n900;300\n")
    status, text = route_command(capsys, "LAX", "HNL", "--fuel-table", tmp_path / "fuel.csv")
    assert (status, "HNL is unreachable" in text) == (3, True)


@pytest.mark.parametrize("table", [[(1, 2)], [(1, 2), (2, 1)], [(1, 2), (1, 3)], [(1, 2), (np.nan, 3)], "many"])
def test_a_bad_fuel_table_is_refused(table):
    with pytest.raises(fc.InputError, match="fuel table"):
        fc.FuelCost("Mine", table)


@pytest.mark.parametrize("cost", [fc.FuelCost("A320"), fc.PowerCost(1.2)])
def test_ruling_flights_out_by_a_table_changes_no_cost(cost):
    rng = np.random.default_rng(0)
    lat, lon = rng.uniform(-90, 90, 700), rng.uniform(-180, 180, 700)
    paths = fc.solve(fc.Airports.from_latlon(lat, lon), cost, method="dijkstra")
    np.testing.assert_allclose(paths.costs, scipy_costs(cost.of_distance(great_circles(lat, lon))), rtol=1e-9)
