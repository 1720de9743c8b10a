"""A slide's figure as frames, and the frames at which the clicker stops."""

# ruff: noqa: SLF001
# The widgets keep their scenes from users, and only this module and the site's recordings ask.

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from ..drawing.scene import Scene, Sizes
from ..export import layout
from ..export.page import Page
from ..export.still import Still
from ..jobs import finish
from ..widgets.parts import talk
from ..widgets.parts.document import Document
from ..widgets.parts.shell import Shell
from ..widgets.primer import TOPICS, Primer

MOST_FRAMES = 60
"""Of one figure, unless more steps than that are chosen."""
MOST_POINTS = 400_000
"""In the outlines of all those frames, so a crowded picture gets fewer."""
SAMPLES = 4
"""How many frames stand for a run in which no steps are chosen."""
MODES_WITHOUT_STEPS = ("free", "hands", "growth")


class Frame(NamedTuple):
    page: Page
    moves: bool = False
    """Whether a motion leads to it from the frame before."""


@dataclass
class Film:
    due: int
    """The fragment that reveals it."""
    frames: list[Frame] = field(default_factory=list)
    poses: list[int] = field(default_factory=list)
    """The frame for each number of fragments revealed."""
    stops: list[int] = field(default_factory=list)
    """The frames that the clicker goes through after the last fragment."""
    note: str = ""

    @property
    def chosen(self) -> list[Page]:
        return [self.frames[k].page for k in dict.fromkeys([*self.poses[self.due :], *self.stops])]


def can_film(widget: object) -> bool:
    return isinstance(widget, Document | Primer)


def still_of(widget: object) -> Still | None:
    return widget._still() if isinstance(widget, Shell) else None


def film_of(page: talk.Page, chosen_only: bool) -> Film | None:
    """The figure that the clicker drives, and then a frame for each other one on the slide."""
    figures = [widget for widget in page.widgets if can_film(widget)]
    if not figures or not page.figure_cell:
        return None
    film = Film(page.figure_cell.fragment)
    if figures[0] is page.figure:
        _Shoot(page, film, chosen_only).run()
        del figures[0]
    for figure in figures:
        film.stops.append(len(film.frames))
        film.frames.append(Frame(snapshot(figure, page.arrangement == "beside")))
    film.poses = film.poses or [0] * (page.slide.fragments + 1)
    return film


class _Shoot:
    """Fragments that change nothing but the step share a take, whose frames are the steps in their order."""

    def __init__(self, page: talk.Page, film: Film, chosen_only: bool) -> None:
        self.page = page
        self.figure = page.figure
        self.film = film
        self.chosen_only = chosen_only
        self.is_narrow = page.arrangement == "beside"

    def run(self) -> None:
        slide = self.page.slide
        cuts = {cell.fragment for cell in slide.cells if cell.cues.get("show", {}).keys() - {"step"}}
        bounds = sorted({0, *cuts, slide.fragments + 1})
        for first, stop in pairwise(bounds):
            self.page.pose(first)
            if self._has_steps:
                self._take_steps(range(first, stop), MOST_FRAMES // (len(bounds) - 1))
            else:
                self._take_stills(range(first, stop))
        if self.page.stops is None and not self._has_steps:
            self._press_on()
        self.page.pose(0)  # A later cell may use the figure.

    @property
    def _has_steps(self) -> bool:
        mode = getattr(self.figure, "mode", None)
        return bool(getattr(self.figure, "step_kinds", ())) and mode not in MODES_WITHOUT_STEPS

    def _take_stills(self, fragments: range) -> None:
        for revealed in fragments:
            self.page.pose(revealed)
            if revealed == fragments[0] or self._is_cued(revealed):
                self.film.frames.append(Frame(snapshot(self.figure, self.is_narrow)))
            self.film.poses.append(len(self.film.frames) - 1)

    def _is_cued(self, fragment: int) -> bool:
        return any(cell.fragment == fragment and "show" in cell.cues for cell in self.page.slide.cells)

    def _take_steps(self, fragments: range, most: int) -> None:
        film = self.film
        count = len(self.figure.step_kinds)
        posed = []
        pages = {}
        for revealed in fragments:
            self.page.pose(revealed)
            posed.append(self.figure.step)
            if posed[-1] not in pages:
                pages[posed[-1]] = snapshot(self.figure, self.is_narrow, counter=counter_text(posed[-1], count))
        is_last = fragments[-1] == self.page.slide.fragments
        stops = self.page.stops if is_last else []
        if stops is None and self.chosen_only:
            stops = spread(range(posed[-1], count))
        chosen = {*posed, *(stops or ())}
        reach = range(min(chosen) if fragments[0] else 0, count if is_last else max(chosen) + 1)
        most = min(most, MOST_POINTS // max(page.points for page in pages.values()))
        kept = sorted(chosen) if self.chosen_only else within_budget(chosen, reach, most)
        if stops is None:
            stops = kept
        if len(kept) < len(reach):
            film.note = f"The run has {count:,} steps, and some are left out here."
        frame_of = {step: len(film.frames) + k for k, step in enumerate(kept)}
        for step in kept:
            page = pages.get(step) or snapshot(self.figure, self.is_narrow, step, counter_text(step, count))
            film.frames.append(Frame(page, step - 1 in frame_of and self.figure._moves))
        film.poses += [frame_of[step] for step in posed]
        film.stops += [frame_of[step] for step in stops if step > posed[-1]]

    def _press_on(self) -> None:
        """A zoom, or a lab that is built by hand, has no numbered steps but goes on with the clicker."""
        pages = list(self._pressed())
        for k in spread(range(len(pages) + 1))[1:] if self.chosen_only else range(1, len(pages) + 1):
            self.film.stops.append(len(self.film.frames))
            self.film.frames.append(Frame(pages[k - 1]))

    def _pressed(self) -> Iterator[Page]:
        for _ in range(MOST_FRAMES):
            if not (isinstance(self.figure, Document) and self.figure.takes("PageDown")):
                return
            self.figure.press("PageDown")
            yield snapshot(self.figure, self.is_narrow)
        self.film.note = f"The first {MOST_FRAMES} steps are here."


def within_budget(chosen: set[int], steps: range, most: int) -> list[int]:
    """The chosen steps, a few from all through the run, and then those nearest to the chosen until there are `most`."""
    kept = {*chosen, *spread(steps, max(most // 3, 2))}
    nearest = sorted(set(steps) - kept, key=lambda step: (min(abs(step - each) for each in chosen), step))
    return sorted([*kept, *nearest[: max(most - len(kept), 0)]])


def spread(steps: range, count: int = SAMPLES) -> list[int]:
    return sorted({steps[k * (len(steps) - 1) // (count - 1)] for k in range(count)})


def counter_text(step: int, count: int) -> str:
    return f"{step:,} / {count - 1:,}"


def snapshot(figure: Any, is_narrow: bool, step: int | None = None, counter: str = "") -> Page:
    """Of one step, or else of what is on show."""
    if not is_narrow:
        return layout.page_of(scene_of(figure, layout.sizes(getattr(figure, "has_overview", False)), step), counter)
    sizes = layout.NARROW
    if getattr(figure, "mode", None) == "hands":  # That mode spreads into the overview's room.
        sizes = sizes._replace(overview=(0, 0))
    return layout.narrow_page(scene_of(figure, sizes, step), counter)


def scene_of(figure: Document | Primer, sizes: Sizes, step: int | None) -> Scene:
    if isinstance(figure, Primer):
        return TOPICS[figure.topic].scene(figure._moment._replace(view=figure._canvas.view_in(sizes)))
    finish(figure._preparing(sizes, step))
    return figure._scene(sizes, step)
