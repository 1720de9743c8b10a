"""Numbers and lists, written for a reader."""

from collections.abc import Sequence
from typing import Any

import numpy as np

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def number(value: Any, digits: int = 4) -> str:
    """
    >>> [number(x) for x in (0, 2.5, 3.14159, 86_400.2, 1.234e12, float("inf"))]
    ['0', '2.5', '3.142', '86,400', '1.234×10¹²', '∞']
    """
    x = float(value)
    if np.isinf(x):
        return "∞" if x > 0 else "-∞"
    if x != 0 and not 1e-3 <= abs(x) < 1e7:
        return scientific(x, digits)
    decimals = max(0, digits - 1 - int(np.floor(np.log10(abs(x) or 1))))
    return _trimmed(f"{x:,.{decimals}f}")


def scientific(x: float, digits: int = 3) -> str:
    mantissa, exponent = f"{x:.{digits - 1}e}".split("e")
    return f"{_trimmed(mantissa)}×10{str(int(exponent)).translate(SUPERSCRIPTS)}"


def told_apart(a: Any, b: Any) -> tuple[str, str]:
    """Two numbers, with enough digits to show that they differ, if they do."""
    digits = next((k for k in range(4, 18) if number(a, k) != number(b, k)), 4)
    return number(a, digits), number(b, digits)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def subscript(index: int) -> str:
    return str(index).translate(SUBSCRIPTS)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def route(names: Sequence[str], most: int = 9) -> str:
    """Names joined by arrows; a long route keeps its two ends."""
    ends = (most - 1) // 2
    return " → ".join(names if len(names) <= most else [*names[:ends], "…", *names[-ends:]])


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits
