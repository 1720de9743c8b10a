"""Which exercises a student has passed. The list lives beside their lessons, so that it outlasts the kernel."""

import json
from contextlib import suppress
from pathlib import Path

from ..files.disk import replacing
from . import handing_out

PASSES = ".flycheap-passes.json"
FIRST_LESSON = "00-start.ipynb"

# All there is to go on when the file cannot be written.
_in_this_kernel: set[str] = set()


def note_pass(name: str) -> None:
    """Remember that an exercise was passed. Trouble with the disk never stops the exercise."""
    _in_this_kernel.add(name)
    if (path := passes_file()) is None:
        return
    saved = _read(path)
    if name not in saved:
        with suppress(OSError), replacing(path) as file:
            file.write(json.dumps({"passed": sorted(saved | {name})}, indent=1).encode())


def passes() -> set[str]:
    """The exercises passed in this kernel, or in any other that ran in this folder of lessons."""
    path = passes_file()
    return _in_this_kernel | (_read(path) if path else set())


def passes_file() -> Path | None:
    """Where passes are kept, if the working folder is a student's copy of the lessons."""
    try:
        folder = Path.cwd().resolve()
        has_lessons = any((folder / name).is_file() for name in (handing_out.RECORD, FIRST_LESSON))
    except OSError:
        return None
    is_a_copy = has_lessons and folder != handing_out.shipped_lessons().resolve()
    return folder / PASSES if is_a_copy else None


def _read(path: Path) -> set[str]:
    """A lost or damaged file counts as empty."""
    try:
        names = json.loads(path.read_bytes())["passed"]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return set()
    return {name for name in names if isinstance(name, str)} if isinstance(names, list) else set()
