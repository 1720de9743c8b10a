"""The world in degrees: coasts, borders and great circles."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...drawing.view import View
from ...model import globe


@cache
def countries() -> list[Array]:
    """Outlines as (longitude, latitude), from the TopoJSON that bqplot ships. None jumps at the date line."""
    package = find_spec("bqplot")
    assert package is not None
    assert package.origin is not None
    world = json.loads((Path(package.origin).parent / "map_data" / "WorldMap.json").read_bytes())
    arcs = [
        np.cumsum(arc, axis=0) * world["transform"]["scale"] + world["transform"]["translate"] for arc in world["arcs"]
    ]
    outlines = []
    for country in world["objects"]["subunits"]["geometries"]:
        for polygon in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            ring = np.vstack([arcs[i] if i >= 0 else arcs[~i][::-1] for i in polygon[0]])
            ring[:, 0] = np.unwrap(ring[:, 0], period=360)
            around_pole = abs(ring[-1, 0] - ring[0, 0]) > 180
            outlines.append(np.vstack([ring, (ring[-1, 0], -90), (ring[0, 0], -90)]) if around_pole else ring)
    return outlines


def land_in(view: View) -> list[Array]:
    """Outlines in pixels. The world repeats to the east and west, so any route has land under it."""
    (west, south), (east, north) = view.corners
    return [
        np.clip(view.to_pixels(ring + (shift, 0)), -10, np.add(view.size, 10))
        for ring in countries()
        if ring[:, 1].max() > south and ring[:, 1].min() < north
        for shift in (-360, 0, 360)
        if ring[:, 0].max() + shift > west and ring[:, 0].min() + shift < east
    ]


def great_circles(points: Array, start_longitude: float, samples: int = 65) -> Array:
    """A (legs, samples, 2) array of (longitude, latitude) through these points in space, with no jump in longitude."""
    start = points[:-1, None] / globe.RADIUS_KM
    end = points[1:, None] / globe.RADIUS_KM
    cosine = (start * end).sum(axis=2, keepdims=True)
    towards = end - cosine * start
    sine = np.linalg.norm(towards, axis=2, keepdims=True)
    towards = np.where(sine > 1e-12, towards, np.cross(start, (0.1, 0.2, 1)))  # Between antipodes, any way will do.
    angles = np.arctan2(sine, cosine) * np.linspace(0, 1, samples)[:, None]
    along = np.cos(angles) * start + np.sin(angles) * towards / np.linalg.norm(towards, axis=2, keepdims=True)
    x, y, z = along.reshape(-1, 3).T
    longitudes = np.unwrap(np.r_[start_longitude, np.degrees(np.arctan2(y, x))], period=360)[1:]
    return np.column_stack([longitudes, np.degrees(np.arctan2(z, np.hypot(x, y)))]).reshape(-1, samples, 2)
