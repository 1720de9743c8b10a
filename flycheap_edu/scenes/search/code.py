"""A solver's real source, beside the lines of pseudocode that it carries out."""

from html import escape
from typing import Any

from ...drawing.code import python_html, source_of
from ...drawing.markup import stylesheet
from ...errors import InputError
from ...geometry.gabriel import with_witnesses
from ...solvers.delaunay import HeapOfOffers, gabriel_flights
from ...solvers.dijkstra import BestOffers
from ...solvers.eppstein import ClosestPair
from ...solvers.loop import grow_tree
from ...solvers.voronoi_groups import VoronoiGroups
from .methods import STORIES

# For each method: lines of its pseudocode, and the code for them.
PAIRINGS: dict[str, list[tuple[list[int], list[Any]]]] = {
    "dijkstra": [([0, 1, 3, 4, 5], [grow_tree]), ([2], [BestOffers.move]), ([3], [BestOffers.cheapest_pair])],
    "delaunay": [
        ([0], [gabriel_flights]),
        ([1, 2], [with_witnesses]),
        ([3, 6, 7], [grow_tree]),
        ([4], [HeapOfOffers.move]),
        ([5], [HeapOfOffers.cheapest_pair]),
    ],
    "closest_pair": [
        ([0, 6], [grow_tree]),
        ([1, 2], [ClosestPair.delete]),
        ([3], [ClosestPair.insert, ClosestPair.path_through]),
        ([4], [ClosestPair.tidy]),
        ([5], [ClosestPair.closest]),
    ],
    "voronoi_groups": [
        ([0, 1, 7], [grow_tree, VoronoiGroups.move]),
        ([2], [VoronoiGroups.delete]),
        ([3], [VoronoiGroups.insert]),
        ([4, 5], [VoronoiGroups.re_evaluate, VoronoiGroups.refill]),
        ([6], [VoronoiGroups.cheapest_pair]),
    ],
}


class SourceView:
    def __init__(self, method: str) -> None:
        code = STORIES[method].code
        self.rows = [
            ("\n".join(code[i] for i in lines), "\n".join(map(source_of, parts))) for lines, parts in PAIRINGS[method]
        ]

    def _repr_html_(self) -> str:
        rows = "".join(f"<div>{_lines_html(idea)}</div>{python_html(source)}" for idea, source in self.rows)
        box = '<div class="fc-source" role="region" aria-label="Source">'
        return f"<style>{stylesheet()}</style>{box}{rows}</div>"

    def __repr__(self) -> str:
        return "\n".join("".join(f"# {line}\n" for line in idea.split("\n")) + source for idea, source in self.rows)


def show_source(method: str = "dijkstra") -> SourceView:
    """The code that `solve` runs for a method, beside its pseudocode.

    >>> "def grow_tree" in repr(show_source("dijkstra"))
    True
    """
    if not isinstance(method, str) or method not in PAIRINGS:
        raise InputError(f"There is no method {method!r}. Choose one of {list(PAIRINGS)}.")
    return SourceView(method)


def _lines_html(text: str) -> str:
    return "".join(f"<div>{escape(line)}</div>" for line in text.split("\n"))
