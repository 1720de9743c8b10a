"""The whole site. Its parts are built side by side, in processes of their own."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from pathlib import Path

from ...errors import InputError
from ...jobs import Job, Status
from .folder import drafting
from .frame import Files, shared_files
from .front_page import front_files
from .lecture_page import lecture_files
from .lesson_page import lesson_files
from .lite import build_lite
from .outline import LITE, Outline, read_outline

MOST_WORKERS = 6
"""The lecture alone takes as long as several lessons, so more would gain nothing."""


def building_site(notebooks: Path, out: Path, with_lite: bool, pyodide: Path | None = None) -> Job[None]:
    if out.resolve().is_relative_to(notebooks.resolve()):
        raise InputError(f"{out} is among the lessons that the site is made from. Give a folder outside them.")
    tasks = _tasks(read_outline(notebooks, with_lite), pyodide)
    with drafting(out) as draft:
        yield Status("Building the site", 0, len(tasks))
        spawning = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(min(os.cpu_count() or 1, MOST_WORKERS), spawning, _prepare_worker)
        try:
            futures = [pool.submit(task, draft) for task in tasks]
            for done, future in enumerate(as_completed(futures), 1):
                future.result()
                yield Status("Building the site", done, len(tasks))
        except BrokenProcessPool:
            raise InputError("A process that built the site was stopped. Free some memory, and try again.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _tasks(outline: Outline, pyodide: Path | None) -> list[Callable[[Path], None]]:
    """Each writes into the folder that it is given. The longest come first."""
    makers: list[Callable[[], Files]] = [
        partial(lecture_files, outline),
        *(partial(lesson_files, outline, chapter) for chapter in outline.chapters),
        partial(front_files, outline),
        shared_files,
    ]
    tasks: list[Callable[[Path], None]] = [partial(_write, maker) for maker in makers]
    if outline.has_lite:
        tasks.insert(0, partial(_write_lite, pyodide))
    return tasks


def _write(maker: Callable[[], Files], folder: Path) -> None:
    for name, text in maker().items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(text.encode(errors="replace"))


def _write_lite(pyodide: Path | None, folder: Path) -> None:
    build_lite(folder / LITE, pyodide)


def _prepare_worker() -> None:
    """It stops without a traceback on Ctrl-C, and does not outlive a command that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
