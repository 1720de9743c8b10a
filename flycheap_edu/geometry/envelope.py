"""The lower envelope of the functions fᵢ(q) = wᵢ + l(pᵢ, q), for a monotone cost.

The paper builds the envelope outright. Here boxes are split again and again, and each keeps only the
sites that might be lowest somewhere in it. Section 2.3 and the cheapest-path map both work this way.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..arrays import Array
from ..model import globe
from ..model.airports import Airports
from ..model.costs import RadialCost
from .partition import BoxLevels

BATCH = 8_192  # (box, site) pairs handled at once, which keeps memory linear.
MARGIN = 1 + 1e-11  # A site is dropped only if it loses by more than rounding.


class Rise:
    """A radial cost as a function of the straight offset between two points, airports or not."""

    def __init__(self, airports: Airports, cost: RadialCost) -> None:
        self.airports = airports
        self.cost = cost
        self.length = airports.length

    def __call__(self, chord: Array) -> Array:
        with np.errstate(all="ignore"):
            heights = self.cost.of_distance(self.airports.along_surface(chord))
        if self.airports.latlon is None:
            return heights
        return np.where(chord > 2 * globe.RADIUS_KM * MARGIN, np.inf, heights)  # This keeps a convex cost convex.

    def least(self, site: Array, low: Array, high: Array) -> Array:
        """The least cost from each site to its box."""
        return self.cost.least(self.airports, low - site, high - site)

    def greatest(self, site: Array, low: Array, high: Array) -> Array:
        return self(self.length(np.maximum(site - low, high - site)))


class Envelope:
    """`sites` has one column a site. `evaluations` counts the values of an fᵢ, or of a bound on it, computed so far."""

    def __init__(self, sites: Array, weights: Array, rise: Rise) -> None:
        self.sites = np.ascontiguousarray(sites)
        self.weights = weights
        self.rise = rise
        self.evaluations = 0

    def contenders(self, site: Array, box: Array, low: Array, high: Array, ceiling: Array | float = np.inf) -> Array:
        """The mask of pairs (site, box) in which the site might be lowest, and below the box's `ceiling`.

        `box` is sorted. `low`, `high` and `ceiling` have an entry for each pair.
        """
        p = self.sites.take(site, axis=1)
        w = self.weights[site]
        opens = np.diff(box, prepend=-1) != 0
        starts = np.flatnonzero(opens)
        run = opens.cumsum() - 1
        least = w + self.rise.least(p, low, high)
        self.evaluations += len(site)
        with np.errstate(all="ignore"):
            if self.rise.cost.convex:
                beaten = self._under_the_winner(p, w, low, high, starts, run)
            else:
                self.evaluations += len(site)
                greatest = np.fmin.reduceat(w + self.rise.greatest(p, low, high), starts)[run]
                beaten = _clearly_above(least, greatest)
        return ~beaten & (least < ceiling)

    def _under_the_winner(self, p: Array, w: Array, low: Array, high: Array, starts: Array, run: Array) -> Array:
        """Which sites lose, all over their box, to the site that is lowest at its centre.

        A convex fᵢ lies above its tangent plane, and the winner lies below any plane that clears it at the corners.
        So a site whose tangent plane clears the winner at every corner is beaten everywhere between.
        """
        centre = low / 2 + high / 2
        reach = self.rise.length(centre - p)
        middle = self.rise(reach)
        winner = _first_least(w + middle, starts, run)
        # A short secant stands in for the derivative. Lowered by its own rise, it stays under any convex cost.
        back = np.minimum(1e-4 * self.rise.length(high - low), reach)
        before = self.rise(reach - back)
        gradient = (centre - p) / reach * ((middle - before) / back)
        gradient = np.where(back == 0, 0, gradient)
        ends = (low.take(starts, axis=1), high.take(starts, axis=1))
        tilts = (gradient * (low - centre), gradient * (high - centre))
        beaten = np.isfinite(middle)
        floor = w + before
        won_by = p.take(winner, axis=1)
        for corner in product((0, 1), repeat=len(p)):
            at = np.array([ends[side][axis] for axis, side in enumerate(corner)])
            best = w[winner] + self.rise(self.rise.length(at - won_by))
            plane = sum((tilts[side][axis] for axis, side in enumerate(corner)), floor)
            beaten &= _clearly_above(plane, best[run])
        self.evaluations += 2 * len(w) + 2 ** len(p) * (len(w) + len(starts))
        return beaten

    def descend(self, tree: BoxLevels, ceilings: Array) -> Iterator[tuple[Array, Array]]:
        """Batches of (site, member) pairs. They hold each member's lowest site, if that is below its ceiling."""
        tops = tree.greatest(ceilings)
        self.evaluations += tree.leaves.size
        stack = [(0, np.arange(len(self.weights)), np.zeros(len(self.weights), dtype=int))]
        while stack:
            level, site, box = stack.pop()
            if len(box) > BATCH and box[0] != box[-1]:
                cut = box.searchsorted((box[0] + box[-1]) // 2, side="right")
                stack += [(level, site[:cut], box[:cut]), (level, site[cut:], box[cut:])]
                continue
            low = tree.low[level].take(box, axis=1)
            high = tree.high[level].take(box, axis=1)
            kept = self.contenders(site, box, low, high, tops[level][box])
            site = site[kept]
            box = box[kept]
            if len(site) and level == tree.depth:
                yield np.repeat(site, tree.leaves.shape[1]), tree.leaves.take(box, axis=0).ravel()
            elif len(site):
                stack.append((level + 1, *split_boxes(site, box, 2)))


def split_boxes(site: Array, box: Array, ways: int) -> tuple[Array, Array]:
    """Hand each box's sites to its children, ways·box + 0, 1, …, keeping the pairs sorted by box."""
    children = (ways * box + np.arange(ways)[:, None]).ravel()
    order = children.argsort(kind="stable")
    return np.tile(site, ways)[order], children[order]


def _first_least(values: Array, starts: Array, run: Array) -> Array:
    """The position of the least value in each run."""
    is_least = ~(values > np.fmin.reduceat(values, starts)[run])
    return np.minimum.reduceat(np.where(is_least, np.arange(len(values)), len(values)), starts)


def _clearly_above(a: Array, b: Array) -> Array:
    return a > b + (MARGIN - 1) * np.abs(b)
