"""Tables that write the same three places in different ways."""

import random
import re
import warnings

import numpy as np
import pandas as pd
import pytest

import flycheap_edu as fc
from flycheap_edu.errors import offering
from flycheap_edu.files.airport_files import parse_airports

NAMES = ("Alba", "Port Bell", "Cove")
PLACES = np.array([[51.51, -0.1275], [-34.6025, -58.38], [1.35, 103.9925]])


def parse(text, **options):
    return parse_airports(text.encode(), "mine.csv", **options)


def fields(role, angle):
    """What a template may use: {lat}, {latD}, {latM}, {latS}, {latH} and so on."""
    seconds = round(abs(angle) * 3600)
    forms = {
        "": angle,
        "Abs": abs(angle),
        "Neg": -angle,
        "Rad": np.radians(angle),
        "E7": round(angle * 1e7),
        "Sign": "-" if angle < 0 else "+",
        "H": {"lat": "NS", "lon": "EW"}[role][int(angle < 0)],
        "Word": {"lat": ("North", "South"), "lon": ("East", "West")}[role][int(angle < 0)],
        "D": seconds // 3600,
        "M": seconds // 60 % 60,
        "S": seconds % 60,
        "Minutes": seconds % 3600 / 60,
        "Seconds": seconds,
    }
    return {role + suffix: value for suffix, value in forms.items()}


def table(header, row, places=PLACES):
    """In the row, <…> stands for the latitude and then the longitude, with the text after | between them."""
    if "<" in row:
        before, _, rest = row.partition("<")
        inner, _, after = rest.partition(">")
        angle, _, between = inner.partition("|")
        row = before + angle.replace("@", "lat") + between + angle.replace("@", "lon") + after
    rows = [
        row.format(name=name, **fields("lat", lat), **fields("lon", lon))
        for name, (lat, lon) in zip(NAMES, places, strict=True)
    ]
    return "\n".join([header, *rows])


APART = "{name},<{@D},{@M},{@S},{@H}|,>"
PLAIN = "{name},{lat},{lon}"
CLEAR = [
    ("name,LatD,LatM,LatS,NS,LonD,LonM,LonS,EW", APART),
    ("name,LAT_DEG,LAT_MIN,LAT_SEC,LAT_HEMIS,LONG_DEG,LONG_MIN,LONG_SEC,LONG_HEMIS", APART),
    ("name,latd,latm,lats,latns,longd,longm,longs,longew", APART),
    ("name,Lat (°),Lat ('),Lat (''),Lat (N/S),Lon (°),Lon ('),Lon (''),Lon (E/W)", APART),
    ("name,Latitude,Min,Sec,Dir,Longitude,Min,Sec,Dir", APART),
    ("name,Latitude,,,,Longitude,,,", APART),
    ("", APART),
    ("", "{name}:<{@D:03}:{@M:03}:{@S:03}:{@H}|:>:1610"),
    ("", "{name} <{@D} {@M} {@S} {@H}| >"),
    ("", "{name} <{@D}° {@M}' {@S}'' {@H}| >"),
    ("", "{name},<{@H},{@Abs}|,>"),
    ("", "{name},<{@Abs},{@H}|,>"),
    ("name lat lon", "{name} <{@D} {@M} {@S} {@H}| >"),
    ("name,lat_d,lat_m,lat_s,lon_d,lon_m,lon_s", "{name},<{@Sign}{@D},{@M},{@S}|,>"),
    ("name;lat deg;lat min;N/S;lon deg;lon min;E/W", "{name};<{@D};{@Minutes};{@H}|;>"),
    ("name,lat_deg,lat_min,lat_dir,lat_decimal,lon_deg,lon_min,lon_dir,lon_decimal", "{name},<{@D},{@M},{@H},{@}|,>"),
    ("name,latitude,N/S,longitude,E/W", "{name},<{@Abs},{@H}|,>"),
    ("name,latitude,N/S,longitude,E/W", "{name},<{@},{@H}|,>"),
    ("name,lat,hemisphere,lon,hemisphere", "{name},<{@Abs},{@Word}|,>"),
    ("name,lat,lat_sign,lon,lon_sign", "{name},<{@Abs},{@Sign}|,>"),
    ("name,GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude", "{name},<{@H},{@Abs}|,>"),
    ("name,lat,lon,ns,ew", "{name},{latAbs},{lonAbs},{latH},{lonH}"),
    ("name,lat,lon,hemispheres", "{name},{latAbs},{lonAbs},{latH}{lonH}"),
    ("name,lat,a,lon,b", "{name},<{@D:02}{@Minutes:07.4f},{@H}|,>"),
    ("name,Latitude (°N),Longitude (°W)", "{name},{lat},{lonNeg}"),
    ("name,Latitude (S),Longitude (E)", "{name},{latNeg},{lon}"),
    ("name,lat_north,lon_west", "{name},{lat},{lonNeg}"),
    ("name,North Latitude,West Longitude", "{name},{lat},{lonNeg}"),
    ("name,lat [deg N],lon [+W]", "{name},{lat},{lonNeg}"),
    ("name,lat (south negative),lon (west positive)", "{name},{lat},{lonNeg}"),
    ("name,lat (+N/-S),lon (-W/+E)", PLAIN),
    ("name,lat (S<0),lon (west is minus)", PLAIN),
    ("name,lat (pilot's),lon (W-)", PLAIN),
    ("name,lat°,lat',lat\",lon°,lon',lon\"", "{name},<{@Sign}{@D},{@M},{@S}|,>"),
    ("name,lat,lon,unit", "{name},<{@Rad}|,>,rad"),
    ("name: lat: lon", "{name}: {lat}: {lon}"),
    ("name,lat,lon", "{name},<{@D}{@H}{@M:02} {@S}|,>"),
    ("name,lat (N/S),lon (E/W)", PLAIN),
    ("name,lat (°N),lon (°W)", "{name},<{@Abs}{@H}|,>"),
    ("name,lat (rad),lon (rad)", "{name},<{@Rad}|,>"),
    ("name,latitude_radians,longitude_radians", "{name},<{@Rad}|,>"),
    ("name lat [rad] lon [rad]", "{name} <{@Rad}| >"),
    ("name,lat (rad),lat (deg),lon (rad),lon (deg)", "{name},<{@Rad},{@}|,>"),
    ("name,latitudeE7,longitudeE7", "{name},<{@E7}|,>"),
    ("name,lat (arcsec),lon (arcsec)", "{name},<{@Seconds}{@H}|,>"),
    ("name,Y (latitude),X (longitude)", PLAIN),
    ("name,stop_lat,stop_lon", PLAIN),
    ("name,lat,lon,lat_min,lat_max,min,region", PLAIN + ",1,2,3,North"),
    ("name,state,lat,lon,wind", "{name},NE,{lat},{lon},SW"),
    ("name:lat:lon", "{name}:{lat}:{lon}"),
    ("name,lat,lon", "{name},{latD:02}{latM:02}{latS:02}{latH},{lonD:03}{lonM:02}{lonS:02}{lonH}"),
    ("name,lat,lon", "{name},<{@H}{@D}{@M:02}{@S:02}.00|,>"),
    ("name,lat (DDMMSS),lon (DDDMMSS)", "{name},<{@Sign}{@D}{@M:02}{@S:02}|,>"),
    ("name,lat (DD.MMSS),lon (DD.MMSS)", "{name},<{@Sign}{@D}.{@M:02}{@S:02}|,>"),
    ("name,lat,lon", "{name},<{@D:03}-{@M:02}-{@S:02}.0000{@H}|,>"),
    ("name,lat,lon", "{name},<{@Sign}{@D}-{@M:02}-{@S:02}|,>"),
    ("name,lat,lon", "{name},<{@D}:{@M:02}:{@S:02}{@H}|,>"),
    ("name,lat,lon", "{name},<{@D}d{@M}m{@S}s{@H}|,>"),
    ("name,lat,lon", "{name},<{@Sign}{@D}d {@M}m {@S}s|,>"),
    ("name,lat,lon", "{name},<{@D}.{@M:02}.{@S:02}{@H}|,>"),
    ("name,lat,lon", "{name},<{@Abs} degrees {@Word}|,>"),
    ("", "{name},<{@D}-{@M:02}-{@S:02}{@H}|,>,120"),
    ("name,lat/lon", '{name},"{lat}, {lon}"'),
    ("name;lng_lat", "{name};{lon},{lat}"),
    ("name,place", "{name},<{@D}°{@M}′{@S}″{@H}| >"),
    ("name,position", "{name},<{@D:02}{@M:02}{@S:02}{@H}|>"),
    ("name\tcoordinates", "{name}\t{latSign}{latD:02}{latM:02}{latS:02}{lonSign}{lonD:03}{lonM:02}{lonS:02}"),
    ("name,geom", "{name},SRID=4326;POINT({lon} {lat})"),
]
DOUBTFUL = [
    ("name,coordinates", '{name},"{lat}, {lon}"', "latitude was taken to come first.*plane"),
    ("name\tlocation", "{name}\t{lat} {lon}", "latitude was taken"),
    ("", '{name},"({lat}, {lon})"', "latitude was taken"),
    ("name,coordinates", '{name},"[{lon}, {lat}]"', "longitude was taken"),
    ("WKT,name", "POINT Z ({lon} {lat} 12),{name}", "longitude and latitude.*'x': 0, 'y': 0"),
    ("", "{name},<{@Sign}{@D}:{@M:02}:{@S:02}|,>", "Latitude was taken"),
    ("name,Latitude,,,,Longitude,,,\n,Deg,Min,Sec,N/S,Deg,Min,Sec,E/W", APART, "Line 2 was read as part"),
    ("name,lat,lon\n,rad,rad", "{name},<{@Rad}|,>", "Line 2"),
    ("name,lat,lon\ntext,degrees_north,degrees_west", "{name},{lat},{lonNeg}", "Line 2"),
    ("name,lat,lon\n,-,-", PLAIN, "Line 2"),
    ("# Angles in radians\nname,lat,lon", "{name},<{@Rad}|,>", "radians, as the title says"),
    ("West is positive\nname,lat,lon", "{name},{lat},{lonNeg}", "as the title says"),
    ("name,lat,lon", "{name},{latSign}{latD:02}{latM:02}{latS:02},{lonSign}{lonD:03}{lonM:02}{lonS:02}", "DDMMSS"),
    ("", "{name},{latAbs},{lonAbs},{latH},{lonH}", "taken from column 4"),
    ("name,lat,,,lon,,", "{name},<{@Sign}{@D},{@M},{@S}|,>", "minutes and seconds"),
    ("name,lat,lon,z,a,b", "{name},{latAbs},{lonAbs},9,{latH},{lonH}", "hemisphere.*“a”"),
]


@pytest.mark.parametrize(("header", "row"), CLEAR)
def test_what_the_file_states_is_obeyed(header, row):
    found = parse(table(header, row))
    assert found.airports.latlon == pytest.approx(PLACES, abs=1e-6)
    assert found.airports.names == NAMES
    assert found.reading.notes == ()


@pytest.mark.parametrize(("header", "row", "note"), DOUBTFUL)
def test_a_guess_is_said_aloud(tmp_path, header, row, note):
    path = tmp_path / "mine.csv"
    path.write_text(table(header, row), encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with pytest.warns(UserWarning, match=note):
            airports = fc.read_airports(path)
    assert airports.latlon == pytest.approx(PLACES, abs=1e-6)
    assert airports.names == NAMES


def test_any_place_survives_the_notations_that_part_an_angle():
    chance = random.Random(1)
    for header, row in CLEAR:
        if "{@S" in row:
            seconds = [[chance.randint(-89 * 3600, 89 * 3600), chance.randint(-647_999, 647_999)] for _ in NAMES]
            places = np.array(seconds) / 3600
            assert parse(table(header, row, places)).airports.latlon == pytest.approx(places, abs=1e-6), header


def test_the_reading_names_every_column_and_the_unit():
    assert parse(table(*CLEAR[0])).reading.told(3, "mine.csv") == (
        "Read 3 airports from mine.csv, in degrees, minutes and seconds: latitude from “LatD” + “LatM” + “LatS” + "
        "“NS”, longitude from “LonD” + “LonM” + “LonS” + “EW”, names from “name”."
    )
    assert parse("1 2").reading.told(1) == "Read 1 airport: x from column 1, y from column 2."
    assert parse("lat (rad),lon (rad)\n1,2").reading.unit == "radians"


def test_chosen_columns_keep_their_minutes_and_units():
    for text, columns in (
        (table(*CLEAR[0]), {"lat": "LatD", "lon": "LonD"}),
        (table("", APART), {"lat": 1, "lon": 5}),
        (table("name,up (rad),along (rad)", "{name},<{@Rad}|,>"), {"lat": 1, "lon": 2}),
        (table("name,North,West", "{name},{lat},{lonNeg}"), {"lat": "North", "lon": "West"}),
        (table("name,where", '{name},"{lat}, {lon}"'), {"lat": 1, "lon": 1}),
        (table("name,where", '{name},"{lon}, {lat}"'), {"lon": 1, "lat": 1}),
        (table("who,lat lon", '{name},"{lat}, {lon}"'), {"name": "who"}),
    ):
        found = parse(text, columns=columns)
        assert found.airports.latlon == pytest.approx(PLACES)
        assert found.reading.notes == ()


@pytest.mark.parametrize(
    ("text", "first", "note"),
    [
        ("lat,lon (°W)\n1,-80\n2,-70", [1, -80], "west positive"),
        ("lat,lon,region\n10,20,South\n30,40,North", [10, 20], "not applied.*N/S"),
        ("lat,lon\n0.72431,-1.40062\n0.61522,2.43909\n0.12345,1", [0.72431, -1.40062], "radians"),
        ('name,coords\nA,"1.5, 2.5"', [1.5, 2.5], "“lon lat”"),
        ("lat,lon,lat_frac,lon_frac\n1,2,0.5,0.25", [1, 2], "No use was made of “lat_frac”, “lon_frac”"),
        ("lat,lon,is_south\n1.5,2.5,true", [1.5, 2.5], "No use was made of “is_south”"),
        ("lat (dms),lon (dms)\n41.3015,8.1", [41.3015, 8.1], "DD.MMSS"),
        ('name,wkt\nA,POINT (2 1)\nB,"LINESTRING (0 0, 1 1)"\nC,"POLYGON ((0 0, 1 1, 1 0))"', [1, 2], "2 lines"),
    ],
)
def test_the_other_reading_is_named(text, first, note):
    found = parse(text)
    assert found.airports.latlon[0].tolist() == first
    assert re.search(note, " ".join(found.reading.notes))


def test_pairs_may_lie_on_a_plane():
    assert parse("id,geometry\n1,POINT (500000 4100000)").airports.points.tolist() == [[500000, 4100000]]
    assert parse('name,at\nA,"1.5, 2.5"', columns={"x": 1, "y": 1}).airports.points.tolist() == [[1.5, 2.5]]
    assert parse("x y\n(1, 2)").airports.points.tolist() == [[1, 2]]
    assert parse('name,xy\nA,"(1, 2)"').airports.points.tolist() == [[1, 2]]


def test_x_and_y_get_one_unit():
    assert parse("x (km),y (m)\n2,500").airports.points.tolist() == [[2, 0.5]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lat,N/S,lon,E/W\n-5,N,6,E", "Line 2: latitude is -5, but its hemisphere is N"),
        ("lat,N/S,lon,E/W\n5,N,6,E\n5,,6,E", "Line 3: the hemisphere of the latitude is empty"),
        ("lat,N/S,lon,E/W\n5,N,6,O", "Line 2: the hemisphere of the longitude is 'O'"),
        ("lat_d,lat_m,lon_d,lon_m\n5,75,6,0", "Line 2: latitude is '5 75'"),
        ("lat (rad),lon (rad)\n41.5,8", "41.5 radians, beyond 90°"),
        ('name,coordinates\nA,\nB,"1.5, 2.5"', "Line 2: “coordinates” is empty"),
        ("lat,lon\n413000,-801500", r"\(DDMMSS\)"),
        ("lat,lon\n417500N,0801500W", "Line 2: latitude"),
        ("lat,lon\n(23.5),4", "minus sign in front"),
        ("from_lat,from_lon,to_lat,to_lon\n1,2,3,4", "2 of the columns"),
        ('name,coords\nA,"1.5, 2.5"\nB,"1.5, 3.5"\nC,7', "Line 4: “coords” is '7', where two"),
    ],
)
def test_refusals_name_the_true_cause(text, message):
    with pytest.raises(fc.InputError, match=message):
        parse(text)


@pytest.mark.parametrize("text", ["a,b\n1,2", "5 1 2\n9 3 4", "x,y\n1,5,2,5", "x\ty\n1,234\t5", "lat,lon\n100,5"])
def test_no_argument_is_named_where_none_can_be_given(text):
    with offering({}), pytest.raises(fc.InputError) as refusal:
        parse(text)
    assert "=" not in str(refusal.value)


def test_a_dataframe_is_read_as_a_file_is():
    parts = pd.DataFrame({"LatD": [33], "LatM": [45], "NS": ["S"], "LonD": [70], "LonM": [30.0], "EW": ["W"]})
    assert fc.Airports(parts).latlon.tolist() == [[-33.75, -70.5]]
    with pytest.warns(UserWarning, match="latitude was taken"):
        assert fc.Airports(pd.DataFrame({"position": [(1.5, 2)]})).latlon.tolist() == [[1.5, 2]]
