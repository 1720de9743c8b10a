"""A picture is layers of outlines and of text, in pixels. That is all a renderer has to draw."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ..model.arrays import Array
from .view import USUAL_SIZE, Size

NOTHING: Array = np.empty((0, 2))


@dataclass(frozen=True)
class Style:
    """How a layer looks. Colours are names in the palette."""

    stroke: str
    width: float = 1.5
    fill: str | None = None
    fill_opacity: float = 1
    opacity: float = 1
    dashed: bool = False
    marker: str | None = None
    """The shape that `dots` draws."""
    legend: str | None = None

    def scaled(self, factor: float) -> "Style":
        return replace(self, width=self.width * factor)


@dataclass(frozen=True, eq=False)
class Shape:
    """Any number of strokes or polygons in one style. A row of NaN ends each."""

    style: Style
    path: Array = field(default_factory=lambda: NOTHING)

    def pieces(self) -> list[Array]:
        ends = np.flatnonzero(np.isnan(self.path[:, 0]))
        return [piece[:-1] for piece in np.split(self.path, ends + 1)[:-1]]


@dataclass(frozen=True, eq=False)
class Labels:
    """Lines of text, each centred on its point."""

    at: Array = field(default_factory=lambda: NOTHING)
    texts: tuple[str, ...] = ()
    colour: str = "ink"
    size: float = 12
    bold: bool = False


@dataclass(frozen=True, eq=False)
class Picture:
    """Later shapes cover earlier ones, and labels cover all. `handles` are the points a pointer can grasp."""

    shapes: tuple[Shape, ...]
    labels: tuple[Labels, ...] = ()
    size: Size = USUAL_SIZE
    handles: Array = field(default_factory=lambda: NOTHING)

    @property
    def legend(self) -> tuple[Style, ...]:
        """Markers first, then lines."""
        styles = {shape.style.legend: shape.style for shape in self.shapes if shape.style.legend}
        return tuple(sorted(styles.values(), key=lambda style: style.marker is None))


def strokes(style: Style, lines: Array | Iterable[Array]) -> Shape:
    """Open lines, from a (count, points, 2) array or from separate (points, 2) arrays."""
    if isinstance(lines, np.ndarray):
        return Shape(style, np.concatenate([lines, np.full((len(lines), 1, 2), np.nan)], axis=1).reshape(-1, 2))
    return Shape(style, np.vstack([NOTHING, *(part for line in lines for part in (line, [[np.nan] * 2]))]))


def polygons(style: Style, outlines: Iterable[Array]) -> Shape:
    return strokes(style, (np.vstack([outline, outline[:1]]) for outline in outlines if len(outline)))


def segments(style: Style, starts: Array, ends: Array, size: Size) -> Shape:
    """Straight lines, cut to the window: a browser is slow to dash a line that is miles long."""
    starts, ends = (np.reshape(each, (-1, 2)) for each in np.broadcast_arrays(starts, ends))
    along = ends - starts
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = np.stack([-20 - starts, np.array(size) + 20 - starts]) / along
    enter = np.maximum(crossings.min(axis=0).max(axis=1), 0)
    leave = np.minimum(crossings.max(axis=0).min(axis=1), 1)
    seen = enter < leave
    shares = np.column_stack([enter, leave])[seen, :, None]
    return strokes(style, starts[seen, None] + shares * along[seen, None])


def arrow(style: Style, start: Array, end: Array, stop_short: float, size: Size) -> Shape:
    """A shaft and a head, whose tip stops short of `end` to clear the marker there."""
    length = float(np.hypot(*(end - start)))
    if length <= stop_short + 2:
        return Shape(style)
    forward = (end - start) / length
    tip, head = end - stop_short * forward, min(6 + 2 * style.width, length / 2)
    side = 0.45 * head * np.array([-forward[1], forward[0]])
    barbs = np.array([tip - head * forward + side, tip, tip - head * forward - side])
    return strokes(style, [*segments(style, start, tip, size).pieces(), barbs])


def dots(style: Style, centres: Array, radius: float) -> Shape:
    """The style's marker at each centre."""
    return strokes(style, np.reshape(centres, (-1, 1, 2)) + marker_outline(style.marker or "circle", radius))


def marker_outline(marker: str, radius: float) -> Array:
    """A closed outline about the origin. A circle gets just enough corners to look round."""
    round_enough = int(np.clip(5.5 * np.sqrt(radius), 6, 180))
    corners, turn, reach = {
        "circle": (round_enough, 0, 1),
        "square": (4, 0.5, 1.25),
        "diamond": (4, 0, 1.25),
        "triangle": (3, 0, 1.35),
        "star": (10, 0, 1.3),
    }[marker]
    k = np.arange(corners + 1)
    angles = np.pi / 2 + 2 * np.pi * (k + turn) / corners
    radii = radius * reach * np.where((k % 2 == 1) & (marker == "star"), 0.48, 1)
    return radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
