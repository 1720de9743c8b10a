"""An exercise that checks itself."""

from typing import Any

import numpy as np

from ..drawing.code import source_of
from ..drawing.maths import plain
from ..errors import InputError, whole_number
from ..widgets.parts.worksheet import Worksheet
from . import record
from .attempts import Attempt, attempt_at
from .coding import CODING
from .marking import Coding, Feedback
from .projects import PROJECTS, Stage
from .proofs import PROOFS
from .questions import QUESTIONS

PROGRAMS: dict[str, Coding | Stage] = {**CODING, **PROJECTS}
"""The exercises that are answered with code."""

NAMES = (*QUESTIONS, *PROGRAMS, *PROOFS)


class Exercise(Worksheet):
    """A named exercise, with hints and a solution on request. The same `seed` poses the same numbers.

    `answer` is your function for a coding task. Any other is answered in the widget, or here:

    - a question, with a number or the text of an option;
    - "order_…", with the letters of your steps;
    - "break_…", with a list of airports, or a dictionary of values;
    - "write_…", with your text. Then `check` takes the numbers of the checklist's items that it meets.

    >>> exercise = Exercise("faces_at_one", 1)
    >>> exercise.passed
    True
    >>> exercise.close()
    """

    def __init__(self, name: str = "one_stop", answer: Any = None, *, seed: int = 0, large: bool = False) -> None:
        if not isinstance(name, str) or name not in NAMES:
            raise InputError(f"There is no exercise {name!r}. Choose one of {list(NAMES)}.")
        self._name = name
        self._seed = whole_number("The seed", seed, 0)
        self.passed = False
        self.feedback = ""
        if name in PROGRAMS:
            program = PROGRAMS[name]
            super().__init__(program.prompt, program.hints, source_of(program.solution), None, None, large)
        elif name in PROOFS:
            proof = PROOFS[name]
            self._attempt: Attempt = attempt_at(name, self._seed)
            pad = self._attempt.pad
            pad.on_edit = self._edited
            super().__init__(
                proof.prompt, proof.hints, proof.solution, None, self.check, large, self._attempt.sketch(), pad
            )
        else:
            self._question = question = QUESTIONS[name](np.random.default_rng(seed))
            super().__init__(
                question.prompt, question.hints, question.solution, question.options, self.check, large, question.sketch
            )
        self._refresh()
        if answer is not None or name in PROGRAMS:
            self.check(answer)

    def check(self, answer: Any) -> bool:
        """Mark an answer. `.feedback` then says why it is right or wrong."""
        passed, text, sketch = self._mark(answer)
        self.passed = bool(passed)
        self.feedback = plain(text)
        self._give_feedback(text, passed, sketch)
        if passed:
            record.note_pass(self._name)
        return self.passed

    def _mark(self, answer: Any) -> Feedback:
        if self._name in PROGRAMS:
            return PROGRAMS[self._name].mark(answer, self._seed)
        if self._name in QUESTIONS:
            return self._question.mark(answer)
        try:
            return self._attempt.mark(answer)
        except InputError as error:
            return Feedback(False, str(error), self._sketch)

    def _edited(self) -> None:
        self.passed = False
        self.feedback = ""
        self._withdraw_feedback(self._attempt.sketch())
        self._attempt.keep()
