"""Ways to answer on a worksheet, beyond a number or a choice: steps to order, things to set, and a page to write on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np
from ipywidgets import HTML, DOMWidget, Textarea, VBox
from traitlets import List, Unicode

from ...drawing.maths import typeset
from ...model.edits import Point
from .browser import Listener, static
from .canvas import Canvas
from .controls import bar, show_if, styled
from .hosts import Checkbox, Text
from .wiring import Wiring


class Pad:
    """It holds an `answer`, and calls `on_edit` when the learner has changed that."""

    answer: Any
    on_edit: Callable[[], object]

    def build(self, wiring: Wiring, canvas: Canvas) -> DOMWidget:
        """Make the controls."""
        raise NotImplementedError

    def show(self) -> None:
        """Make the controls agree with the answer."""
        raise NotImplementedError

    def _edit(self, answer: Any) -> None:
        self.answer = answer
        self.on_edit()


class StepList(Listener):
    """Steps that are moved into a proof, and up and down it, by pointer or by keys."""

    _esm = static("step_list.js")
    steps = List(List(Unicode()), help="Each step's letter and HTML.").tag(sync=True)
    value = List(Unicode(), help="The letters of the proof, in order.").tag(sync=True)


class OrderPad(Pad):
    """The answer is a list of the letters of `steps`."""

    def __init__(self, steps: Mapping[str, str]) -> None:
        self.answer = []
        self._steps = steps

    def build(self, wiring: Wiring, canvas: Canvas) -> DOMWidget:
        self._list = StepList(steps=[[letter, typeset(text)] for letter, text in self._steps.items()])
        self._list.remove_class("fc-invisible")
        wiring.on_change(self._list, self._edit)
        return self._list

    def show(self) -> None:
        self._list.value = list(self.answer)


class AirportPad(Pad):
    """The answer is a list of points on a `board`. They are dragged, added by a click, or typed.

    `read` makes such a list from a list or a text, or refuses it.
    """

    def __init__(self, opening: Sequence[Point], board: Sequence[Point], read: Callable[[Any], Any]) -> None:
        self.answer = list(opening)
        self._points = list(opening)
        """The last answer that could be read."""
        self._opening = opening
        self._board = np.array(board)
        self._read = read

    def build(self, wiring: Wiring, canvas: Canvas) -> DOMWidget:
        canvas.frame(self._board)
        canvas.allow(moving=False, clicking=True)
        canvas.on_grip = self._move
        canvas.on_click = lambda point: self._place([*self._points, self._snapped(point)])
        self._typed = styled(Text(description="airports", continuous_update=False), "fc-grow")
        wiring.on_change(self._typed, self._type)
        remove = wiring.button("Remove the last airport", lambda: self._place(self._points[:-1]), "minus")
        reset = wiring.button("Put the airports back", lambda: self._place(self._opening), "undo")
        advice = HTML('<div class="fc-advice">Drag an airport, click to add one, or type their places.</div>')
        return styled(VBox([advice, bar(self._typed, remove, reset)]), "fc-places")

    def show(self) -> None:
        if not isinstance(self.answer, str):  # A text that cannot be read stays, to be corrected.
            self._points = list(self.answer)
            self._typed.value = ", ".join(f"({x:g}, {y:g})" for x, y in self._points)

    def _type(self, text: str) -> None:
        self.answer = text
        self._place(text)

    def _move(self, airport: int, to: Point) -> None:
        points = list(self._points)
        spot = self._snapped(to)
        if airport < len(points) and spot not in points:
            points[airport] = spot
            self._place(points)

    def _place(self, points: Any) -> None:
        self._edit(self._read(points))

    def _snapped(self, point: Point) -> Point:
        x, y = np.clip(point, *self._board).round(1).tolist()
        return x, y


class ValuePad(Pad):
    """The answer is a dictionary of values, as they were typed."""

    def __init__(self, opening: Mapping[str, float]) -> None:
        self.answer = dict(opening)

    def build(self, wiring: Wiring, canvas: Canvas) -> DOMWidget:
        self._fields = {name: Text(description=name, continuous_update=False) for name in self.answer}
        for field in self._fields.values():
            wiring.on_change(field, lambda _: self._edit({name: each.value for name, each in self._fields.items()}))
        return bar(*self._fields.values())

    def show(self) -> None:
        for name, value in self.answer.items():
            self._fields[name].value = value if isinstance(value, str) else f"{value:.15g}"


class WritingPad(Pad):
    """The answer is a text. The `checklist` would give the solution away, so it waits until `is_marking`."""

    def __init__(self, text: str, checklist: Sequence[str], placeholder: str) -> None:
        self.answer = text
        self.ticked: Collection[int] = ()
        """Items of the checklist, numbered from 1."""
        self.is_marking = False
        self._checklist = checklist
        self._placeholder = placeholder

    def build(self, wiring: Wiring, canvas: Canvas) -> DOMWidget:
        self._page = Textarea(placeholder=self._placeholder, rows=7, continuous_update=False)
        wiring.on_change(self._page, self._edit)
        self._boxes = [
            Checkbox(description=f"{number}. {item}", indent=False) for number, item in enumerate(self._checklist, 1)
        ]
        for box in self._boxes:
            wiring.on_change(box, lambda _: self._tick())
        self._marking = VBox([HTML("<b>My answer…</b>"), *self._boxes])
        return styled(VBox([self._page, self._marking]), "fc-writing")

    def show(self) -> None:
        self._page.value = self.answer
        show_if(self._marking, self.is_marking)
        for number, box in enumerate(self._boxes, 1):
            box.value = number in self.ticked

    def _tick(self) -> None:
        self.ticked = [number for number, box in enumerate(self._boxes, 1) if box.value]
