"""Geometric tests that are never wrong: floats answer where their error bound allows, and integers answer the rest.

A test is the sign of a polynomial in the offsets of some points from one more. Each polynomial is written once, as a
list of terms, and takes floats, integers or arrays of either.
"""

from collections.abc import Callable
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from ..arrays import Array

BATCH = 4_096  # Tests made at once: few enough to stay in the processor's cache.

RELATIVE_ERROR = 16 * 2.0**-53
"""A term of `in_circle`, the longest test, is rounded 8 times and their sum 5 times, each by at most 2⁻⁵³."""

UNDERFLOW_ERROR = 2.0**-1000
"""More than underflow can lose in one test, as no offset exceeds 1."""


def left_turn(a: Any, b: Any) -> list[Any]:
    """Positive if the origin is to the left of a → b."""
    return [a[0] * b[1], -a[1] * b[0]]


def acute(a: Any, b: Any) -> list[Any]:
    """Positive if the angle at the origin between a and b is acute, and negative if it is obtuse."""
    return [along_a * along_b for along_a, along_b in zip(a, b, strict=True)]


def in_circle(a: Any, b: Any, c: Any) -> list[Any]:
    """Positive if the origin is inside the circle that runs anticlockwise through a, b and c."""
    terms = []
    for (x, y), (ux, uy), (vx, vy) in ((a, b, c), (b, c, a), (c, a, b)):
        lift = x * x + y * y
        terms += [ux * vy * lift, -uy * vx * lift]
    return terms


def signs(test: Callable[..., list[Any]], points: Array, *corners: Array, origin: Array) -> Array:
    """The exact sign of a test, for each entry of some arrays of indices into `points`."""
    axes = unit_scaled(points).T.copy()
    answers = np.empty(len(origin), dtype=np.int8)
    for start in range(0, len(origin), BATCH):
        batch = slice(start, start + BATCH)
        cases = np.array([indices[batch] for indices in (origin, *corners)])
        terms = _terms(test, axes.take(cases, axis=1))
        total = reduce(add, terms)
        magnitude = reduce(add, map(abs, terms))
        error = RELATIVE_ERROR * magnitude + UNDERFLOW_ERROR
        answers[batch] = np.sign(total)
        doubtful = np.flatnonzero(abs(total) <= error)
        if len(doubtful):
            exact_places = as_integers(points.T[:, cases[:, doubtful]])
            exact_terms = _terms(test, exact_places)
            exact_total = reduce(add, exact_terms)
            answers[start + doubtful] = np.sign(exact_total)
    return answers


def _terms(test: Callable[..., list[Any]], places: Array) -> list[Any]:
    """`places` is indexed by axis, corner and case. The first corner is the origin."""
    offsets = places[:, 1:] - places[:, :1]
    return test(*offsets.swapaxes(0, 1))


def as_integers(floats: Array) -> Array:
    """Python's unbounded integers, in exactly the same proportions as the floats."""
    fractions, exponents = np.frexp(floats)
    digits = np.ldexp(fractions, 53).astype(np.int64)
    shifts = exponents - exponents.min()
    return digits.astype(object) << shifts.astype(object)


def unit_scaled(points: Array) -> Array:
    """The points at a width just under 1, so that products stay in range. A power of two keeps their digits."""
    return np.ldexp(points, -scale_exponent(points))


def scale_exponent(points: Array) -> int:
    """The power of two that divides the points' width to just under 1, or as near as avoids overflow."""
    half_width = max(np.ptp(axis / 2) for axis in points.T)
    _, width_bits = np.frexp(half_width)
    _, size_bits = np.frexp(np.abs(points).max())
    return int(max(width_bits + 1, size_bits - 960))
