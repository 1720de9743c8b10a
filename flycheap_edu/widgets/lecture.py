"""The paper's story, a widget a page."""

from collections.abc import Callable
from html import escape
from typing import Any, NamedTuple

from ipywidgets import HTML, Box, Dropdown
from traitlets import CInt, observe, validate

from ..catalog.examples import example
from ..files.disk import FileName
from ..model.costs import PowerCost
from .load import load
from .lower_bound_lab import LowerBoundLab
from .map_explorer import MapExplorer
from .parts.controls import bar, show_if, styled
from .parts.document import Document
from .parts.player import Player
from .parts.shell import Shell
from .race import Race
from .route_planner import RoutePlanner
from .stepper import Stepper


class Slide(NamedTuple):
    title: str
    question: str
    make: Callable[[], Document]


SLIDES = (
    Slide("Fuel", "Can a stop save fuel?", RoutePlanner),
    Slide("S and T", "Which offer is safe to accept?", lambda: Stepper(example="stopover")),
    Slide(
        "Empty disks",
        "Which flights can be ruled out at a glance?",
        lambda: Stepper(example("random", 8, 3), method="delaunay"),
    ),
    Slide(
        "Closest pairs",
        "How few edges must we keep, to know the closest pair?",
        lambda: Stepper(example("random", 8), method="closest_pair"),
    ),
    Slide(
        "Voronoi groups",
        "Can one look-up price a whole group?",
        lambda: Stepper(example("random", 13), method="voronoi_groups"),
    ),
    Slide("The race", "Do the clever methods pay?", Race),
    Slide(
        "The map",
        "If you could land anywhere, where would your last stop be?",
        lambda: MapExplorer(example("random", 12), PowerCost(2)),
    ),
    Slide("The blow-up", "How many faces can the map have?", LowerBoundLab),
)
FORWARD = ("PageDown", "ArrowRight")
BACK = ("PageUp", "ArrowLeft")
TURNS = {".": 1, "b": 1, "n": 1, ",": -1, "p": -1}  # A clicker's "blank screen" button sends "." or "b".


class Lecture(Shell):
    """The lecture that `flycheap-edu present` shows. A saved `scenario` goes in front, as its first page."""

    page = CInt(0, help="The page on show, from 0.")

    def __init__(self, scenario: FileName | None = None) -> None:
        own = [load(scenario)] if scenario else []
        super().__init__("Lecture. Page Down steps on, and the full stop turns the page.", large=True)
        self.add_class("fc-lecture")
        self._slides = (*(Slide("Your scenario", "", lambda: own[0]) for _ in own), *SLIDES)
        self._widgets: dict[int, Document] = {}
        self._title = styled(HTML(), "fc-grow", "fc-title")
        self._holder = styled(Box(), "fc-holder")
        self._menu = Dropdown(
            options=[(f"{k + 1} · {slide.title}", k) for k, slide in enumerate(self._slides)], tooltip="Page"
        )
        self._wiring.on_change(self._menu, lambda page: setattr(self, "page", page))
        back = self._wiring.button("Previous page (comma)", lambda: self._turn(-1), "chevron-left")
        on = self._wiring.button("Next page (full stop)", lambda: self._turn(1), "chevron-right")
        self._remote.wants_keys, self._remote.handlers["key"] = True, self._wiring.guarded(self._press)
        self._lay_out(bar(self._title, back, self._menu, on), self._holder, self._caption)
        self._refresh()

    @property
    def widget(self) -> Document:
        """The widget on this page. It is made when first seen, and then keeps its state."""
        if self.page not in self._widgets:
            self._widgets[self.page] = widget = self._slides[self.page].make()
            widget.large = True
        return self._widgets[self.page]

    @validate("page")
    def _clamp_page(self, proposal: Any) -> int:
        return min(max(proposal.value, 0), len(self._slides) - 1)

    @observe("page")
    def _page_changed(self, change: Any) -> None:
        if isinstance(old := self._widgets.get(change.old), Player):
            old.playing = False
        self._refresh()

    def _turn(self, by: int) -> None:
        self.page += by

    def _press(self, key: str) -> None:
        """Stepping past either end of a widget's run turns the page."""
        widget = self.widget
        if key in TURNS:
            self._turn(TURNS[key])
        elif key in (*FORWARD, *BACK) and not widget.takes(key):
            self._turn(1 if key in FORWARD else -1)
        else:
            widget.press(key)

    def _show(self) -> None:
        slide = self._slides[self.page]
        widget = self.widget
        self._holder.children = (widget,)
        self._title.value = f"<b>{escape(slide.question or slide.title)}</b>"
        self._menu.value = self.page
        show_if(self._caption, False)

    def _recover(self, message: str) -> None:
        self._say(message, problem=True)
        show_if(self._caption, True)

    def close(self) -> None:
        for widget in getattr(self, "_widgets", {}).values():
            widget.close()
        super().close()
