"""The motion from one picture to the next, worked out from the two alone, as tracks that any renderer can play.

A piece of a layer is known by its style and its outline, and a text by its key or else by all that it is.
What stays, stays still. What is new arrives as its style says, and one kind of thing moves at a time.
`motion.js` plays tracks in a browser, and `Track.at` does the same for a GIF.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from ..arrays import Array
from .picture import Shape, Style, strokes
from .swell import Swell

# The turns, in order. Layers that move come between the first two, by their beats.
CLEARING = -1
MARKS = 100
AIRPORTS = 101
ENTRIES = 102

FADE = 140
MOVE = 340
SWELL = 700
"""The lengths of turns, in milliseconds."""

MOST_IN_MOTION = 0.8
"""The share of a step's time that its motion may take."""

ENTRANCE_FRAMES = 21
SWELL_FRAMES = 17

Span = tuple[float, float]


class Lettering(Protocol):
    """A frozen dataclass for a line of text."""

    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...
    @property
    def key(self) -> str: ...


@dataclass(frozen=True, eq=False)
class Track:
    """`item`, a shape or a text, and how it changes during its `turn`. With no turn, it stands still."""

    item: Any
    turn: int | None = None
    opacity: tuple[float, float] = (1, 1)
    shift: tuple[tuple[float, float], tuple[float, float]] = ((0, 0), (0, 0))
    """How far a text is from its own place, at the start and at the end."""
    paths: tuple[Array, ...] = ()
    """Two paths of one length are blended. More are shown one after another."""
    swell: tuple[Swell, Array] | None = None
    """With the radii at even steps of time."""

    def at(self, share: float) -> tuple[Any, float]:
        """The item and its opacity, when this share of its turn has gone by."""
        if self.turn is None:
            return self.item, 1
        eased = share * share * (3 - 2 * share)
        opacity = float(_blend(self.opacity, eased))
        if not isinstance(self.item, Shape):
            right, down = _blend(self.shift, eased)
            return replace(self.item, x=self.item.x + right, y=self.item.y + down), opacity
        if self.swell:
            swell, radii = self.swell
            return Shape(self.item.style, swell.within(_blend(radii, eased))), opacity
        if len(self.paths) == 2:
            return Shape(self.item.style, _blend(self.paths, eased)), opacity * (share > 0)
        if self.paths:
            return Shape(self.item.style, self.paths[round(eased * (len(self.paths) - 1))]), opacity
        return self.item, opacity


def _blend(frames: Any, share: float) -> Array:
    place = share * (len(frames) - 1)
    first = min(int(place), len(frames) - 2)
    before = np.asarray(frames[first])
    return before + (place - first) * (np.asarray(frames[first + 1]) - before)


def timetable(tracks: Iterable[Track], also: Iterable[int] = ()) -> dict[int, Span]:
    """When each turn starts and ends. Clearing away what is over delays nothing."""
    lengths = dict.fromkeys(also, MOVE)
    for track in tracks:
        if track.turn is not None:
            length = SWELL if track.swell else FADE if track.turn in (CLEARING, MARKS) else MOVE
            lengths[track.turn] = max(length, lengths.get(track.turn, 0))
    spans = {}
    start = 0
    for turn, length in sorted(lengths.items()):
        spans[turn] = (float(start), float(start + length))
        if turn != CLEARING:
            start += length
    return spans


def length_of(spans: dict[int, Span]) -> float:
    return max((end for _, end in spans.values()), default=0)


def shape_tracks(before: Sequence[Shape], after: Sequence[Shape]) -> list[Track]:
    """In the order of painting. A layer that has gone keeps its old place."""
    old = _by_style(before)
    new = _by_style(after)
    order = list(new)
    for place, name in enumerate(old):
        if name not in new:
            order.insert(place, name)
    tracks = []
    for name in order:
        nothing = Shape(name[0])
        tracks += _layer_tracks(old.get(name, nothing), new.get(name, nothing))
    return [track for track in tracks if len(track.item.path) or track.paths or track.swell]


def _by_style(shapes: Sequence[Shape]) -> dict[tuple[Style, int], Shape]:
    seen = Counter[Style]()
    layers = {}
    for shape in shapes:
        layers[shape.style, seen[shape.style]] = shape
        seen[shape.style] += 1
    return layers


def _layer_tracks(old: Shape, new: Shape) -> list[Track]:
    style = new.style
    if old.swell and new.swell and old.swell.level != new.swell.level:
        fuller = max(old.swell, new.swell, key=lambda swell: swell.level)
        levels = np.linspace(old.swell.level, new.swell.level, SWELL_FRAMES)
        return [Track(new, style.beat, swell=(fuller, fuller.radii(levels[:, None])))]
    if new.entrance:
        frames = tuple(map(new.entrance, np.linspace(0, 1, ENTRANCE_FRAMES).tolist()))
        return [Track(old, CLEARING, (1, 0)), Track(new, style.beat, paths=frames)]
    if np.array_equal(old.path, new.path, equal_nan=True):
        return [Track(new)]
    old_pieces = {piece.tobytes(): piece for piece in old.pieces()}
    new_pieces = {piece.tobytes(): piece for piece in new.pieces()}
    staying = [piece for outline, piece in new_pieces.items() if outline in old_pieces]
    leaving = [piece for outline, piece in old_pieces.items() if outline not in new_pieces]
    arriving = [piece for outline, piece in new_pieces.items() if outline not in old_pieces]
    fading_turn = MARKS if style.marker else CLEARING
    return [
        Track(strokes(style, staying)),
        Track(strokes(style, leaving), fading_turn, (1, 0)),
        *_arrivals(style, arriving, fading_turn),
    ]


def _arrivals(style: Style, pieces: list[Array], fading_turn: int) -> list[Track]:
    if style.motion == "fade" or not pieces:
        return [Track(strokes(style, pieces), fading_turn, (0, 1))]
    if style.motion == "grow":
        seeds = [np.broadcast_to(piece.mean(axis=0), piece.shape) for piece in pieces]
    else:
        seeds = _undrawn(pieces)
    whole = strokes(style, pieces)
    return [Track(whole, style.beat, paths=(strokes(style, seeds).path, whole.path))]


def _undrawn(pieces: list[Array]) -> list[Array]:
    """Each line, shrunk into its first point. An arrow's head starts where its shaft does, and so rides on its tip."""
    start_for_tip = {piece[-1].round(1).tobytes(): piece[0] for piece in pieces if len(piece) == 2}
    seeds = []
    for piece in pieces:
        tip = piece[1].round(1).tobytes() if len(piece) == 3 else b""
        seeds.append(np.broadcast_to(start_for_tip.get(tip, piece[0]), piece.shape))
    return seeds


def text_tracks(before: Sequence[Lettering], after: Sequence[Lettering]) -> list[Track]:
    """A text with a key slides from its old place. If its words or its look change too, it fades on the way."""
    old = {text.key or text: text for text in before}
    new = {text.key or text: text for text in after}
    tracks = [Track(text, _turn_of(text), (1, 0)) for name, text in old.items() if name not in new]
    for name, text in new.items():
        was: Any = old.get(name)
        turn = _turn_of(text)
        if was is None:
            tracks.append(Track(text, turn, (0, 1)))
        elif was == text:
            tracks.append(Track(text))
        else:
            back = (was.x - text.x, was.y - text.y)
            is_same = replace(was, x=text.x, y=text.y) == text
            tracks.append(Track(text, turn, (1 if is_same else 0, 1), (back, (0, 0))))
            if not is_same:
                tracks.append(Track(was, turn, (1, 0), ((0, 0), (-back[0], -back[1]))))
    return tracks


def _turn_of(text: Lettering) -> int:
    if not text.key:
        return MARKS
    return AIRPORTS if text.key.startswith("airport") else ENTRIES
