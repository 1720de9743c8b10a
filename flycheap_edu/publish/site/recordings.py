"""A lesson's widget as frames: its steps if it has any, or else what a student would try first."""

# ruff: noqa: SLF001
# Like filming.py, this asks the widgets for what they keep from users.

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError
from ...export.formats import MILLISECONDS_A_STEP
from ...export.page import Page
from ...scenes.primer.topic import FRAME, PROBE
from ...widgets.lower_bound_lab import LowerBoundLab
from ...widgets.map_explorer import MapExplorer
from ...widgets.primer import Primer
from ...widgets.race import Race
from ...widgets.route_planner import RoutePlanner
from ...widgets.stepper import Stepper
from ..filming import MOST_FRAMES, MOST_POINTS, Frame, counter_text, snapshot, spread, within_budget

MOST_STEPS = 120
"""A run that is no longer is recorded whole."""
TOUR = 24
"""Frames in a drag."""
MILLISECONDS_IN_A_TOUR = 350
CROWDED_FRAMES = 12
"""Of a race or a surface, whose frames are large and share almost nothing."""
MILLISECONDS_IF_CROWDED = 700
DESTINATIONS = ("JFK", "SYD", "GRU", "HND")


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
            return _cuts(_pressed_on(widget), "Press Next to see each move made.")
        case LowerBoundLab(mode="free"):
            return _cuts(_witnesses(widget), "Press Next to compare the routes to a witness.")
        case MapExplorer(view="surface"):
            return _tour(_turned(widget), "Press Play to turn the surface.", MILLISECONDS_IF_CROWDED)
        case MapExplorer():
            return _tour(_destination_dragged(widget), "Press Play to drag the destination round the map.")
        case RoutePlanner():
            return _cuts(_other_journeys(widget), "Press Next to fly somewhere else.")
        case Race(mode="race"):
            return _laps(widget)
        case Primer() if widget._last_step:
            return _cuts(_each(widget, lambda step: setattr(widget, "step", step), range(widget._last_step + 1)))
        case Primer():
            return _tour(_probe_dragged(widget), f"Press Play to drag {PROBE} across the picture.")
        case Stepper() | LowerBoundLab():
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


def _laps(race: Race) -> Recording:
    count = len(race.step_kinds)
    pages = (snapshot(race, False, step, counter_text(step, count)) for step in spread(range(count), CROWDED_FRAMES))
    return _tour(pages, f"The race has {count:,} steps, and some are left out here.", MILLISECONDS_IF_CROWDED)


def _cuts(pages: Iterable[Page], note: str = "") -> Recording:
    return Recording([Frame(page) for page in pages], note)


def _tour(pages: Iterable[Page], note: str, milliseconds: float = MILLISECONDS_IN_A_TOUR) -> Recording:
    return _cuts(pages, note)._replace(milliseconds=milliseconds)


def _page(widget: Any) -> Page:
    return snapshot(widget, is_narrow=False)


def _each(widget: Any, move: Callable[[Any], object], places: Iterable[Any]) -> Iterator[Page]:
    for place in places:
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


def _other_journeys(planner: RoutePlanner) -> Iterator[Page]:
    yield _page(planner)
    for destination in DESTINATIONS:
        with suppress(InputError):  # The planner may have airports of its own.
            planner.plan(destination=destination)
            yield _page(planner)


def _turned(explorer: MapExplorer) -> Iterator[Page]:
    table = explorer._turntable
    cameras = [table.camera.moved(360 * k / CROWDED_FRAMES, 0) for k in range(CROWDED_FRAMES)]
    return _each(explorer, lambda camera: setattr(table, "camera", camera), cameras)


def _destination_dragged(explorer: MapExplorer) -> Iterator[Page]:
    """Along an ellipse about the middle of the airports, from where the destination is."""
    points = explorer.chart.airports.points
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    reach = np.maximum(np.ptp(points, axis=0), np.ptp(points, axis=0).max() / 3)
    turns = complex(*(explorer.destination - middle) / reach) * np.exp(2j * np.pi * np.arange(TOUR) / TOUR)
    places = middle + reach * np.column_stack([turns.real, turns.imag])
    probes = [replace(explorer._probe, destination=tuple(place)) for place in places.tolist()]
    return _each(explorer, lambda probe: setattr(explorer, "_probe", probe), probes)  # The setter would draw it too.


def _probe_dragged(primer: Primer) -> Iterator[Page]:
    """To the right, and then in from the left."""
    x, y = primer._moment.q
    width = FRAME[1, 0]
    places = [((x + width * k / TOUR) % width, y) for k in range(TOUR)]
    return _each(primer, lambda place: primer._move(0, place), places)
