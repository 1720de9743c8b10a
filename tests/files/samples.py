"""The same three airports, written in each format."""

import io
import json
import zipfile

import openpyxl

from flycheap_edu.files.airport_files import parse_airports

AIRPORTS = [("Zürich", 47.5, 8.25), ("Lima", -12.0, -77.125), ("Perth", -31.75, 116.0)]
CSV = "name,lat,lon\n" + "".join(f"{name},{lat},{lon}\n" for name, lat, lon in AIRPORTS)
RECORDS = [{"name": name, "lat": lat, "lon": lon} for name, lat, lon in AIRPORTS]


def parse(content, **options):
    """Bytes, text, or anything else as JSON."""
    if not isinstance(content, str | bytes):
        content = json.dumps(content, ensure_ascii=False)
    return parse_airports(content.encode() if isinstance(content, str) else content, "mine", **options)


def listed(directory):
    airports = directory.airports
    return [(name, *place) for name, place in zip(airports.names, airports.latlon.tolist(), strict=True)]


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def collection(features, **more):
    return {"type": "FeatureCollection", "features": features, **more}


def placemark(name, shape):
    return f"<Placemark><name>{name}</name>{shape}</Placemark>\n"


def point(coordinates):
    return f"<Point><coordinates>{coordinates}</coordinates></Point>"


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>\n{body}</Document></kml>'


FEATURES = [feature("Point", [lon, lat], name=name) for name, lat, lon in AIRPORTS]
PLACEMARKS = "".join(placemark(name, point(f"{lon},{lat},0")) for name, lat, lon in AIRPORTS)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def edited(workbook, change):
    """With `change` made to the first sheet's XML."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(parts | {sheet: change(parts[sheet].decode())})
