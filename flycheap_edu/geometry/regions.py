"""The lower envelope seen from above: which site is lowest where, as outlined faces in a window."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from contourpy import LineType, contour_generator
from scipy import ndimage

from ..arrays import Array, Index
from ..jobs import Job, Status, collect, finish
from ..model.airports import Airports
from ..model.costs import Cost, RadialCost
from ..model.steps import NOBODY
from .envelope import Envelope, Rise, split_boxes

TOUCHING = np.ones((3, 3))
MOST_PAIRS = 200_000  # (site, place) pairs handled at once, and so between two pauses.
TIE = 1e-12  # Heights this close, relatively, are equal, and the site that is listed first wins.


@dataclass(frozen=True, eq=False)
class Face:
    """A connected piece of the region of the airport `exit`.

    `rings` are closed curves, largest first: anticlockwise around the face, and clockwise around its holes.
    """

    exit: int
    rings: tuple[Array, ...]

    @property
    def outline(self) -> Array:
        return self.rings[0]


class Grid(NamedTuple):
    """Square cells from `low`: `roots` of them across and up, each quartered `depth` times."""

    low: Array
    cell: float
    roots: tuple[int, int]
    depth: int

    @classmethod
    def over(cls, low: Array, high: Array, resolution: int) -> "Grid":
        """A grid with `resolution` cells along the window's longer side. It may overhang a little."""
        cell = float((high - low).max() / resolution)
        depth = max(0, int(np.log2(resolution)) - 2)
        across, up = np.maximum(np.ceil((high - low) / cell / 2**depth - 1e-9), 1).astype(int)
        return cls(low, cell, (int(across), int(up)), depth)

    def place(self, box: Array, level: int) -> Array:
        """The columns and rows of boxes that `split_boxes` has numbered."""
        root = box >> 2 * level
        column = root // self.roots[1]
        row = root % self.roots[1]
        for shift in range(2 * level - 2, -1, -2):
            column = 2 * column + (box >> shift & 1)
            row = 2 * row + (box >> shift + 1 & 1)
        return np.array([column, row])


class Landscape:
    """The functions fᵢ(q) = weights[i] + l(sites[i], q) over the plane. `sites` are indices of airports."""

    def __init__(self, airports: Airports, cost: Cost, sites: Array, weights: Array) -> None:
        self.airports = airports
        self.cost = cost
        self.sites = sites
        self.weights = weights.astype(float)
        self.points = airports.points[sites].astype(float)

    def height(self, i: Index, q: Array) -> Array:
        """fᵢ(q), for positions i in `sites` and points q that broadcast."""
        with np.errstate(all="ignore"):
            if isinstance(self.cost, RadialCost):
                fares = self.cost.of_distance(np.hypot(*np.moveaxis(q - self.points[i], -1, 0)))
            else:
                fares = self.cost(self.points[i], q)
            return np.where(np.isnan(fares), np.inf, self.weights[i] + fares)

    def lowest(self, points: Array) -> Array:
        """The position in `sites` of the lowest function at each point; NOBODY where all are infinite."""
        return np.concatenate([self._lowest_of_few(batch) for batch in self._batches(points)])

    def _batches(self, points: Array) -> list[Array]:
        return np.array_split(points, 1 + len(points) * len(self.sites) // MOST_PAIRS)

    def _lowest_of_few(self, points: Array) -> Array:
        everyone = np.arange(len(self.sites))
        site = np.tile(everyone, len(points))
        point = np.repeat(np.arange(len(points)), len(everyone))
        return _winners(site, point, self.height(everyone, points[:, None]).ravel())[1]

    def faces(self, low: Array, high: Array, resolution: int) -> list[Face]:
        return finish(self.surveying(low, high, resolution))

    def surveying(self, low: Array, high: Array, resolution: int) -> Job[list[Face]]:
        """Every face in the window that holds the centre of a cell, with its edges refined far below a cell."""
        grid = Grid.over(low, high, resolution)
        owners, doubts = yield from self._owners(grid)
        across, up = np.ceil((high - low) / grid.cell - 1e-9).astype(int)
        owners = owners[: max(across, 1), : max(up, 1)]
        pieces = yield from _pieces(owners, doubts)
        rings = self._refined([(site, ring) for site, own in pieces for ring in own], owners, grid)
        faces = []
        taken = iter(rings)
        for site, own in pieces:
            curves = [np.clip(next(taken), low, high) for _ in own]
            faces.append(Face(int(self.sites[site]), tuple(sorted(curves, key=signed_area, reverse=True))))
        return faces

    def _owners(self, grid: Grid) -> Job[tuple[Array, Array | None]]:
        """The lowest site at each cell's centre, and rows (site, column, row) for sites that may own part of a cell."""
        shape = tuple(count << grid.depth for count in grid.roots)
        if not isinstance(self.cost, RadialCost):  # With no bounds, every site is tried at every centre.
            batches = self._batches(grid.low + (np.indices(shape).reshape(2, -1).T + 0.5) * grid.cell)
            owners = yield from collect("Mapping", map(self._lowest_of_few, batches), len(batches))
            return np.concatenate(owners).reshape(shape), None
        owners_at = [np.full(np.left_shift(grid.roots, level), NOBODY) for level in range(grid.depth + 1)]
        doubts = [np.zeros((0, 3), dtype=int)]
        for cells_done in self._quarter(grid, self.cost, owners_at, doubts):
            yield Status("Mapping", cells_done, owners_at[-1].size)
        coarse = owners_at[0]
        for finer in owners_at[1:]:
            coarse = np.maximum(coarse.repeat(2, axis=0).repeat(2, axis=1), finer)
        return coarse, np.vstack(doubts)

    def _quarter(self, grid: Grid, cost: RadialCost, owners_at: list[Array], doubts: list[Array]) -> Iterator[int]:
        """Quarter each box until one site is left in it. Boxes go in order, so their numbers tell the progress."""
        envelope = Envelope(self.points.T, self.weights, Rise(self.airports, cost))
        box, site = np.divmod(np.arange(owners_at[0].size * len(self.sites)), len(self.sites))
        stack = [(0, site, box)]
        while stack:
            level, site, box = stack.pop()
            if not len(box):
                continue
            if len(box) > MOST_PAIRS and box[0] != box[-1]:
                cut = box.searchsorted((box[0] + box[-1]) // 2, side="right")
                stack += [(level, site[cut:], box[cut:]), (level, site[:cut], box[:cut])]
                continue
            yield int(box[0]) << 2 * (grid.depth - level)
            side = grid.cell * 2 ** (grid.depth - level)
            place = grid.place(box, level)
            corner = grid.low[:, None] + place * side
            kept = envelope.contenders(site, box, corner, corner + side)
            site = site[kept]
            box = box[kept]
            place = place[:, kept]
            corner = corner[:, kept]
            if level == grid.depth:
                starts, winners = _winners(site, box, self.height(site, corner.T + grid.cell / 2))
                owners_at[level][tuple(place[:, starts])] = winners
                doubts.append(np.vstack([site, place]).T)
                continue
            alone = (np.diff(box, prepend=-1) != 0) & (np.diff(box, append=-1) != 0)
            alone &= envelope.rise.greatest(envelope.sites[:, site], corner, corner + side) < np.inf
            owners_at[level][tuple(place[:, alone])] = site[alone]
            stack.append((level + 1, *split_boxes(site[~alone], box[~alone], 4)))

    def _refined(self, rings: list[tuple[int, Array]], owners: Array, grid: Grid) -> list[Array]:
        """Each corner lies between two cells' centres. Bisection slides it to where their two sites tie."""
        if not rings:
            return []
        sizes = [len(ring) for _, ring in rings]
        site = np.repeat([site for site, _ in rings], sizes)
        corners = np.vstack([ring for _, ring in rings])
        below = np.floor(corners).astype(int)
        above = np.ceil(corners).astype(int)
        framed = np.pad(owners, 1, constant_values=NOBODY - 1)
        flip = (framed[tuple(below.T + 1)] != site)[:, None]
        inside = np.where(flip, above, below)
        outside = np.where(flip, below, above)
        rival = framed[tuple(outside.T + 1)]
        near, far = (grid.low + (cells + 0.5) * grid.cell for cells in (inside, outside))
        at_frame = far[rival < NOBODY]
        for _ in range(7):
            middle = near / 2 + far / 2
            bar = np.where(rival < 0, np.inf, self.height(np.maximum(rival, 0), middle))
            wins = (self.height(site, middle) < bar)[:, None]
            near = np.where(wins, middle, near)
            far = np.where(wins, far, middle)
        refined = near / 2 + far / 2
        refined[rival < NOBODY] = at_frame
        return np.split(refined, np.cumsum(sizes)[:-1])


def signed_area(ring: Array) -> float:
    x, y = ((ring - ring[0]) / (np.ptp(ring) or 1)).T
    with np.errstate(over="ignore", under="ignore"):
        return float((x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 * np.ptp(ring) ** 2)


def _winners(site: Array, group: Array, heights: Array) -> tuple[Array, Array]:
    """Where each run of equal `group` starts, and its first site of least height."""
    opens = np.diff(group, prepend=-1) != 0
    starts = np.flatnonzero(opens)
    if not len(starts):
        return starts, starts
    least = np.minimum.reduceat(heights, starts)
    tied = heights <= (least + TIE * np.abs(least))[opens.cumsum() - 1]
    return starts, np.where(least < np.inf, np.minimum.reduceat(np.where(tied, site, site.max()), starts), NOBODY)


def _pieces(owners: Array, doubts: Array | None) -> Job[list[tuple[int, list[Array]]]]:
    """Each site's connected pieces, as rings in units of cells.

    A thin tip breaks into specks on any grid. So two specks count as two pieces only if cells in which
    the site cannot be lowest lie between them.
    """
    marked = np.zeros((0, 3), dtype=int) if doubts is None else doubts[doubts[:, 0].argsort(kind="stable")]
    marked = marked[(marked[:, 1:] < owners.shape).all(axis=1)]
    most = int(owners.max())
    pieces = []
    for site, (columns, rows) in ((i, at) for i, at in enumerate(ndimage.find_objects(owners + 1)) if at):
        yield Status("Outlining regions", site, most + 1)
        maybe = marked[slice(*marked[:, 0].searchsorted([site, site + 1])), 1:]
        low = np.vstack([maybe, (columns.start, rows.start)]).min(axis=0)
        high = np.vstack([maybe + 1, (columns.stop, rows.stop)]).max(axis=0)
        own = owners[low[0] : high[0], low[1] : high[1]] == site
        possible = ndimage.binary_dilation(own, TOUCHING, 2) if doubts is None else own.copy()
        possible[tuple((maybe - low).T)] = True
        parts, count = ndimage.label(possible, TOUCHING)
        for part in np.unique(parts[own]) if count > 1 else [1]:
            pieces.append((site, [ring + low for ring in rings_around(own & (parts == part))]))
    return pieces


def rings_around(mask: Array) -> list[Array]:
    """Curves that run midway between the centres of the cells in and out of the mask."""
    contours = contour_generator(z=np.pad(mask, 1).T.astype(float), line_type=LineType.Separate)
    return [np.round(2 * np.asarray(ring)) / 2 - 1 for ring in contours.lines(0.5)]
