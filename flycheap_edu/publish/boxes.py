"""Pieces of a page, which can be set side by side on a baseline, or one above another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..drawing.picture import Style, strokes
from ..export.page import Page, Window, Writing


@dataclass(frozen=True)
class Box:
    """Its ink is placed from the left end of its baseline, and counts downwards."""

    width: float
    above: float
    below: float
    ink: Page

    @classmethod
    def blank(cls, width: float = 0, above: float = 0, below: float = 0) -> Self:
        return cls(width, above, below, Page((0, 0)))

    @classmethod
    def of_text(cls, text: str, look: Writing) -> Self:
        writing = replace(look, text=text, x=0, y=-0.35 * look.size)
        return cls(writing.width, 0.76 * look.size, 0.22 * look.size, Page((0, 0), writings=[writing]))

    @classmethod
    def of_page(cls, page: Page) -> Self:
        """It hangs from the baseline."""
        return cls(page.size[0], 0, page.size[1], page)

    @classmethod
    def of_line(cls, points: Sequence[tuple[float, float]], look: Writing) -> Self:
        """A line as heavy as the type, through points that count up from the baseline."""
        low = min(y for _, y in points)
        right, high = np.max(points, axis=0).tolist()
        shape = strokes(Style(look.colour, look.size / 16), [np.add(points, (2, 2 - low))])
        window = Window((-2, -high - 2), (right + 4, high - low + 4), (shape,))
        return cls(right, high, -low, Page((0, 0), windows=[window]))

    @property
    def height(self) -> float:
        return self.above + self.below

    def within(self, room: float) -> "Box":
        """Shrunk, if it is too wide."""
        if self.width <= room:
            return self
        scale = room / self.width
        shrunk = Box.blank(room, scale * self.above, scale * self.below)
        shrunk.ink.paste(self.ink, 0, 0, scale)
        return shrunk


def arranged(parts: Iterable[tuple[Box, float, float]]) -> Box:
    """Boxes, each with how far it goes to the right and how far up."""
    whole = Box.blank()
    for box, right, up in parts:
        whole.ink.paste(box.ink, right, -up)
        width = max(whole.width, right + box.width)
        whole = Box(width, max(whole.above, box.above + up), max(whole.below, box.below - up), whole.ink)
    return whole


def in_a_row(boxes: Sequence[Box]) -> Box:
    lefts = np.cumsum([0, *(box.width for box in boxes)]).tolist()
    return arranged((box, left, 0) for box, left in zip(boxes, lefts, strict=False))


def in_a_column(boxes: Sequence[Box]) -> Box:
    """On the baseline of the first."""
    tops = np.cumsum([0, *(box.height for box in boxes)]).tolist()
    return arranged((box, 0, boxes[0].above - top - box.above) for box, top in zip(boxes, tops, strict=False))


def padded(box: Box, width: float, share_left: float = 0) -> Box:
    return arranged([(Box.blank(width), 0, 0), (box, share_left * (width - box.width), 0)])
