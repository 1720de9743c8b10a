"""An SVG that `export/svg.py` wrote, as a page again, so that a handout can show it."""

import re

import numpy as np

from ..drawing.palette import PALETTE
from ..drawing.picture import Shape, Style, strokes
from ..export.page import Page, Window, Writing
from .html_tree import Node, parse

NAMES = {shade: name for name, shades in reversed(PALETTE.items()) for shade in shades}
ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


def page_from(svg: str) -> Page:
    """Raises ValueError for an SVG of any other make, since half a drawing would mislead."""
    try:
        [root] = parse(svg).elements
        _, _, width, height = map(float, root.attributes["viewbox"].split())
        page = Page((width, height))
        title, paper, *parts = root.elements
        if (title.tag, paper.tag) != ("title", "rect"):
            raise ValueError("It does not open as ours do.")
        page.writings = [_writing(part) for part in parts if part.tag == "text"]
        page.windows = [_window(part) for part in parts if part.tag != "text"]
    except KeyError as lacking:
        raise ValueError(f"It has no {lacking}.") from None
    return page


def _window(node: Node) -> Window:
    x, y, width, height = (float(node.attributes[name]) for name in ("x", "y", "width", "height"))
    return Window((x, y), (width, height), tuple(_shape(path, height) for path in node.elements))


def _shape(node: Node, height: float) -> Shape:
    given = node.attributes
    style = Style(
        NAMES[given["stroke"]],
        float(given["stroke-width"]),
        None if given["fill"] == "none" else NAMES[given["fill"]],
        float(given.get("fill-opacity", 1)),
        float(given["opacity"]),
        "stroke-dasharray" in given,
    )
    lines = (np.array(re.split("[ ,]", piece), float).reshape(-1, 2) for piece in given["d"].split("M")[1:])
    return strokes(style, (line * (1, -1) + (0, height) for line in lines))


def _writing(node: Node) -> Writing:
    given = node.attributes
    size = float(given["font-size"])
    return Writing(
        float(given["x"]),
        float(given["y"]) - 0.35 * size,
        node.text,
        NAMES[given["fill"]],
        size,
        bold="font-weight" in given,
        anchor=ANCHORS[given["text-anchor"]],
        mono="font-family" in given,
        halo="paint-order" in given,
    )
