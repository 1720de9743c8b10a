"""The world's airports, from the airportsdata package (MIT licence)."""

from collections.abc import Iterable
from functools import cache

import airportsdata

from ..errors import InputError
from ..model.airport_lookup import Directory
from ..model.airports import Airports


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
def records() -> dict[str, airportsdata.Airport]:
    return airportsdata.load("IATA")
