"""The sheets of an xlsx workbook, as rows of cells."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import InputError
from ..tables.records import Row
from .disk import refuse_if_huge


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain xlsx or CSV.")
    return data.startswith(b"PK\x03\x04")


def sheets_of(data: bytes) -> dict[str, Iterator[Row]]:
    import openpyxl  # Slow to load, and most files are text.

    with _reading():
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            refuse_if_huge(sum(part.file_size for part in archive.infolist()), "Unpacked, the workbook")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return {sheet.title: _rows(sheet) for sheet in book.worksheets}


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs state them wrongly, which would cut rows off.
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with _reading():
            number, values = next(rows, (0, ()))
        if not number:
            return
        cells = ["" if value is None else value for value in values]
        if any(str(cell).strip() for cell in cells):
            yield number, cells


@contextmanager
def _reading() -> Iterator[None]:
    """A damaged archive can fail in any of the layers beneath openpyxl."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"This is not a readable xlsx workbook ({error}). Save it again as xlsx or CSV.") from error
