"""mpmath numbers that carry their precision with them, through arithmetic, copying and pickling.

This leans on parts of mpmath that it does not document. tests/test_borrowed.py names each of them.
"""

from typing import Any

import mpmath


class Precise(mpmath.mpf):
    """In `a + b`, Python asks b first if b's class is a subclass of a's and has an `__radd__` of its own.

    So these overrides, which look idle, make `mpmath.mpf(1) + b` work at b's precision and not at mpmath's.
    """

    def __radd__(self, other: Any) -> Any:
        return super().__radd__(other)

    def __rsub__(self, other: Any) -> Any:
        return super().__rsub__(other)

    def __rmul__(self, other: Any) -> Any:
        return super().__rmul__(other)

    def __rtruediv__(self, other: Any) -> Any:
        return super().__rtruediv__(other)

    def __rmod__(self, other: Any) -> Any:
        return super().__rmod__(other)

    def __rpow__(self, other: Any) -> Any:
        return super().__rpow__(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.context.make_mpf, (self._mpf_,)


class PreciseContext(mpmath.MPContext):
    """A precision of its own, whose real numbers are all `Precise`."""

    def __init__(self, bits: int = 53) -> None:
        super().__init__()
        plain: type = self.mpf  # type: ignore[has-type]
        self.mpf = type("mpf", (plain, Precise), {})
        # The first entry is the class that operators give their results.
        self.mpf._ctxdata[0] = self.mpf  # type: ignore[attr-defined]  # noqa: SLF001
        self.types.append(self.mpf)
        for name in ("zero", "one", "inf", "ninf", "nan"):
            constant = getattr(self, name)
            precise_constant = self.make_mpf(constant._mpf_)
            setattr(self, name, precise_constant)
        self.prec = bits

    def __reduce__(self) -> tuple[Any, ...]:
        return PreciseContext, (self.prec,)
