"""Tables that are lined up with white space, where a space may also stand inside a header or a cell."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from .columns import NAMES, NAMES_IN_WORDS, Cells, is_header
from .coordinates import looks_like_angle, looks_numeric
from .headers import is_qualifier, key, label_of
from .records import Row
from .text import LINE_END, rows_of

GAP = re.compile(r"\s{2,}|\t")
RULE = re.compile(r"[-=_+|:\s]{3,}")
SECOND_WORDS = ("no", "nr", "num", "number", "id", "name", "code", "time", "date", "type")
LOOKED_AT = 60


def table_rows(text: str, delimiter: str) -> Iterator[Row]:
    """As `rows_of`, but the layout of spaced text keeps its header in step with its cells."""
    rows = (row for row in rows_of(text, delimiter) if not _is_rule(row[1]))
    if delimiter != " ":
        return rows
    lines = LINE_END.split(text[:50_000])
    sample = list(islice((row for row in rows_of("\n".join(lines), " ") if not _is_rule(row[1])), LOOKED_AT))
    known = (k + 1 for k, (_, cells) in enumerate(sample) if is_header(cells))
    start = next(known, 0) or next((k for k, (_, cells) in enumerate(sample) if _is_data(cells)), 0)
    if not start or not any(_is_data(cells) for _, cells in sample[start:]):
        return rows
    header_line, words = sample[start - 1]
    heading = lines[header_line - 1].strip().lstrip("# ")
    body = [(lines[line - 1].strip(), cells) for line, cells in sample[start:] if _is_data(cells)]
    if heading.startswith('"') and all(line[0] == '"' and len(cells) == len(words) + 1 for line, cells in body):
        return _with_header(rows, header_line, ["", *words])  # R heads no column of row names.
    fields = GAP.split(heading)
    if '"' in heading or len(fields) < 2 or (is_header(words) and not is_header(fields)):
        return rows
    split = [GAP.split(line) for line, _ in body]
    if all(len(cells) == len(fields) and not any(cell[0] == '"' for cell in cells) for cells in split):
        return _by_gaps(text, rows, header_line, fields)
    if min(len(cells) for _, cells in body) == len(fields):
        return _with_header(rows, header_line, fields)
    return rows


def _is_rule(cells: Cells) -> bool:
    """A line of dashes, as under a header."""
    return str(cells[0])[:1] in "-=_+|:" and bool(RULE.fullmatch("".join(cells)))


def _is_data(cells: Cells) -> bool:
    return cells[0] != "#" and sum(looks_numeric(cell) or looks_like_angle(cell) for cell in cells) >= 2


def _with_header(rows: Iterator[Row], header_line: int, header: Cells) -> Iterator[Row]:
    return ((line, header if line == header_line else cells) for line, cells in rows)


def _by_gaps(text: str, rows: Iterator[Row], header_line: int, header: Cells) -> Iterator[Row]:
    """Only wide gaps part the cells, in each row that then has as many as the header."""
    lines = LINE_END.split(text)
    for line, cells in _with_header(rows, header_line, header):
        fields = GAP.split(lines[line - 1].strip()) if line > header_line and cells[0] != "#" else []
        yield line, fields if len(fields) == len(header) else cells


def regrouped(header: Cells, body: Sequence[Cells]) -> Cells:
    """A header whose words outnumber the cells below, with those words joined that belong together."""
    width = min(map(len, body), default=len(header))
    joined: list[str] = []
    for word in header:
        unclosed = joined and joined[-1].count("(") + joined[-1].count("[") > len(re.findall(r"[)\]]", joined[-1]))
        if joined and (unclosed or word.startswith(("(", "[", "°"))):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    for belongs in (_qualifies_axis, _ends_a_name):
        shorter: list[str] = []
        for k, word in enumerate(joined):
            if shorter and len(shorter) + len(joined) - k > width and belongs(shorter[-1], word):
                shorter[-1] += f" {word}"
            else:
                shorter.append(word)
        if belongs is _qualifies_axis or len(shorter) == width:
            joined = shorter
    return joined


def _qualifies_axis(before: str, word: str) -> bool:
    return bool(label_of(before).role) and is_qualifier(word) and " " not in before


def _ends_a_name(before: str, word: str) -> bool:
    if label_of(before).role or " " in before or key(before) in SECOND_WORDS:
        return False
    return key(before + word) in (*NAMES, *NAMES_IN_WORDS) or key(word) in SECOND_WORDS or word == "#"


def with_angles_joined(cells: Cells, extra: int) -> Cells:
    """41 30 N 80 15 W as two cells, in a row that has `extra` cells too many."""
    ends = [i for i, cell in enumerate(cells) if re.fullmatch(r"[\d.'\"′″]*[NSEW]", cell)]
    if len(ends) != 2 or not 1 < (size := ends[1] - ends[0]) <= min(4, 1 + extra // 2, ends[0] + 1):
        return cells
    start = ends[0] + 1 - size
    angles = [" ".join(cells[i : i + size]) for i in (start, start + size)]
    return [*cells[:start], *angles, *cells[ends[1] + 1 :]] if all(map(looks_like_angle, angles)) else cells
