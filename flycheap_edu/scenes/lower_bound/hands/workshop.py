"""A learner's way through the stages and challenges: the moves made, the predictions and the best scores."""

from dataclasses import asdict
from math import isfinite
from typing import Any, NamedTuple

from ....drawing.view import USUAL_SIZE
from ....errors import InputError, whole_number
from ....files.scenario import Scenario
from .bench import Bench, Handle, step_of
from .challenges import CHALLENGES, FREE, Challenge
from .panes import Spot
from .picture import hands_scene
from .stages import MOST_N, STAGES, resized
from .task import N, Task

TASKS: tuple[Task, ...] = (*STAGES, FREE, *CHALLENGES)
MOST_UNDONE = 200


class Moment(NamedTuple):
    task: Task
    bench: Bench


def task_named(name: Any) -> Task:
    for task in TASKS:
        if task.name == name and not isinstance(name, bool):
            return task
    others = ", ".join(repr(task.name) for task in (FREE, *CHALLENGES))
    raise InputError(f"There is no stage {name!r}. Choose a number from 1 to {len(STAGES)}, or one of {others}.")


class Workshop:
    def __init__(self, task: Task = TASKS[0]) -> None:
        self.task = task
        self.bench = self.task.start()
        self.picked: Handle | None = None
        self.guesses: dict[str, int | None] = {}
        """By the name of the stage, as text. None is a prediction that Do it for me has passed over."""
        self.best: dict[str, float] = {}
        self.past: list[Moment] = []
        self.future: list[Moment] = []
        self._gesture_has_moved = False

    @property
    def guess(self) -> int | None:
        return self.guesses.get(str(self.task.name))

    @property
    def is_done(self) -> bool:
        return self.task.is_done(self.bench)

    @property
    def awaits_guess(self) -> bool:
        return self.task in STAGES and str(self.task.name) not in self.guesses and not self.is_done

    @property
    def can_help(self) -> bool:
        return self.task.next_move(self.bench) != self.bench

    @property
    def can_go_on(self) -> bool:
        """A clicker goes through the stages, and stops at the end of the last, or at a challenge's solution."""
        return self.can_help or self.task in STAGES[:-1]

    def open(self, task: Task) -> None:
        """A finished stage hands its layout on to the next, so that the numbers stay the learner's own."""
        follows = self.is_done and TASKS.index(task) == TASKS.index(self.task) + 1
        bench = self.bench
        kept = Bench(bench.column, bench.shares, bench.A, bench.reach)
        self._turn_to(task, kept if follows else task.start())

    def open_next(self) -> None:
        self.open(TASKS[(TASKS.index(self.task) + 1) % len(TASKS)])

    def start_over(self) -> None:
        self.guesses.pop(str(self.task.name), None)
        self._turn_to(self.task, self.task.start())

    def predict(self, option: int) -> None:
        if self.task in STAGES and not self.is_done:
            self.guesses[str(self.task.name)] = option

    def do_it(self) -> None:
        """This move is not the learner's, so it sets no score."""
        if self.awaits_guess:
            self.guesses[str(self.task.name)] = None
        self._turn_to(self.task, self.task.next_move(self.bench))

    def go_on(self) -> None:
        if self.can_help:
            self.do_it()
        elif self.can_go_on:
            self.open_next()

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def click(self, spot: Spot) -> None:
        self._require_guess()
        before = self.bench
        self._play(self.task.clicked(before, spot))
        if self.task.edits_freely:
            self._pick_newcomer(before)

    def grasp(self, handle: Handle | None) -> None:
        """Begin a gesture. However long it drags, one undo takes it back."""
        self.picked = handle
        self._gesture_has_moved = False

    def drag(self, handle: Handle, to: float) -> None:
        self._require_guess()
        moved = self.bench.moved(handle, to)
        if moved != self.bench:
            self._play(moved, goes_on=self._gesture_has_moved)
            self._gesture_has_moved = True
        self.picked = handle

    def pick_next(self) -> None:
        """After the last handle comes none, so that the arrows step again."""
        handles = [None, *self.task.handles(self.bench)]
        self.grasp(handles[(handles.index(self.picked) + 1) % len(handles)])

    def nudge(self, right: int, up: int) -> None:
        """A and the row's length change fast from side to side, and finely up and down."""
        handle = self._require_pick()
        place = self.bench.place_of(handle)
        if handle.kind == "far":
            to = place * 1.25**right + up
        elif handle.kind == "squeeze":
            to = place * 2**right * 1.1**up
        else:
            to = place + 2 * step_of(handle.kind) * (right + up)
        self.grasp(handle)
        self.drag(handle, to)

    def add_beside(self) -> None:
        """Half-way to the next airport of the same line, or a step past the last. An empty row gets its first."""
        if not self.task.edits_freely:
            return
        before = self.bench
        handle = self._require_airport() if before.row else Handle("row")
        line = before.column if handle.kind == "column" else before.shares
        neighbours = line[handle.rank : handle.rank + 2]
        if len(neighbours) == 2:
            place = sum(neighbours) / 2
        else:
            place = line[-1] + (1 if handle.kind == "column" else 1 / N) if line else 0
        self._play(before.added(handle.kind, place))
        self._pick_newcomer(before)

    def delete(self) -> None:
        if self.task.edits_freely:
            self._play(self.bench.without(self._require_airport()))

    def state(self) -> dict[str, Any]:
        return {"stage": self.task.name, **asdict(self.bench), "predictions": self.guesses, "best": self.best}

    @classmethod
    def restored(cls, saved: Scenario) -> "Workshop":
        workshop = cls(task_named(saved.take("stage", int, str)))
        workshop.bench = _saved_bench(saved, workshop.task)
        for name, option in saved.take("predictions", dict).items():
            workshop.guesses[name] = None if option is None else whole_number("A prediction", option, 0, 2)
        best = saved.take("best", dict)
        workshop.best = {name: best.take(name, int, float) for name in best}
        if not all(map(isfinite, workshop.best.values())):
            raise InputError("one of its best scores is not a finite number")
        hands_scene(workshop.task, workshop.bench, USUAL_SIZE)  # What cannot be drawn is refused now.
        return workshop

    def _play(self, bench: Bench, goes_on: bool = False) -> None:
        """A move of the learner's own."""
        if bench == self.bench:
            return
        self._turn_to(self.task, bench, goes_on)
        if isinstance(self.task, Challenge):
            score = self.task.score(bench)
            name = str(self.task.name)
            if score is not None:
                self.best[name] = self.task.better(score, self.best.get(name, score))

    def _turn_to(self, task: Task, bench: Bench, goes_on: bool = False) -> None:
        if (task, bench) == (self.task, self.bench):
            return
        bench.layout.count_faces()  # A layout that cannot be solved is refused before anything changes.
        if not goes_on:
            self.past = [*self.past[-MOST_UNDONE:], Moment(self.task, self.bench)]
        self.future = []
        self.task = task
        self.bench = bench
        self.grasp(None)

    def _travel(self, source: list[Moment], sink: list[Moment]) -> None:
        if source:
            sink.append(Moment(self.task, self.bench))
            self.task, self.bench = source.pop()
            self.grasp(None)

    def _pick_newcomer(self, before: Bench) -> None:
        for handle in self.task.handles(self.bench):
            old = before.column if handle.kind == "column" else before.shares
            if handle.kind in ("column", "row") and self.bench.place_of(handle) not in old:
                self.grasp(handle)

    def _require_guess(self) -> None:
        if self.awaits_guess:
            raise InputError("Make your prediction first: choose one of the answers.")

    def _require_pick(self) -> Handle:
        if self.picked is None:
            raise InputError("Pick an airport first: click it, or press Enter until it is ringed.")
        return self.picked

    def _require_airport(self) -> Handle:
        handle = self._require_pick()
        if handle.kind not in ("column", "row"):
            raise InputError("That handle moves the whole row. Pick one of its airports in the close-up.")
        return handle


def _saved_bench(saved: Scenario, task: Task) -> Bench:
    witness = saved.take("witness", list, None)
    i, j = (whole_number("The witness", each, 1, N - 1) for each in witness or (1, 1))
    fence = saved.take("fence", int, None)
    bench = Bench(
        tuple(map(float, saved.take("column", list))),
        tuple(map(float, saved.take("shares", list))),
        float(saved.take("A", float, int)),
        float(saved.take("reach", float, int)),
        float(saved.take("alpha", float, int)),
        (i, j) if witness else None,
        tuple(whole_number("An exit", each, 0, 2 * N + 1) for each in saved.take("tried", list)),
        None if fence is None else whole_number("The fence", fence, 1, N),
    )
    if not _belongs(bench, task):
        raise InputError(f"its layout does not belong to the stage {task.name!r}")
    return bench


def _belongs(bench: Bench, task: Task) -> bool:
    """Outside free editing, airports are only ever added, and at the paper's even places."""
    start = task.start()
    if bench.alpha != start.alpha or (not bench.witness and (bench.tried or bench.fence)):
        return False
    fullest = resized(start, MOST_N)
    column_fits = set(start.column) <= set(bench.column) <= set(fullest.column)
    row_fits = set(start.shares) <= set(bench.shares) <= set(fullest.shares)
    return task.edits_freely or (column_fits and row_fits)
