"""The Earth as a sphere, measured in kilometres."""

import numpy as np

from ..arrays import Array

RADIUS_KM = 6371.0088


def to_space(latlon: Array) -> Array:
    """Points in three dimensions, from (latitude, longitude) in degrees."""
    lat = np.radians(latlon[..., 0])
    lon = np.radians((latlon[..., 1] + 180) % 360 - 180)
    ring = np.where(np.abs(latlon[..., 0]) == 90, 0, np.cos(lat))  # A pole is one point, at any longitude.
    return RADIUS_KM * np.stack([ring * np.cos(lon), ring * np.sin(lon), np.sin(lat)], axis=-1)


def arc(chord: Array) -> Array:
    """The great-circle distance between two places a straight `chord` apart."""
    return 2 * RADIUS_KM * np.arcsin(np.minimum(chord * (0.5 / RADIUS_KM), 1.0))


def flatten(points: Array) -> Array:
    """The azimuthal equidistant projection about the points' middle, with north up."""
    middle = points.mean(axis=0)
    up = middle if np.linalg.norm(middle) > 1e-6 else points[0]
    up = up / np.linalg.norm(up)
    longitude = np.arctan2(up[1], up[0])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0])
    x = points @ east
    y = points @ np.cross(up, east)
    reach = RADIUS_KM * np.arctan2(np.hypot(x, y), points @ up)
    bearing = np.arctan2(y, x)
    return np.column_stack([reach * np.cos(bearing), reach * np.sin(bearing)])


def course(p: Array, q: Array) -> Array:
    """The direction of the flight from p to q at its midpoint, in radians anticlockwise from east."""
    x, y, z = np.moveaxis(p + q, -1, 0)
    dx, dy, dz = np.moveaxis(q - p, -1, 0)
    lat = np.arctan2(z, np.hypot(x, y))
    lon = np.arctan2(y, x)
    outwards = dx * np.cos(lon) + dy * np.sin(lon)
    return np.arctan2(dz * np.cos(lat) - outwards * np.sin(lat), dy * np.cos(lon) - dx * np.sin(lon))
