"""Airports from users' files."""

import re
import warnings
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from ..errors import InputError, about
from ..model.airport_lookup import Directory
from ..model.airports import Airports
from ..tables.columns import Choice, checked, is_header
from ..tables.coordinates import looks_numeric
from ..tables.detection import SAMPLE, find_delimiter, find_table
from ..tables.records import Records, Row, read_records
from ..tables.text import decode, rows_of
from .disk import FileName, as_path, read_bytes
from .tsplib import is_tsplib, read_tsplib
from .workbook import is_workbook, sheets_of


def read_airports(
    path: FileName,
    *,
    columns: Choice | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Airports:
    """The airports of a CSV, TSV, plain-text, xlsx, OurAirports, OpenFlights or TSPLIB file, in file order.

    The other arguments are needed only when an error asks for one. `columns` gives a header or a position
    for "x" and "y", or "lat" and "lon", and perhaps "name".
    """
    return read_directory(path, columns, delimiter, decimal, encoding, sheet).airports


def read_directory(path: FileName, *options: Any) -> Directory:
    """The `options` are those of `parse_airports`."""
    return parse_airports(read_bytes(path), as_path(path).name, *options)


def parse_airports(
    data: bytes,
    name: str,
    columns: Choice | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Directory:
    checked(columns)
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal is {decimal!r}. Give '.' or ','.")
    if delimiter is not None and (not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError(f"delimiter is {delimiter!r}. Give one character, such as ',', ';', '\\t' or ' '.")
    with about(name):
        if is_workbook(data):
            found, rows = find_table(_the_sheet(data, sheet, columns), columns, spaced=False)
            records = read_records(rows, found, "Row", decimal)
        else:
            text, guessed = decode(data, encoding)
            records = read_tsplib(text, decimal) if is_tsplib(text) else _read_text(text, columns, delimiter, decimal)
            if guessed:
                _doubt_code_page(records, text, name)
        return Directory.from_records(records)


def is_scenario(data: bytes) -> bool:
    """Whether this is meant as a saved scenario, be it whole or damaged, and not as airports."""
    text = data.replace(b"\0", b"")  # The marks are ASCII, so this serves for UTF-16 too.
    return bool(re.search(rb'"format"\s*:\s*"flycheap-scenario"', text))


def preview(data: bytes, name: str) -> tuple[list[str] | None, list[list[str]]]:
    """The header, if there is one, and the first rows, at the positions that `columns` takes."""
    with about(name):
        if is_workbook(data):
            rows = _the_sheet(data, None, None)
        else:
            text = decode(data)[0]
            rows = rows_of(text, find_delimiter(text))
        top = [[str(cell) for cell in cells] for _, cells in islice(rows, 6)]
    return (None, top) if not top or any(map(looks_numeric, top[0])) else (top[0], top[1:])


def _read_text(text: str, columns: Choice | None, delimiter: str | None, decimal: str | None) -> Records:
    delimiter = delimiter or find_delimiter(text, columns)
    found, rows = find_table(rows_of(text, delimiter), columns, spaced=delimiter == " ")
    return read_records(rows, found, "Line", decimal, usual="," if delimiter == ";" else None)


def _doubt_code_page(records: Records, text: str, file: str) -> None:
    """A guessed code page matters only if a name has an accent. Western words are never made of accents alone."""
    accented = [name for name in records.names or () if not name.isascii()]
    if garbled := next((name for name in accented if re.search(r"[^\x00-\x7f]{4}|[\ufffd³¹]|Ã[^A-Z]", name)), None):
        line = text.count("\n", 0, max(text.find(garbled), 0)) + 1
        raise InputError(
            f"Line {line}: the file is not UTF-8, and as western Windows text a name reads {garbled!r}. "
            "Name its code page, as in encoding='cp1251', or save it as UTF-8."
        )
    if accented:
        warnings.warn(
            f"{file} is not UTF-8, so it was read as western Windows text. If {accented[0]!r} is misspelt, "
            "name its code page, as in encoding='cp1250'.",
            stacklevel=5,
        )


def _the_sheet(data: bytes, wanted: str | None, columns: Choice | None) -> Iterator[Row]:
    """The sheet that was asked for, or the only one that looks like airports."""
    sheets = sheets_of(data)
    if wanted is not None:
        if wanted not in sheets:
            raise InputError(f"There is no sheet {wanted!r}. Choose one of {list(sheets)}.")
        return sheets[wanted]
    tops = {title: list(islice(rows, SAMPLE)) for title, rows in sheets.items()}
    headed = [title for title, top in tops.items() if any(is_header(cells, columns) for _, cells in top)]
    likely = headed or [title for title, top in tops.items() if top]
    if len(likely) > 1:
        raise InputError(f"The sheets {likely} could each hold the airports. Choose one, as in sheet={likely[0]!r}.")
    return chain(tops[likely[0]], sheets[likely[0]]) if likely else iter(())
