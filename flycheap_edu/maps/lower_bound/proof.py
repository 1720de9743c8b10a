"""The two claims in the proof of Theorem 3.1, checked in interval arithmetic."""

from itertools import groupby
from typing import NamedTuple

from mpmath import MPIntervalContext

from .parameters import Number, Parameters


class Certificate(NamedTuple):
    """Pairs (i, j) for which a claim has been proved."""

    witnesses: frozenset[tuple[int, int]]
    """Claim 1: the point (A + iδ, j + ½) lies in Rᵢ."""
    lines: frozenset[tuple[int, int]]
    """Claim 2: no point of the line y = j lies in Rᵢ."""

    @property
    def faces(self) -> int:
        """Two witnesses lie in different faces if their regions differ, or if a line runs between them."""

        def compartment(witness: tuple[int, int]) -> tuple[int, int]:
            i, j = witness
            return i, sum((i, below) in self.lines for below in range(j + 1))

        return sum(1 for _ in groupby(sorted(self.witnesses), compartment))


def certify(given: Parameters) -> Certificate:
    """For α ≥ 1 a path must cross every gap in the row or column, and one hop a gap is cheapest.

    So d[(0, j)] = j and d[(A + iδ, 0)] = A^α + iδ^α exactly, and no rounded value enters the proof.
    """
    if given.alpha <= 2:  # An airport of the row then wins nothing above itself: its left neighbour is as good.
        return Certificate(frozenset(), frozenset())
    iv = MPIntervalContext()
    iv.prec = given.mp.prec
    n = given.n
    alpha = iv.mpf(given.alpha)
    A = iv.mpf(given.A)
    delta = iv.mpf(given.delta)
    hop = delta**alpha
    half = iv.mpf(0.5)
    inner = range(1, n)
    x = [A + i * delta for i in range(n + 1)]
    d = [A**alpha + i * hop for i in range(n + 1)]

    def less(a: Number, b: Number) -> bool:
        return bool(a.b < b.a)  # By their ends: some versions of mpmath refuse to compare intervals that overlap.

    def hop_pays(height: Number) -> bool:
        """Whether a point this high above an airport of the row is better served by it than by its left neighbour."""
        return less(hop + height**alpha, (delta**2 + height**2) ** (alpha / 2))

    # Claim 1. Along the row, and along the column, the cost by way of airport k is convex in k. So it is enough to
    # beat the left neighbour, and (0, j); the right neighbour and (0, j + 1) are dearer to reach and no nearer.
    climb = {j: (j + half) ** alpha for j in inner if hop_pays(j + half)}
    across = {i: (x[i] ** 2 + half**2) ** (alpha / 2) for i in inner}
    witnesses = {(i, j) for i in inner for j in climb if less(d[i] + climb[j], j + across[i])}

    # Claim 2, for every x. Left of x[i − 1], airport i − 1 is cheaper and nearer. Right of x[i + 1], airport i + 1 wins
    # if it wins at x[i + 1], for its lead grows with x. In between, (0, j) costs at most j + x[i + 1]^α.
    climb = {j: iv.mpf(j) ** alpha for j in inner[1:] if hop_pays(iv.mpf(j))}
    across = {i: x[i + 1] ** alpha for i in inner}
    lines = {(i, j) for i in inner for j in climb if less(j + across[i], d[i] + climb[j])}
    return Certificate(frozenset(witnesses), frozenset(lines))
