"""Step through a solver's run, forwards and backwards."""

from dataclasses import replace
from typing import Any

from ipywidgets import HTML, HBox, ToggleButtons, VBox
from traitlets import Enum, observe

from ..files.directory import Directory
from ..files.results_csv import paths_csv
from ..files.scenario import Scenario
from ..model.airports import as_airports
from ..model.costs import Cost, PowerCost
from ..model.errors import InputError
from ..model.problem import Problem
from ..model.results import Trace
from ..scenes.markup import code_html, legend_html, panels_html
from ..scenes.scene import Scene
from ..scenes.stories import story_of
from ..scenes.story import Story
from ..solvers.methods import fastest_method, method_named, trace_problem
from .canvas import Canvas
from .editor import Draft, Editor, opening_draft
from .knobs import KNOBS
from .player import Player
from .shell import bar, show_if, styled

OPENINGS = {"dijkstra": "us_hubs", "closest_pair": "us_hubs"}
MODES = ("watch", "edit")
KEEP: Any = object()


class Stepper(Player):
    """The run of `trace(airports, cost, source, method, target)`, one step at a time.

    With no airports it opens on a named `example`, with that example's cost and target unless others are given.
    Set `.step` to move through the run; `.trace` holds its steps and its result.
    `a` and `b` tune "voronoi_groups". `force` runs "delaunay" on a cost that it gets wrong, to show the damage.

    >>> stepper = Stepper(example="stopover")
    >>> stepper.step = 3
    >>> stepper.trace[stepper.step].kind
    'settle'
    >>> stepper.close()
    """

    takes_airports = has_results = True
    mode = Enum(MODES, default_value="watch", help="What a click on the plane does.")

    def __init__(
        self,
        airports: Any = None,
        cost: Cost | None = None,
        source: int | str = 0,
        method: str = "dijkstra",
        target: int | str | None = None,
        *,
        example: str | None = None,
        a: int | None = None,
        b: int | None = None,
        force: bool = False,
    ) -> None:
        draft = opening_draft(airports, cost, source, target, example, usual=OPENINGS.get(str(method), "random"))
        method = fastest_method(draft.problem) if method == "auto" else method
        if force and method != "delaunay":
            raise InputError("Only method='delaunay' can be forced to run on a cost that does not suit it.")
        problem = draft.problem if cost is not None or force else _suited(draft.problem, method)
        draft = replace(draft, problem=problem, options={"method": method, "a": a, "b": b, "force": bool(force)})
        story = story_of(trace_problem(problem, **draft.options))  # Refuse before any widget can leak.
        super().__init__("Algorithm stepper. Arrow keys step, and space plays.")
        self._story = story
        self._picked: tuple[int, int] | None = None  # A step, and the queue row chosen at it.
        self._load_steps([step.kind for step in story.trace])

        self._canvas = Canvas(self)
        self._canvas.describe = lambda airport: self._story.tooltip(self.step, airport)
        self._editor = editor = Editor(self, self._canvas, draft, self._rerun)
        editor.adapt = lambda given: (
            given if editor.draft.options["force"] else _suited(given, editor.draft.options["method"])
        )
        self._knob_sets = {name: kind(self, editor) for name, kind in KNOBS.items()}
        self._code, self._panels, self._legend = styled(HTML(), "fc-card"), styled(HTML(), "fc-fill"), HTML()
        self._modes = styled(ToggleButtons(options=[(mode.title(), mode) for mode in MODES]), "fc-right")
        self._on_change(self._modes, lambda mode: setattr(self, "mode", mode))
        self._remote.handlers["pick"] = self._guarded(self._pick)

        side = styled(VBox([self._code, editor.card, self._panels]), "fc-side")
        self._lay_out(
            bar(editor.examples, editor.costs, editor.alpha, self._modes, self._files_button),
            *(knobs.row for knobs in self._knob_sets.values()),
            styled(HBox([self._canvas.widget, side]), "fc-stage"),
            self._legend,
            self._caption,
            self._transport,
        )
        self._refresh()

    @property
    def trace(self) -> Trace:
        """The run on show. An edit replaces it."""
        return self._story.trace

    def edit(self, *, airports: Any = KEEP, cost: Any = KEEP, source: Any = KEEP, target: Any = KEEP) -> None:
        """Change the problem, as Edit mode does. New airports reset the source and target, unless those are given."""
        changes = {"cost": cost, "source": source, "target": target}
        changes = {name: value for name, value in changes.items() if value is not KEEP}
        if airports is KEEP:
            self._editor.change(**changes)
        else:
            changes.setdefault("cost", self._editor.problem.cost)
            problem = Problem.of(as_airports(airports).projected(), **changes)
            self._editor.replace_airports(problem, reframe=True)

    def undo(self) -> None:
        """Take back the last edit."""
        self._editor.undo()

    def _rerun(self, draft: Draft) -> None:
        if knobs := self._knob_sets.get(draft.options["method"]):
            knobs.check(draft)
        self._story, self._picked = story_of(trace_problem(draft.problem, **draft.options)), None
        self._load_steps([step.kind for step in self.trace])

    def _take_airports(self, directory: Directory) -> None:
        self._editor.upload(directory.airports)

    def _results_csv(self) -> bytes:
        return paths_csv(self.trace.result)

    def _state(self) -> dict[str, Any]:
        return {"step": self.step, "group": self._knob_sets["voronoi_groups"].focus, **self._editor.state()}

    def _restore(self, scenario: Scenario) -> None:
        step, group = scenario.take("step", int), scenario.take("group", int, None)
        kinds = {"method": (str,), "a": (int, None), "b": (int, None), "force": (bool,)}
        self._editor.restore(scenario, {name: scenario.take(name, *kind) for name, kind in kinds.items()})
        self.step, self._knob_sets["voronoi_groups"].focus = step, group

    @observe("mode")
    def _mode_changed(self, _: Any) -> None:
        self.playing = False
        self._refresh()

    @observe("step")
    def _forget_pick(self, _: Any) -> None:
        self._picked = None

    @property
    def _picked_row(self) -> int | None:
        return self._picked[1] if self._picked and self._picked[0] == self.step else None

    def _pick(self, row: int | None) -> None:
        """Choose a row of the queue, or let it go if it is chosen already."""
        self.playing = False
        self._picked = None if row is None or row == self._picked_row else (self.step, row)
        self._refresh()

    def _press(self, key: str) -> None:
        if key in ("ArrowUp", "ArrowDown"):
            rows = [None, *range(len(self._story.queue(self.step).rows))]
            at = rows.index(self._picked_row) if self._picked_row in rows else 0
            self._pick(rows[(at + (1 if key == "ArrowDown" else -1)) % len(rows)])
        else:
            super()._press(key)

    @property
    def _story_on_show(self) -> Story:
        knobs = self._knob_sets.get(self.trace.result.method)
        return knobs.show(self._story) if knobs else self._story

    def _scene(self) -> Scene:
        return self._story_on_show.scene(self.step, self._canvas.view, self._picked_row)

    def _show(self) -> None:
        scene = self._scene()
        for method, knobs in self._knob_sets.items():
            show_if(knobs.row, method == self.trace.result.method)
        self._code.layout.height = self._editor.card.layout.height = f"{len(self._story.code) * 1.38 + 0.72:.2f}em"
        self._canvas.draw(scene.picture)
        self._code.value, self._panels.value = code_html(scene.code), panels_html(scene.panels)
        self._legend.value = legend_html(scene.picture.legend)
        self._say(scene.sentence)
        self._modes.value = self.mode
        show_if(self._code, self.mode == "watch")
        self._editor.show(active=self.mode == "edit")
        super()._show()


def _suited(problem: Problem, method: str) -> Problem:
    """An example, with a cost that every method can take if this method cannot take the example's own."""
    if method_named(method).objection(problem):
        return Problem.of(problem.airports, PowerCost(2), problem.source, problem.target)
    return problem
