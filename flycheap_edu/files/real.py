"""The world's airports, from the airportsdata package (MIT licence)."""

from collections.abc import Iterable
from functools import cache

import airportsdata

from ..model.airports import Airports
from ..model.errors import InputError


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


def with_codes(codes: Iterable[str]) -> Airports:
    chosen = [records()[code] for code in codes]
    return Airports.from_latlon([r["lat"] for r in chosen], [r["lon"] for r in chosen], [r["iata"] for r in chosen])


@cache
def records() -> dict[str, airportsdata.Airport]:
    return airportsdata.load("IATA")
