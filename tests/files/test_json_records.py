import json

import pandas as pd
import pytest

import flycheap_edu as fc
from flycheap_edu.files.airport_files import is_scenario, preview
from flycheap_edu.files.scenario import scenario_bytes
from tests.files.samples import AIRPORTS, CSV, RECORDS, listed, parse

FRAME = pd.DataFrame(RECORDS)
SAVED = {
    **{f"pandas, {shape}": FRAME.to_json(orient=shape) for shape in ("records", "columns", "index", "split", "table")},
    **{
        f"named rows, {shape}": FRAME.set_index("name").to_json(orient=shape) for shape in ("columns", "index", "split")
    },
    "a record on each line": FRAME.to_json(orient="records", lines=True),
    "a list for each column": FRAME.to_dict("list"),
    "rows under a header": [["name", "lat", "lon"], *AIRPORTS],
    "wrapped": {"count": 3, "tags": ["a", "b"], "result": {"page": 1, "airports": RECORDS}},
    "wrapped, beside a centre": {"centre": {"lat": 0, "lon": 0}, "airports": RECORDS},
    "wrapped, with a centre": {"lat": 0, "lon": 0, "airports": RECORDS},
    "numbers as text": [{field: str(value) for field, value in record.items()} for record in RECORDS],
    "keys in any order": [RECORDS[0] | {"open": True}, dict(reversed(RECORDS[1].items())), RECORDS[2]],
    "inner objects": [
        {"country": {"code": "XX"}, "name": name, "geometry": {"location": {"lat": lat, "lng": lon}}}
        for name, lat, lon in AIRPORTS
    ],
    "keyed, with inner objects": {name: {"location": {"lat": lat, "lng": lon}} for name, lat, lon in AIRPORTS},
    "keyed, and wrapped": {"data": {name: {"lat": lat, "lon": lon} for name, lat, lon in AIRPORTS}},
    "a pair whose key gives its order": [{"name": name, "lnglat": [lon, lat]} for name, lat, lon in AIRPORTS],
    "a pair that can be read only one way": [{"name": name, "coordinates": [lon, lat]} for name, lat, lon in AIRPORTS],
    "keyed pairs": {name: {"latlng": [lat, lon]} for name, lat, lon in AIRPORTS},
    "a pair with a height": [{"name": name, "lnglat": [lon, lat, 30]} for name, lat, lon in AIRPORTS],
    "geometries, and a line among them": [
        {"name": "Border", "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}},
        *({"name": name, "geometry": {"type": "Point", "coordinates": [lon, lat]}} for name, lat, lon in AIRPORTS),
    ],
    "in a script": f"// Week 3\nvar airports = {json.dumps(RECORDS)};\n",
    "inner points": [{"name": name, "at": {"type": "Point", "coordinates": [lon, lat]}} for name, lat, lon in AIRPORTS],
    "points with names": [{"type": "Point", "name": name, "coordinates": [lon, lat]} for name, lat, lon in AIRPORTS],
}


@pytest.mark.parametrize("kind", SAVED)
def test_each_shape_gives_the_same_airports(kind):
    assert listed(parse(SAVED[kind])) == AIRPORTS


def test_pairs_lie_in_the_plane():
    frame = pd.DataFrame([[0, 1], [3.5, 4]])
    unnamed = [frame.to_json(orient=shape) for shape in ("values", "records", "columns", "split")]
    for pairs in (*unnamed, {"points": [[0, 1], [3.5, 4]]}, {"x": [0, 3.5], "y": [1, 4]}):
        assert parse(pairs).airports.points.tolist() == [[0, 1], [3.5, 4]]
    named = parse({"Home": [0, 1], "Away": [3.5, 4]}).airports
    assert named.names == ("Home", "Away")
    assert named.points.tolist() == [[0, 1], [3.5, 4]]


def test_airports_may_be_called_x_and_y():
    pairs = {name: [k, 1] for k, name in enumerate("VWXYZ")}
    for keyed in (pairs, {name: {"x": x, "y": y} for name, (x, y) in pairs.items()}):
        airports = parse(keyed).airports
        assert dict(zip(airports.names, airports.points.tolist(), strict=True)) == pairs


def test_a_record_with_two_places_needs_a_choice():
    flights = [{"from": {"lat": 1, "lon": 2}, "to": {"lat": 3, "lon": 4}}]
    with pytest.raises(fc.InputError, match=r"from\.lat"):
        parse(flights)
    assert parse(flights, columns={"lat": "to.lat", "lon": "to.lon"}).airports.latlon.tolist() == [[3, 4]]


def test_a_title_in_brackets_is_not_json():
    assert listed(parse(f"[2024] Airports\n{CSV}")) == AIRPORTS


def test_of_two_lists_one_is_chosen():
    both = {"old": RECORDS[:1], "new": RECORDS}
    with pytest.raises(fc.InputError, match="sheet='old'"):
        parse(both)
    assert listed(parse(both, sheet="new")) == AIRPORTS


def test_unknown_keys_can_be_picked_from_the_preview():
    records = [{"who": name, "across": lon, "up": lat} for name, lat, lon in AIRPORTS]
    header, rows = preview(json.dumps(records).encode(), "mine")
    assert header == ["who", "across", "up"]
    assert rows[0] == ["Zürich", "8.25", "47.5"]
    assert listed(parse(records, columns={"lat": 2, "lon": 1, "name": 0})) == AIRPORTS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ([*RECORDS, {"name": "Nowhere", "lat": 1}], "Record 4: longitude is empty"),
        ([*RECORDS, {"lat": True, "lon": 1}], "Record 4: latitude is 'true'"),
        ([*RECORDS, None], "Record 4 is 'None'"),
        ({"x": [1, 2], "y": [1]}, "Record 2: y is empty"),
        ('{"A": [0, 1], "A": [2, 3]}', "'A' has two values"),
        ('[{"x": 1, "y": 2},\n{"x": 1 "y": 2}]', "Line 2, character 9: the JSON is broken"),
        ("[{'x': 1, 'y': 2}]", "double quotes"),
        ('[{"name": "\\ud83d", "x": 1, "y": 2}]', "half of a character"),
        ([{"lat": [1, 2], "lon": [3, 4]}], "Record 1: latitude is"),
        ('[{"x": 1, "y": 2},]', "comma"),
        ('[{"x": 1, "y": 2}', "ends too soon"),
        ('[{"name": "東京空港表示", "x": 1, "y": 2}]'.encode("cp932"), "not UTF-8"),
        ("{}", "no list of airports"),
        ("[1, 2, 3]", "no list of airports"),
        (scenario_bytes("Stepper", {}), "saved scenario"),
    ],
    ids=range(15),
)
def test_refusals(content, message):
    with pytest.raises(fc.InputError, match=message):
        parse(content)


def test_a_scenario_is_known_by_its_contents():
    saved = scenario_bytes("Stepper", {"step": 3})
    assert all(map(is_scenario, [saved, saved[:-9], saved.decode().encode("utf-16")]))
    assert not is_scenario(json.dumps([{"name": "flycheap-scenario", "x": 1, "y": 2}]).encode())
