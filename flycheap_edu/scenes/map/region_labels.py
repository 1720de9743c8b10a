"""A label in each face of the map. It names the exit, so the pieces of a split region share theirs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from ...arrays import Array
from ...drawing.picture import Labels
from ...drawing.view import View
from ...geometry.outlines import Face

CELL = 3  # Pixels.
HEIGHT = 13
LETTER_WIDTH = 6.4
WIDE = 2.4  # A label needs about this many times more room across than up.
FEW = 40  # Among more faces than this, a label that would spill over its face is left out.


@dataclass(frozen=True, eq=False)
class RegionLabel:
    exit: int
    at: Array
    text: str


def region_labels(
    faces: Sequence[Face], view: View, texts: Sequence[str], names: Labels, airports: Array, flights: Array
) -> list[RegionLabel]:
    """Each stands where its face has most room, clear of the airports, their `names` and the other labels.

    Where it can, it also keeps off the `flights`, which are pairs of pixels.
    """
    if not faces:
        return []
    cells = _face_at_each_cell(faces, view)
    is_inner = ndimage.minimum_filter(cells, 3, mode="constant") == ndimage.maximum_filter(cells, 3, mode="constant")
    room = CELL * ndimage.distance_transform_edt(is_inner, sampling=(1 / WIDE, 1)) + CELL
    taken = np.zeros(cells.shape, dtype=bool)
    for airport in airports[view.shows(airports)]:
        taken[_box(airport, (12, 12))] = True
    for at, name in zip(names.at, names.texts, strict=True):
        taken[_box(at, (8.2 * len(name), HEIGHT))] = True
    flown = _cells_under(flights, cells.shape)

    labels = []
    boxes = ndimage.find_objects(cells)
    widest = ndimage.maximum(room, cells, np.arange(1, len(boxes) + 1))
    for k in np.argsort(widest):  # The cramped faces choose first.
        text = texts[faces[k].exit]
        size = (LETTER_WIDTH * len(text), HEIGHT)
        needed = max(size[0] / WIDE, HEIGHT) / 2 + CELL if len(faces) > FEW else 0
        if boxes[k] is None or widest[k] < needed:
            continue
        footprint = np.ceil(np.divide(size, CELL)).astype(int)
        is_blocked = ndimage.maximum_filter(taken, footprint, mode="constant", cval=True)
        score = np.where((cells == k + 1) & ~is_blocked, room, 0)
        if score.max() > needed:
            is_clear = ~ndimage.maximum_filter(flown, footprint) & (score > max(needed, HEIGHT / 2))
            score = np.where(is_clear, 3 * score, score)
            best = np.argwhere(score == score.max())
            at = CELL * (best[len(best) // 2] + 0.5)
            taken[_box(at, size)] = True
            labels.append(RegionLabel(faces[k].exit, at, text))
    return labels


def _face_at_each_cell(faces: Sequence[Face], view: View) -> Array:
    """By column and row: 1 more than the face's index, or 0 for none."""
    width, height = np.maximum(np.divide(view.size, CELL), 1).astype(int).tolist()
    image = Image.new("I", (width, height))
    pen = ImageDraw.Draw(image)
    outlines = [view.to_pixels(face.outline) / CELL for face in faces]
    # A face in another's hole is the smaller, and so is painted later.
    for k in np.argsort([-np.ptp(outline, axis=0).prod() for outline in outlines]).tolist():
        pen.polygon(outlines[k].ravel().tolist(), fill=k + 1)
    return np.asarray(image).T


def _cells_under(lines: Array, shape: tuple[int, ...]) -> Array:
    image = Image.new("1", (shape[0], shape[1]))
    pen = ImageDraw.Draw(image)
    for line in lines / CELL:
        pen.line(line.ravel().tolist(), fill=1)
    return np.asarray(image).T > 0


def _box(centre: Array, size: tuple[float, float]) -> tuple[slice, slice]:
    low = np.maximum((centre - np.divide(size, 2)) // CELL, 0).astype(int)
    high = np.maximum((centre + np.divide(size, 2)) // CELL + 1, 0).astype(int)
    return slice(low[0], high[0]), slice(low[1], high[1])
