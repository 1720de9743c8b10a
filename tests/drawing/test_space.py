import numpy as np
import pytest
from matplotlib.path import Path

from flycheap_edu.drawing.space import Camera, Sheet, Sight, respaced

HALF = np.array([0.8, 0.6])


def hills(xy):
    return 0.7 + 0.25 * np.sin(6 * xy[..., 0]) * np.cos(5 * xy[..., 1])


def is_open_to_the_eye(xy, camera):
    """By marching along each ray."""
    steps = np.linspace(0.01, 2, 800)
    ray = xy[:, None] - steps[:, None] * camera.axes[1]
    z = hills(xy)[:, None] + steps * np.tan(np.radians(camera.tilt))
    return ~((z < hills(ray)) & (np.abs(ray) <= HALF).all(axis=-1)).any(axis=1)


@pytest.mark.parametrize("camera", [Camera(), Camera(0, 12), Camera(90, 20), Camera(217, 8)])
def test_lines_and_areas_are_hidden_where_a_ray_is_blocked(camera):
    grid = np.stack(np.meshgrid(np.linspace(-0.8, 0.8, 200), np.linspace(-0.6, 0.6, 150)), axis=-1)
    sight = Sight(Sheet(HALF, hills(grid), 2), camera, (600, 400), (0, 0, 0, 0))
    xy = np.random.default_rng(0).uniform(-HALF, HALF, (600, 2))
    is_open = is_open_to_the_eye(xy, camera)
    assert 0.1 < is_open.mean() < 0.95
    pixels = sight.at(xy, hills(xy))
    assert ((np.abs(sight.upper_side(xy) - pixels).max(axis=1) < 0.2) == is_open).mean() > 0.94

    left_half = respaced(np.array([(-0.8, -0.6), (0, -0.6), (0, 0.6), (-0.8, 0.6), (-0.8, -0.6)]), 0.005)
    is_painted = Path(sight.upper_side(left_half)).contains_points(pixels[is_open])
    assert (is_painted == (xy[is_open, 0] < 0)).mean() > 0.96
