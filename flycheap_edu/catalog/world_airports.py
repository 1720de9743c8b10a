"""The world's airports, from the airportsdata package (MIT licence)."""

from collections.abc import Iterable
from functools import cache

from ..errors import InputError
from ..libraries import airportsdata
from ..model.airport_lookup import Directory
from ..model.airports import Airports

US_HUBS = {
    "SFO": (37.618806, -122.375417),
    "SEA": (47.449889, -122.311778),
    "LAX": (33.942496, -118.408049),
    "PHX": (33.434278, -112.011583),
    "SLC": (40.788393, -111.977773),
    "DEN": (39.861667, -104.673167),
    "DFW": (32.897233, -97.037695),
    "IAH": (29.984435, -95.341442),
    "MSP": (44.881972, -93.221778),
    "STL": (38.748698, -90.370026),
    "ORD": (41.97694, -87.90815),
    "ATL": (33.6367, -84.427864),
    "MIA": (25.795361, -80.290116),
    "JFK": (40.639928, -73.778692),
}
"""Latitudes and longitudes, copied out so that the first widget does not wait for the whole list."""


def real_airports(country: str | None = None) -> Airports:
    """The airports that have an IATA code, named and ordered by it: all, or one country's.

    `country` is a two-letter ISO code. They lie on the globe; `.projected()` gives a flat map.

    >>> "CDG" in real_airports("FR").names
    True
    """
    wanted = None if country is None else str(country).strip().upper()
    codes = sorted(code for code, record in records().items() if wanted in (None, record["country"]))
    if not codes:
        raise InputError(
            f"No airports are listed for the country {country!r}. Give a two-letter ISO code: 'FR', 'GB', 'US', …"
        )
    return with_codes(codes)


@cache
def real_directory() -> Directory:
    """The data has no sizes, so "major" is a guess: International by name, or in an IATA metropolitan area."""
    airports = real_airports()
    in_big_cities = {code for city in airportsdata.load_iata_macs().values() for code in city["airports"]}
    rows = [records()[code] for code in airports.names]
    details = [", ".join(filter(None, (r["name"], r["city"], r["country"], r["icao"]))) for r in rows]
    major = [r["iata"] in in_big_cities or "International" in r["name"] for r in rows]
    return Directory(airports, details, major, "named International, or serve a city with several airports")


def with_codes(codes: Iterable[str]) -> Airports:
    chosen = [records()[code] for code in codes]
    return Airports.from_latlon([r["lat"] for r in chosen], [r["lon"] for r in chosen], [r["iata"] for r in chosen])


@cache
def records() -> dict[str, "airportsdata.Airport"]:
    return airportsdata.load("IATA")
