"""Finding the table in a file: its delimiter, its header or lack of one, and its columns."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from ..errors import InputError
from .columns import Choice, Columns, from_header, is_header, key
from .coordinates import hemisphere_of, looks_numeric
from .records import Row, with_some_name
from .text import DELIMITERS, rows_of

SAMPLE = 60
OPENFLIGHTS = Columns({"lat": 6, "lon": 7}, names=[4, 5, 1], details=[1, 2, 3], kind=12)


def find_delimiter(text: str, chosen: Choice | None = None) -> str:
    """The one that reveals a header, or else the one that leaves the most cells numbers."""
    if stated := re.match(r'"?sep=(.)', text):
        return stated[1]

    def merit(delimiter: str) -> tuple[bool, float]:
        sample: list[Sequence[Any]] = []
        with suppress(InputError):
            sample += (cells for _, cells in islice(rows_of(text[:50_000], delimiter), SAMPLE))
        counts = [(sum(map(looks_numeric, cells)), sum(map(bool, cells))) for cells in sample]
        share = sum(numbers >= 2 and 1 + (numbers / filled) / 2 for numbers, filled in counts) / max(len(counts), 1)
        # A header with no numbers under it is more likely words that this delimiter has split by chance.
        return any(is_header(cells, chosen) for cells in sample) and (delimiter != " " or share > 0), share

    merits = {delimiter: merit(delimiter) for delimiter in DELIMITERS}
    if headed := [delimiter for delimiter, (header, _) in merits.items() if header]:
        return headed[0]
    return max(merits, key=merits.__getitem__)


def find_table(rows: Iterator[Row], chosen: Choice | None, spaced: bool) -> tuple[Columns, Iterator[Row]]:
    """The columns, and the rows of airports. `spaced` says that white space parts the cells."""
    if spaced:
        rows = ((line, cells[1:] if cells[0] == "#" and is_header(cells, chosen) else cells) for line, cells in rows)
    rows = (row for row in rows if not _is_comment(row[1], chosen, spaced))
    if not (sample := list(islice(rows, SAMPLE))):
        raise InputError("The file is empty. Give a row for each airport, with x and y or latitude and longitude.")
    top = next((k for k, (_, cells) in enumerate(sample) if is_header(cells, chosen)), None)
    if top is None:
        top = _last_line_of_words(sample, chosen)
        header = sample[top][1] if top >= 0 and chosen else []
        width = min(len(cells) for _, cells in sample[top + 1 :]) if spaced else max(len(cells) for _, cells in sample)
        columns = _without_header(sample[top + 1 :], width, chosen, spaced)
    else:
        line, header = sample[top]
        columns = from_header(header, f"Line {line}", chosen)
        width = len(header)
    _refuse_airports_above(sample[: max(top, 0)], columns)
    columns = with_some_name(columns, [cells for _, cells in sample[top + 1 :]])
    return columns, _fitted(chain(sample[top + 1 :], rows), header, width, columns, spaced)


def _is_comment(cells: Sequence[Any], chosen: Choice | None, spaced: bool) -> bool:
    """An airport may be called #1, so a comment is a row that opens with # and cannot be anything else."""
    first = str(cells[0])
    if not first.startswith("#"):
        return False
    return (spaced and first == "#") or (
        sum(map(looks_numeric, cells)) < 2 and not is_header(cells, chosen) and (spaced or not any(cells[1:]))
    )


def _last_line_of_words(sample: list[Row], chosen: Choice | None) -> int:
    """Where the title ends, in a file with no header that we know; -1 if there is none."""
    words = next((k for k, (_, cells) in enumerate(sample) if any(map(looks_numeric, cells))), len(sample))
    line, cells = sample[max(words - 1, 0)]
    unknown_header = words and sum(map(bool, cells)) > 1 and words < len(sample) and len(cells) == len(sample[words][1])
    by_position = chosen and all(isinstance(value, int) for value in chosen.values())
    if words == len(sample) or (unknown_header and not by_position) or (chosen and not by_position):
        raise InputError(
            f"Line {line}: no columns for the coordinates were found in {[str(cell)[:20] for cell in cells[:12]]}. "
            "Head them x and y, or latitude and longitude; or choose them, as in columns={'lat': 'North', 'lon': "
            "'East'}."
        )
    return words - 1


def _without_header(sample: list[Row], width: int, chosen: Choice | None, spaced: bool) -> Columns:
    line = sample[0][0]
    table = [cells for _, cells in sample if len(cells) == width or (len(cells) < width and not spaced)]
    if chosen and chosen.keys() != {"name"}:
        return from_header([""] * width, f"Line {line}", chosen)
    numeric = [i for i in range(width) if 2 * sum(looks_numeric(c[i]) for c in table if i < len(c)) > len(table)]
    if width >= 11 and {0, 6, 7, 8} <= set(numeric) and 1 not in numeric:
        return OPENFLIGHTS
    names = [int(chosen["name"])] if chosen else []
    if len(numeric) == 3 and len(table) > 1 and [str(c[0]).strip() for c in table] in _countings(len(table)):
        names = names or [0] * (width == 3)
        numeric = numeric[1:]
    numeric = [i for i in numeric if i not in names]
    if len(numeric) != 2:
        raise InputError(
            f"Line {line}: there is no header, and {len(numeric)} columns hold numbers. Add a header, or say where "
            "the coordinates are, counting from 0: columns={'x': 0, 'y': 1} or {'lat': 0, 'lon': 1}. delimiter= "
            "may help too."
        )
    roles = [hemisphere_of(table[0][i]) if i < len(table[0]) else None for i in numeric]
    if not any(roles) and not any("°" in str(cell) for cell in table[0]):
        return Columns(dict(zip("xy", numeric, strict=True)), names)
    lat, lon = numeric[:: -1 if roles[0] == "lon" or roles[1] == "lat" else 1]
    return Columns({"lat": lat, "lon": lon}, names)


def _countings(count: int) -> list[list[str]]:
    return [[str(first + i) for i in range(count)] for first in (0, 1)]


def _refuse_airports_above(title: list[Row], columns: Columns) -> None:
    for line, cells in title:
        if all(i < len(cells) and looks_numeric(cells[i]) for i in columns.axes.values()):
            raise InputError(
                f"Line {line} looks like an airport, but stands above the header. Move it below, or remove it."
            )


def _fitted(rows: Iterator[Row], header: Sequence[Any], width: int, columns: Columns, spaced: bool) -> Iterator[Row]:
    """Rows without repeats of the header. A row that is too wide has slipped, unless a name with spaces explains it."""
    name = next(iter(columns.names), None)
    first = next(iter(columns.axes.values()))
    for line, cells in rows:
        if (
            header
            and first < len(cells)
            and cells[first] == header[first]
            and list(map(key, cells)) == list(map(key, header))
        ):
            continue
        if len(cells) > width and any(str(cell).strip() for cell in cells[width:]):
            extra = len(cells) - width
            if not spaced or name is None or any(map(looks_numeric, cells[name + 1 : name + extra + 1])):
                raise InputError(
                    f"Line {line} has {len(cells)} cells where {width} were expected. Put quotes around any cell "
                    "that holds the delimiter, or name another with delimiter=."
                )
            cells = [*cells[:name], " ".join(cells[name : name + extra + 1]), *cells[name + extra + 1 :]]
        yield line, cells
