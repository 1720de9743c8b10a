"""Text files, in whatever encoding and with whatever delimiter, as rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from ..errors import InputError
from .records import Row

MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"))
UTF16_MARKS = ((codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
DELIMITERS = ("\t", ";", ",", "|", " ")
WORD = re.compile(r'"([^"]*)"|(\S+)')


def decode(data: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """The text, and whether its code page is a guess: Windows' western one."""
    stated = encoding or next((name for mark, name in (*MARKS, *UTF16_MARKS) if data.startswith(mark)), None)
    head = data[:2000]
    if not stated and head.count(0) > len(head) / 4:
        stated = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(stated or "utf-8")
        guessed = False
    except (LookupError, TypeError):
        raise InputError(f"There is no encoding {encoding!r}. Give one such as 'utf-8' or 'cp1250'.") from None
    except UnicodeDecodeError as error:
        if stated:
            line = data[: error.start].count(b"\n") + 1
            raise InputError(f"Line {line} is not valid {stated}. Name the right one with encoding=.") from None
        text = data.decode("cp1252", errors="replace")
        guessed = True
    if "\0" in text.rstrip("\0"):
        raise InputError("This is not a text file. Save the table as CSV or xlsx.")
    return text.replace("\ufeff", "").rstrip("\0\x1a"), guessed


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not blank. A space stands for any run of white space."""
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")  # StringIO would take four bytes a letter.
    if delimiter == " ":
        for number, line in enumerate(lines, 1):
            if cells := [quoted or bare for quoted, bare in WORD.findall(line)]:
                yield number, cells
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start:
                _refuse_swallowed_rows(cells, delimiter, start)
            if "".join(cells).strip():
                yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        raise _open_quote(start) from None


def _refuse_swallowed_rows(cells: list[str], delimiter: str, line: int) -> None:
    """A cell may run over several lines, but one that holds whole rows comes from a stray quote."""
    for cell in cells:
        if any(part.count(delimiter) >= max(len(cells) - 1, 2) for part in cell.split("\n")[1:]):
            raise _open_quote(line)


def _open_quote(line: int) -> InputError:
    return InputError(f'Line {line} opens a quote (") that is not closed, or has a huge cell. Close or remove it.')
