"""A view of Theorem 3.1's construction that can be shown at any zoom, and so played as a film."""

from functools import lru_cache

import numpy as np

from ...drawing.scene import Scene
from ...drawing.view import Size
from ...jobs import Job, Status
from ...maps.lower_bound.construction import LowerBound

MILLISECONDS_A_FRAME = 50
FRAMES_A_DECADE = 14
LEAST_FRAMES = 50
MOST_FRAMES = 300
FRAMES_AT_REST = 20
SLIDES = 9


class Film:
    """`stops` are its frames' zooms, from 0 (the whole construction) to 1 (the strip), closest at the two ends."""

    def __init__(self, bound: LowerBound) -> None:
        self.bound = bound
        decades = float(bound.mp.log10(1 + bound.A / (bound.n * bound.delta)))
        frames = int(np.clip(FRAMES_A_DECADE * decades, LEAST_FRAMES, MOST_FRAMES))
        time = np.linspace(0, 1, frames)
        eased = time * time * (3 - 2 * time)
        self.stops: list[float] = ((time + eased) / 2).tolist()
        self.scene = lru_cache(maxsize=2 * frames)(self._scene)

    @property
    def slides(self) -> list[int]:
        """The numbers of a few frames that tell the story as stills."""
        return np.linspace(0, len(self.stops) - 1, SLIDES).round().astype(int).tolist()

    def frames(self, stride: int) -> list[int]:
        """The number of every `stride`-th frame. The last is repeated, so that a film lingers on the strip."""
        last = len(self.stops) - 1
        return [min(frame, last) for frame in range(0, last + FRAMES_AT_REST + stride, stride)]

    def working_out(self) -> Job[None]:
        """The slow work that any frame needs."""
        yield from self.bound.working_out()

    def drawing(self, size: Size) -> Job[None]:
        """Draw every frame now, so that playing has only to show them."""
        for done, zoom in enumerate(self.stops):
            yield Status("Preparing the zoom", done, len(self.stops))
            self.scene(zoom, size)

    def _scene(self, zoom: float, size: Size) -> Scene:
        raise NotImplementedError
