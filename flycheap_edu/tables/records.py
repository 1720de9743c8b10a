"""From the rows of a table, in a file or a DataFrame, to coordinates and names."""

import unicodedata
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..arrays import Array
from ..errors import InputError, arguments, offering
from .columns import Cells, Choice, Columns, checked, from_header, is_header
from .coordinates import looks_numeric, read_numbers
from .degrees import Where, read_degrees
from .headers import METRES_PER, label_of
from .notations import with_notations
from .pairs import columns_of_pairs, from_pair_header, is_shape, split_column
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
    shapes = 0
    kept: dict[int, list[Any]] = {i: [] for i in columns.of_coordinates}
    geometry = columns.of_coordinates[0] if columns.share_a_cell else None
    width = 1 + max([*kept, *columns.names, *columns.details, columns.kind or 0])
    for number, cells in rows:
        cells = cells if len(cells) >= width else [*cells, *[""] * width]
        if geometry is not None and is_shape(cells[geometry]):
            shapes += 1
            continue
        numbers.append(number)
        for i, column in kept.items():
            column.append(cells[i])
        names.append(next(filter(None, (as_text(cells[i]) for i in columns.names)), ""))
        details.append(", ".join([str(cells[i]) for i in columns.details if cells[i]]))
        kinds.append("" if columns.kind is None else str(cells[columns.kind]))
    if not numbers:
        raise InputError("The table has a header, but no airports. Add a row for each.")
    if names[-1].casefold().rstrip(":") in ("total", "totals", "sum", "average", "mean"):
        raise InputError(
            f"{line} {numbers[-1]}, {names[-1]!r}, looks like a summary and not an airport. Remove or rename it."
        )
    coordinates, reading = _coordinates(kept, columns, lambda row: f"{line} {numbers[row]}", decimal, usual)
    if shapes:
        skipped = "1 row that is not a single point was" if shapes == 1 else f"{shapes:,} lines and polygons were"
        reading = replace(reading, notes=(*reading.notes, f"{skipped} skipped."))
    if any(names):
        reading = replace(reading, columns={**reading.columns, "name": columns.source(columns.names[0])})
    filled = [name or f"p{i}" for i, name in enumerate(names)] if any(names) else None
    return Records(coordinates, "lat" in reading.columns, filled, details, kinds, reading)


def _coordinates(
    cells: dict[int, list[Any]], columns: Columns, where: Where, decimal: str | None, usual: str | None
) -> tuple[Array, Reading]:
    axes = {role: cells[i] for role, i in columns.axes.items()}
    sources = {role: columns.source(i) for role, i in columns.axes.items()}
    notes = list(columns.notes)
    if columns.share_a_cell:
        position = columns.of_coordinates[0]
        axes, doubts = split_column(cells[position], columns, where)
        sources = dict.fromkeys(axes, columns.source(position))
        notes += doubts
    if "lat" in axes:
        degrees, reading = read_degrees(axes, cells, columns, where)
        further = {role: tuple(map(columns.source, each.parts.values())) for role, each in columns.notations.items()}
        return degrees, Reading(sources, reading.unit, (*notes, *reading.notes), further)
    points = read_numbers(dict(axes), where, decimal, usual)
    x_unit, y_unit = (label_of(columns.heading(i)).unit for i in columns.axes.values())
    if x_unit != y_unit and {x_unit, y_unit} <= METRES_PER.keys():
        points[:, 1] *= METRES_PER[y_unit] / METRES_PER[x_unit]
        notes.append(f"y was converted from {y_unit} to {x_unit}, the unit of x.")
    return points, Reading(sources, x_unit if x_unit in METRES_PER and y_unit else "", tuple(notes))


def as_text(cell: Any) -> str:
    """A name. OpenFlights writes \\N for none; "NA" is a name like any other."""
    if not cell and cell != 0:
        return ""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip(" \u200b\ufeff")
    return "" if text == "\\N" else text[1:] if text[:1] == "'" and text[1:].startswith(FORMULA_STARTS) else text


def completed(columns: Columns, sample: Sequence[Cells], title: str = "") -> Columns:
    """With what the first rows show: how angles are written and, if no header promises names, a column of words."""
    columns = with_notations(columns, sample, title)
    others = (i for i in range(min(map(len, sample), default=0)) if i not in columns.of_coordinates)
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
    sample = cells[:50]
    with offering(arguments("columns")):
        unheaded = not is_header(header) and not set(checked(chosen)) - {"name"}
        if unheaded and columns_of_pairs(header, sample):
            columns = from_pair_header(header, sample, "The DataFrame", chosen)
        else:
            columns = from_header(header, "The DataFrame", chosen)
        records = read_records(zip(frame.index, cells, strict=True), completed(columns, sample), "Row")
    for note in records.reading.notes:
        warnings.warn(note, stacklevel=3)
    return records
