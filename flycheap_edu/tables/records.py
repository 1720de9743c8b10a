"""From the rows of a table, in a file or a DataFrame, to coordinates and names."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..arrays import Array
from ..errors import InputError
from .columns import Choice, Columns, from_header
from .coordinates import looks_numeric, read_numbers
from .reading import Reading

Row = tuple[Any, Sequence[Any]]
"""A line number, and the cells on that line."""

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class Records(NamedTuple):
    coordinates: Array
    on_globe: bool
    names: list[str] | None
    details: list[str]
    kinds: list[str]
    """What the table's `type` column says, if it has one."""
    reading: Reading = Reading()


def read_records(
    rows: Iterable[Row], columns: Columns, line: str = "Line", decimal: str | None = None, usual: str | None = None
) -> Records:
    """Only the cells that matter are kept, so a wide table needs no more memory than a narrow one."""
    numbers = []
    names = []
    details = []
    kinds = []
    axes: dict[str, list[Any]] = {role: [] for role in columns.axes}
    width = 1 + max([*columns.axes.values(), *columns.names, *columns.details, columns.kind or 0])
    for number, cells in rows:
        cells = cells if len(cells) >= width else [*cells, *[""] * width]
        numbers.append(number)
        for role, i in columns.axes.items():
            axes[role].append(cells[i])
        names.append(next(filter(None, (as_text(cells[i]) for i in columns.names)), ""))
        details.append(", ".join([str(cells[i]) for i in columns.details if cells[i]]))
        kinds.append("" if columns.kind is None else str(cells[columns.kind]))
    if not numbers:
        raise InputError("The table has a header, but no airports. Add a row for each.")
    if names[-1].casefold().rstrip(":") in ("total", "totals", "sum", "average", "mean"):
        raise InputError(
            f"{line} {numbers[-1]}, {names[-1]!r}, looks like a summary and not an airport. Remove or rename it."
        )
    coordinates = read_numbers(dict(axes), lambda row: f"{line} {numbers[row]}", decimal, usual)
    filled = [name or f"p{i}" for i, name in enumerate(names)] if any(names) else None
    return Records(coordinates, "lat" in axes, filled, details, kinds)


def as_text(cell: Any) -> str:
    """A name. OpenFlights writes \\N for none; "NA" is a name like any other."""
    if not cell and cell != 0:
        return ""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip(" \u200b\ufeff")
    return "" if text == "\\N" else text[1:] if text[:1] == "'" and text[1:].startswith(FORMULA_STARTS) else text


def with_some_name(columns: Columns, sample: Sequence[Sequence[Any]]) -> Columns:
    """If no header promises names, the first column of words gives them."""
    others = (i for i in range(min(map(len, sample), default=0)) if i not in columns.axes.values())
    wordy = (i for i in others if any(as_text(row[i]) and not looks_numeric(row[i]) for row in sample))
    return columns if columns.names else replace(columns, names=list(wordy)[:1])


def read_frame(frame: Any, chosen: Choice | None) -> Records:
    """A pandas DataFrame. An index of words or with a name counts as a column."""
    if not hasattr(frame, "itertuples"):
        raise InputError(
            f"This is a {type(frame).__name__}, not a DataFrame. Give a pandas one, or use Airports(points)."
        )
    header = list(frame.columns)
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    if frame.index.name or frame.index.dtype.kind == "O":
        header = [*header, frame.index.name or "label"]
        cells = [[*row, i] for row, i in zip(cells, frame.index, strict=True)]
    if header == [0, 1] and not chosen:
        chosen = {"x": 0, "y": 1}
    columns = with_some_name(from_header(header, "The DataFrame", chosen), cells[:50])
    return read_records(zip(frame.index, cells, strict=True), columns, "Row")
