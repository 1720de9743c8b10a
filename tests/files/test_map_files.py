import json

import pytest

import flycheap_edu as fc
from flycheap_edu.files.airport_files import preview
from tests.files.samples import (
    AIRPORTS,
    FEATURES,
    PLACEMARKS,
    collection,
    feature,
    kml,
    listed,
    parse,
    placemark,
    point,
)


def gpx(body):
    return f'<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">{body}</gpx>'


def gpx_points(tag, airports=AIRPORTS):
    return "".join(f'<{tag} lon="{lon}" lat="{lat}"><name>{name}</name></{tag}>' for name, lat, lon in airports)


def crs(name):
    return {"type": "name", "properties": {"name": name}}


def declaring(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>{kml(PLACEMARKS)}'


ARCGIS = [{"attributes": {"NAME": name}, "geometry": {"x": lon, "y": lat}} for name, lat, lon in AIRPORTS]
LINE = "<LineString><coordinates>0,0 1,1</coordinates></LineString>"
SAVED = {
    "GeoJSON": collection(FEATURES),
    "GeoJSON in UTF-16": json.dumps(collection(FEATURES)).encode("utf-16"),
    "GeoJSON with a system": collection(FEATURES, crs=crs("urn:ogc:def:crs:OGC:1.3:CRS84")),
    "a list of features": FEATURES,
    "a sequence of features": "".join(f"\x1e{json.dumps(each)}\n" for each in FEATURES),
    "heights, and properties that mislead": [
        feature("Point", [lon, lat, 400], lat=0, lon=0, lat_dir="S", station_name=name) for name, lat, lon in AIRPORTS
    ],
    "ArcGIS": {"spatialReference": {"wkid": 4326}, "features": ARCGIS},
    "KML": kml(PLACEMARKS),
    "KML in folders, after a comment": f"\n <!-- <gpx> -->{kml(f'<Folder><Folder>{PLACEMARKS}</Folder></Folder>')}",
    "KML with prefixes": kml(PLACEMARKS).replace("<", "<k:").replace("<k:/", "</k:"),
    "KML with spaces and a camera": kml(
        "".join(
            placemark(f"<![CDATA[ {name} ]]>", "<LookAt><latitude>1</latitude></LookAt>" + point(f"\n {lon}, {lat}\n"))
            for name, lat, lon in AIRPORTS
        )
    ),
    "KML in its declared code page": declaring("macintosh").encode("mac-roman"),
    "KML saved again as UTF-16": declaring("UTF-8").encode("utf-16"),
    "KML saved again as UTF-8": declaring("ISO-8859-1"),
    "GPX waypoints": gpx(gpx_points("wpt")),
    "a GPX route": gpx(f"<rte><name>Trip</name>{gpx_points('rtept')}</rte>"),
}


@pytest.mark.parametrize("kind", SAVED)
def test_each_kind_of_map_gives_the_same_airports(kind):
    directory = parse(SAVED[kind])
    assert listed(directory) == AIRPORTS
    assert directory.reading.notes == ()
    assert directory.reading.unit == "decimal degrees"


ROUND_TRIP = f"{gpx_points('wpt', AIRPORTS[:2])}<rte>{gpx_points('rtept', AIRPORTS + AIRPORTS[:1])}</rte>"
TRACK = f"<trk><trkseg>{gpx_points('trkpt')}</trkseg></trk>"
SHAPES = [feature("LineString", [[0, 0], [1, 1]]), feature("Polygon", [[]]), feature("MultiPolygon", [[[]]])]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (
            collection([*SHAPES, *FEATURES, {"type": "Feature", "geometry": None}]),
            "1 line, 2 polygons, 1 empty feature",
        ),
        (kml(placemark("a", LINE) + PLACEMARKS + placemark("b", "<Polygon/>")), "1 line, 1 polygon"),
        (
            kml(
                PLACEMARKS.replace("<Point>", f"<MultiGeometry>{LINE}<Point>").replace(
                    "</Point>", "</Point></MultiGeometry>"
                )
            ),
            "3 lines",
        ),
        (gpx(gpx_points("wpt") + TRACK), "skipped: 1 track"),
        (gpx(TRACK), "each point of its tracks"),
        (gpx(ROUND_TRIP), "were skipped: 3"),
    ],
    ids=range(6),
)
def test_what_is_skipped_is_counted_in_a_warning(tmp_path, content, note):
    assert listed(parse(content)) == AIRPORTS
    path = tmp_path / "map"
    path.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    with pytest.warns(UserWarning, match=f"map: .*{note}"):
        fc.read_airports(path)


def test_bare_geometries():
    many = {"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]}
    both = {"type": "GeometryCollection", "geometries": [many, {"type": "Point", "coordinates": [5, 6]}]}
    assert parse(both).airports.latlon.tolist() == [[2, 1], [4, 3], [6, 5]]


def test_a_projected_map_lies_in_the_plane():
    directory = parse(collection([feature("Point", [60, 20]), feature("Point", [5e5, 6e6])], crs=crs("EPSG:27700")))
    assert directory.airports.points.tolist() == [[60, 20], [5e5, 6e6]]
    assert "EPSG:27700" in directory.reading.notes[0]


def test_properties_name_and_describe_the_airports():
    features = [
        feature("Point", [1, 2], name="North Field", iata_code="NFD", type="large_airport", owner="Ann"),
        feature("Point", [3, 4], name="Roof", iata_code=None, type="heliport", owner="Bo"),
    ]
    directory = parse(features)
    assert directory.airports.names == ("NFD", "Roof")
    assert directory.details == ["North Field", "Roof"]
    assert directory.unfit == ["", "heliport"]
    assert parse(features, columns={"name": "Owner"}).airports.names == ("Ann", "Bo")
    data = '<ExtendedData><Data name="IATA"><value>NFD</value></Data></ExtendedData>'
    assert listed(parse(kml(placemark("North Field", data + point("1,2"))))) == [("NFD", 2, 1)]


def test_the_advice_for_swapped_coordinates_works():
    swapped = collection([feature("Point", [lat, lon], name=name) for name, lat, lon in AIRPORTS])
    with pytest.raises(fc.InputError, match=r"Feature 3: .* swapped.*columns=\{'lat': 0, 'lon': 1\}"):
        parse(swapped)
    assert listed(parse(swapped, columns={"lat": 0, "lon": 1})) == AIRPORTS
    assert preview(json.dumps(swapped).encode(), "mine")[1][0] == ["47.5", "8.25", "Zürich"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (collection(SHAPES), "no points, only 1 line, 2 polygons"),
        (collection([]), "no points"),
        (collection([feature("Point", [1])]), r"Feature 1 is at \[1\]"),
        (collection([feature("Point", [True, None])]), "not two finite numbers"),
        (collection([feature("Point", [10**400, 1])]), "not two finite numbers"),
        (collection([feature("Circle", [1, 2])]), "not GeoJSON"),
        (collection([*FEATURES, 7]), "Feature 4 is '7'"),
        (collection([feature("Point", [5e5, 6e6])]), "not on the globe. If they lie in a plane"),
        ({"type": "Topology", "objects": {}}, "TopoJSON"),
        (kml(PLACEMARKS + placemark("a", point("8,25,47,5"))), "Line 5: .*decimal points"),
        (kml(placemark("a", point("1,2 3,4"))), "Line 2: the placemark is at"),
        (kml("<NetworkLink/>"), "links to other maps"),
        ("\n\n" + kml(placemark("A & B", point("1,2"))), "Line 4, .*XML is broken"),
        (kml(PLACEMARKS)[:-20], "XML is broken"),
        (gpx('<wpt lat="1"/>'), "Line 2: .*not two finite numbers"),
        (gpx(""), "no points"),
    ],
    ids=range(16),
)
def test_refusals(content, message):
    with pytest.raises(fc.InputError, match=message):
        parse(content)
