"""First lines that are numbers and yet no airport: a count, the opening of a Triangle file, pandas' 0,1."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, takewhile

from ..errors import InputError
from .columns import Cells
from .coordinates import looks_numeric
from .fitting import Source
from .notations import filled
from .records import Row, as_text

COUNTED = r"(?:n|count|size|points|nodes|cities|airports|vertices|sites)"
COUNT = re.compile(rf"(?:{COUNTED}\W*)?(\d{{1,9}})(?:\s+{COUNTED})?(?:\s*#.*)?", re.IGNORECASE)


def without_first_lines(sample: list[Row], rest: Iterator[Row], source: Source) -> tuple[Iterator[Row], list[str]]:
    """The rows after a count or pandas' header, and a note if the first line can be read in two ways."""
    line, first = sample[0]
    table = [cells for _, cells in sample]
    counts = [stated_count(cells) for cells in table[:3]]
    if len(counts) > 2 and counts[0] == 2 and counts[1] and counts[2] is None:  # Qhull gives the dimension first.
        return counted(chain(sample[2:], rest), counts[1], source.at(sample[1][0])), []
    if len(counts) > 1 and counts[0] is not None and counts[1] is None:
        return counted(chain(sample[1:], rest), counts[0], source.at(line)), []
    written = f"{source.at(line)}, “{' '.join(map(as_text, first)).strip()[:40]}”,"
    if _may_be_pandas_header(first) and len(table) > 1:
        if _is_pandas_header(table, source.spaced):
            note = f"{written} was taken as the header that pandas writes. If it is an airport, put a header above it."
            return chain(sample[1:], rest), [note]
        if len(first) == 2 and (not source.spaced or all("." in str(cell) for cell in table[1])):
            note = f"{written} was taken as an airport. If it is the header that pandas writes, remove it."
            return chain(sample, rest), [note]
    numbers = whole_numbers(first)
    if len(numbers) < 2 or len(table) < 2:
        return chain(sample, rest), []
    if all(len(numbers) < sum(map(bool, map(as_text, cells))) for cells in table[1:]):
        rows = [*sample[1:], *rest]
        if numbers[0] == len(rows):
            return iter(rows), [f"{written} was skipped, as it opens with the number of airports."]
        return chain(sample[:1], rows), []
    if numbers[1:] == [2]:
        rows = [*sample, *rest]
        note = f"{written} was taken as an airport. If it gives their number and dimension, remove it."
        return iter(rows), [note] if numbers[0] == len(rows) - 1 > 2 else []
    return chain(sample, rest), []


def stated_count(cells: Cells) -> int | None:
    """The number in a line such as "52", "n = 52" or "52 cities"."""
    match = COUNT.fullmatch(" ".join(filter(None, map(as_text, cells))))
    return int(match[1]) if match else None


def counted(rows: Iterator[Row], count: int, where: str) -> Iterator[Row]:
    """The rows, which must be as many as that line promised."""
    found = 0
    for row in rows:
        found += 1
        yield row
    if found != count:
        raise InputError(
            f"{where} gives the number of airports as {count:,}, but the file has {found:,}. "
            "Mend or remove that line, unless rows are missing."
        )


def without_remark(cells: Cells) -> Cells:
    return list(takewhile(lambda cell: not str(cell).startswith("#"), cells))


def triangle_count(sample: Sequence[Row]) -> int | None:
    """The number of vertices, if the first line is Triangle's: vertices, dimension, attributes, boundary markers."""
    line, opening = sample[0]
    numbers = whole_numbers(without_remark(opening))
    if len(numbers) == 3:  # The count of markers may be left out.
        numbers.append(0)
    if len(numbers) != 4 or numbers[1] not in (2, 3) or numbers[3] > 1 or len(sample) < 2:
        return None
    count, dimension, attributes, markers = numbers
    vertices = [without_remark(cells) for _, cells in sample[1 : count + 1]]
    if not is_counting(vertices) or any(len(cells) != 1 + dimension + attributes + markers for cells in vertices):
        return None
    if is_counting([opening, *vertices]):
        return None
    if dimension == 3:
        raise InputError(f"Line {line} says that the points have three dimensions. Give a file with two.")
    return count


def whole_numbers(cells: Cells) -> list[int]:
    """Empty unless every filled cell is one."""
    texts = list(filter(None, map(as_text, cells)))
    return list(map(int, texts)) if all(text.isdecimal() and len(text) < 16 for text in texts) else []


def is_counting(table: Sequence[Cells]) -> bool:
    """Whether the first column numbers the rows, from 0 or 1."""
    firsts = [as_text(cells[0]) if cells else "" for cells in table]
    return bool(table) and any(firsts == [str(start + i) for i in range(len(table))] for start in (0, 1))


def _may_be_pandas_header(cells: Cells) -> bool:
    """pandas heads columns that have no names 0, 1, …, and its index not at all."""
    texts = [str(cell).strip() for cell in cells]
    texts = texts[1:] if texts[0] in ("", "None") else texts
    return len(texts) > 1 and texts == [str(i) for i in range(len(texts))]


def _is_pandas_header(table: Sequence[Cells], spaced: bool) -> bool:
    """Whether the first row, which may be that header, is unlike the rest of some column."""
    first, *rest = table
    if not rest or (len(first) > 2 and is_counting(table) and all(map(looks_numeric, rest[0]))):
        return False
    if not as_text(first[0]) or (spaced and len(rest[0]) == len(first) + 1 and is_counting(rest)):
        return True
    columns = [[str(cell) for cell in filled(rest, i)] for i in range(len(first))]
    if spaced:  # Such files are more often typed, and nobody types 40.0.
        cells = list(chain(*columns))
        return any(cell.endswith(".0") for cell in cells) and not any(cell.isdecimal() for cell in cells)
    return any(cells and not any(cell.lstrip("-").isdecimal() for cell in cells) for cells in columns)
