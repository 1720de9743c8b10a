"""Time and memory to read a file shaped like the full OurAirports list, and one ten times as long."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import flycheap_edu as fc
from benchmarks.measuring import Row, megabytes, seconds

HEADER = (
    "id,ident,type,name,latitude_deg,longitude_deg,elevation_ft,continent,iso_country,iso_region,municipality,"
    "scheduled_service,icao_code,iata_code,gps_code,local_code,home_link,wikipedia_link,keywords\n"
)
ROW = '{0},"X{0}","small_airport","Flugvöllur number {0}",{1},{2},20,"EU","IS","IS-4","Town {0}","no",,,"X{0}",,,,\n'


def measure(rows: int) -> tuple[float, float]:
    places = np.random.default_rng(0).uniform(-90, 90, (rows, 2))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "airports.csv")
        path.write_text(HEADER + "".join(ROW.format(i, *place) for i, place in enumerate(places)), encoding="utf-8")
        return seconds(lambda: fc.read_airports(path)), megabytes(lambda: fc.read_airports(path))


def files() -> Iterator[Row]:
    (time, memory), (long_time, long_memory) = measure(85_000), measure(850_000)
    yield Row("`read_airports`, 85,000 rows", "", f"{time:.1f} s", "2", time < 2)
    yield Row(
        "Ten times the rows",
        "85,000 rows",
        f"{long_time / time:.0f} times the time, {long_memory / memory:.0f} the memory",
    )
