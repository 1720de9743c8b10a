"""The frame of a self-test: one question at a time, a strip of marks, and at the end a report with links."""

from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple

from ipywidgets import HTML, HBox, Output, VBox

from ...drawing.maths import typeset
from ...drawing.palette import css_colour
from ...scenes.sketch import Sketch
from .canvas import Canvas
from .controls import bar, show_if, styled
from .hosts import RadioButtons, Text
from .shell import Shell

MARKS = {True: ("✓", "path"), False: ("✗", "alarm"), None: ("○", "faint")}


class Pointer(NamedTuple):
    """A notebook to go back to, and what for."""

    file: str
    title: str
    reason: str


class Exam(Shell):
    def __init__(
        self,
        submit: Callable[[str], object],
        skip: Callable[[], object],
        advance: Callable[[], object],
        restart: Callable[[], object],
        large: bool,
    ) -> None:
        super().__init__("Self-test", large)
        self.add_class("fc-worksheet")
        self._submit = submit
        button = self._wiring.button
        self._heading = HTML()
        self._prompt = HTML()
        self._choice = RadioButtons(tooltip="Your answer")
        self._typed = Text(description="answer", tooltip="Your answer")
        self._check = styled(button("Check the answer", self._hand_in, text="Check"), "fc-primary")
        self._skip = button("Show the answer, and count it as missed", skip, text="I don't know")
        self._next = styled(button("Go on", advance, text="Next"), "fc-primary")
        self._again = button("Start again with new questions", restart, "refresh", "New test")
        # Enter checks. Leaving the box must not, because only the first answer counts.
        entered = self._wiring.guarded(self._hand_in)
        self._typed.on_msg(lambda _, message, buffers: entered() if message.get("event") == "submit" else None)
        self._canvas = Canvas(self._wiring, zoomable=False)
        self._figure = styled(VBox([self._canvas.widget]), "fc-figure")
        # Jupyter makes links to notebooks work in an Output, and not in an HTML widget.
        self._report = Output()
        controls = bar(self._typed, self._check, self._skip, self._next, self._again)
        column = styled(VBox([self._prompt, self._choice, self._report, controls, self._caption]), "fc-column")
        self._lay_out(self._heading, HBox([column, self._figure]))

    def _hand_in(self) -> object:
        def submit() -> object:
            return None if self._typed.disabled else self._submit(self._given())

        return self._wiring.once_settled(self._check, submit)

    def _given(self) -> str:
        return (self._choice.value if self._choice.options else self._typed.value) or ""

    def _clear(self, options: Sequence[str] | None) -> None:
        """Make ready for a new question."""
        self._choice.options = tuple(options or ())
        self._choice.value = None
        self._typed.value = ""
        self._caption.value = ""

    def _show_marks(self, title: str, marks: Sequence[bool | None], seed: int) -> None:
        signs = (MARKS[mark] for mark in marks)
        strip = " ".join(f'<span style="color: {css_colour(colour)}">{sign}</span>' for sign, colour in signs)
        self._heading.value = f'<b>{escape(title)}</b> &emsp;{strip}&emsp; <span class="fc-note">Seed {seed}</span>'

    def _show_question(self, prompt: str, sketch: Sketch | None, answered: bool) -> None:
        self._prompt.value = f'<div class="fc-prompt">{typeset(prompt)}</div>'
        self._choice.disabled = answered
        self._typed.disabled = answered
        buttons = [self._next] if answered else [self._check, self._skip]
        self._show_only(self._choice if self._choice.options else self._typed, *buttons, sketch and self._figure)
        if sketch:
            self._canvas.draw(sketch.picture(self._canvas.size))

    def _show_report(self, advice: str, pointers: Sequence[Pointer]) -> None:
        self._prompt.value = f'<div class="fc-prompt">{typeset(advice)}</div>'
        items = "".join(
            f'<li><a href="{escape(file)}">{escape(title)}</a>: {escape(reason)}</li>'
            for file, title, reason in pointers
        )
        self._report.outputs = (
            {"output_type": "display_data", "data": {"text/html": f"<ul>{items}</ul>"}, "metadata": {}},
        )
        self._show_only(self._again, self._report if pointers else None)

    def _show_only(self, *shown: object) -> None:
        buttons = (self._check, self._skip, self._next, self._again)
        for part in (self._choice, self._typed, self._figure, self._report, *buttons):
            show_if(part, part in shown)
