"""The state after any step, without keeping the state after every step."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Generic, TypeVar

import numpy as np

from ...arrays import Array, Index
from ...model.results import Trace
from ...model.steps import Step

State = TypeVar("State")
STRIDE = 64


class Replay(Generic[State]):
    """Folds `apply` over the steps from the nearest checkpoint. `apply` must leave its argument unchanged."""

    def __init__(self, steps: Sequence[Step], initial: State, apply: Callable[[State, Step], State]) -> None:
        self._steps = steps
        self._apply = apply
        self._checkpoints = [initial]
        for start in range(0, len(steps), STRIDE):
            self._checkpoints.append(reduce(apply, steps[start : start + STRIDE], self._checkpoints[-1]))
        self._recent: dict[int, State] = {}

    def before(self, k: int) -> State:
        if k not in self._recent:
            if len(self._recent) > 3:
                self._recent.clear()
            checkpoint = k // STRIDE
            self._recent[k] = reduce(self._apply, self._steps[checkpoint * STRIDE : k], self._checkpoints[checkpoint])
        return self._recent[k]

    def after(self, k: int) -> State:
        return self.before(k + 1)


def assigned(array: Array, where: Index, values: object) -> Array:
    """A copy of `array` with `array[where] = values`."""
    copy = array.copy()
    copy[where] = values
    return copy


def leaves_t_at(trace: Trace, deletions: Mapping[int, int]) -> Array:
    """For each airport, the step at which it is deleted from T, given those that the trace reports.

    The loop ends without deleting the last airport to be settled, but that one has left T all the same.
    """
    steps = np.where(trace.result.costs < np.inf, len(trace) - 1, len(trace))
    steps[list(deletions)] = list(deletions.values())
    return steps
