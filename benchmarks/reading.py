"""Time and memory to read a file shaped like the full OurAirports list, and one ten times as long.

Run it from the checkout: python -m benchmarks.reading
"""

import tempfile
import tracemalloc
from pathlib import Path
from time import perf_counter

import numpy as np

import flycheap_edu as fc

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
        start = perf_counter()
        fc.read_airports(path)
        seconds = perf_counter() - start
        tracemalloc.start()
        fc.read_airports(path)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return seconds, peak / 1e6


if __name__ == "__main__":
    for rows in (85_000, 850_000):
        print("| {:,} | {:.1f} | {:.0f} |".format(rows, *measure(rows)))
