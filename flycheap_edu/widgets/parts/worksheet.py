"""The sheet on which an exercise is set: its prompt, a way to answer, feedback, hints and the solution."""

from collections.abc import Callable, Sequence
from typing import Any

from ipywidgets import HTML, Button, HBox, VBox

from ...drawing.code import python_html
from ...drawing.markup import legend_html
from ...drawing.maths import typeset
from ...export.layout import worksheet_page
from ...export.still import Still, still_from
from ...scenes.sketch import Sketch
from .browser import static
from .canvas import Canvas
from .controls import bar, show_if, styled
from .hosts import RadioButtons, Text
from .pads import Pad
from .shell import Shell


class Worksheet(Shell):
    """The answer is made on the `pad`, chosen from `options`, or else typed. With no `submit` it comes from code."""

    def __init__(
        self,
        prompt: str,
        hints: Sequence[str],
        solution: str,
        options: Sequence[str] | None,
        submit: Callable[[Any], object] | None,
        large: bool,
        sketch: Sketch | None = None,
        pad: Pad | None = None,
    ) -> None:
        super().__init__("Exercise", large)
        self._prompt = prompt
        self.add_class("fc-worksheet")
        self._hints = hints
        self._solution = solution
        self._is_code = submit is None
        self._hints_shown = 0
        self._solution_shown = False
        self._sketch = sketch
        self._pad = pad
        self._canvas = Canvas(self._wiring, zoomable=False)
        self._legend = HTML()
        self._help = HTML()
        self._hint = self._wiring.button("Show the next hint", self._next_hint, "lightbulb-o", "Hint")
        self._reveal = self._wiring.button("Show the solution", self._show_solution, text="Solution")
        rows = [HTML(f'<div class="fc-prompt">{_paragraphs(prompt)}</div>')]
        buttons = [self._hint, self._reveal]
        if submit and pad:
            self.add_class("fc-with-pad")
            style = styled(HTML(f"<style>{static('pads.css')}</style>"), "fc-hidden")
            rows += [style, pad.build(self._wiring, self._canvas)]
            buttons.insert(0, self._check_button(lambda: submit(pad.answer)))
        elif submit:
            answer = (
                RadioButtons(options=options, value=None, tooltip="Your answer")
                if options
                else Text(description="answer", tooltip="Your answer", continuous_update=False)
            )
            check = self._check_button(lambda: submit(answer.value or ""))
            if options:
                rows.append(answer)
                buttons.insert(0, check)
            else:
                self._wiring.on_change(answer, submit)
                buttons[:0] = [answer, check]
        self._figure = styled(VBox([self._canvas.widget, self._legend]), "fc-figure")
        self._lay_out(
            HBox([styled(VBox([*rows, bar(*buttons), self._caption]), "fc-column"), self._figure]), self._help
        )

    def _check_button(self, action: Callable[[], object]) -> Button:
        check: Button = self._wiring.button(
            "Check the answer", lambda: self._wiring.once_settled(check, action), text="Check"
        )
        return styled(check, "fc-primary")

    def _still(self) -> Still:
        picture = self._sketch.picture((340, 220)) if self._sketch else None
        return still_from(worksheet_page(f"Exercise. {self._prompt}", picture))

    def _give_feedback(self, text: str, verdict: bool | None, sketch: Sketch | None) -> None:
        self._sketch = sketch
        self._refresh()
        self._say(text, verdict=verdict)

    def _withdraw_feedback(self, sketch: Sketch | None) -> None:
        """The answer has changed, so what was said of it no longer holds."""
        self._sketch = sketch
        self._caption.value = ""
        self._refresh()

    def _next_hint(self) -> None:
        self._hints_shown = min(self._hints_shown + 1, len(self._hints))
        self._refresh()

    def _show_solution(self) -> None:
        self._solution_shown = not self._solution_shown
        self._refresh()

    def _show(self) -> None:
        if self._pad:
            self._pad.show()
        show_if(self._figure, self._sketch is not None)
        if self._sketch:
            picture = self._sketch.picture(self._canvas.size)
            self._canvas.draw(picture)
            self._legend.value = legend_html(picture.legend)
        parts = [
            f"<div><b>Hint {k + 1}.</b> {typeset(hint)}</div>"
            for k, hint in enumerate(self._hints[: self._hints_shown])
        ]
        if self._solution_shown:
            as_html = python_html if self._is_code else _paragraphs
            parts.append(f"<div><b>Solution.</b> {as_html(self._solution)}</div>")
        self._help.value = "".join(parts)
        self._hint.disabled = self._hints_shown == len(self._hints)
        show_if(self._help, bool(parts))


def _paragraphs(text: str) -> str:
    lines = [typeset(line) for line in text.split("\n")]
    return lines[0] if len(lines) == 1 else "".join(f'<div class="fc-paragraph">{line}</div>' for line in lines)
