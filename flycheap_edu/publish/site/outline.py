"""Which pages the site has, in what order, and at what addresses."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit

from ...course.syllabus import read_lesson
from ...errors import InputError
from ...files.slides import Cell
from .lite import address_in_lite

TALK = "talk.ipynb"
TALK_LAUNCHER = "lecture.ipynb"
LECTURE_PAGE = "lecture.html"
SLIDES_PAGE = "slides.html"
LITE = "lite"

NUMBERED = re.compile(r"(?:Project )?(\d+) · (.*)")
MINUTES = re.compile(r"About (\d+) minutes")
# A lesson opens with a question in bold, and a project with a task.
HOOK = re.compile(r"\*\*([^*]+[?.])\*\*")
PLAIN_OPENING = re.compile(r"^(\w[^.\n]*\.)", re.MULTILINE)


class Chapter(NamedTuple):
    """A lesson or a project. `title` and `hook` are in Markdown."""

    notebook: Path
    title: str
    hook: str
    minutes: str

    @property
    def page(self) -> str:
        return f"{self.notebook.stem}.html"

    @property
    def is_project(self) -> bool:
        return self.notebook.name.startswith("project")

    @property
    def number_and_name(self) -> tuple[str, str]:
        numbered = NUMBERED.fullmatch(self.title)
        return (numbered[1], numbered[2]) if numbered else ("", self.title)


@dataclass(frozen=True)
class Outline:
    folder: Path
    chapters: tuple[Chapter, ...]
    has_lite: bool

    @property
    def lessons(self) -> list[Chapter]:
        return [chapter for chapter in self.chapters if not chapter.is_project]

    @property
    def projects(self) -> list[Chapter]:
        return [chapter for chapter in self.chapters if chapter.is_project]

    def neighbours(self, chapter: Chapter) -> tuple[Chapter | None, Chapter | None]:
        padded = (None, *self.chapters, None)
        place = padded.index(chapter)
        return padded[place - 1], padded[place + 1]

    def relink(self, link: str) -> str | None:
        """The page that stands for a link to a notebook."""
        pages = {chapter.notebook.name: chapter.page for chapter in self.chapters}
        pages |= {TALK: LECTURE_PAGE, TALK_LAUNCHER: LECTURE_PAGE}
        page = pages.get(unquote(urlsplit(link).path).removeprefix("./"))
        return quote(page) if page else None

    def run_address(self, notebook: str) -> str | None:
        """Where the notebook runs, if this site can run it."""
        return f"{LITE}/{address_in_lite(notebook)}" if self.has_lite else None


def read_outline(folder: Path, has_lite: bool) -> Outline:
    notebooks = [path for path in sorted(folder.glob("*.ipynb")) if path.name not in (TALK, TALK_LAUNCHER)]
    return Outline(folder, tuple(map(_chapter, notebooks)), has_lite)


def read_cells(notebook: Path) -> list[Cell]:
    """Those that have something to show."""
    try:
        cells = [
            Cell(saved["cell_type"] == "code", "".join(saved["source"]), attachments=saved.get("attachments", {}))
            for saved in json.loads(notebook.read_bytes())["cells"]
            if saved["cell_type"] != "raw"
        ]
    except (OSError, ValueError, LookupError, TypeError):
        raise InputError(f"{notebook} is damaged. Open it in JupyterLab, and save it again.") from None
    return [cell for cell in cells if cell.source.strip()]


def _chapter(notebook: Path) -> Chapter:
    texts = (cell.source for cell in read_cells(notebook) if not cell.is_code)
    opening = next(texts, "")
    hook = HOOK.search(opening) or PLAIN_OPENING.search(opening)
    minutes = MINUTES.search(opening)
    return Chapter(notebook, read_lesson(notebook).title, hook[1] if hook else "", minutes[1] if minutes else "")
