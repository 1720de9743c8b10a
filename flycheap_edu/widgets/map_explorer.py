"""Explore the cheapest-path map of any airports."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from ipywidgets import HTML, Checkbox, Dropdown, FloatSlider, HBox, Layout, ToggleButtons, VBox
from traitlets import Enum, observe

from ..arrays import as_numbers, as_points, finite
from ..drawing.markup import legend_html, panels_html
from ..drawing.scene import Scene, Sizes
from ..drawing.view import View
from ..drawing.words import shortened
from ..errors import InputError
from ..files.results_csv import paths_csv
from ..files.scenario import Scenario
from ..jobs import Job
from ..maps.cheapest_path_map import CheapestPathMap, cheapest_path_map
from ..model.airport_lookup import Directory
from ..model.costs import Cost
from ..model.edits import Point
from ..model.problem import Problem
from ..scenes.map.cheapest_path_map import MapStory, Probe
from ..solvers.methods import solving
from .parts.canvas import Canvas
from .parts.controls import bar, offer, show_if, styled
from .parts.document import Document
from .parts.editor import Draft, Editor, opening_draft
from .parts.progress import wait_for

MODES = ("explore", "edit")
MOST_MAPPED = 2_000
NONE = -1
NUDGES = {"ArrowLeft": (-8, 0), "ArrowRight": (8, 0), "ArrowUp": (0, 8), "ArrowDown": (0, -8)}  # Pixels.


class MapExplorer(Document):
    """The cheapest-path map from `source`, with a destination to drag.

    With `weights`, one for each airport, it is the diagram of Remark 3.3 instead. `.chart` is the map on show.

    >>> explorer = MapExplorer(example="stopover")
    >>> explorer.destination = (12, 1)
    >>> int(explorer.chart.exit_of(explorer.destination))
    4
    >>> explorer.close()
    """

    takes_airports = has_results = True
    mode = Enum(MODES, default_value="explore", help="What a click on the plane does.")

    def __init__(
        self,
        airports: Any = None,
        cost: Cost | None = None,
        source: int | str = 0,
        *,
        example: str | None = None,
        weights: Any = None,
        large: bool = False,
    ) -> None:
        draft = opening_draft(airports, cost, source, None, example, usual="random")
        draft = replace(draft, options={"weights": _as_weights(weights, len(draft.problem))})
        story = wait_for(_story_of(draft, View.around(draft.problem.airports.points)))
        super().__init__("Cheapest-path map. Arrow keys move the destination.", large)
        self._story = story
        self._probe = _opening_probe(draft.problem)
        self._canvas = Canvas(self._wiring)
        self._section = Canvas(self._wiring, zoomable=False)
        self._editor = editor = Editor(self._wiring, self._canvas, draft, self._remap, targets=False)
        editor.carry = self._carry_weights
        editor.on_reframe = self._reset_probe
        self._canvas.prepare = lambda view: self._story.surveying(view)
        self._canvas.describe = lambda airport: self._story.tooltip(airport)
        self._canvas.on_grip = self._grip
        self._canvas.on_click = self._click
        self._canvas.on_tap = self._tap
        self._remote.wants_keys, self._remote.handlers["key"] = True, self._wiring.guarded(self._nudge)

        self._modes = styled(ToggleButtons(options=[(mode.title(), mode) for mode in MODES]), "fc-right")
        self._region = Dropdown(description="region", tooltip="The region to pick out", layout=Layout(width="15em"))
        self._free = Checkbox(description="Free weights (Remark 3.3)", indent=False, tooltip="Free weights")
        self._weight = styled(FloatSlider(readout_format=".3g", continuous_update=False, tooltip="Weight"), "fc-grow")
        self._zero = self._wiring.button("Set every weight to 0", self._zero_weights, text="All 0")
        self._panels = HTML()
        self._legend = HTML()
        self._wiring.on_change(self._modes, lambda mode: setattr(self, "mode", mode))
        self._wiring.on_change(self._region, lambda region: self._point_at(region=None if region == NONE else region))
        self._wiring.on_change(self._free, self._free_weights)
        self._wiring.on_settled(self._weight, self._weigh)

        side = styled(VBox([editor.card, self._panels, self._section.widget]), "fc-side")
        self._lay_out(
            bar(editor.examples, editor.costs, editor.alpha, self._modes, self._files_button),
            bar(self._region, self._free, self._weight, self._zero),
            styled(HBox([self._canvas.widget, side]), "fc-stage"),
            self._legend,
            self._caption,
        )
        self._refresh()

    @property
    def chart(self) -> CheapestPathMap:
        return self._story.chart

    @property
    def destination(self) -> Point:
        return self._probe.destination

    @destination.setter
    def destination(self, point: Point) -> None:
        x, y = as_points([point], "The destination's coordinates")[0]
        self._point_at(destination=(float(x), float(y)))

    def _scene(self, sizes: Sizes | None = None, step: int | None = None) -> Scene:
        return self._story.scene(self._canvas.view_in(sizes), self._probe, sizes.inset if sizes else self._section.size)

    def _preparing(self, sizes: Sizes, step: int | None) -> Job[None]:
        return self._story.surveying(self._canvas.view_in(sizes))

    def takes(self, key: str) -> bool:
        return key in NUDGES

    def _take_airports(self, directory: Directory) -> Job[None]:
        return self._editor.upload(directory.airports)

    def _results_csv(self) -> bytes:
        if self._story.paths is None:
            raise InputError("With free weights there are no paths to save. Untick “Free weights” first.")
        return paths_csv(self._story.paths)

    def _state(self) -> dict[str, Any]:
        return {**vars(self._probe), **self._editor.state()}

    def _restore(self, scenario: Scenario) -> Job[None]:
        airports = scenario.airports()
        region = scenario.take("region", int, None)
        q, start, end = map(
            tuple, as_points([scenario.take("destination", list), *scenario.take("section", list)]).tolist()
        )
        probe = Probe(q, (start, end), None if region is None else airports.index(region))
        yield from self._editor.restore(
            scenario, {"weights": _as_weights(scenario.take("weights", list, None), len(airports))}
        )
        self._probe = probe

    def _remap(self, draft: Draft, view: View) -> Job[None]:
        story = yield from _story_of(draft, view)
        if len(story.airports) != len(self._story.airports):
            self._probe = replace(self._probe, region=None)
        self._story = story

    def _reset_probe(self) -> None:
        self._probe = _opening_probe(self._editor.problem)

    def _point_at(self, **changes: Any) -> None:
        self._probe = replace(self._probe, **changes)
        self._refresh()

    def _grip(self, grip: int, point: Point) -> None:
        destination, start, end = (
            point if i == grip else old for i, old in enumerate((self.destination, *self._probe.section))
        )
        self._point_at(destination=destination, section=(start, end))

    def _click(self, point: Point) -> Job[None] | None:
        if self.mode == "edit":
            return self._editor.click(point)
        self._grip(0, point)
        return None

    def _tap(self, airport: int) -> Job[None] | None:
        if self.mode == "edit":
            return self._editor.tap(airport)
        self._point_at(region=None if airport == self._probe.region else airport)
        return None

    def _nudge(self, key: str) -> None:
        if key in NUDGES:
            x, y = np.add(self.destination, np.divide(NUDGES[key], self._canvas.view.scale))
            self.destination = x, y

    def _free_weights(self, free: bool) -> Job[None]:
        yield from self._set_weights(np.nan_to_num(self.chart.weights, posinf=0) if free else None)
        if free and self._probe.region is None:
            self._point_at(region=0)

    def _zero_weights(self) -> Job[None]:
        yield from self._set_weights(np.zeros_like(self.chart.weights))

    def _weigh(self, weight: float) -> Job[None]:
        if self._probe.region is not None:
            weights = np.nan_to_num(self.chart.weights, posinf=0)
            weights[self._probe.region] = weight
            yield from self._set_weights(weights)

    def _set_weights(self, weights: Any) -> Job[None]:
        return self._editor.set_options(weights=_as_weights(weights, len(self.chart.weights)))

    def _carry_weights(self, problem: Problem) -> Mapping[str, Any]:
        """An edited airport keeps its weight, and a new one gets 0."""
        weights = self._editor.draft.options["weights"]
        old = self.chart.airports.names
        new = problem.airports.names
        if weights is None or old == new:
            return {"weights": weights}
        known = dict(zip(old, weights, strict=True))
        return {"weights": tuple(known.get(name, 0.0) for name in new)}

    @observe("mode")
    def _mode_changed(self, _: Any) -> None:
        self._refresh()

    def _show(self) -> None:
        scene = self._scene()
        editing = self.mode == "edit"
        assert scene.inset
        self._canvas.draw(scene.picture)
        self._section.draw(scene.inset)
        self._panels.value = panels_html(scene.panels[: 1 if editing else None])
        self._legend.value = legend_html(scene.picture.legend)
        self._say(scene.sentence)
        self._modes.value = self.mode
        self._editor.show(active=editing)
        self._show_regions()

    def _show_regions(self) -> None:
        """The menu of regions, with those in several pieces first, and the slider for the chosen one's weight."""
        pieces = self._story.pieces(self._canvas.view)
        region = self._probe.region
        airports = self.chart.airports
        names = [shortened(name, 14) for name in airports.names]
        order = sorted(range(len(names)), key=lambda p: -max(pieces[p], 1))
        options = [(names[p] + f", in {pieces[p]} pieces" * (pieces[p] > 1), p) for p in order]
        offer(self._region, [("none chosen", NONE), *options], NONE if region is None else region)
        self._free.value = free = self._story.paths is None
        show_if(self._zero, free)
        show_if(self._weight, free and region is not None)
        if free and region is not None:
            weight = self.chart.weights[region]
            reach = np.ptp(airports.points, axis=0) / 2
            fare = float(self.chart.cost((0, 0), reach))
            most = max(fare if 0 < fare < np.inf else 1, 1.2 * np.abs(self.chart.weights).max() * (fare < weight))
            with self._weight.hold_trait_notifications():
                self._weight.min = min(0, weight)
                self._weight.max = max(most, weight)
                self._weight.value = weight
                self._weight.step = most / 200
                self._weight.description = f"weight of {names[region]}"


def _story_of(draft: Draft, view: View) -> Job[MapStory]:
    problem = draft.problem
    weights = draft.options["weights"]
    if len(problem) > MOST_MAPPED:
        raise InputError(
            f"{len(problem):,} airports are too many to explore: the limit is {MOST_MAPPED:,}. "
            "Use cheapest_path_map, or take fewer airports."
        )
    if weights is None:
        paths = yield from solving(replace(problem, target=None))
        story = MapStory(cheapest_path_map(paths), paths)
    else:
        story = MapStory(CheapestPathMap(problem.airports, problem.cost, np.array(weights)), None)
    yield from story.surveying(view)
    return story


def _as_weights(weights: Any, count: int) -> tuple[float, ...] | None:
    if weights is None:
        return None
    numbers = as_numbers(weights, "The weights")
    if numbers.shape != (count,) or not finite(numbers).all():
        raise InputError(f"The weights do not suit {count:,} airports. Give one finite number for each.")
    return tuple(map(float, numbers))


def _opening_probe(problem: Problem) -> Probe:
    points = problem.airports.points.astype(float)
    middle = points.min(axis=0) / 2 + points.max(axis=0) / 2
    reach = np.ptp(points, axis=0)
    reach = np.maximum(reach, reach.max() / 3 or 6)
    spots = middle + reach * np.mgrid[0:0.4:6j, -0.35:0.35:9j].reshape(2, -1).T
    roomiest = spots[np.hypot(*(spots[:, None] - points).T).min(axis=0).argmax()]  # Where the last leg is easy to see.
    q, start, end = ((float(x), float(y)) for x, y in [roomiest, *(middle + reach * [(-0.53, -0.12), (0.53, -0.12)])])
    return Probe(q, (start, end))
