"""An exercise that checks itself."""

from typing import Any

import numpy as np

from ..drawing.code import source_of
from ..errors import InputError, whole_number
from ..widgets.parts.worksheet import Worksheet
from .coding import CODING
from .marking import Coding, Question
from .questions import QUESTIONS


class Exercise(Worksheet):
    """A named exercise, with hints and a solution on request. The same `seed` poses the same numbers.

    `answer` is your function for a coding task. A question is answered in the widget, or here.

    >>> exercise = Exercise("faces_at_one", 1)
    >>> exercise.passed
    True
    >>> exercise.close()
    """

    def __init__(self, name: str = "one_stop", answer: Any = None, *, seed: int = 0, large: bool = False) -> None:
        if not isinstance(name, str) or name not in (*QUESTIONS, *CODING):
            raise InputError(f"There is no exercise {name!r}. Choose one of {[*QUESTIONS, *CODING]}.")
        self._seed = whole_number("The seed", seed, 0)
        self._task: Question | Coding = CODING.get(name) or QUESTIONS[name](np.random.default_rng(seed))
        self.passed = False
        self.feedback = ""
        if isinstance(task := self._task, Coding):
            super().__init__(task.prompt, task.hints, source_of(task.solution), None, None, large)
        else:
            super().__init__(task.prompt, task.hints, task.solution, task.options, self.check, large, task.sketch)
        self._refresh()
        if answer is not None or isinstance(task, Coding):
            self.check(answer)

    def check(self, answer: Any) -> bool:
        """Mark an answer. `.feedback` then says why it is right or wrong."""
        task = self._task
        passed, self.feedback, sketch = task.mark(answer, self._seed) if isinstance(task, Coding) else task.mark(answer)
        self.passed = bool(passed)
        self._give_feedback(self.feedback, passed, sketch)
        return self.passed
