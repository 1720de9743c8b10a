"""A seeded draw of questions from the whole course: one from each lesson, and one on each topic for revision."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from ..drawing.words import number
from ..errors import whole_number
from .marking import Question
from .questions import QUESTIONS
from .revision import TOPICS
from .syllabus import Lesson, lesson_numbered, lessons


@dataclass
class Drawn:
    lesson: Lesson
    topic: str
    pose: Callable[[Generator], Question]
    rng: Generator

    @cached_property
    def question(self) -> Question:
        """Posed only when it is needed, since a solver has to run."""
        return self.pose(self.rng)


def chosen_seed(seed: int | None) -> int:
    """The seed given, or else a new one that is short enough to pass on."""
    return secrets.randbelow(100_000) if seed is None else whole_number("The seed", seed, 0)


def draw_questions(seed: int) -> list[Drawn]:
    """In the order of the lessons."""
    rng = np.random.default_rng(seed)
    drawn = []
    for lesson in lessons():
        if names := [name for name in lesson.exercises if name in QUESTIONS]:
            name = names[rng.integers(len(names))]
            drawn.append(Drawn(lesson, f"the exercise {name}", QUESTIONS[name], rng.spawn(1)[0]))
    for topic in TOPICS:
        pose = topic.questions[rng.integers(len(topic.questions))]
        drawn.append(Drawn(lesson_numbered(topic.lesson), topic.name, pose, rng.spawn(1)[0]))
    return sorted(drawn, key=lambda one: one.lesson.file)


def worked_answer(question: Question) -> str:
    """The answer, and then the reason for it."""
    answer = question.answer if isinstance(question.answer, str) else number(question.answer, 3)
    reason = question.solution.removeprefix(f"{answer}. ")
    return f"Answer: {answer}. {reason}"
