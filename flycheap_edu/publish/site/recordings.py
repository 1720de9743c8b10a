"""A lesson's widget as frames: its steps if it has any, or else what a student would try first."""

# ruff: noqa: SLF001
# Like filming.py, this asks the widgets for what they keep from users.

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ...export.formats import MILLISECONDS_A_STEP
from ...export.page import Page
from ...scenes.primer.topic import FRAME, PROBE
from ...widgets.lower_bound_lab import LowerBoundLab
from ...widgets.map_explorer import MapExplorer
from ...widgets.primer import Primer
from ...widgets.stepper import Stepper
from ..filming import MOST_FRAMES, MOST_POINTS, Frame, counter_text, snapshot, within_budget

MOST_STEPS = 120
"""A run that is no longer is recorded whole."""
TOUR = 24
"""Frames in a drag or a turn."""
MILLISECONDS_IN_A_TOUR = 350


class Recording(NamedTuple):
    frames: list[Frame]
    note: str = ""
    opening: int = 0
    """The frame that shows the widget as its cell left it."""
    milliseconds: float = MILLISECONDS_A_STEP


def record(widget: Any) -> Recording:
    """This moves the widget."""
    match widget:
        case Stepper(mode="predict"):
            return _cuts(_questions_and_answers(widget), "Make your prediction, and then press Next.")
        case LowerBoundLab(mode="hands"):
            return _cuts(_pressed_on(widget), "Next makes each move for you.")
        case LowerBoundLab(mode="free"):
            return _cuts(_witnesses(widget), "Next compares the routes to one witness after another.")
        case MapExplorer(view="surface"):
            return _tour(_turned(widget), "Play turns the surface.")
        case MapExplorer():
            return _tour(_destination_dragged(widget), "Play drags the destination round the map.")
        case Primer() if widget._last_step:
            return _cuts(_each(widget, lambda step: setattr(widget, "step", step), range(widget._last_step + 1)))
        case Primer():
            return _tour(_probe_dragged(widget), f"Play drags {PROBE} across the picture.")
    if getattr(widget, "step_kinds", ()) and getattr(widget, "mode", None) != "growth":
        return _steps(widget)
    return Recording([Frame(_page(widget))])


def _steps(widget: Any) -> Recording:
    count = len(widget.step_kinds)
    affordable = 2 * MOST_POINTS // _page(widget).points
    if count <= min(MOST_STEPS, affordable):
        frames = [Frame(snapshot(widget, False, step), step > 0 and widget._moves) for step in range(count)]
        return Recording(frames, opening=widget.step)
    kept = within_budget({widget.step}, range(count), min(MOST_FRAMES, affordable // 2))
    frames = [
        Frame(snapshot(widget, False, step, counter_text(step, count)), step - 1 in kept and widget._moves)
        for step in kept
    ]
    return Recording(frames, f"The run has {count:,} steps, and some are left out here.", kept.index(widget.step))


def _cuts(pages: Iterable[Page], note: str = "") -> Recording:
    return Recording([Frame(page) for page in pages], note)


def _tour(pages: Iterable[Page], note: str) -> Recording:
    return _cuts(pages, note)._replace(milliseconds=MILLISECONDS_IN_A_TOUR)


def _page(widget: Any) -> Page:
    return snapshot(widget, is_narrow=False)


def _each(widget: Any, move: Callable[[Any], object], places: Iterable[Any]) -> Iterator[Page]:
    for place in places:
        with widget._wiring.quietly():
            move(place)
        yield _page(widget)


def _questions_and_answers(stepper: Stepper) -> Iterator[Page]:
    while stepper._question:
        yield _page(stepper)
        yield snapshot(stepper, False, stepper.step + 1)
        stepper.press("PageDown")


def _pressed_on(lab: LowerBoundLab) -> Iterator[Page]:
    yield _page(lab)
    for _ in range(MOST_STEPS):
        if not lab.takes("PageDown"):
            return
        lab.press("PageDown")
        yield _page(lab)


def _witnesses(lab: LowerBoundLab) -> Iterator[Page]:
    yield _page(lab)
    yield from _each(lab, lambda i: lab._see(witness=(i, i)), range(1, lab.bound.n))


def _turned(explorer: MapExplorer) -> Iterator[Page]:
    table = explorer._turntable
    cameras = [table.camera.moved(360 * k / TOUR, 0) for k in range(TOUR)]
    return _each(explorer, lambda camera: setattr(table, "camera", camera), cameras)


def _destination_dragged(explorer: MapExplorer) -> Iterator[Page]:
    """Along an ellipse about the middle of the airports, from where the destination is."""
    points = explorer.chart.airports.points
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    reach = np.maximum(np.ptp(points, axis=0), np.ptp(points, axis=0).max() / 3)
    turns = complex(*(explorer.destination - middle) / reach) * np.exp(2j * np.pi * np.arange(TOUR) / TOUR)
    places = middle + reach * np.column_stack([turns.real, turns.imag])
    return _each(explorer, lambda place: setattr(explorer, "destination", place), places)


def _probe_dragged(primer: Primer) -> Iterator[Page]:
    """To the right, and then in from the left."""
    x, y = primer._moment.q
    width = FRAME[1, 0]
    places = [((x + width * k / TOUR) % width, y) for k in range(TOUR)]
    return _each(primer, lambda place: primer._move(0, place), places)
