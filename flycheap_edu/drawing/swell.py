"""Outlines that are seen only within growing disks."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array


@dataclass(frozen=True, eq=False)
class Swell:
    """Point i of `path` belongs to the disk about `centres[owner[i]]`.

    A point outside its disk is pulled in to the rim. That never carries an outline across a point inside the disk,
    so what the outline then fills is just its own part of the disk, whatever its shape.
    """

    path: Array
    owner: Array
    centres: Array
    radii: Callable[[Any], Array]
    """From a level, or a column of levels, to a radius for each disk."""
    level: float

    def within(self, radii: Array) -> Array:
        centres = self.centres[self.owner]
        offsets = self.path - centres
        reach = np.maximum(np.hypot(*offsets.T), 1e-9)
        return centres + offsets * np.minimum(1, radii[self.owner] / reach)[:, None]
