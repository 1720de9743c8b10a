"""The package's one error, and the checks on plain numbers that raise it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral, Real


class InputError(ValueError):
    """The input was refused. The message names the cause and the remedy."""


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Put `subject`, such as a file's name, before any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def whole_number(name: str, value: object, least: int, most: float = math.inf) -> int:
    """`value` as an int, provided that it is one and lies from `least` to `most`."""
    if isinstance(value, Integral) and not isinstance(value, bool) and least <= int(value) <= most:
        return int(value)
    limits = f"of at least {least:,}" if most == math.inf else f"from {least:,} to {most:,}"
    raise InputError(f"{name} is {value!r}. Give a whole number {limits}.")


def positive_number(name: str, value: object) -> float:
    """`value` as a float, provided that it is finite and above zero."""
    if isinstance(value, Real) and not isinstance(value, bool) and 0 < float(value) < math.inf:
        return float(value)
    raise InputError(f"{name} is {value!r}. Give a finite number greater than 0.")
