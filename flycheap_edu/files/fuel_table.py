"""A user's own fuel table."""

import re
from itertools import islice

from ..errors import InputError, about
from ..model.fuel import KM_PER_NAUTICAL_MILE, FuelCost
from ..tables.columns import key
from ..tables.coordinates import looks_numeric, read_numbers
from ..tables.detection import find_delimiter
from ..tables.records import Row, as_text
from ..tables.text import decode, rows_of
from .disk import FileName, as_path, read_bytes
from .workbook import is_workbook, sheets_of

DISTANCE_UNITS = {"distancekm": 1, "km": 1, "distancenm": KM_PER_NAUTICAL_MILE, "nm": KM_PER_NAUTICAL_MILE}


def read_fuel_cost(path: FileName, aircraft: str | None = None, *, decimal: str | None = None) -> FuelCost:
    """A `FuelCost` from a table with the columns distance_km or distance_nm, fuel_kg, and perhaps aircraft."""
    data = read_bytes(path)
    name = as_path(path)
    with about(name.name):
        if is_workbook(data):
            rows = [row for sheet in islice(sheets_of(data).values(), 1) for row in sheet]
            usual = None
        else:
            text = decode(data)[0]
            delimiter = find_delimiter(text)
            rows = list(rows_of(text, delimiter))
            usual = "," if delimiter == ";" else None
        headers = ([re.sub(r"[\W_]", "", str(cell).casefold()) for cell in cells] for _, cells in rows)
        top, header = next(((k, h) for k, h in enumerate(headers) if "fuelkg" in h), (0, []))
        if not (unit := next((each for each in DISTANCE_UNITS if each in header), None)):
            raise InputError("No header was found. Head the columns distance_km (or distance_nm) and fuel_kg.")
        _refuse_ragged(rows[top + 1 :], len(header))
        table = [(line, dict(zip(header, cells, strict=False))) for line, cells in rows[top + 1 :]]
        fleet = {key(row.get("aircraft", "")): as_text(row.get("aircraft")) for _, row in table}
        chosen = (
            key(aircraft) if aircraft and "aircraft" in header else next(iter(fleet), "") if len(fleet) < 2 else None
        )
        if table and chosen not in fleet:
            raise InputError(f"The table has the aircraft {list(fleet.values())}. Choose one of them with aircraft=.")
        table = [(line, row) for line, row in table if key(row.get("aircraft", "")) == chosen]
        cells = {
            what: [row.get(column, "") for _, row in table] for what, column in (("distance", unit), ("fuel", "fuelkg"))
        }
        numbers = read_numbers(dict(cells), lambda i: f"Line {table[i][0]}", decimal, usual)
        return FuelCost(fleet.get(chosen or "") or aircraft or name.stem, numbers * (DISTANCE_UNITS[unit], 1))


def _refuse_ragged(rows: list[Row], width: int) -> None:
    for line, cells in rows:
        if any(map(looks_numeric, cells[width:])):
            raise InputError(f"Line {line} has more cells than the header. Write numbers with no commas in them.")
