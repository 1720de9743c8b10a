"""Noticing an overflow from the values alone. In WebAssembly, NumPy has no other way to know of one."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from ..arrays import Array


@cache
def numpy_reports_overflow() -> bool:
    try:
        with np.errstate(over="raise"):
            np.exp(np.array([1000.0]))
    except FloatingPointError:
        return True
    return False


def overflows(f: Callable[..., Any], *arguments: Array) -> bool:
    """Whether some step of `f` makes an infinity out of finite numbers, other than by dividing by zero.

    >>> far = np.array([1000.0])
    >>> overflows(np.exp, far), overflows(lambda x: np.where(x < 500, x, np.inf), far)
    (True, False)
    """
    if not all(np.isfinite(argument).all() for argument in arguments):
        return True
    with np.errstate(all="ignore"), suppress(Exception):  # A function that wants plain arrays cannot be watched.
        try:
            f(*map(_watched, arguments))
        except OverflowError:
            return True
    return False


class _Watched(np.ndarray):
    """An array that looks at every result computed from it."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        inputs = tuple(map(_plain, inputs))
        if "out" in options:
            options["out"] = tuple(map(_plain, options["out"]))
        numbers = [each for each in map(np.asarray, inputs) if each.dtype.kind in "biuf"]
        excuses = [np.isinf(each) | (each == 0) for each in numbers]  # Before a result is written over an input.
        result = getattr(ufunc, method)(*inputs, **options)
        if np.asarray(result).dtype.kind == "f":
            is_new = np.isinf(result)
            for excuse in excuses:
                is_new = is_new & ~(excuse if method == "__call__" else excuse.any())
            if is_new.any():
                raise OverflowError
        return _watched(result)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        return _watched(super().__array_function__(function, types, arguments, options))


def _watched(value: Any) -> Any:
    return value.view(_Watched) if isinstance(value, np.ndarray) else value


def _plain(value: Any) -> Any:
    return value.view(np.ndarray) if isinstance(value, _Watched) else value
