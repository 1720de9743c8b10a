"""The two kinds of task, and how an answer to each is marked."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass, field, replace
from io import StringIO
from numbers import Integral, Real
from time import monotonic
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from ..drawing.words import shortened
from ..scenes.sketch import Marks, Sketch
from ..solvers.guard import Guard, describe_failure

SIZES = [size for size in range(3, 9) for _ in range(10)]
"""Small cases come first, so the first failure is a small counterexample."""
SECONDS = 4.5
"""No case starts after this. With the guard's own patience, marking ends within 10 s."""


class Feedback(NamedTuple):
    passed: bool | None
    """None if there is nothing to mark yet."""
    text: str
    sketch: Sketch | None = None


@dataclass(frozen=True)
class Question:
    """The answer is a number, or one of the `options`. `traps` explains the likely wrong answers."""

    prompt: str
    answer: float | str
    hints: Sequence[str]
    solution: str
    traps: Mapping[Any, str] = field(default_factory=dict)
    sketch: Sketch | None = None
    tolerance: float = 0

    @property
    def options(self) -> list[str] | None:
        return sorted([self.answer, *self.traps]) if isinstance(self.answer, str) else None

    def mark(self, given: Any) -> Feedback:
        if str(given).strip() in ("", "None", "Ellipsis"):
            return Feedback(None, "Give an answer first.", self.sketch)
        if not self.options and (given := _as_number(given)) is None:
            return Feedback(False, "That is not a number. Type one such as 12 or 3.5.", self.sketch)
        if self._same(given, self.answer):
            return Feedback(True, self.solution, self.sketch)
        usual = (
            f"Choose one of {self.options}."
            if self.options
            else f"{given:g} is too {'large' if given > self.answer else 'small'}. A hint may help."
        )
        return Feedback(
            False, next((why for trap, why in self.traps.items() if self._same(given, trap)), usual), self.sketch
        )

    def _same(self, a: Any, b: Any) -> bool:
        return bool(a == b) if self.options else math.isclose(a, b, abs_tol=self.tolerance)


def _as_number(given: Any) -> float | None:
    text = str(given).strip().replace(" ", "")
    grouped = "." in text or all(len(part) == 3 for part in text.split(",")[1:])
    try:
        number = float(text.replace(",", "" if grouped else "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


@dataclass(frozen=True)
class Case:
    """Arguments for the learner's function, every answer that is right, and how to draw an answer."""

    arguments: dict[str, Any]
    answers: Sequence[Any]
    sketch: Sketch
    marks: Callable[[Any], Marks] = lambda answer: ()
    remark: str = ""
    """What makes this case tricky."""


@dataclass(frozen=True)
class Coding:
    prompt: str
    returns: str
    case: Callable[[Generator, int], Case]
    hints: Sequence[str]
    solution: Callable[..., Any]

    def mark(self, function: Any, seed: int) -> Feedback:
        signature = f"{self.solution.__name__}({', '.join(inspect.signature(self.solution).parameters)})"
        if function is None:
            return Feedback(None, f"Write {signature}, and pass it as the second argument.")
        if not callable(function):
            return Feedback(False, f"Pass the function itself, without calling it. It should be {signature}.")
        rng = np.random.default_rng(seed)
        guard = Guard()
        started = monotonic()
        for k, size in enumerate(SIZES):
            if monotonic() - started > SECONDS:
                return Feedback(
                    False, f"Your function was stopped after {SECONDS:g} s on tiny instances. Look for a long loop."
                )
            case = self.case(rng, size)
            shown = ", ".join(f"{name}={shortened(repr(value), 150)}" for name, value in case.arguments.items())
            sketch = replace(case.sketch, right=case.marks(case.answers[0]))
            try:
                with (
                    redirect_stdout(StringIO()) if k else nullcontext()
                ):  # Debugging prints show for the first case only.
                    given = _plain(guard.call(function, *deepcopy(case.arguments).values()))
            except Exception as error:
                return Feedback(
                    False,
                    f"Your function {describe_failure(error)}. It was called as {signature}, with {shown}.",
                    sketch,
                )
            if given in (None, ...) and k == 0:
                return Feedback(
                    None, f"Your function returns nothing yet. Make it return {self.returns}, and run the cell again."
                )
            if not _same_kind(given, case.answers[0]):
                return Feedback(
                    False,
                    f"Your function returned {shortened(repr(given), 60)}, but should return {self.returns}. It was "
                    f"given {shown}.",
                    sketch,
                )
            if not any(_equal(given, answer) for answer in case.answers):
                text = (
                    f"Your function returned {shortened(repr(given), 60)}, but {case.answers[0]!r} is right, for "
                    f"{shown}. {case.remark}"
                )
                return Feedback(False, text, replace(sketch, wrong=_drawable(case.marks(given), len(sketch.points))))
        return Feedback(True, f"Your function is right on all {len(SIZES)} instances.")


def _plain(value: Any) -> Any:
    """Without NumPy's wrappers. A list stays a list, so that it is quoted as it was returned."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return tuple(map(_plain, value)) if isinstance(value, tuple) else value


def _same_kind(given: Any, right: Any) -> bool:
    if isinstance(right, list | tuple):
        fits = isinstance(given, list | tuple) and (isinstance(right, list) or len(given) == len(right))
        return fits and all(_same_kind(item, right[0]) for item in given)
    if isinstance(right, bool) or isinstance(given, bool):
        return type(given) is type(right)
    return isinstance(given, Integral if isinstance(right, int) else Real)


def _equal(given: Any, right: Any) -> bool:
    if isinstance(right, list | tuple):
        return len(given) == len(right) and all(map(_equal, given, right))
    return math.isclose(given, right, rel_tol=1e-9)


def _drawable(marks: Marks, count: int) -> Marks:
    return [mark for mark in marks if all(0 <= airport < count for airport in np.ravel(mark))]


def scattered(rng: Generator, count: int) -> list[tuple[int, int]]:
    """Distinct points with small whole coordinates, so that a learner can check a case by hand."""
    cells = rng.choice(24, count, replace=False).tolist()
    return [(2 * (cell % 6) + int(rng.integers(2)), 2 * (cell // 6)) for cell in cells]
