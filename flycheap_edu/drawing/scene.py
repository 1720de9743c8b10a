"""A scene: a picture, the panels beside it and the sentence under it. All text here is plain, never markup."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .picture import Picture
from .view import Size
from .words import is_numeric, numeral_width

Mark = Literal["", "came", "changed", "raised", "kept", "left", "chosen"]


@dataclass(frozen=True)
class Pseudocode:
    lines: tuple[str, ...]
    current: int


@dataclass(frozen=True)
class Listing:
    """A set, such as S: its size and its first few members."""

    name: str
    size: int
    members: tuple[str, ...]
    colour: str = "ink"

    @property
    def text(self) -> str:
        shown = (*self.members, "…") if self.size > len(self.members) else self.members
        return "{" + ", ".join(shown) + "}" if self.size else "∅"


@dataclass(frozen=True)
class Row:
    cells: tuple[str, ...]
    mark: Mark = ""
    flight: tuple[int, int] | None = None
    """What choosing this row shows on the plane."""
    colour: str | None = None
    """Ties the first cell to something on the plane."""


@dataclass(frozen=True)
class Table:
    """The head of a queue. It always takes up `height` rows, so that nothing jumps."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""
    height: int = 6
    picked: int | None = None
    middle: float = 10.6
    """The width of the middle column, in em. It grows to hold its numbers, since half a number misleads."""

    def __post_init__(self) -> None:
        needs = [numeral_width(cell) for row in self.rows for cell in row.cells[1:-1] if is_numeric(cell)]
        object.__setattr__(self, "middle", max([self.middle, *needs]))


@dataclass(frozen=True)
class Gauge:
    label: str
    value: int
    full: int


@dataclass(frozen=True)
class Tally:
    """Counts with a bar each, drawn as a share of `full`."""

    title: str
    counts: tuple[tuple[str, int], ...]
    full: int


@dataclass(frozen=True)
class Span:
    text: str
    colour: str = "ink"
    bold: bool = False
    mono: bool = False


@dataclass(frozen=True)
class Text:
    """Lines of spans. What follows a None is pushed to the right."""

    lines: tuple[tuple[Span | None, ...], ...]


Panel = Listing | Gauge | Table | Tally | Text


class Sizes(NamedTuple):
    """The room that a scene has for each of its pictures."""

    main: Size
    overview: Size
    inset: Size


@dataclass(frozen=True, eq=False)
class Scene:
    picture: Picture
    code: Pseudocode | None
    panels: tuple[Panel, ...]
    sentence: str
    overview: Picture | None = None
    """A narrow picture to the left of the main one."""
    inset: Picture | None = None
    """A small picture under the panels."""
