"""A test on the whole paper, which ends by pointing back to the weak spots."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..widgets.parts.exam import Exam, Pointer
from ..widgets.parts.quiz import Score
from .drawn_questions import chosen_seed, draw_questions, worked_answer
from .marking import Question
from .syllabus import Lesson


class SelfTest(Exam):
    """Questions from the whole paper, one at a time. Only the first answer to each counts.

    With no `seed` the questions are new each time. Answer in the widget, or with `check`, `skip` and `advance`.

    >>> test = SelfTest(seed=1)
    >>> test.skip()
    >>> test.score, len(test.weak_spots)
    (Score(right=0, asked=1), 1)
    >>> test.close()
    """

    def __init__(self, seed: int | None = None, *, large: bool = False) -> None:
        seed = chosen_seed(seed)
        super().__init__(self.check, self.skip, self.advance, self.restart, large)
        self.restart(seed)

    def restart(self, seed: int | None = None) -> None:
        """Begin a new test."""
        self.seed = chosen_seed(seed)
        drawn = draw_questions(self.seed)
        # Shuffled, so that a question's place gives no clue to its method.
        self._drawn = [drawn[k] for k in np.random.default_rng(self.seed).permutation(len(drawn))]
        self._marks: list[bool | None] = [None] * len(drawn)
        self._go_to(0)

    @property
    def finished(self) -> bool:
        return self._place == len(self._drawn)

    @property
    def score(self) -> Score:
        return Score(self._marks.count(True), len(self._marks) - self._marks.count(None))

    @property
    def weak_spots(self) -> list[str]:
        """The notebooks that teach what was missed, in the order of the course."""
        return [lesson.file for lesson in self._missed()]

    def check(self, answer: Any) -> bool:
        """Mark an answer to the question on show. A blank or a slip of the keyboard is not counted."""
        question = self._question()
        feedback = question.mark(answer)
        if not _is_an_answer(question, answer):
            self._say(feedback.text)
            return False
        explains_a_trap = feedback.text in question.traps.values()
        self._note(bool(feedback.passed))
        working = worked_answer(question)
        if feedback.passed:
            self._say(question.solution, verdict=True)
        else:
            self._say(f"{feedback.text} {working}" if explains_a_trap else working, verdict=False)
        return bool(feedback.passed)

    def skip(self) -> None:
        """Show the answer. The question counts as missed."""
        working = worked_answer(self._question())
        self._note(False)
        self._say(working)

    def advance(self) -> None:
        """Go on, once the question on show is answered or skipped."""
        if not self.finished and self._marks[self._place] is not None:
            self._go_to(self._place + 1)

    def _question(self) -> Question:
        if self.finished:
            raise InputError("The test is over. Press New test, or call restart().")
        return self._drawn[self._place].question

    def _note(self, right: bool) -> None:
        if self._marks[self._place] is None:
            self._marks[self._place] = right
        self._refresh()

    def _go_to(self, place: int) -> None:
        self._place = place
        self._clear(None if self.finished else self._question().options)
        self._refresh()

    def _missed(self) -> dict[Lesson, list[str]]:
        topics: dict[Lesson, list[str]] = {}
        for drawn, mark in zip(self._drawn, self._marks, strict=True):
            if mark is False:
                topics.setdefault(drawn.lesson, []).append(drawn.topic)
        return dict(sorted(topics.items()))

    def _show(self) -> None:
        if not self.finished:
            question = self._question()
            self._show_marks(f"Question {self._place + 1} of {len(self._drawn)}", self._marks, self.seed)
            self._show_question(question.prompt, question.sketch, answered=self._marks[self._place] is not None)
            return
        pointers = [Pointer(lesson.file, lesson.title, "; ".join(topics)) for lesson, topics in self._missed().items()]
        advice = "Go back to these, and then take a new test." if pointers else "No weak spot showed this time."
        self._show_marks(f"{self.score.right} of {self.score.asked} right", self._marks, self.seed)
        self._show_report(advice, pointers)


def _is_an_answer(question: Question, given: Any) -> bool:
    """Whether this is one of the options, or any number at all."""
    if question.options:
        return given in question.options
    return bool(replace(question, tolerance=math.inf).mark(given).passed)
