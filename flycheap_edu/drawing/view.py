"""The window through which a picture looks at the plane."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array

Size = tuple[float, float]
USUAL_SIZE: Size = (640, 400)
MARGIN = 42  # Pixels around the outermost airports, for their labels.
PHONE_WIDTH = 320
PHONE_MARGIN = 28


@dataclass(frozen=True)
class View:
    """Pixels count from the lower left. One scale serves both axes, so circles are round."""

    centre: tuple[float, float]
    scale: float
    """Pixels for each unit of the plane."""
    size: Size = USUAL_SIZE

    @classmethod
    def around(cls, points: Array, size: Size = USUAL_SIZE, margin: float | None = None) -> "View":
        low = points.min(axis=0).astype(float)
        high = points.max(axis=0).astype(float)
        margin = margin or (MARGIN if size[0] > PHONE_WIDTH else PHONE_MARGIN)
        room = np.maximum(np.array(size) - 2 * margin, MARGIN)
        units_per_pixel = ((high - low) / room).max() or max(10.0, 1e-9 * np.abs(low).max()) / room.min()
        x, y = low / 2 + high / 2
        return cls((float(x), float(y)), float(1 / units_per_pixel), size)

    def to_pixels(self, points: Any) -> Array:
        return (np.asarray(points, dtype=float) - self.centre) * self.scale + np.array(self.size) / 2

    def to_plane(self, pixels: Array) -> Array:
        return (np.asarray(pixels, dtype=float) - np.array(self.size) / 2) / self.scale + self.centre

    def shows(self, pixels: Array, beyond: float = 0) -> Array:
        """Which of these pixels lie in the window, or at most `beyond` outside it."""
        return ((pixels >= -beyond) & (pixels <= np.array(self.size) + beyond)).all(axis=-1)

    @property
    def corners(self) -> Array:
        """The window's lower left and upper right, in the plane."""
        return self.to_plane(np.array([(0, 0), self.size]))

    def through(self, right: float, up: float, zoom: float) -> "View":
        """This view moved by fractions of its own size, and then magnified."""
        x, y = self.to_plane(np.array([0.5 + right, 0.5 + up]) * self.size)
        return replace(self, centre=(float(x), float(y)), scale=self.scale * zoom)
