"""Pages as one HTML file that plays them, with no kernel and no network."""

import json
from importlib.resources import files
from string import Template

from ..errors import InputError
from .page import Page
from .svg import Paint, svg_opening, svg_parts

MOST_LETTERS = 60_000_000


class HtmlPlayer:
    """Steps have most of their elements in common, so each element is stored once and steps list them by number."""

    def __init__(self, paint: Paint, scale: float, milliseconds: float) -> None:
        self.paint = paint
        self.scale = scale
        self.milliseconds = milliseconds
        self._numbers: dict[str, int] = {}
        self._steps: list[list[int]] = []
        self._sentences: list[str] = []
        self._letters = 0

    def add(self, page: Page) -> None:
        parts = svg_parts(page, self.paint)
        self._letters += sum(len(part) for part in parts if part not in self._numbers)
        if self._letters > MOST_LETTERS:
            raise InputError(
                f"The file would pass {MOST_LETTERS // 10**6} MB. "
                f"Export fewer steps, as in steps=range({len(self._steps)})."
            )
        self._steps.append([self._numbers.setdefault(part, len(self._numbers)) for part in parts])
        self._sentences.append(page.description)
        self._last_page = page

    def html(self) -> str:
        data = {
            "parts": list(self._numbers),
            "steps": self._steps,
            "sentences": self._sentences,
            "milliseconds": self.milliseconds,
        }
        template = Template(files(__package__).joinpath("html_player.html").read_text(encoding="utf-8"))
        colours = {name: self.paint(name) for name in ("paper", "panel", "ink", "faint", "settled")}
        # Without these two openings, the data cannot end the script that holds it.
        text = json.dumps(data, separators=(",", ":")).replace("</", "<\\/").replace("<!", "\\u003c!")
        width = round(self._last_page.size[0] * self.scale)
        return template.substitute(colours, svg=svg_opening(self._last_page, self.scale), width=width, data=text)
