"""Section 2.3's partition of T, in which each group can locate a point in its Voronoi diagram."""

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..geometry.partition import tiles
from ..geometry.predicates import scale_exponent
from ..model.steps import NOBODY
from .loop import Search

LEAF_SIZE = 32


class Groups:
    """T₁, …, T_b. The cell in which p lies is that of its nearest airport, so a k-d tree does the locating.

    The compiled trees do not count their work. A build is counted as one pass over the group for each level of
    the tree, and a location as one step a level plus one full leaf.
    """

    def __init__(self, search: Search, b: int) -> None:
        points = search.problem.airports.points
        self.work = search.work
        # Scaling by a power of two is exact, and keeps the trees' squared distances within a float's range.
        self._exponent = scale_exponent(points)
        self._scaled = np.ldexp(points, -self._exponent)
        self.holds = np.ones(len(points), dtype=bool)
        self.holds[search.problem.source] = False
        parts = tiles(points, np.flatnonzero(self.holds), b)
        self.size = len(points) - 1
        self.members = [part.members for part in parts]
        self.tiles = np.array([part.low for part in parts]), np.array([part.high for part in parts])
        self.group_of = np.full(len(points), NOBODY)
        self.low, self.high = np.empty((2, points.shape[1], len(parts)))  # The box around each group.
        self.empty = np.zeros(len(parts), dtype=bool)
        self._trees: dict[int, cKDTree] = {}
        for j, members in enumerate(self.members):
            self.group_of[members] = j
            self._rebuild(j)
        # The first diagrams are the price of inserting T, not of any deletion.
        self.work["insertion"] += self.work["deletion"] + self.size * len(parts).bit_length()
        self.work["deletion"] = 0

    def __len__(self) -> int:
        return len(self.members)

    def nearest_others(self) -> Array:
        """Each airport's nearest other airport, in any group or none. Where two coincide, it may be itself."""
        count = len(self._scaled)
        self.work["insertion"] += 2 * count * count.bit_length()
        return np.minimum(cKDTree(self._scaled).query(self._scaled, k=2)[1][:, 1], count - 1)

    def delete(self, q: int) -> int:
        """Take q out of its group, and return that group."""
        j = int(self.group_of[q])
        self.holds[q] = False
        self.size = self.size - 1
        self.members[j] = self.members[j][self.members[j] != q]
        self.empty[j] = not len(self.members[j])
        if not self.empty[j]:
            self._rebuild(j)
        return j

    def locate(self, j: int, sites: Array, for_first_time: Array) -> Array:
        """The airports of group j in whose cells these sites lie. Locating again is the price of a deletion."""
        each = self._levels(j) + min(len(self.members[j]), LEAF_SIZE) + 1
        first = int(np.count_nonzero(for_first_time))
        self.work["insertion"] += each * first
        self.work["deletion"] += each * (len(sites) - first)
        return self.members[j][self._trees[j].query(self._scaled.take(sites, axis=0))[1]]

    def _rebuild(self, j: int) -> None:
        tree = cKDTree(self._scaled.take(self.members[j], axis=0), LEAF_SIZE, compact_nodes=False, balanced_tree=False)
        self._trees[j] = tree
        self.low[:, j] = np.ldexp(tree.mins, self._exponent)
        self.high[:, j] = np.ldexp(tree.maxes, self._exponent)
        self.work["deletion"] += tree.n * (1 + self._levels(j))

    def _levels(self, j: int) -> int:
        return int(self._trees[j].size).bit_length()
