"""Counted faces against n, beside what is proved and what is linear."""

from functools import lru_cache

import numpy as np

from ..maps.lower_bound import LowerBound
from .picture import Picture, Style
from .plot import Axis, Plot
from .view import Size

SERIES = (
    Style("chosen", 2, fill="chosen", marker="circle", legend="faces counted"),
    Style("settled", 2, fill="settled", marker="square", legend="faces proved"),
    Style("path", 2, fill="paper", marker="diamond", legend="faces of the same points at α = 2"),
    Style("muted", 2, fill="muted", marker="triangle", legend="flights in the tree"),
)


@lru_cache(maxsize=256)
def measurements(n: int, alpha: float) -> tuple[int, int, int, int]:
    """One value for each of the SERIES, from the construction with its usual A and δ."""
    bound = LowerBound(n, alpha)
    flat = LowerBound(n, 2, bound.A, bound.delta)
    return bound.count_faces(), bound.certified_faces(), flat.count_faces(), int((bound.paths.parents >= 0).sum())


def growth_picture(n: int, alpha: float, size: Size) -> Picture:
    sizes = np.unique(np.linspace(2, max(n, 10), 5).round().astype(int))
    table = np.array([measurements(int(each), alpha) for each in sizes]).T
    plot = Plot(size, Axis(0, sizes[-1] * 1.04, least_step=1), Axis(0, table.max() * 1.08))
    frame, *labels = plot.frame(f"The size of the map at α = {alpha:g}, with A and δ chosen for each n", "n")
    lines = [plot.curves(Style(style.stroke, 1.5), sizes, values) for style, values in zip(SERIES, table, strict=True)]
    dots = [
        plot.dots(style, sizes, values, 5 - k / 2) for k, (style, values) in enumerate(zip(SERIES, table, strict=True))
    ]
    return Picture((frame, *lines, *dots), tuple(labels), size)
