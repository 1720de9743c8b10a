"""A small picture of a few airports, for an exercise or a counterexample."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..drawing.picture import NOTHING, Picture, Shape, Style, disk, polygons
from ..drawing.view import Size, View
from ..model.airports import Airports
from .airports import DrawnAirports
from .styles import DISK, IN_S, IN_T

PLAIN = Style("faint", 1.5)
RIGHT = Style("path", 3.5)
WRONG = Style("alarm", 2, dashed=True)
BOARD = Style("faint", 1, dashed=True)

Marks = Sequence[int | tuple[int, int]]
"""Airports to ring, and flights to draw."""


@dataclass(frozen=True)
class Sketch:
    """Airports are labelled by index, unless they have `names`. Those `filled` in stand for S."""

    points: Sequence[Sequence[float]]
    names: Sequence[str] | None = None
    filled: Sequence[int] = ()
    values: Mapping[int, str] = field(default_factory=dict)
    plain: Marks = ()
    diameter: Sequence[int] = ()
    right: Marks = ()
    wrong: Marks = ()
    legends: tuple[str, str] = ("a right answer", "yours")
    """What `right` and `wrong` stand for."""
    board: Sequence[Sequence[float]] = ()
    """Two opposite corners. With a board the view holds still, and the airports can be dragged."""

    def picture(self, size: Size) -> Picture:
        airports = Airports(self.points, self.names or range(len(self.points)))
        ends = airports.points[list(self.diameter)]
        reach = np.hypot(*np.ptp(ends, axis=0)) / 2.4 if len(ends) else 0
        extent = np.vstack([airports.points, *(ends.mean(axis=0) + side * reach for side in (-1, 1) if len(ends))])
        letters = max(map(len, self.values.values()), default=0)
        view = View.around(np.array(self.board) if self.board else extent, size)
        drawn = DrawnAirports(airports, view, np.full(len(airports), -1), [], letters)
        everyone = np.arange(len(airports))
        filled = np.isin(everyone, self.filled)
        shapes = (
            polygons(BOARD, [view.to_pixels(_rectangle(*self.board))] if self.board else []),
            disk(DISK, drawn.xy[list(self.diameter)], size),
            *_marked(drawn, PLAIN, self.plain, 4),
            *_marked(drawn, replace(RIGHT, legend=self.legends[0]), self.right, 5),
            *_marked(drawn, replace(WRONG, legend=self.legends[1]), self.wrong, 9),
            drawn.dots(replace(IN_T, legend=None), ~filled),
            drawn.dots(replace(IN_S, legend=None), filled),
        )
        values = drawn.values(np.isin(everyone, list(self.values)), self.values.__getitem__, "settled")
        return Picture(shapes, (*drawn.names(), values), size, grips=drawn.xy if self.board else NOTHING)


def _rectangle(low: Sequence[float], high: Sequence[float]) -> list[Sequence[float]]:
    return [low, (high[0], low[1]), high, (low[0], high[1])]


def _marked(drawn: DrawnAirports, style: Style, marks: Marks, ring: float) -> list[Shape]:
    flights = np.array([mark for mark in marks if isinstance(mark, tuple)], dtype=int).reshape(-1, 2)
    style = style if marks else replace(style, legend=None)
    rings = drawn.dots(style, [mark for mark in marks if not isinstance(mark, tuple)], drawn.radius + ring)
    return [drawn.flights(style, flights[:, 0], flights[:, 1]), rings]
