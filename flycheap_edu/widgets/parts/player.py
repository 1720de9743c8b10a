"""A widget that goes through numbered steps: by button, scrubber, key, clock or code."""

from collections.abc import Sequence
from typing import Any

from ipywidgets import HTML
from traitlets import Bool, CInt, observe, validate

from ...errors import InputError
from ...jobs import Job
from .controls import bar, styled
from .document import Document
from .hosts import Dropdown, IntSlider

SPEEDS = {"½×": 2800, "1×": 1400, "2×": 700, "5×": 280, "fastest": 0}  # Milliseconds a step.


class Player(Document):
    formats = (".html", ".gif", ".mp4", ".pdf", ".png", ".svg")
    step = CInt(0, help="The step on show, from 0. Values past either end stop there.")
    playing = Bool(False, help="Whether the steps advance by themselves.")

    def __init__(self, label: str, large: bool, speed: str = "1×") -> None:
        super().__init__(label, large)
        self._kinds: Sequence[str] = ()
        self._moving_from: int | None = None  # The step on show, if a motion may start from it.
        self._play = styled(self._wiring.button("Play or pause (space)", self._toggle, "play"), "fc-primary")
        self._scrubber = styled(IntSlider(readout=False, tooltip="Step"), "fc-grow")
        self._counter = styled(HTML(), "fc-counter")
        self._kind = Dropdown(description="jump to", tooltip="The kind of step to jump to")
        self._speed = Dropdown(description="speed", options=SPEEDS, label=speed, tooltip="Playing speed")
        self._transport = bar(
            self._wiring.button("First step (Home)", lambda: self._cut_to(0), "fast-backward"),
            self._wiring.button("Back (← or Page Up)", lambda: self._go(self.step - 1), "step-backward"),
            self._play,
            self._wiring.button("Next (→ or Page Down)", self._forward, "step-forward"),
            self._wiring.button("Last step (End)", lambda: self._cut_to(self._last), "fast-forward"),
            self._scrubber,
            self._counter,
            self._speed,
            self._kind,
            self._wiring.button("Jump to the next step of this kind", self._jump, "angle-double-right"),
        )
        self._wiring.on_change(self._scrubber, self._cut_to)
        self._wiring.on_change(self._speed, lambda interval: setattr(self._remote, "interval", interval))
        self._remote.interval = self._speed.value
        self._remote.wants_keys = True
        self._remote.handlers.update(
            key=self._wiring.guarded(self._press), tick=self._wiring.guarded(lambda _: self._tick())
        )

    @property
    def step_kinds(self) -> tuple[str, ...]:
        """The word for each step, as the jump menu has it."""
        return tuple(self._kinds)

    @property
    def _last(self) -> int:
        return max(len(self._kinds) - 1, 0)

    def _load_steps(self, kinds: Sequence[str]) -> None:
        """Take a new run, given as the kind of each step. Whoever was watching the end stays at the end."""
        at_end = 0 < self.step == self._last
        self._kinds = kinds
        self._moving_from = None
        self.playing = False
        self.step = self._last if at_end else self.step

    @validate("step")
    def _clamp_step(self, proposal: Any) -> int:
        return min(max(proposal.value, 0), self._last)

    @observe("step")
    def _step_changed(self, _: Any) -> None:
        self._forget_step()
        if not self._wiring.is_quiet:
            self._refresh()

    def _forget_step(self) -> None:
        """Drop whatever belonged to the step that was on show."""

    @observe("playing")
    def _playing_changed(self, _: Any) -> None:
        self._remote.playing = self.playing
        self._play.icon = "pause" if self.playing else "play"

    @property
    def _direction(self) -> int:
        """1 or -1 if the step to show is next to the one on show. Otherwise 0, for a cut."""
        change = 0 if self._moving_from is None else self.step - self._moving_from
        return change if abs(change) == 1 else 0

    def _cut_to(self, step: int) -> Job[None] | None:
        if step != self.step:
            self._moving_from = None
        return self._go(step)

    def _show(self) -> None:
        self._moving_from = self.step
        with self._scrubber.hold_sync():
            self._scrubber.max = self._last
            self._scrubber.value = self.step
        self._counter.value = f"{self.step:,} / {self._last:,}"
        kinds = tuple(dict.fromkeys(self._kinds[1:] or self._kinds))
        if kinds != self._kind.options:
            wanted = next((kind for kind in (self._kind.value, "settle") if kind in kinds), kinds[0])
            self._kind.options = kinds
            self._kind.value = wanted

    def _go(self, step: int) -> Job[None] | None:
        self.playing = False
        return self._turn_to(step)

    def _turn_to(self, step: int) -> Job[None] | None:
        """A step that is slow to draw is reached by a job."""
        self.step = step
        return None

    def _forward(self) -> Job[None] | None:
        return self._go(self.step + 1)

    def takes(self, key: str) -> bool:
        return self.step > 0 if key in ("ArrowLeft", "PageUp") else self.step < self._last

    def _steps_to_export(self, steps: Any, major: bool) -> list[int | None]:
        every = range(self._last + 1)
        try:
            if isinstance(steps, slice | range):
                chosen = list(every[steps.start : steps.stop : steps.step])
            else:
                chosen = (
                    list(every)
                    if steps is None
                    else [every[k] for k in (steps if isinstance(steps, list) else [steps])]
                )
        except (TypeError, IndexError, ValueError):
            chosen = []
        if not chosen:
            raise InputError(
                f"steps is {steps!r}. Give a range, a list or one step, from 0 to {self._last}, as in range(5)."
            )
        return [k for k in chosen if not major or k in (chosen[0], chosen[-1]) or self._is_major(k)]

    def _is_major(self, step: int) -> bool:
        """By default, the last step of each stage."""
        return self._kinds[step] != self._kinds[min(step + 1, self._last)]

    @property
    def _step_for_still(self) -> int | None:
        """At step 0 there is nothing to see yet, so a later step stands in."""
        return self._telling_step if self.step == 0 else None

    @property
    def _telling_step(self) -> int | None:
        return self._last // 2

    def _counter_for(self, step: int | None) -> str:
        return "" if step is None else f"{step:,} / {self._last:,}"

    def _toggle(self) -> None:
        if not self.playing and self.step == self._last:
            self.step = 0
        self.playing = not self.playing

    def _tick(self) -> Job[None] | None:
        if not self.playing:
            return None
        self.playing = self.step + 1 < self._last
        return self._turn_to(self.step + 1)

    def _jump(self) -> Job[None] | None:
        """After the last step of a kind comes its first."""
        onwards = (*range(self.step + 1, len(self._kinds)), *range(self.step + 1))
        return self._cut_to(next((k for k in onwards if self._kinds[k] == self._kind.value), self._last))

    def _press(self, key: str) -> Job[None] | None:
        ends = {"Home": 0, "End": self._last}
        if key in ("ArrowRight", "PageDown"):
            return self._forward()
        if key in ("ArrowLeft", "PageUp"):
            return self._go(self.step - 1)
        if key in ends:
            return self._cut_to(ends[key])
        if key == " ":
            self._toggle()
        return None
