"""A handout as a PDF. Lengths are in a picture's pixels, of which four make three points."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from ..drawing.picture import Style
from ..export.formats import Export
from ..export.page import Page, Writing
from .handout import Handout, Item, Paragraph

A4 = (794, 1123)
POINTS = 0.75
MARGIN = 68
BOTTOM = A4[1] - 90
RIGHT = A4[0] - MARGIN
INDENT = 30
LINE = 19
GAP = 14
SIGN = re.compile(" ([+−×∖·]) ")


class Flow:
    """Fills pages from the top. An item stays on one page, unless it is longer than a page."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.pages: list[Page] = []
        self.y: float = MARGIN
        self._turn_over()

    def heading(self, text: str, size: float, room_after: float = 0) -> None:
        self.make_room(2 * size + room_after)
        self.page.write(Writing(MARGIN, self.y + size / 2, text, size=size, bold=True))
        self.page.fill(MARGIN, self.y + 1.3 * size, RIGHT - MARGIN, 0.7, "faint")
        self.y += 1.3 * size + GAP

    def text(self, paragraph: Paragraph, left: float, right: float) -> None:
        for k, line in enumerate(_lines(paragraph, right - left)):
            self.make_room(LINE)
            middle = self.y + LINE / 2
            if k == 0 and paragraph.bullet:
                self.page.write(Writing(left, middle, paragraph.bullet))
            self.page.write(replace(line, x=left + line.x, y=middle))
            self.y += LINE
        self.y += LINE / 4

    def item(self, number: int, item: Item) -> None:
        self.make_room(_height(item))
        self.page.write(Writing(MARGIN, self.y + LINE / 2, f"{number}.", bold=True))
        first_page = self.page
        end = self.y + _height(item)
        if picture := item.picture:
            corner = (RIGHT - picture.size[0], self.y)
            self.page.place(picture, *corner)
            self.page.box(*corner, *picture.size, Style("rule", 2))
        for paragraph in item.paragraphs:
            self.text(paragraph, MARGIN + INDENT, _right_of_text(item))
        self.y = (end if self.page is first_page else self.y + item.blank_lines * LINE) + GAP

    def make_room(self, height: float) -> None:
        """Turn over if that helps."""
        if self.y + height > BOTTOM and height <= BOTTOM - MARGIN:
            self._turn_over()

    def _turn_over(self) -> None:
        self.page = Page(A4, self.title)
        self.pages.append(self.page)
        self.y = MARGIN
        footer = f"{self.title} · page {len(self.pages)}"
        self.page.write(Writing(A4[0] / 2, A4[1] - 60, footer, "muted", 11, anchor=0.5))


def as_pdf(handout: Handout) -> bytes:
    flow = Flow(handout.title)
    flow.heading(handout.title, 21)
    flow.text(Paragraph(handout.preface), MARGIN, RIGHT)
    numbers = count(1)
    for part in handout.parts:
        flow.y += GAP
        flow.heading(part.heading, 15, room_after=_height(part.items[0]) + GAP)
        for item in part.items:
            flow.item(next(numbers), item)
    return pdf_of(flow.pages)


def pdf_of(pages: list[Page], theme: str = "light") -> bytes:
    with Export(".pdf", theme=theme).writer(len(pages)) as writer:
        for page in pages:
            in_points = Page((POINTS * page.size[0], POINTS * page.size[1]), page.description)
            in_points.paste(page, 0, 0, POINTS)
            writer.add(in_points)
    return writer.file.getvalue()


def _right_of_text(item: Item) -> float:
    return RIGHT - item.picture.size[0] - GAP if item.picture else RIGHT


def _height(item: Item) -> float:
    room = _right_of_text(item) - MARGIN - INDENT
    lines = sum(len(list(_lines(paragraph, room))) + 1 / 4 for paragraph in item.paragraphs)
    return max((lines + item.blank_lines) * LINE, item.picture.size[1] if item.picture else 0)


def _lines(paragraph: Paragraph, room: float) -> Iterator[Writing]:
    """Broken at spaces, and never inside a formula or beside a sign."""
    indent = INDENT if paragraph.bullet else 0
    words: list[str] = []
    for word in SIGN.sub("\xa0\\1\xa0", paragraph.text).split(" "):
        if words and indent + Writing(0, 0, " ".join([*words, word])).width > room:
            yield Writing(indent, 0, " ".join(words))
            words = []
        words.append(word)
    yield Writing(indent, 0, " ".join(words))
