import subprocess
import sys

import numpy as np
import pytest

import flycheap_edu as fc


def test_airports_keep_their_own_unchangeable_points():
    points = np.array([(0.0, 0), (1, 1)])
    airports = fc.Airports(points)
    points[0] = 9
    assert airports.points[0].tolist() == [0, 0]
    with pytest.raises(ValueError, match="read-only"):
        airports.points[0] = 1


def test_a_quarter_of_the_equator():
    airports = fc.Airports.from_latlon([0, 0], [135, -135])
    assert airports.distance(0, 1) == pytest.approx(np.pi / 2 * 6371.0088)


@pytest.mark.parametrize("country", ["FR", "FJ", "NZ"])  # Fiji and New Zealand straddle the date line.
def test_projecting_a_country_keeps_its_distances(country):
    globe = fc.real_airports(country)
    flat, (u, v) = globe.projected(), np.triu_indices(len(globe), 1)
    assert flat.names == globe.names
    np.testing.assert_allclose(flat.distance(u, v), globe.distance(u, v), rtol=0.02)


def test_the_projection_has_north_up_and_east_right():
    britain = fc.real_airports("gb").projected()
    heathrow, glasgow = (britain.points[britain.index(code)] for code in ("LHR", "GLA"))
    assert np.sign(glasgow - heathrow).tolist() == [-1, 1]


def test_solving_loads_no_widget_or_plotting_library():
    script = (
        "import sys, flycheap_edu as fc; fc.solve([(0, 0), (1, 1)], fc.PowerCost(2));"
        "print({'ipywidgets', 'bqplot', 'matplotlib', 'traitlets', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_a_dict_or_a_zip_gives_airports_and_a_name_gets_advice():
    assert fc.Airports({"Home": (0, 0), "Away": (3, 4)}).names == ("Home", "Away")
    assert fc.Airports(zip([0, 3], [0, 4], strict=True)).distance(0, 1) == 5
    with pytest.raises(fc.InputError, match="read_airports"):
        fc.Airports("mine.csv")
