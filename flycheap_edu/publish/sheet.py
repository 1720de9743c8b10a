"""What a problem sheet asks, and what its answers say."""

from ..course.drawn_questions import Drawn, draw_questions, worked_answer
from .handout import Handout, Item, Paragraph, Part

FIGURE = (310, 210)
NOTATION = (
    "There are n airports. l(p, q) is the fare from p to q, and d[p] is the cost of the cheapest path from the source "
    "to p. S holds the airports whose d is known, which are drawn filled, and T the rest. δ(u, v) = d[u] + l(u, v). "
    "In Theorem 3.1, δ is instead the gap between the airports of the row. Show your working."
)


def sheet_and_answers(seed: int) -> tuple[Handout, Handout]:
    parts = {"Short questions": [_short_question(drawn) for drawn in draw_questions(seed)]}
    problems = tuple(Part(name, tuple(problem for problem, _ in pairs)) for name, pairs in parts.items())
    answers = tuple(Part(name, tuple(answer for _, answer in pairs)) for name, pairs in parts.items())
    return (
        Handout(f"Fly Cheaply: problem sheet {seed}", NOTATION, problems),
        Handout(f"Fly Cheaply: answers to sheet {seed}", "Each answer names the lesson that teaches it.", answers),
    )


def _short_question(drawn: Drawn) -> tuple[Item, Item]:
    question = drawn.question
    options = [Paragraph(option, "☐") for option in question.options or ()]
    picture = question.sketch.picture(FIGURE) if question.sketch else None
    problem = Item((Paragraph(question.prompt), *options), picture, blank_lines=0 if options else 2)
    return problem, Item((Paragraph(f"{worked_answer(question)} (Lesson {drawn.lesson.title})"),))
