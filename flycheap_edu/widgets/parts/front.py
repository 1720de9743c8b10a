"""A stepper's wavefront: its toggle, and the slider for the fuel τ."""

from collections.abc import Callable

from ipywidgets import HBox, ToggleButton

from ...drawing.view import View
from ...jobs import Job
from ...scenes.search.front import SearchFront, has_front
from ...scenes.search.story import Story
from .controls import show_if, styled
from .hosts import IntSlider
from .wiring import Wiring

NOTCHES = 200
"""The slider counts in whole notches. A browser would round any other value, and send it back as the user's."""


class FrontControls:
    def __init__(self, wiring: Wiring, toggled: Callable[[bool], object], slid: Callable[[float], object]) -> None:
        self.tau: float | None = None
        """The user's own τ. With None, the front is where the step leaves it."""
        self._front: SearchFront | None = None
        self._most = 1.0
        self._toggle = ToggleButton(description="Front", tooltip="Show all that the fuel so far can reach")
        self._slider = IntSlider(description="τ", tooltip="τ: the fuel on board", max=NOTCHES, readout=False)
        wiring.on_change(self._toggle, toggled)
        wiring.on_settled(self._slider, lambda notch: slid(self._most * (notch / NOTCHES)))
        self.widget = styled(HBox([self._toggle, self._slider]), "fc-lenses")

    def of(self, story: Story) -> SearchFront:
        if self._front is None or self._front.story is not story:
            self._front = SearchFront(story)
        return self._front

    def surveying(self, story: Story, view: View) -> Job[None]:
        if has_front(story):
            yield from self.of(story).survey.surveying(view)

    def show(self, story: Story, k: int, wanted: bool) -> None:
        is_on = wanted and has_front(story)
        self._toggle.value = is_on
        show_if(self._toggle, has_front(story))
        show_if(self._slider, is_on)
        if is_on:
            levels = self.of(story).levels
            self._most = float(levels[-1]) or 1
            tau = levels[k] if self.tau is None else min(self.tau, self._most)
            self._slider.value = round(NOTCHES * tau / self._most)
