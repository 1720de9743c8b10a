"""Points that are nearly collinear, nearly cocircular or widely scaled: where rounding decides a naive test."""

import numpy as np


def _noise(rng, shape):
    return rng.normal(size=shape) * 10 ** rng.uniform(-17, -6)


def _turned(rng, points):
    angle = rng.choice([0, np.pi / 4, rng.uniform(0, 7)])
    return points @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def line(rng, n):
    return _turned(rng, np.column_stack([rng.random(n), _noise(rng, n)]))


def column_and_far_airport(rng, n):
    column = np.column_stack([np.zeros(n), rng.integers(0, n // 2 + 2, n)])
    roughness = 10.0 ** rng.integers(-11, -8)
    column += roughness * rng.integers(0, 10, (n, 2))
    # From this far away, the roughness is at the edge of what a float can see.
    column[0] = roughness * 10.0 ** rng.integers(16, 18), rng.integers(n)
    return column


def circle(rng, n):
    angles = rng.choice([2 * np.pi, 1, 1e-4]) * rng.choice([rng.random(n), np.arange(n) / n])
    points = np.column_stack([np.cos(angles), np.sin(angles)]) + _noise(rng, (n, 2))
    points[: rng.integers(2)] = 0
    return points


def grid(rng, n):
    points = rng.integers(0, 2 + int(n**0.5), (n, 2)) / 10
    return _turned(rng, points + _noise(rng, (n, 2)))


def scales(rng, n):
    span = rng.choice([4, 10, 30])
    return rng.normal(size=(n, 2)) * 10 ** rng.uniform(-span, span, (n, rng.integers(1, 3)))


def clusters(rng, n):
    centres = rng.random((3, 2))[rng.integers(0, 3, n)]
    return centres + rng.normal(size=(n, 2)) * 10.0 ** rng.integers(-16, 0, (n, 1))


def flaw_among_many(rng, n):
    flaw = rng.choice([line, circle, grid])(rng, n // 3 + 1)
    return np.vstack([flaw * 10.0 ** rng.integers(-9, 0), rng.normal(size=(n - len(flaw), 2))])


NEAR_MISSES = {
    make.__name__: make for make in (line, column_and_far_airport, circle, grid, scales, clusters, flaw_among_many)
}
