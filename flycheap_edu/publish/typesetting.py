"""A slide's HTML as lines of type, between which a page may break."""

import re
import textwrap
from base64 import b64decode
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from itertools import groupby

import numpy as np
from PIL import Image

from ..export.page import Photo, Writing
from .boxes import Box, arranged, in_a_column, in_a_row, padded
from .formulas import formula
from .html_tree import Node
from .own_svg import page_from

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
PARAGRAPHS = ("p", "dt", "dd", "figcaption", "summary", *HEADINGS)
BLOCKS = (*PARAGRAPHS, "blockquote", "center", "details", "div", "dl", "figure", "hr", "li", "ol", "pre", "table", "ul")
BOLD = ("b", "strong", "th", "dt", *HEADINGS)
INDENT = 24
CELL_MARGIN = 8
LEAST_ROOM = 60
TALLEST_IMAGE = 360
MOST_PIXELS = (1600, 1600)
SPACE, BREAK = "space", "break"


def lines_of(node: Node, look: Writing, room: float) -> list[Box]:
    """What is inside the node. `look` is its usual type, and no line is wider than `room`."""
    lines: list[Box] = []
    room = max(room, LEAST_ROOM)
    for is_block, nodes in groupby(node.children, _is_block):
        if is_block:
            lines += [line for child in nodes for line in _block(child, _look_in(child, look), room)]
        else:
            lines += _wrapped([piece for child in nodes for piece in _pieces(child, look)], look, room)
    return lines


def _is_block(node: Node) -> bool:
    return node.tag in BLOCKS or (node.tag == "math" and node.attributes.get("display") == "block")


def _look_in(node: Node, look: Writing) -> Writing:
    return replace(
        look,
        bold=look.bold or node.tag in BOLD,
        italic=look.italic or node.tag in ("em", "i"),
        mono=look.mono or node.tag in ("code", "kbd", "pre"),
        colour="alarm" if node.attributes.get("class") == "fc-failure" else look.colour,
    )


def _block(node: Node, look: Writing, room: float) -> list[Box]:
    gap = Box.blank(0, 0.45 * look.size)
    match node.tag:
        case "math":
            return [gap, padded(formula(node, look).within(room), room, 0.5), gap]
        case "ul" | "ol":
            return [*_list(node, look, room), gap]
        case "table":
            return [*_table(node, look, room), gap, gap]
        case "blockquote":
            return [*_on_a_panel([gap, *lines_of(node, look, room - INDENT)], room, "settled"), gap]
        case "pre":
            return [*_on_a_panel([gap, *_verbatim(node.text, look, room - INDENT), gap], room, "rule"), gap]
        case "hr":
            return [gap, _rule(room), gap]
    return [*lines_of(node, look, room), gap] if node.tag in PARAGRAPHS else lines_of(node, look, room)


def _pieces(node: Node, look: Writing) -> Iterator[Box | str]:
    """Boxes, with SPACE or BREAK where a line may or must end."""
    look = _look_in(node, look)
    match node.tag:
        case "":
            for word in re.findall(r"[ \t\r\n]+|[^ \t\r\n]+", node.data):
                yield SPACE if word[0] in " \t\r\n" else Box.of_text(word, look)
        case "br":
            yield BREAK
        case "math":
            yield formula(node, replace(look, bold=False))
        case "img":
            yield from _image(node, look)
        case "svg":
            yield from _pieces(Node(data="[A drawing, which only the slides can show.]"), look)
        case "sub" | "sup":
            small = Box.of_text(node.text, replace(look, size=0.72 * look.size))
            yield arranged([(small, 0, look.size * (0.4 if node.tag == "sup" else -0.2))])
        case _:
            for child in node.children:
                yield from _pieces(child, look)


def _wrapped(pieces: list[Box | str], look: Writing, room: float) -> list[Box]:
    space = Box.blank(replace(look, text=" ").width)
    lines: list[list[Box]] = [[]]
    for is_word, run in groupby(pieces, lambda piece: isinstance(piece, Box)):
        if not is_word:
            lines += [[] for piece in run if piece == BREAK]
            continue
        word = in_a_row([piece for piece in run if isinstance(piece, Box)]).within(room)
        if sum(box.width for box in lines[-1]) + word.width > room + 0.01:
            lines.append([])
        lines[-1] += [word, space]
    return [_leaded(in_a_row(line[:-1]), look) for line in lines if line]


def _leaded(line: Box, look: Writing) -> Box:
    em = look.size
    return replace(line, above=max(line.above + 0.08 * em, 1.05 * em), below=max(line.below + 0.08 * em, 0.42 * em))


def _verbatim(text: str, look: Writing, room: float) -> list[Box]:
    look = replace(look, size=0.88 * look.size)
    letters = max(int(room / replace(look, text="m").width), 1)
    lines = [part for line in text.rstrip().splitlines() for part in textwrap.wrap(line, letters) or [""]]
    return [_leaded(Box.of_text(line, look), look) for line in lines]


def _list(node: Node, look: Writing, room: float) -> Iterator[Box]:
    start = node.attributes.get("start", "")
    for number, item in enumerate(node.elements, int(start) if start.isdecimal() else 1):
        bullet = Box.of_text(f"{number}." if node.tag == "ol" else "•", look)
        for k, line in enumerate(lines_of(item, look, room - INDENT)):
            yield arranged([(bullet if k == 0 else Box.blank(), INDENT - 6 - bullet.width, 0), (line, INDENT, 0)])


def _on_a_panel(lines: list[Box], room: float, edge: str) -> Iterator[Box]:
    for line in lines:
        panel = Box.blank(room)
        height = line.height + 0.7  # Strips overlap, or a viewer would show the seams.
        panel.ink.fill(0, -line.above, room, height, "panel")
        panel.ink.fill(0, -line.above, 3, height, edge)
        yield arranged([(panel, 0, 0), (line, INDENT / 2, 0)])


def _rule(width: float) -> Box:
    rule = Box.blank(width, 0, 0.7)
    rule.ink.fill(0, 0, width, 0.7, "faint")
    return rule


def _table(node: Node, look: Writing, room: float) -> Iterator[Box]:
    rows = [row.elements for part in node.elements for row in ([part] if part.tag == "tr" else part.elements)]
    look = replace(look, size=0.92 * look.size)

    def set_in(cell: Node, width: float) -> Box:
        return in_a_column([Box.blank(0, 3), *lines_of(cell, _look_in(cell, look), width), Box.blank(0, 3)])

    columns = range(max(map(len, rows), default=0))
    wanted = [max(set_in(row[k], room).width for row in rows if k < len(row)) + 1 for k in columns]
    widths = _shared(wanted, room - 2 * CELL_MARGIN * len(wanted))
    for row in filter(None, rows):
        cells = [padded(set_in(cell, width), width + 2 * CELL_MARGIN) for cell, width in zip(row, widths, strict=False)]
        line = in_a_row([Box.blank(CELL_MARGIN), *cells])
        whole = replace(line, width=sum(widths) + 2 * CELL_MARGIN * len(widths))
        yield in_a_column([whole, _rule(whole.width)]).within(room)


def _shared(wanted: list[float], room: float) -> list[float]:
    """Narrow columns get what they want, and the wide ones share the rest."""
    for k, width in enumerate(sorted(wanted)):
        fair = room / (len(wanted) - k)
        if width > fair:
            return [min(each, max(fair, LEAST_ROOM)) for each in wanted]
        room -= width
    return wanted


def _image(node: Node, look: Writing) -> Iterator[Box | str]:
    kind, _, encoded = node.attributes.get("src", "").partition(";base64,")
    try:
        content = b64decode(encoded)
        yield Box.of_page(page_from(content.decode())) if kind == "data:image/svg+xml" else _photo(content)
    except (OSError, ValueError, Image.DecompressionBombError):
        name = node.attributes.get("alt") or "An image"
        yield from _pieces(Node(data=f"[{name}: to have this in a handout, save it as a PNG or JPEG.]"), look)


def _photo(content: bytes) -> Box:
    image = Image.open(BytesIO(content)).convert("RGBA")
    scale = min(1, TALLEST_IMAGE / image.height)
    box = Box.blank(scale * image.width, scale * image.height)
    image.thumbnail(MOST_PIXELS)
    box.ink.photos.append(Photo((0, -box.above), (box.width, box.above), np.asarray(image)))
    return box
