"""Parts of a picture, and how they are put together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....drawing.picture import Labels, Shape


class Layers(NamedTuple):
    shapes: list[Shape]
    labels: list[Labels]


def joined(parts: Sequence[Layers], alike: bool = False) -> Layers:
    """Parts that are `alike` have the same styles in the same order, and share layers, so a drag sends fewer."""
    labels = [each for part in parts for each in part.labels]
    if not alike:
        return Layers([shape for part in parts for shape in part.shapes], labels)
    longest = max((part.shapes for part in parts), key=len)
    shapes = []
    for k, shape in enumerate(longest):
        paths = [part.shapes[k].path for part in parts if k < len(part.shapes)]
        shapes.append(Shape(shape.style, np.vstack(paths)))
    return Layers(shapes, labels)
