"""Three dimensions on a flat picture: a camera, and a sheet that hides what lies behind it.

Space has x and y on the floor, within a unit of the origin, and z upwards.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..libraries import contourpy, ndimage
from .picture import NOTHING
from .view import Size

LOWEST_TILT = 5
HIGHEST_TILT = 90
SIGHT_LINES = 280
STEPS_ALONG = 200
GRAZE = 0.004  # A line this little behind the horizon still shows, so that one on the sheet does not flicker.
Margins = tuple[float, float, float, float]
"""Pixels to the left, below, to the right and above."""
SUN = np.array([-0.55, -0.3, 0.78])


@dataclass(frozen=True)
class Camera:
    """In degrees: how far the floor is turned anticlockwise, and how steeply it is looked down on."""

    turn: float = 20
    tilt: float = 27

    def moved(self, turn: float, tilt: float) -> "Camera":
        return Camera((self.turn + turn) % 360, min(max(self.tilt + tilt, LOWEST_TILT), HIGHEST_TILT))

    @property
    def axes(self) -> Array:
        """The floor's directions to the right and away from the eye, as rows."""
        angle = np.radians(self.turn)
        return np.array([(np.cos(angle), -np.sin(angle)), (np.sin(angle), np.cos(angle))])

    def project(self, xy: Array, z: Array | float) -> Array:
        right, away = np.moveaxis(xy @ self.axes.T, -1, 0)
        tilt = np.radians(self.tilt)
        return np.stack([right, away * np.sin(tilt) + z * np.cos(tilt)], axis=-1)


class Sheet:
    """A surface over the rectangle from −`half` to `half`. `heights` has a row for each y, and is cut off at `top`."""

    def __init__(self, half: Array, heights: Array, top: float) -> None:
        self.half = half
        self.heights = heights
        self.top = top
        rows, columns = heights.shape
        self.x = np.linspace(-half[0], half[0], columns)
        self.y = np.linspace(-half[1], half[1], rows)
        corners = half * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
        self.edge = respaced(corners, 0.008)

    def height_at(self, xy: Array) -> Array:
        return np.minimum(_sampled(self.heights.T, xy, self.half), self.top)

    def holds(self, xy: Array) -> Array:
        return np.asarray((np.abs(xy) <= self.half + 1e-9).all(axis=-1))

    def level_curves(self, z: float) -> list[Array]:
        curves = contourpy.contour_generator(self.x, self.y, self.heights, line_type="Separate").lines(z)
        return [_sparser(np.asarray(curve)) for curve in curves]

    def rings_between(self, values: Array, low: float, high: float) -> list[Array]:
        """The outlines of where `values`, on the sheet's own grid, lie in a range."""
        contours: Any = contourpy.contour_generator(self.x, self.y, values, fill_type="OuterOffset")
        outlines, starts = contours.filled(low, high)
        rings = (ring for points, at in zip(outlines, starts, strict=True) for ring in np.split(points, at[1:-1]))
        return list(map(_sparser, rings))

    def daylight(self) -> Array:
        """How squarely the sun falls on each point of the grid, from −1 to 1."""
        along_y, along_x = np.gradient(np.minimum(self.heights, self.top), self.y, self.x)
        return (SUN[2] - SUN[0] * along_x - SUN[1] * along_y) / np.sqrt(1 + along_x**2 + along_y**2)


class Sight:
    """A sheet through a camera, fitted with its floor into a picture. Paths are in space, and come back in pixels.

    Along each line of sight, the horizon is the highest that the sheet has yet reached in the picture. A hidden point
    is moved up to it. That squeezes what is hidden to nothing, so an outline then fills just its visible part.
    """

    def __init__(self, sheet: Sheet, camera: Camera, size: Size, margins: Margins) -> None:
        self.sheet = sheet
        self.camera = camera
        self._reach = np.abs(camera.axes) @ sheet.half
        xy = self._sight_lines()
        seen = camera.project(xy, sheet.height_at(xy))
        up = seen[..., 1]
        self._horizon = np.maximum.accumulate(up, axis=1)
        self._behind = self._horizon - up
        self._beneath = np.minimum.accumulate(up, axis=1) - up
        frame = np.vstack([camera.project(sheet.edge, 0), camera.project(sheet.edge, 0.9 * sheet.top)])
        low = frame.min(axis=0)
        high = np.maximum(frame.max(axis=0), seen.max(axis=(0, 1)))
        room = np.maximum(np.subtract(size, margins[:2]) - margins[2:], 10)
        self._scale = (room / (high - low)).min()
        self._origin = margins[:2] + room / 2 - self._scale * (low + high) / 2

    def at(self, xy: Array, z: Array | float) -> Array:
        """Where points are in the picture, hidden or not."""
        return self._origin + self._scale * self.camera.project(xy, z)

    def upper_side(self, path: Array) -> Array:
        """Outlines drawn on the sheet, as far as they are seen from above it."""
        return self._raised(path, self.sheet.height_at(path), self._look_up(self._behind, path))

    def underside(self, path: Array) -> Array:
        return self._raised(path, self.sheet.height_at(path), self._look_up(self._beneath, path))

    def area_over(self, path: Array, z: Array | float) -> Array:
        """Outlines that float over the sheet, as far as they are seen."""
        return self._raised(path, z, self._depth_hidden(path, z))

    def line_over(self, path: Array, z: Array | float) -> Array:
        """Lines on or over the sheet, broken where they are hidden or leave it."""
        is_seen = (self._depth_hidden(path, z) < GRAZE) & self.sheet.holds(path)
        return _without_gaps(np.where(is_seen[:, None], self.at(path, z), np.nan))

    def line_on(self, path: Array) -> Array:
        return self.line_over(path, self.sheet.height_at(path))

    def shows(self, xy: Array, z: Array | float) -> Array:
        return (self._depth_hidden(xy, z) < 5 * GRAZE) & self.sheet.holds(xy)

    def skyline(self) -> list[Array]:
        """Where the sheet passes in front of itself."""
        right = np.linspace(-self._reach[0], self._reach[0], SIGHT_LINES)
        grid = np.broadcast_to(right[:, None], self._horizon.shape)
        lines = contourpy.contour_generator(grid, self._horizon, self._behind, line_type="Separate").lines(GRAZE)
        return [self._origin + self._scale * np.asarray(line) for line in lines]

    def _sight_lines(self) -> Array:
        """Points along each line of sight, from near to far. Those off the sheet wait at its edge."""
        to_right, to_far = self.camera.axes
        starts = np.linspace(-self._reach[0], self._reach[0], SIGHT_LINES)[:, None] * to_right
        slopes = np.where(np.abs(to_far) < 1e-6, 1e-6, to_far)
        crossings = np.stack([-self.sheet.half - 1e-5 - starts, self.sheet.half + 1e-5 - starts]) / slopes
        near = crossings.min(axis=0).max(axis=1, keepdims=True)
        far = crossings.max(axis=0).min(axis=1, keepdims=True)
        away = np.clip(np.linspace(-self._reach[1], self._reach[1], STEPS_ALONG), near, far)
        return starts[:, None] + away[..., None] * to_far

    def _look_up(self, table: Array, xy: Array) -> Array:
        return _sampled(table, xy @ self.camera.axes.T, self._reach)

    def _depth_hidden(self, xy: Array, z: Array | float) -> Array:
        clearance = np.maximum(z - self.sheet.height_at(xy), 0) * np.cos(np.radians(self.camera.tilt))
        return np.maximum(self._look_up(self._behind, xy) - clearance, 0)

    def _raised(self, xy: Array, z: Array | float, lift: Array) -> Array:
        pixels = self.at(xy, z)
        pixels[:, 1] += self._scale * lift
        return pixels


def respaced(line: Array, step: float) -> Array:
    """The line with fewer points where it is smooth, but none over `step` apart, so that it can bend over a sheet."""
    line = _sparser(line)
    parts = np.maximum(np.ceil(np.hypot(*np.diff(line, axis=0).T) / step), 1)
    reached = np.r_[0, parts.cumsum()]
    every = np.arange(reached[-1] + 1)
    return np.column_stack([np.interp(every, reached, coordinate) for coordinate in line.T])


def _sparser(line: Array) -> Array:
    """Every third point, and each at which the line turns sharply."""
    steps = np.diff(line, axis=0) @ (1, 1j)
    is_kept = np.ones(len(line), dtype=bool)
    is_sharp = np.abs(np.angle(steps[1:] * steps[:-1].conj())) > 0.7
    is_kept[1:-1] = is_sharp | (np.arange(len(is_sharp)) % 3 == 2)
    return line[is_kept]


def _sampled(table: Array, at: Array, half: Array) -> Array:
    """Values between those of a table that spans −`half` to `half`."""
    places = (np.nan_to_num(at) / half + 1) / 2 * (np.array(table.shape) - 1)
    return ndimage.map_coordinates(table, np.moveaxis(places, -1, 0), order=1, mode="nearest")


def _without_gaps(path: Array) -> Array:
    """The path with just one row of NaN after each piece, and no piece of a single point."""
    if not len(path):
        return NOTHING
    path = np.vstack([path, [[np.nan] * 2]])
    is_point = ~np.isnan(path[:, 0])
    is_drawn = is_point & (np.roll(is_point, 1) | np.roll(is_point, -1))
    return path[is_drawn | np.roll(is_drawn, 1)]
