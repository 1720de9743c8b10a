"""A grid of square cells over a window, reached by quartering a few large boxes again and again."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array


class Grid(NamedTuple):
    """Square cells from `low`: `roots` of them across and up, each quartered `depth` times."""

    low: Array
    cell: float
    roots: tuple[int, int]
    depth: int

    @classmethod
    def over(cls, low: Array, high: Array, resolution: int) -> "Grid":
        """A grid with `resolution` cells along the window's longer side. It may overhang a little."""
        size = high - low
        cell = float(size.max() / resolution)
        depth = max(0, int(np.log2(resolution)) - 2)
        roots_needed = np.ceil(size / cell / 2**depth - 1e-9)
        across, up = np.maximum(roots_needed, 1).astype(int)
        return cls(low, cell, (int(across), int(up)), depth)

    def shape(self, level: int) -> tuple[int, int]:
        """The number of boxes across and up, after `level` quarterings."""
        across, up = self.roots
        return across * 2**level, up * 2**level

    def centres(self, cells: Array) -> Array:
        """The centre of each (column, row)."""
        return self.low + (cells + 0.5) * self.cell

    def place(self, box: Array, level: int) -> Array:
        """The columns and rows of boxes that `split_boxes` has numbered. Each quartering adds two bits to a number."""
        root = box >> (2 * level)
        column = root // self.roots[1]
        row = root % self.roots[1]
        for shift in range(2 * level - 2, -1, -2):
            column_bit = (box >> shift) & 1
            row_bit = (box >> (shift + 1)) & 1
            column = 2 * column + column_bit
            row = 2 * row + row_bit
        return np.array([column, row])
