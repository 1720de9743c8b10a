"""The lessons and the exercises that each sets, read from the notebooks themselves."""

import json
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .handing_out import shipped_lessons

SETS_EXERCISE = re.compile(r"""^[^#\n]*\bExercise\(\s*["'](\w+)["']""", re.MULTILINE)
HEADING = re.compile(r"^# +(.+)", re.MULTILINE)


class Lesson(NamedTuple):
    file: str
    title: str
    exercises: tuple[str, ...]


@cache
def lessons() -> tuple[Lesson, ...]:
    """The numbered lessons in order, and then the projects."""
    return tuple(read_lesson(path) for path in sorted(shipped_lessons().glob("*.ipynb")))


def lesson_numbered(number: int) -> Lesson:
    return next(lesson for lesson in lessons() if lesson.file.startswith(f"{number:02}-"))


def read_lesson(path: Path) -> Lesson:
    cells = json.loads(path.read_bytes())["cells"]

    def text_of(kind: str) -> str:
        return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == kind)

    heading = HEADING.search(text_of("markdown"))
    exercises = dict.fromkeys(SETS_EXERCISE.findall(text_of("code")))
    return Lesson(path.name, heading[1] if heading else path.stem, tuple(exercises))
