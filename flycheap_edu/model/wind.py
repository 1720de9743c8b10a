"""A cost that is neither symmetric nor monotone."""

from typing import Any

import numpy as np

from ..arrays import Array, Index, as_numbers, finite
from ..errors import InputError, positive_number
from . import globe
from .airports import Airports
from .costs import Cost, gap_to_box


class WindCost(Cost):
    """The flying time through a steady `wind`, raised to the power `alpha`.

    `wind` is the air's velocity, (x, y) or on the globe (east, north), in the units of `airspeed`.
    Time alone never rewards a stop; with `alpha` above 1, long flights cost more than their share.

    >>> westerly = WindCost(wind=(100, 0), airspeed=500)
    >>> float(westerly((0, 0), (1200, 0))), float(westerly((1200, 0), (0, 0)))
    (2.0, 3.0)
    """

    title = "flying time in a wind"
    has_bounds = True
    has_every_flight = True

    def __init__(self, wind: Any, airspeed: float, alpha: float = 1) -> None:
        velocity = as_numbers(wind, "The wind's two parts")
        if velocity.shape != (2,) or not finite(velocity).all():
            raise InputError(f"The wind is {wind!r}. Give its velocity as two finite numbers, such as (100, 0).")
        self.wind = float(velocity[0]), float(velocity[1])
        self.airspeed = positive_number("The airspeed", airspeed)
        self.alpha = positive_number("alpha", alpha)
        self._drift = np.array(self.wind) / self.airspeed
        if np.hypot(*self._drift) >= 1:
            raise InputError(
                f"The wind's speed, {np.hypot(*self.wind):g}, is not below the airspeed, {self.airspeed:g}, "
                "so the aircraft could not fly against it. Lower the wind or raise the airspeed."
            )

    def __repr__(self) -> str:
        return f"WindCost({self.wind}, {self.airspeed:g}, alpha={self.alpha:g})"

    def __call__(self, p: Any, q: Any) -> Array:
        return self._time(*np.moveaxis(as_numbers(q, "q") - as_numbers(p, "p"), -1, 0)) ** self.alpha

    def between(self, airports: Airports, u: Index, v: Index) -> Array:
        if airports.latlon is None:
            return super().between(airports, u, v)
        course = globe.course(airports.points[u], airports.points[v])
        distance = airports.distance(u, v)
        return self._time(distance * np.cos(course), distance * np.sin(course)) ** self.alpha

    def least(self, airports: Airports, low: Array, high: Array) -> Array:
        time = airports.along_surface(gap_to_box(airports, low, high)) / (self.airspeed + np.hypot(*self.wind))
        if airports.latlon is None:
            # Towards a fixed heading h, no flight gains ground faster than airspeed + h · wind.
            x, y = centre = low / 2 + high / 2
            angle = np.arctan2(*(centre - np.outer(self.wind, self._time(x, y)))[::-1])
            heading = np.array([np.cos(angle), np.sin(angle)])
            ground = np.minimum(heading * low, heading * high).sum(axis=0)
            time = np.maximum(time, ground / (self.airspeed + self.wind @ heading))
        return np.asarray(time**self.alpha)

    def _time(self, x: Array, y: Array) -> Array:
        """The t for which |(x, y) − t · wind| = t · airspeed."""
        along = x * self._drift[0] + y * self._drift[1]
        spare = 1 - self._drift @ self._drift
        return ((along * along + spare * (x * x + y * y)) ** 0.5 - along) / (spare * self.airspeed)
