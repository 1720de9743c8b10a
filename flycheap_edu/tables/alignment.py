"""Tables that are lined up with white space, where a space may also stand inside a header or a cell."""

from collections.abc import Iterator

from .records import Row
from .text import rows_of


def table_rows(text: str, delimiter: str) -> Iterator[Row]:
    return rows_of(text, delimiter)
