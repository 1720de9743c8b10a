"""A table of the exercises that are done. It is plain HTML, so it shows at once and its links open the lessons."""

from html import escape

from .record import passes, passes_file
from .syllabus import Lesson, lessons

# JupyterLab's own colours, which follow its theme.
TICK = "color: var(--jp-success-color1, green)"
TO_DO = "color: var(--jp-ui-font-color2, gray)"
CELL = "text-align: left; vertical-align: baseline; padding: 0.2em 0.7em"


class Progress:
    """Which exercises you have passed, lesson by lesson. Run its cell again to bring it up to date.

    `done` and `to_do` list their names, in the order of the course.
    """

    def __init__(self) -> None:
        passed = passes()
        self._lessons = [lesson for lesson in lessons() if lesson.exercises]
        names = dict.fromkeys(name for lesson in self._lessons for name in lesson.exercises)
        self.done = [name for name in names if name in passed]
        self.to_do = [name for name in names if name not in passed]

    def _summary(self) -> str:
        summary = f"{len(self.done)} of {len(self.done) + len(self.to_do)} exercises done."
        if passes_file() is None:
            summary += " Passes are saved only in your own copy of the lessons, which flycheap-edu lab makes."
        return summary

    def _count(self, lesson: Lesson) -> str:
        return f"{sum(name in self.done for name in lesson.exercises)}/{len(lesson.exercises)}"

    def _row(self, lesson: Lesson) -> str:
        marks = (
            f'<b><span style="{TICK}">✓</span>&nbsp;{name}</b>'
            if name in self.done
            else f'<span style="{TO_DO}">○&nbsp;{name}</span>'
            for name in lesson.exercises
        )
        link = f'<a href="{escape(lesson.file)}">{escape(lesson.title)}</a>'
        cells = (link, self._count(lesson), " &ensp;".join(marks))
        return "<tr>" + "".join(f'<td style="{CELL}">{cell}</td>' for cell in cells) + "</tr>"

    def _repr_html_(self) -> str:
        rows = "".join(map(self._row, self._lessons))
        return f'<p><b>{self._summary()}</b></p><table style="margin-left: 0; table-layout: auto">{rows}</table>'

    def __repr__(self) -> str:
        return "\n".join([self._summary(), *(f"{self._count(lesson):>5}  {lesson.title}" for lesson in self._lessons)])
