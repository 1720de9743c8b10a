"""A slider for τ, and a button that plays it from its least value to its greatest."""

from collections.abc import Callable

import numpy as np

from ...arrays import Array
from .browser import Remote
from .controls import bar, show_if, styled
from .hosts import FloatSlider
from .wiring import Wiring

NOTCHES = 200
OPENING = 0.4  # The share of the stops that lie below τ until the user sets it.


class Sweep:
    """`stops` gives the rising values that playing goes through. τ stays between the first and the last."""

    def __init__(self, wiring: Wiring, remote: Remote, stops: Callable[[], Array]) -> None:
        self.wanted: float | None = None
        self.is_advancing = False
        """Whether the drawing under way is for the next stop, and so may move."""
        self._wiring = wiring
        self._remote = remote
        self._stops = stops
        # The slider counts notches, for a browser's slider cannot take huge or tiny numbers.
        self._slider = FloatSlider(description="τ", max=NOTCHES, step=1, readout=False, tooltip="τ, the fuel to spend")
        self._play = styled(wiring.button("Play or pause the sweep (space)", self.toggle, "play"), "fc-primary")
        self.widget = styled(bar(self._play, styled(self._slider, "fc-grow")), "fc-grow")
        wiring.on_settled(self._slider, self._slide)
        remote.handlers["tick"] = wiring.guarded(lambda _: self._tick())

    @property
    def tau(self) -> float:
        stops = self._stops()
        usual = stops[round(OPENING * (len(stops) - 1))]
        return float(usual if self.wanted is None else np.clip(self.wanted, stops[0], stops[-1]))

    def set(self, tau: float) -> None:
        self.pause()
        self.wanted = tau
        self._wiring.refresh()

    def pause(self) -> None:
        self._remote.playing = False

    def toggle(self) -> None:
        stops = self._stops()
        if not self._remote.playing and (self.wanted is None or self.tau >= stops[-1]):
            self.wanted = float(stops[0])
        self._remote.playing = not self._remote.playing
        self._wiring.refresh()

    def show(self, active: bool, interval: float) -> None:
        """`interval` is the milliseconds from stop to stop."""
        show_if(self.widget, active)
        if active:
            self._remote.interval = interval
            self._slider.value = round(float(np.interp(self.tau, *self._scale())))
        else:
            self.pause()
        self._play.icon = "pause" if self._remote.playing else "play"

    def _scale(self) -> tuple[Array, Array]:
        """The stops, and their notches. They are evenly spaced, so the slider is finest where most happens."""
        stops = self._stops()
        return stops, np.linspace(0, NOTCHES, len(stops))

    def _slide(self, notch: float) -> None:
        stops, notches = self._scale()
        self.set(float(np.interp(notch, notches, stops)))

    def _tick(self) -> None:
        if not self._remote.playing:
            return
        stops = self._stops()
        ahead = stops[stops > self.tau]
        self.wanted = float(ahead[0] if len(ahead) else stops[-1])
        self._remote.playing = len(ahead) > 1
        self.is_advancing = True
        try:
            self._wiring.refresh()
        finally:
            self.is_advancing = False
