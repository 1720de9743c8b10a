"""Arrays of floats or of mpmath numbers, and the door through which users' data becomes one."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

Array = NDArray[Any]
Index = int | np.integer | Array
"""One airport, or an array of them."""


def frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


def is_precise(array: Array) -> bool:
    """Whether the array holds mpmath numbers and not floats."""
    return array.dtype == object


def finite(array: Array) -> Array:
    """Like `np.isfinite`, for mpmath numbers too."""
    with np.errstate(invalid="ignore"):
        return np.abs(array) < np.inf


def as_numbers(data: Any, what: str) -> Array:
    """A new array of floats, or of mpmath numbers if `data` holds any."""
    try:
        array = np.array(data)
        if array.dtype.kind == "c":
            raise TypeError("they are complex")
        if array.dtype == object and (sample := next((x for x in array.flat if hasattr(x, "_mpf_")), None)) is not None:
            return np.frompyfunc(sample.context.convert, 1, 1)(array)
        return array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be real numbers, in rows of equal length ({error}).") from error


def as_points(data: Any, what: str = "The points") -> Array:
    """A new (n, 2) array of finite coordinates."""
    points = as_numbers(data, what)
    if points.size == 0:
        raise InputError(f"{what} are empty. Give at least one (x, y) pair.")
    if points.ndim != 2 or points.shape[1] != 2:
        raise InputError(f"{what} have shape {points.shape}. Give one (x, y) pair a row: shape (n, 2).")
    if not (good := finite(points).all(axis=1)).all():
        row = int(good.argmin())
        x, y = points[row]
        raise InputError(f"Point {row} is ({x}, {y}). Every coordinate must be finite: mend or remove that row.")
    return points
