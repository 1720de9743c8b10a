"""Turning a picture in three dimensions, with the pointer or the arrow keys."""

from typing import Any

from ...drawing.space import Camera
from ...errors import InputError
from ...files.scenario import Scenario
from .canvas import Canvas
from .wiring import Wiring

TURNS = {"ArrowLeft": (-10, 0), "ArrowRight": (10, 0), "ArrowUp": (0, -6), "ArrowDown": (0, 6)}  # Degrees.
DEGREES_PER_PIXEL = 0.4


class Turntable:
    """Its owner draws through `camera`, calls `show` before each drawing, and offers keys to `press`."""

    def __init__(self, wiring: Wiring, canvas: Canvas) -> None:
        self.camera = Camera()
        self._wiring = wiring
        self._canvas = canvas
        self._is_active = False
        canvas.surface.handlers["turn"] = wiring.guarded(self._dragged)

    def show(self, active: bool) -> None:
        """While it is active, a drag turns the picture, and nothing pans or zooms it."""
        self._is_active = active
        self._canvas.allow_turning(active)

    def press(self, key: str) -> bool:
        """Whether the key was one for turning. Home goes back to the first view."""
        if not self._is_active or key not in (*TURNS, "Home"):
            return False
        self.camera = Camera() if key == "Home" else self.camera.moved(*TURNS[key])
        self._wiring.refresh()
        return True

    def state(self) -> dict[str, Any]:
        return {"angles": [self.camera.turn, self.camera.tilt]}

    def read_state(self, scenario: Scenario) -> Camera:
        """The camera that a scenario holds, or the usual one."""
        if "angles" not in scenario:
            return Camera()
        angles = scenario.take("angles", list)
        if len(angles) != 2 or not all(type(angle) in (int, float) and abs(angle) <= 360 for angle in angles):
            raise InputError("its 'angles' are not two numbers of degrees")
        return Camera(0, 0).moved(*angles)

    def _dragged(self, pixels: list[float]) -> None:
        right, down = pixels
        self.camera = self.camera.moved(DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down)
        self._wiring.refresh()
