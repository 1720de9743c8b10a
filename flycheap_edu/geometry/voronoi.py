"""Voronoi diagrams in the plane, inside a box, for drawing. One site, two, or a line of them are fine."""

import numpy as np
from scipy.spatial import Voronoi

from ..arrays import Array


def box_outline(low: Array, high: Array) -> Array:
    return np.array([low, (high[0], low[1]), high, (low[0], high[1])])


def voronoi_edges(sites: Array, low: Array, high: Array) -> Array:
    """An (edges, 2, 2) array that holds every edge that meets the box, uncut."""
    centre = (low + high) / 2
    diagonal = np.hypot(*(high - low))
    reach = np.hypot(*(sites - centre).T)
    radius = reach.min(initial=np.inf) + diagonal
    near = (sites[reach <= radius] - centre) / radius
    if len(near) < 2:
        return np.empty((0, 2, 2))
    # Four distant ghosts own nothing in the box. They close every cell, and leave no case degenerate.
    diagram = Voronoi(np.vstack([near, [(-4, -4.1), (4.2, -4), (4, 4.3), (-4.4, 4)]]))
    real = diagram.ridge_points.max(axis=1) < len(near)
    return diagram.vertices[np.array(diagram.ridge_vertices)[real]] * radius + centre


def voronoi_cell(site: Array, sites: Array, low: Array, high: Array) -> Array:
    """The outline of the part of the box that is no closer to any of `sites` than to `site`."""
    cell = [complex(*corner) for corner in box_outline(low, high) - site]
    others = (sites - site) @ (1, 1j)
    for other in others[np.abs(others).argsort()].tolist():
        if not cell or abs(other) > 2 * max(map(abs, cell)):
            break
        cell = _nearer_half(cell, other)
    return np.reshape([(z.real, z.imag) for z in cell], (-1, 2)) + site


def _nearer_half(polygon: list[complex], other: complex) -> list[complex]:
    """The part of a convex polygon that is at least as close to 0 as to `other`."""
    beyond = [((z - other / 2) * other.conjugate()).real for z in polygon]
    kept = []
    for i, z in enumerate(polygon):
        if (beyond[i - 1] > 0) != (beyond[i] > 0):
            kept.append(z + (polygon[i - 1] - z) * beyond[i] / (beyond[i] - beyond[i - 1]))
        if beyond[i] <= 0:
            kept.append(z)
    return kept
