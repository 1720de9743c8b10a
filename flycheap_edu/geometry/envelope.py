"""The lower envelope of the functions fᵢ(q) = wᵢ + l(pᵢ, q), for a monotone cost.

The point pᵢ is site number i, and wᵢ is its weight: the cost of getting there. l(p, q) is the cost of one flight from
p to q. So fᵢ(q) is the cost of reaching the point q by way of pᵢ, and the envelope is the least fᵢ(q) at each q.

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
        beyond_antipode = chord > 2 * globe.RADIUS_KM * MARGIN
        return np.where(beyond_antipode, np.inf, heights)  # This keeps a convex cost convex.

    def least(self, site: Array, low: Array, high: Array) -> Array:
        """The least cost from each site to its box."""
        return self.cost.least(self.airports, low - site, high - site)

    def greatest(self, site: Array, low: Array, high: Array) -> Array:
        """The greatest cost from each site to its box."""
        to_farthest_corner = np.maximum(site - low, high - site)
        return self(self.length(to_farthest_corner))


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
        p = self.sites.take(site, axis=1)  # Each pair's pᵢ,
        w = self.weights[site]  # and its wᵢ.
        starts, run = runs(box)
        least = w + self.rise.least(p, low, high)
        self.evaluations += len(site)
        with np.errstate(all="ignore"):
            if self.rise.cost.convex:
                beaten = self._under_the_winner(p, w, low, high, starts, run)
            else:
                self.evaluations += len(site)
                greatest = w + self.rise.greatest(p, low, high)
                best_guarantee = np.fmin.reduceat(greatest, starts)
                beaten = _clearly_above(least, best_guarantee[run])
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
        direction = (centre - p) / reach
        slope = (middle - before) / back
        gradient = direction * slope
        gradient = np.where(back == 0, 0, gradient)
        ends = (low.take(starts, axis=1), high.take(starts, axis=1))
        tilts = (gradient * (low - centre), gradient * (high - centre))
        beaten = np.isfinite(middle)
        floor = w + before
        won_by = p.take(winner, axis=1)
        for corner in product((0, 1), repeat=len(p)):  # On each axis, 0 is the low end and 1 the high.
            q = np.array([ends[end][axis] for axis, end in enumerate(corner)])
            distance = self.rise.length(q - won_by)
            best = w[winner] + self.rise(distance)
            plane = floor
            for axis, end in enumerate(corner):
                plane = plane + tilts[end][axis]
            beaten &= _clearly_above(plane, best[run])
        corner_count = 2 ** len(p)
        self.evaluations += 2 * len(w) + corner_count * (len(w) + len(starts))
        return beaten

    def descend(self, tree: BoxLevels, ceilings: Array) -> Iterator[tuple[Array, Array]]:
        """Batches of (site, member) pairs. They hold each member's lowest site, if that is below its ceiling."""
        tops = tree.greatest(ceilings)
        self.evaluations += tree.leaves.size
        every_site = np.arange(len(self.weights))
        root = np.zeros_like(every_site)
        stack = [(0, every_site, root)]
        while stack:
            level, site, box = stack.pop()
            if len(box) > BATCH and box[0] != box[-1]:
                cut = halfway(box)
                stack.append((level, site[:cut], box[:cut]))
                stack.append((level, site[cut:], box[cut:]))
                continue
            low = tree.low[level].take(box, axis=1)
            high = tree.high[level].take(box, axis=1)
            kept = self.contenders(site, box, low, high, tops[level][box])
            site = site[kept]
            box = box[kept]
            if not len(site):
                continue
            if level == tree.depth:
                members = tree.leaves.take(box, axis=0)
                yield np.repeat(site, members.shape[1]), members.ravel()
            else:
                site, box = split_boxes(site, box, 2)
                stack.append((level + 1, site, box))


def runs(box: Array) -> tuple[Array, Array]:
    """Where each run of equal numbers starts, and the run that each entry is in."""
    opens = np.diff(box, prepend=-1) != 0
    starts = np.flatnonzero(opens)
    run = opens.cumsum() - 1
    return starts, run


def halfway(box: Array) -> int:
    """Where to cut sorted box numbers in two, so that the pairs of each box stay together."""
    middle_box = (box[0] + box[-1]) // 2
    return int(box.searchsorted(middle_box, side="right"))


def split_boxes(site: Array, box: Array, ways: int) -> tuple[Array, Array]:
    """Hand each box's sites to its children, ways·box + 0, 1, …, keeping the pairs sorted by box."""
    children = (ways * box + np.arange(ways)[:, None]).ravel()
    order = children.argsort(kind="stable")
    return np.tile(site, ways)[order], children[order]


def _first_least(values: Array, starts: Array, run: Array) -> Array:
    """The position of the least value in each run."""
    least = np.fmin.reduceat(values, starts)
    is_greater = values > least[run]
    positions = np.where(is_greater, len(values), np.arange(len(values)))
    return np.minimum.reduceat(positions, starts)


def _clearly_above(a: Array, b: Array) -> Array:
    return a > b + (MARGIN - 1) * np.abs(b)
