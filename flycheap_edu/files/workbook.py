"""The sheets of an xlsx workbook, as rows of cells."""

import io
import re
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..errors import InputError
from ..tables.records import Row
from .archives import Allowance, is_zip
from .foreign import refuse_foreign
from .markup import check_xml

LAST_ROW = 1_048_576
FORMULA = re.compile(rb"[<:]f[ >/]")
STALE = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
"""A program that cannot compute formulas saves nothing or 0 for each, and with this asks Excel to compute them."""


class Uncomputed(str):
    """An empty cell that has a formula, whose value was never saved."""

    place = ""


def is_workbook(data: bytes) -> bool:
    refuse_foreign(data)
    return is_zip(data)


def sheets_of(data: bytes) -> dict[str, Iterator[Row]]:
    """Pass the rows through `computed`, once it is known which columns matter."""
    with _reading():
        has_formulas, is_stale = _inspect(data)
        values = _open(data, data_only=True)
        if not has_formulas:
            return {sheet.title: _rows(sheet.iter_rows(values_only=True)) for sheet in values}
        pairs = zip(values, _open(data, data_only=False), strict=True)
        return {sheet.title: _rows(_marked(sheet, formulas, is_stale)) for sheet, formulas in pairs}


def computed(rows: Iterable[Row], columns: Collection[int]) -> Iterator[Row]:
    """The rows that have values. A formula with no value is refused if it stands in one of these columns."""
    for number, cells in rows:
        refuse_uncomputed(cells[i] for i in columns if i < len(cells))
        if any(str(cell).strip() for cell in cells):
            yield number, cells


def refuse_uncomputed(cells: Iterable[Any]) -> None:
    for cell in cells:
        if isinstance(cell, Uncomputed):
            raise InputError(
                f"Cell {cell.place} holds a formula that was never computed, so the file has no value for it. "
                "Open the workbook in Excel or LibreOffice, let it recalculate, and save it."
            )


def _inspect(data: bytes) -> tuple[bool, bool]:
    """Hold every part to the limits. Says whether there are formulas, and whether their values are stale."""
    has_formulas = False
    is_stale = False
    for name, part in Allowance().parts(data):
        if not name.startswith("xl/media/"):
            check_xml(part)
            has_formulas |= bool(FORMULA.search(part))
        if name.endswith("workbook.xml"):
            is_stale = bool(STALE.search(part))
    return has_formulas, is_stale


def _open(data: bytes, data_only: bool) -> list[Any]:
    import openpyxl  # Slow to load, and most files are text.

    sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # Some programs state them wrongly, which would cut rows off.
    return sheets


def _marked(values: Any, formulas: Any, is_stale: bool) -> Iterator[list[Any]]:
    """The rows' values. openpyxl gives a cell's value or its formula, never both, so the sheet is read twice."""
    # Some programs ask for a recalculation and yet save true values. One that is not 0 shows that.
    zero_is_unknown = is_stale and not any(
        cell.value for row in _paired(values, formulas) for cell, has_formula in row if has_formula
    )
    for row in _paired(values, formulas):
        yield [_value(cell, has_formula, zero_is_unknown) for cell, has_formula in row]


def _paired(values: Any, formulas: Any) -> Iterator[list[tuple[Any, bool]]]:
    for _, cells, sources in zip(range(LAST_ROW + 1), values.iter_rows(), formulas.iter_rows(), strict=False):
        yield [(cell, source.data_type == "f") for cell, source in zip(cells, sources, strict=True)]


def _value(cell: Any, has_formula: bool, zero_is_unknown: bool) -> Any:
    gave_no_text = cell.data_type == "str"  # As =IF(A2="", "", …) does, in the spare rows of a form.
    if not has_formula or gave_no_text or not (cell.value is None or (zero_is_unknown and cell.value == 0)):
        return cell.value
    unknown = Uncomputed()
    unknown.place = cell.coordinate
    return unknown


def _rows(sheet: Iterator[Sequence[Any]]) -> Iterator[Row]:
    rows = enumerate(sheet, 1)
    while True:
        with _reading():
            number, values = next(rows, (0, ()))
        if not number:
            return
        if number > LAST_ROW:
            raise InputError(f"The sheet goes on past row {LAST_ROW:,}, which is Excel's last. Save it as CSV.")
        cells = ["" if value is None else value for value in values]
        if any(isinstance(cell, Uncomputed) or str(cell).strip() for cell in cells):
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
