"""Time and memory to read as many airports as the full OurAirports list has, and ten times as many."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

import flycheap_edu as fc
from benchmarks.measuring import Row, megabytes, seconds

ROWS = 85_000


class Layout(NamedTuple):
    """`row` is filled with a number, a latitude and a longitude."""

    opening: str
    row: str
    between: str = "\n"
    closing: str = ""


OURAIRPORTS = Layout(
    "id,ident,type,name,latitude_deg,longitude_deg,elevation_ft,continent,iso_country,iso_region,municipality,"
    "scheduled_service,icao_code,iata_code,gps_code,local_code,home_link,wikipedia_link,keywords\n",
    '{0},"X{0}","small_airport","Flugvöllur number {0}",{1},{2},20,"EU","IS","IS-4","Town {0}","no",,,"X{0}",,,,',
)
OTHERS = {
    "JSON records": Layout("[", '{{"name": "Flugvöllur {0}", "lat": {1}, "lon": {2}}}', ",\n", "]"),
    "GeoJSON": Layout(
        '{"type": "FeatureCollection", "features": [',
        '{{"type": "Feature", "properties": {{"name": "Flugvöllur {0}"}}, '
        '"geometry": {{"type": "Point", "coordinates": [{2}, {1}]}}}}',
        ",\n",
        "]}",
    ),
    "KML": Layout(
        "<kml><Document>",
        "<Placemark><name>Flugvöllur {0}</name><Point><coordinates>{2},{1}</coordinates></Point></Placemark>",
        closing="</Document></kml>",
    ),
}


def write(path: Path, layout: Layout, rows: int) -> None:
    places = np.random.default_rng(0).uniform(-90, 90, (rows, 2)).tolist()
    body = layout.between.join(layout.row.format(i, *place) for i, place in enumerate(places))
    path.write_text(layout.opening + body + layout.closing, encoding="utf-8")


def measure(layout: Layout, rows: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "airports")
        write(path, layout, rows)
        return seconds(lambda: fc.read_airports(path)), megabytes(lambda: fc.read_airports(path))


def growth(layout: Layout, time: float, memory: float) -> str:
    long_time, long_memory = measure(layout, 10 * ROWS)
    return f"{long_time / time:.0f} times the time, {long_memory / memory:.0f} the memory"


def files() -> Iterator[Row]:
    time, memory = measure(OURAIRPORTS, ROWS)
    yield Row("`read_airports`, 85,000 rows", "", f"{time:.1f} s", "2", time < 2)
    yield Row("Ten times the rows", "85,000 rows", growth(OURAIRPORTS, time, memory))
    for name, layout in OTHERS.items():
        time, memory = measure(layout, ROWS)
        yield Row(f"{name}, 850,000 rows", f"85,000 rows: {time:.1f} s", growth(layout, time, memory))
