"""Cutting points into compact parts of equal size, as a k-d tree does."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array

LEAF_SIZE = 16


class Tile(NamedTuple):
    """A part, and the box that is its share of space. Outer tiles reach to infinity."""

    members: Array
    low: Array
    high: Array


def tiles(points: Array, members: Array, count: int) -> list[Tile]:
    """`count` parts whose sizes differ by at most one; fewer if there are not enough members."""
    everywhere = np.full(points.shape[1], np.inf)
    return _cut(points, Tile(members, -everywhere, everywhere), min(count, len(members))) if len(members) else []


def _cut(points: Array, tile: Tile, count: int) -> list[Tile]:
    if count == 1:
        return [tile._replace(members=np.sort(tile.members))]
    axis = np.ptp(points[tile.members], axis=0).argmax()
    members = tile.members[np.argsort(points[tile.members, axis], kind="stable")]
    half = count // 2
    middle = len(members) * half // count
    wall = np.where(np.arange(points.shape[1]) == axis, points[members[middle - 1 : middle + 1], axis].mean(), np.nan)
    below = Tile(members[:middle], tile.low, np.fmin(tile.high, wall))
    above = Tile(members[middle:], np.fmax(tile.low, wall), tile.high)
    return _cut(points, below, half) + _cut(points, above, count - half)


class BoxLevels:
    """A complete k-d tree, stored a level at a time. Box k has the children 2k and 2k + 1.

    `leaves[k]` holds the members of leaf k; a few members are repeated to make all leaves one size.
    `low[level]` and `high[level]` hold the boxes' corners, one column a box.
    """

    def __init__(self, points: Array, members: Array) -> None:
        self.depth = max(0, int(np.ceil(np.log2(len(members) / LEAF_SIZE))))
        order = np.resize(members, -(-len(members) // 2**self.depth) * 2**self.depth)
        axes = np.ascontiguousarray(points.T)
        self.low: list[Array] = []
        self.high: list[Array] = []
        for level in range(self.depth + 1):
            order = order.reshape(2**level, -1)
            inside = axes.take(order, axis=1)
            self.low.append(inside.min(axis=2))
            self.high.append(inside.max(axis=2))
            widest = inside[(self.high[-1] - self.low[-1]).argmax(axis=0), np.arange(2**level)]
            order = np.take_along_axis(order, widest.argpartition(order.shape[1] // 2, axis=1), axis=1)
        self.leaves = order

    def greatest(self, values: Array) -> list[Array]:
        """For each level, the greatest of `values` in each box."""
        levels = [values.take(self.leaves.T).max(axis=0)]
        while len(levels[-1]) > 1:
            levels.append(np.maximum(levels[-1][::2], levels[-1][1::2]))
        return levels[::-1]
