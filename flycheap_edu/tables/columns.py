"""Which column of a table is which."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError

Choice = Mapping[str, str | int]
"""The user's say: a header, or a position from 0, for "x" and "y" or "lat" and "lon", and perhaps "name"."""

AXES = {
    "lat": r"lat|latitude?|latitudine|breite|breitengrad",
    "lon": r"lon|lng|long|longitude?|longitudine|lange|laenge|langengrad",
    "x": r"x|easting",
    "y": r"y|northing",
}
PADDING = r"(?:coord(?:inate)?|pos|deg(?:rees)?|decimal|dd|km|m|airport)*"
NAMES = ("iata", "iatacode", "ident", "icao", "icaocode", "code", "airportcode", "faa", "gpscode", "localcode")
NAMES_IN_WORDS = ("name", "airportname", "airport", "label", "city", "municipality")
DETAILS = (("name", "airportname"), ("city", "municipality"), ("country", "isocountry"))


@dataclass(frozen=True)
class Columns:
    """Positions. An airport takes its name from the first of `names` that is filled in."""

    axes: dict[str, int]
    names: list[int] = field(default_factory=list)
    details: list[int] = field(default_factory=list)
    """What a search for an airport may match."""
    kind: int | None = None
    """The column that says "large_airport" or "heliport"."""


def key(header: Any) -> str:
    """A header without its case, spacing, accents or bracketed unit."""
    text = re.sub(r"\(.*?\)|\[.*?\]", "", unicodedata.normalize("NFKD", str(header)).casefold())
    return "".join(filter(str.isalnum, text))


def is_header(row: Sequence[Any], chosen: Choice | None = None) -> bool:
    keys = [key(cell) for cell in row]
    if wanted := [key(value) for value in (chosen or {}).values() if isinstance(value, str)]:
        return set(wanted) <= set(keys)
    return any(_matches(a, keys) and _matches(b, keys) for a, b in (("lat", "lon"), ("x", "y")))


def from_header(header: Sequence[Any], where: str, chosen: Choice | None = None) -> Columns:
    keys = [key(cell) for cell in header]
    given = {role: _position(role, value, keys, where) for role, value in checked(chosen).items()}
    found = {role: [given[role]] if role in given else _matches(role, keys) for role in AXES}
    planar = given.keys() & {"x", "y"} or not (found["lat"] and found["lon"])
    roles = ("x", "y") if planar else ("lat", "lon")
    for role in roles:
        if len(found[role]) != 1:
            raise InputError(
                f"{where}: {len(found[role]) or 'none'} of the columns {[str(cell)[:20] for cell in header[:12]]} "
                f"could be {role}. Choose by header or position, as in columns={{'x': 0, 'y': 1}} or {{'lat': …, "
                "'lon': …}."
            )
    axes = {role: found[role][0] for role in roles}
    named = [keys.index(name) for name in (*NAMES, *NAMES_IN_WORDS, "id") if name in keys]
    details = [next((keys.index(name) for name in names if name in keys), None) for names in DETAILS]
    names = [given["name"]] if "name" in given else [i for i in named if i not in axes.values()]
    return Columns(axes, names, [i for i in details if i is not None], keys.index("type") if "type" in keys else None)


def checked(chosen: Any) -> Choice:
    if chosen is None:
        return {}
    if isinstance(chosen, Mapping) and any(chosen.keys() <= {a, b, "name"} for a, b in (("x", "y"), ("lat", "lon"))):
        return chosen
    raise InputError(f"columns is {chosen!r}. Give a dict with the keys 'x' and 'y', or 'lat' and 'lon', or 'name'.")


def _matches(role: str, keys: list[str]) -> list[int]:
    return [i for i, text in enumerate(keys) if re.fullmatch(f"{PADDING}(?:{AXES[role]}){PADDING}", text)]


def _position(role: str, value: str | int, keys: list[str], where: str) -> int:
    if isinstance(value, str) and key(value) in keys:
        return keys.index(key(value))
    if isinstance(value, int) and 0 <= value < len(keys):
        return value
    raise InputError(
        f"{where} has no column {value!r} for {role}. Give a header, or a position from 0 to {len(keys) - 1}."
    )
