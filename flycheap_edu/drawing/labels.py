"""Finding room for labels, and leaving out those that have none."""

import numpy as np

from ..arrays import Array
from .view import Size

SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (0.8, 0.8), (-0.8, 0.8), (0.8, -0.8), (-0.8, -0.8)])
"""Where a label may stand beside its point, best first."""


def spread_out(points: Array, first: list[int], count: int) -> list[int]:
    """Up to `count` indices: `first`, and then again and again the point farthest from all those taken."""
    taken: list[int] = []
    gaps = np.full(len(points), np.inf)
    while len(taken) < min(count, len(points)):
        index = first[len(taken)] if len(taken) < len(first) else int(gaps.argmax())
        taken.append(index)
        gaps = np.minimum(gaps, np.hypot(*(points - points[index]).T))
        gaps[index] = -1
    return taken


class Placer:
    """Puts each label on the side of its point where it covers the fewest obstacles and no other label."""

    def __init__(self, size: Size, obstacles: Array, weights: Array) -> None:
        self.size = np.array(size)
        self.obstacles = obstacles
        self.weights = weights
        self.centres = np.empty((0, 2))
        self.halves = np.empty((0, 2))

    def place(self, point: Array, box: Size, clearance: float) -> Array | None:
        """The centre of a label of size `box`, or None if there is no room."""
        half = np.array(box) / 2
        options = self.options(point, half, clearance)
        near = (np.abs(self.obstacles - point) < 2 * half + clearance + 6).all(axis=1)
        covered = (np.abs(options[:, None] - self.obstacles[near]) < half + 3).all(axis=2) @ self.weights[near]
        penalty = np.where(self.collisions(options, half).any(axis=1), np.inf, covered)
        if not np.isfinite(penalty).any():
            return None
        centre = options[penalty.argmin()]
        self.centres = np.vstack([self.centres, centre])
        self.halves = np.vstack([self.halves, half])
        return centre

    def options(self, point: Array, half: Array, clearance: float) -> Array:
        """The places beside `point`, without those that the window's edge would cut."""
        options = point + SIDES * (half + clearance)
        whole = ((options >= half) & (options <= self.size - half)).all(axis=1)
        return options[whole] if whole.any() else options

    def collisions(self, centres: Array, half: Array) -> Array:
        """For each of these places, the labels already put that it would touch."""
        return np.asarray((np.abs(centres[:, None] - self.centres) < half + self.halves).all(axis=2))
