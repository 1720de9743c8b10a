"""The whole site. Its parts are built side by side, in processes of their own."""

from collections.abc import Callable
from concurrent.futures import as_completed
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
from .workers import workers


def building_site(notebooks: Path, out: Path, with_lite: bool, pyodide: Path | None = None) -> Job[None]:
    if out.resolve().is_relative_to(notebooks.resolve()):
        raise InputError(f"{out} is among the lessons that the site is made from. Give a folder outside them.")
    tasks = _tasks(read_outline(notebooks, with_lite), pyodide)
    with drafting(out) as draft, workers() as pool:
        yield Status("Building the site", 0, len(tasks))
        futures = [pool.submit(task, draft) for task in tasks]
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            yield Status("Building the site", done, len(tasks))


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
