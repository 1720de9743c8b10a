"""Telling the user how far long work has got."""

import sys
from collections.abc import Callable
from time import monotonic

Report = Callable[[int, int], object]
"""Hears how much is done, and out of how much."""


class Progress:
    """Passes on a report twice a second at most. Work that is over sooner stays silent."""

    def __init__(self, report: Report) -> None:
        self._report, self._due, self._heard = report, monotonic() + 0.5, False

    def __call__(self, done: int, total: int) -> None:
        if monotonic() >= self._due or (self._heard and done == total):
            self._report(done, total)
            self._due, self._heard = monotonic() + 0.5, True


def printer(what: str) -> Report:
    """One line that rewrites itself. A notebook would paint standard error red, so there it takes standard output."""

    def report(done: int, total: int) -> None:
        stream = sys.stdout if "ipykernel" in sys.modules else sys.stderr
        print(f"\r{what}: {done:,} of {total:,}", end="\n" * (done == total), file=stream, flush=True)

    return report
