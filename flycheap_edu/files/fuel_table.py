"""A user's own fuel table."""

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any, NamedTuple

from ..arrays import Array
from ..errors import InputError, about, advice, arguments, offering
from ..model.fuel import KM_PER_NAUTICAL_MILE, FuelCost
from ..tables.columns import key
from ..tables.coordinates import looks_numeric, read_numbers
from ..tables.quantities import Quantity, squeezed
from ..tables.records import Row, as_text
from ..tables.text import DELIMITERS, check_marks, code_page_notes, decode, rows_of
from .archives import unpacked
from .disk import FileName, as_path, read_bytes
from .workbook import computed, is_workbook, sheets_of

KG_PER_POUND = 0.45359237
DISTANCE = Quantity(
    "distance",
    dict.fromkeys(("km", "kilometres", "kilometers"), 1)
    | dict.fromkeys(("nm", "nmi", "nauticalmiles"), KM_PER_NAUTICAL_MILE),
    "distance_km or distance_nm",
    unit_is_a_header=True,
)
FUEL = Quantity(
    "fuel",
    dict.fromkeys(("kg", "kilograms"), 1)
    | dict.fromkeys(("t", "tonnes"), 1000)
    | dict.fromkeys(("lb", "lbs", "pounds"), KG_PER_POUND),
    "fuel_kg, fuel_t or fuel_lb",
)
TOTALS = ("total", "totals", "sum")
AVERAGES = ("average", "mean")
COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
"""Not a spreadsheet's error, such as #DIV/0!. An aircraft may be called #1, so its figures are looked at too."""
LONGEST_TITLE = 1000
"""In rows."""
HEADER_IN_WORDS = re.compile(
    rf"(?i)\b(distance|fuel)[ \t]+(?:in[ \t]+)?[(\[]?({'|'.join([*DISTANCE.units, *FUEL.units])})\b[)\]]?"
)


class Flight(NamedTuple):
    where: str
    aircraft: str
    distance: Any
    fuel: Any


def read_fuel_cost(
    path: FileName,
    aircraft: str | None = None,
    *,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> FuelCost:
    """A `FuelCost` from a table with the columns distance_km or distance_nm, fuel_kg, and perhaps aircraft.

    The other arguments are needed only when an error asks for one.
    """
    check_marks(delimiter, decimal)
    data = read_bytes(path)
    file = as_path(path)
    with about(file.name), offering(arguments("aircraft", "decimal", "delimiter", "encoding", "sheet")):
        data = _the_file(unpacked(data))
        if is_workbook(data):
            table = _from_workbook(sheets_of(data), sheet)
        else:
            text, guessed = decode(data, encoding)
            delimiter = delimiter or _delimiter(text)
            table = FuelTable(list(_rows(text, delimiter)), "Line")
            if guessed and not (aircraft and str(aircraft).isascii()):
                table.notes += code_page_notes((flight.aircraft for flight in table.flights), text)
        flights = table.flights_of(aircraft)
        numbers = table.numbers(flights, decimal, usual="," if delimiter == ";" else None)
        cost = FuelCost(flights[0].aircraft or aircraft or file.stem, numbers)
    for note in table.notes:
        warnings.warn(f"{file.name}: {note}", stacklevel=2)
    return cost


def _the_file(files: Mapping[str, bytes]) -> bytes:
    if len(files) > 1:
        raise InputError(f"The archive holds the files {list(files)[:12]}. Unpack it, and open the fuel table itself.")
    return next(iter(files.values()))


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    if delimiter != " ":
        return rows_of(text, delimiter)
    rows = rows_of(HEADER_IN_WORDS.sub(r"\1_\2", text), delimiter)
    # NumPy writes its header as a comment.
    return ((line, cells[1:] if cells[0] == "#" and _merit_as_header(cells) > 2 else cells) for line, cells in rows)


def _delimiter(text: str) -> str:
    """The one that best reveals a header."""
    if stated := re.match(r'"?sep=(.)', text):
        return stated[1]

    def merit(delimiter: str) -> int:
        top: list[Row] = []
        with suppress(InputError):  # If this is the delimiter, the full reading will report the fault.
            top += islice(_rows(text[:200_000], delimiter), LONGEST_TITLE)
        return _merit_of_best(top)

    return max((*DELIMITERS, ":"), key=merit)


def _from_workbook(sheets: Mapping[str, Iterator[Row]], wanted: str | None) -> "FuelTable":
    """The sheet that was asked for, or the first with the best header."""
    if wanted is not None and wanted not in sheets:
        raise InputError(f"There is no sheet {wanted!r}. Choose one of {list(sheets)}.")
    tops = {title: list(islice(rows, LONGEST_TITLE)) for title, rows in sheets.items() if wanted in (None, title)}
    merits = {title: _merit_of_best(top) for title, top in tops.items() if top}
    if not merits:
        return FuelTable([], "Row")
    best = max(merits, key=merits.__getitem__)
    table = FuelTable([*tops[best], *sheets[best]], "Row")
    if others := [title for title, merit in merits.items() if merit and title != best]:
        remedy = advice("You can choose another", sheet=others[0])
        table.notes.append(f"Only the sheet {best!r} was read, and not {others[:5]}. {remedy}")
    return table


def _merit_of_best(rows: list[Row]) -> int:
    return max((_merit_as_header(cells) for _, cells in rows), default=0)


def _merit_as_header(cells: Sequence[Any]) -> int:
    """0 unless both quantities are named, and more for each that has a known unit."""
    merit = 1
    for quantity in (DISTANCE, FUEL):
        if not (columns := quantity.columns_in(cells)):
            return 0
        merit += quantity.unit_of(cells[columns[0]]) in quantity.units
    return merit


class FuelTable:
    """The flights under a header, without comments, a row of units or a total. `line` is the word for a row."""

    def __init__(self, rows: list[Row], line: str) -> None:
        if not rows:
            raise InputError("The file is empty. Give a header, distance_km and fuel_kg, and a row for each distance.")
        top = max(range(min(len(rows), LONGEST_TITLE)), key=lambda k: _merit_as_header(rows[k][1]))
        number, self._header = rows[top]
        self._header_line = f"{line} {number}"
        self._columns = [self._column_of(quantity) for quantity in (DISTANCE, FUEL)]
        self._units: dict[str, dict[str, str]] = {DISTANCE.name: {}, FUEL.name: {}}
        for quantity, i in zip((DISTANCE, FUEL), self._columns, strict=True):
            self._note_unit(quantity, quantity.unit_of(self._header[i]) or "", self._header_line)
        self.notes: list[str] = []
        below = computed(rows[top + 1 :], self._columns)
        body = [(f"{line} {number}", cells) for number, cells in below if not self._is_padding(cells)]
        self.flights = self._flights(self._without_total(self._without_units(body)))
        if not self.flights:
            raise InputError("The table has a header, but no figures. Add a row for each distance, at least two.")

    def _column_of(self, quantity: Quantity) -> int:
        columns = quantity.columns_in(self._header)
        if len(columns) == 1:
            return columns[0]
        cells = [str(cell)[:30] for cell in self._header[:12]]
        if columns:
            raise InputError(f"{self._header_line}: {len(columns)} of {cells} could be the {quantity.name}. Keep one.")
        raise InputError(
            f"No header with both distance and fuel was found; the first row is {cells}. "
            "Head the columns distance_km (or distance_nm) and fuel_kg."
        )

    def _note_unit(self, quantity: Quantity, unit: str, where: str) -> None:
        if unit:
            self._units[quantity.name].setdefault(unit, where)

    def _figures(self, cells: Sequence[Any]) -> list[Any]:
        return [cells[i] if i < len(cells) else "" for i in self._columns]

    def _is_padding(self, cells: Sequence[Any]) -> bool:
        """A comment, a footnote, a rule, or the header again."""
        figures = self._figures(cells)
        if figures == self._figures(self._header) or not any(map(squeezed, cells)):
            return True
        is_comment = bool(COMMENT.match(str(cells[0])))
        if 0 in self._columns or cells[0] == "#":
            return is_comment
        is_footnote = not any(map(as_text, cells[1:]))
        return is_footnote or (is_comment and not all(map(looks_numeric, figures)))

    def _without_units(self, body: list[Row]) -> list[Row]:
        units = [squeezed(cell) for _, cells in body[:1] for cell in self._figures(cells)]
        if not units or not (units[0] in DISTANCE.units or units[1] in FUEL.units):
            return body
        self._note_unit(DISTANCE, units[0], body[0][0])
        self._note_unit(FUEL, units[1], body[0][0])
        return body[1:]

    def _without_total(self, body: list[Row]) -> list[Row]:
        summaries = [where for where, cells in body if _is_summary(cells)]
        if not body or summaries != [body[-1][0]]:
            return body
        self.notes.append(f"{summaries[0]} looks like a summary, and was left out.")
        return body[:-1]

    def _flights(self, body: list[Row]) -> list[Flight]:
        named = [i for i, cell in enumerate(self._header) if squeezed(cell) == "aircraft"]
        flights = []
        for where, cells in body:
            if any(map(looks_numeric, cells[len(self._header) :])):
                raise InputError(
                    f"{where} has more cells than the header. Put quotes around any cell that holds the delimiter."
                )
            aircraft = as_text(cells[named[0]]) if named and named[0] < len(cells) else ""
            flights.append(Flight(where, aircraft, *self._figures(cells)))
        return _filled_down(flights)

    def flights_of(self, aircraft: str | None) -> list[Flight]:
        fleet: dict[str, list[Flight]] = {}
        for flight in self.flights:
            fleet.setdefault(squeezed(flight.aircraft), []).append(flight)
        nameless = fleet.pop("", [])
        if not fleet:
            return nameless
        if nameless and not aircraft:
            raise InputError(f"{nameless[0].where} names no aircraft, though other rows do. Fill it in.")
        if nameless:
            self.notes.append(f"{nameless[0].where} names no aircraft. Such rows were left out.")
        if aircraft and squeezed(aircraft) in fleet:
            return fleet[squeezed(aircraft)]
        likely = [flights for flights in fleet.values() if not aircraft or key(flights[0].aircraft) == key(aircraft)]
        if len(likely) == 1:
            return likely[0]
        names = [flights[0].aircraft[:40] for flights in islice(fleet.values(), 20)]
        remedy = advice("Choose one", aircraft=names[0], otherwise="Keep one")
        raise InputError(f"The table has the aircraft {names}. {remedy}")

    def numbers(self, flights: list[Flight], decimal: str | None, usual: str | None) -> Array:
        """Rows of km and kg."""
        cells: dict[str, Sequence[Any]] = {}
        worths = []
        for quantity in (DISTANCE, FUEL):
            parts = [quantity.split(getattr(flight, quantity.name)) for flight in flights]
            for flight, (_, unit) in zip(flights, parts, strict=True):
                self._note_unit(quantity, unit, flight.where)
            cells[quantity.name] = [number for number, _ in parts]
            worths.append(quantity.worth(self._units[quantity.name], self._header_line))
        numbers = read_numbers(cells, lambda i: flights[i].where, decimal, usual)
        _refuse_unless_rising(flights, numbers)
        return numbers * worths


def _is_summary(cells: Sequence[Any]) -> bool:
    """An "average" in a later column is more likely a remark on that row's figure."""
    return squeezed(cells[0]) in AVERAGES or any(squeezed(cell) in TOTALS for cell in cells)


def _filled_down(flights: list[Flight]) -> list[Flight]:
    """Where cells were merged, each aircraft is named once, at the top of its rows."""
    names = [flight.aircraft for flight in flights if flight.aircraft]
    if not names or len(set(names)) < len(names):
        return flights
    filled = flights[:1]
    for flight in flights[1:]:
        filled.append(flight._replace(aircraft=flight.aircraft or filled[-1].aircraft))
    return filled


def _refuse_unless_rising(flights: list[Flight], numbers: Array) -> None:
    if len(flights) < 2:
        raise InputError(f"{flights[0].where} is the only row for this aircraft. Give at least two distances.")
    for shorter, longer in pairwise(numbers[:, 0].argsort(kind="stable")):
        if (numbers[longer] <= numbers[shorter]).any():
            first, second = (f"{numbers[i, 1]:g} for a distance of {numbers[i, 0]:g}" for i in (shorter, longer))
            raise InputError(
                f"{flights[shorter].where} has the fuel {first}, and {flights[longer].where.lower()} has {second}. "
                "Both must rise: mend one, or tell several aircraft apart in a column headed aircraft."
            )
