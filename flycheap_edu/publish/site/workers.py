"""Processes to share the work. This imports little, so that each is ready for Ctrl-C before its slow imports begin."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

from ...errors import InputError

MOST_WORKERS = 6
"""The lecture alone takes as long as several lessons, so more would gain nothing."""


@contextmanager
def workers() -> Iterator[ProcessPoolExecutor]:
    """On the way out, tasks that have not begun are dropped."""
    count = min(os.cpu_count() or 1, MOST_WORKERS)
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _prepare)
    try:
        yield pool
    except BrokenProcessPool:
        raise InputError("A process that built the site was stopped. Free some memory, and try again.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _prepare() -> None:
    """A worker stops without a traceback on Ctrl-C, and does not outlive a command that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
