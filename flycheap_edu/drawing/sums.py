"""Sums as a reader would check them: the parts on show add up to the total on show."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import floor, isfinite
from typing import Any

from .words import last_place, number

SMALL_PART_DIGITS = 2


def addition(first: Any, second: Any, total: Any, digits: int = 4) -> str:
    """The left side of `first + second = number(total, digits)`.

    Both parts end at the total's last place, and the second takes up the rounding. A part too small to reach that
    place keeps digits of its own, so that it does not pass for 0.

    >>> addition(1.2344, 1.2344, 2.4688), addition(3.14159, 100.2, 103.34159), addition(5000, 0.003, 5000.003)
    ('1.234 + 1.235', '3.1 + 100.2', '5,000 + 0.003')
    """
    first = float(first)
    second = float(second)
    total = float(total)
    if total == 0 or not all(map(isfinite, (first, second, total))):
        return f"{number(first, digits)} + {number(second, digits)}"
    place = last_place(total, digits)
    exact_first, exact_second, exact_total = (Fraction(x) / Fraction(10) ** place for x in (first, second, total))
    units = round(exact_total)
    first_units = round(exact_first)
    if abs(exact_second) < 1 or first_units == units:
        first_units = units - round(exact_second)
    return f"{_part(first, first_units, place)} + {_part(second, units - first_units, place)}"


def _part(value: float, units: int, place: int) -> str:
    if units == 0:
        return number(value, SMALL_PART_DIGITS)
    return number(Decimal(units).scaleb(place), len(str(abs(units))))


def shares(parts: Sequence[float]) -> list[int]:
    """Whole numbers that add up to the rounded sum. Those parts are rounded up that are nearest to it.

    >>> shares([1.4, 2.3, 3.3])
    [2, 2, 3]
    """
    whole = [floor(part) for part in parts]
    nearest_first = sorted(range(len(parts)), key=lambda i: whole[i] - parts[i])
    for i in nearest_first[: round(sum(parts)) - sum(whole)]:
        whole[i] += 1
    return whole
