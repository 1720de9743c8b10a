"""The card of a stepper's Predict mode: the score, the ways to answer, and a fresh instance."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ipywidgets import HTML, VBox

from ...scenes.search.predictions import EdgeSurvives, Question, Verdict
from .controls import bar, offer, show_if, styled
from .hosts import Dropdown
from .wiring import Wiring


class Score(NamedTuple):
    right: int
    asked: int


class Quiz:
    """Only the first answer to a question counts."""

    def __init__(
        self,
        wiring: Wiring,
        answer: Callable[[Any], object],
        advance: Callable[[], object],
        fresh: Callable[[], object],
    ) -> None:
        self.marks: dict[int, bool] = {}
        self.verdict: Verdict | None = None
        self.seed: int | None = None
        self._score = HTML()
        self._menu = Dropdown(description="or choose", tooltip="Your answer")
        self._stays, self._goes = (
            wiring.button(f"Answer: {text}", action, text=text)
            for text, action in (("It stays", lambda: answer(True)), ("It goes", lambda: answer(False)))
        )
        self._next = styled(wiring.button("Go to the next question", advance, text="Next question"), "fc-primary")
        new = styled(wiring.button("Start again on new random airports", fresh, "refresh", "New airports"), "fc-right")
        wiring.on_change(self._menu, lambda choice: choice is None or answer(choice))
        self.card = styled(
            VBox([self._score, bar(self._menu, self._stays, self._goes, self._next, new)]), "fc-card", "fc-tools"
        )

    @property
    def score(self) -> Score:
        return Score(sum(self.marks.values()), len(self.marks))

    def reset(self) -> None:
        self.marks = {}
        self.verdict = None
        self.seed = None

    def show(self, active: bool, question: Question | None, more: bool) -> None:
        show_if(self.card, active)
        if not active:
            return
        seed = "" if self.seed is None else f" Seed {self.seed}."
        advice = (
            "Predict the next step." if question else "Read why, and go on." if more else "That was the last question."
        )
        self._score.value = (
            f'<b>Score: {self.score.right} of {self.score.asked}</b><br><span class="fc-note">{advice}{seed}</span>'
        )
        either_or = isinstance(question, EdgeSurvives)
        offer(self._menu, [("…", None), *(question.options() if question else [])], None)
        self._menu.index = 0
        for control, shown in (
            (self._menu, question and not either_or),
            (self._stays, either_or),
            (self._goes, either_or),
            (self._next, more and not question),
        ):
            show_if(control, bool(shown))
