"""The controls that change a problem, with its history. Any widget on a plane of airports can have them."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from ipywidgets import HTML, Dropdown, FloatSlider, Layout, ToggleButtons, VBox

from ..files.cost_menu import COST_MENU
from ..files.examples import EXAMPLES, example_problem
from ..files.scenario import Scenario, problem_json
from ..model import edits
from ..model.airports import Airports, as_airports
from ..model.costs import Cost, PowerCost
from ..model.edits import Point
from ..model.errors import InputError
from ..model.problem import Problem
from .canvas import Canvas
from .shell import Shell, bar, offer, show_if, styled

HINTS = {
    "Move or add": "Drag an airport to move it. Click an empty spot to add one.",
    "Delete": "Click an airport to delete it.",
    "Source": "Click an airport to start from it.",
    "Target": "Click an airport to stop at it, and again to have no target.",
}
OWN = "own"
MOST_UNDONE = 200


@dataclass(frozen=True)
class Draft:
    problem: Problem
    example: str = OWN
    """The example that the airports still are, or OWN."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """The owner's own settings, which are undone along with the problem."""


def opening_draft(
    airports: Any,
    cost: Cost | None,
    source: int | str,
    target: int | str | None,
    example: str | None,
    usual: str,
) -> Draft:
    """The problem that a widget's arguments describe, on a flat map."""
    if airports is not None:
        if example is not None:
            raise InputError("Both airports and an example were given. Leave out one of them.")
        return Draft(
            Problem.of(as_airports(airports).projected(), PowerCost(2) if cost is None else cost, source, target)
        )
    name = usual if example is None else example
    given = example_problem(name)
    cost, target = given.cost if cost is None else cost, given.target if target is None else target
    return Draft(Problem.of(given.airports, cost, source, target), name)


class Editor:
    """`apply` recomputes the owner from a draft. If it raises, the editor keeps the draft that it had."""

    def __init__(
        self, shell: Shell, canvas: Canvas, draft: Draft, apply: Callable[[Draft], None], targets: bool = True
    ) -> None:
        self.draft, self.active = draft, False
        self.adapt: Callable[[Problem], Problem] = lambda example: example
        """Lets the owner swap an example's cost for one that it can use."""
        self.carry: Callable[[Problem], Mapping[str, Any]] = lambda problem: self.draft.options
        """The options to go with new airports."""
        self.on_reframe: Callable[[], None] = lambda: None
        self._shell, self._canvas, self._apply = shell, canvas, apply
        self._past: deque[Draft] = deque(maxlen=MOST_UNDONE)
        self._future: list[Draft] = []
        self._own = draft if draft.example == OWN else None
        self._costs: dict[str, Cost] = {}  # The user's own, kept so that the menu can return to them.

        self.examples = Dropdown(tooltip="Example", layout=Layout(width="15.5em"))
        self.costs = Dropdown(description="cost", tooltip="Cost of a flight", layout=Layout(width="15em"))
        self.alpha = FloatSlider(
            description="α", min=0.5, max=5, step=0.05, continuous_update=False, layout=Layout(width="11.5em")
        )
        tools = [tool for tool in HINTS if targets or tool != "Target"]
        self.tools, self._hint = ToggleButtons(options=tools, tooltips=[HINTS[tool] for tool in tools]), HTML()
        self._undo = shell._button("Undo the last change", self.undo, "undo", "Undo")
        self._redo = shell._button("Redo what was undone", self.redo, "repeat", "Redo")
        self.actions = bar(self._undo, self._redo)
        self.card = styled(VBox([self.tools, self._hint, self.actions]), "fc-card", "fc-tools")

        shell._on_change(self.examples, self._choose_example)
        shell._on_change(self.costs, self._choose_cost)
        shell._on_settled(self.alpha, lambda alpha: self.change(cost=PowerCost(round(alpha, 6))))
        shell._on_change(self.tools, lambda _: shell._refresh())
        canvas.on_click, canvas.on_tap, canvas.on_drop, canvas.on_fit = self.click, self.tap, self.drop, self._fit
        canvas.frame(draft.problem.airports.points)

    @property
    def problem(self) -> Problem:
        return self.draft.problem

    def commit(self, draft: Draft, reframe: bool = False) -> None:
        before = self.draft
        self._switch_to(draft, reframe)
        self._past.append(before)
        self._future.clear()
        self._shell._refresh()

    def change(self, **changes: Any) -> None:
        """Change the cost, the source or the target."""
        now: dict[str, Any] = {"cost": self.problem.cost, "source": self.problem.source, "target": self.problem.target}
        self.commit(replace(self.draft, problem=Problem.of(self.problem.airports, **(now | changes))))

    def replace_airports(self, problem: Problem, reframe: bool = False) -> None:
        self.commit(Draft(problem, OWN, self.carry(problem)), reframe)

    def upload(self, airports: Airports) -> None:
        self.replace_airports(Problem.of(airports.projected(), self.problem.cost), reframe=True)

    def state(self) -> dict[str, Any]:
        example = None if self.draft.example == OWN else self.draft.example
        return {**self.draft.options, "example": example, "view": self._canvas.state(), **problem_json(self.problem)}

    def restore(self, scenario: Scenario, options: Mapping[str, Any]) -> None:
        """Opening a scenario is an edit like any other, so it can be undone."""
        example, view, problem = (
            scenario.take("example", str, None),
            self._canvas.read_state(scenario),
            scenario.problem(),
        )
        problem = replace(problem, airports=problem.airports.projected())
        self.commit(Draft(problem, example if example in EXAMPLES else OWN, options), reframe=True)
        self._canvas.frame(*view)

    def set_options(self, **options: Any) -> None:
        self.commit(replace(self.draft, options={**self.draft.options, **options}))

    def undo(self) -> None:
        self._travel(self._past, self._future, "undo")

    def redo(self) -> None:
        self._travel(self._future, self._past, "redo")

    def click(self, point: Point) -> None:
        if self.active and self.tools.value == "Move or add":
            self.replace_airports(edits.added(self.problem, point))

    def drop(self, airport: int, point: Point) -> None:
        self.replace_airports(edits.moved(self.problem, airport, point))

    def tap(self, airport: int) -> None:
        match self.tools.value if self.active else None:
            case "Delete":
                self.replace_airports(edits.deleted(self.problem, airport))
            case "Source":
                self.change(source=airport)
            case "Target":
                self.change(target=None if airport == self.problem.target else airport)

    def show(self, active: bool) -> None:
        """Make the controls agree with the problem."""
        self.active, cost = active, self.problem.cost
        placing = active and self.tools.value == "Move or add"
        self._canvas.allow(moving=placing, clicking=placing)
        show_if(self.card, active)
        self._hint.value = f'<span class="fc-note">{HINTS[self.tools.value]}</span>'
        self._undo.disabled, self._redo.disabled = not self._past, not self._future

        own = [("Your airports", OWN)] if self._own else []
        offer(self.examples, [*own, *((each.title, name) for name, each in EXAMPLES.items())], self.draft.example)
        if isinstance(cost, PowerCost) or cost.title not in COST_MENU:
            self._costs[cost.title] = cost
        offer(self.costs, [(title, title) for title in COST_MENU | self._costs], cost.title)
        show_if(self.alpha, isinstance(cost, PowerCost))
        if isinstance(cost, PowerCost):
            self.alpha.min, self.alpha.max = min(0.5, cost.alpha), max(5, cost.alpha)
            self.alpha.value = cost.alpha

    def _switch_to(self, draft: Draft, reframe: bool) -> None:
        with self._shell._quietly():
            self._apply(draft)
            self.draft = draft
            self._own = draft if draft.example == OWN else self._own
            if reframe:
                self._canvas.frame(draft.problem.airports.points)
                self.on_reframe()

    def _travel(self, back: deque[Draft] | list[Draft], forth: deque[Draft] | list[Draft], verb: str) -> None:
        if not back:
            raise InputError(f"There is nothing to {verb}.")
        before = self.draft
        old, new = before.problem.airports.points, back[-1].problem.airports.points
        self._switch_to(back[-1], reframe=not _one_edit_apart(old, new))
        back.pop()
        forth.append(before)
        self._shell._refresh()

    def _choose_example(self, name: str) -> None:
        problem = self._own.problem if name == OWN and self._own else self.adapt(example_problem(name))
        self.commit(Draft(problem, name, self.carry(problem)), reframe=True)

    def _choose_cost(self, title: str) -> None:
        self.change(cost=self._costs.get(title) or COST_MENU[title](self.problem.airports))

    def _fit(self) -> None:
        self._canvas.frame(self.problem.airports.points)
        self._shell._refresh()


def _one_edit_apart(old: np.ndarray, new: np.ndarray) -> bool:
    return len(set(map(tuple, old)) ^ set(map(tuple, new))) <= 2
