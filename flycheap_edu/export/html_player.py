"""Pages as one HTML file that plays them, with no kernel and no network."""

import json
from importlib.resources import files
from string import Template
from typing import Any

from ..drawing.svg import Paint, motion_script, track_data
from ..errors import InputError
from .page import Page
from .page_motion import PageMotion
from .svg import shape_element, svg_opening, svg_parts, text_element

MOST_LETTERS = 60_000_000


class HtmlPlayer:
    """Steps have most of their elements in common, so each element is stored once and steps list them by number."""

    def __init__(self, paint: Paint, scale: float, milliseconds: float) -> None:
        self.paint = paint
        self.scale = scale
        self.milliseconds = milliseconds
        self._numbers: dict[str, int] = {}
        self._steps: list[list[int]] = []
        self._motions: list[dict[str, Any] | None] = []
        self._sentences: list[str] = []
        self._letters = 0

    def add(self, page: Page, motion: PageMotion | None) -> None:
        """`motion` leads to this page from the one before."""
        self._steps.append([self._number(part) for part in svg_parts(page, self.paint)])
        self._motions.append(self._motion_data(motion) if motion else None)
        self._sentences.append(page.description)
        self._last_page = page
        if self._letters > MOST_LETTERS:
            raise InputError(
                f"The file would pass {MOST_LETTERS // 10**6} MB. "
                f"Export fewer steps, as in steps=range({len(self._steps) - 1})."
            )

    def _number(self, part: str) -> int:
        if part not in self._numbers:
            self._numbers[part] = len(self._numbers)
            self._letters += len(part)
        return self._numbers[part]

    def _motion_data(self, motion: PageMotion) -> dict[str, Any]:
        """A track that stands still is just its element's number."""
        drawn = [
            (shape_element(track.item, window, self.paint), track_data(track, motion.spans, window.size[1]))
            for window, tracks in motion.windows
            for track in tracks
        ]
        written = [(text_element(t.item, self.paint), track_data(t, motion.spans, 0)) for t in motion.texts]
        tracks = [
            {"part": self._number(part), **data} if data else self._number(part) for part, data in drawn + written
        ]
        self._letters += len(json.dumps(tracks))
        return {"length": motion.length, "tracks": tracks}

    def html(self) -> str:
        data = {
            "parts": list(self._numbers),
            "steps": self._steps,
            "motions": self._motions,
            "sentences": self._sentences,
            "milliseconds": self.milliseconds,
        }
        template = Template(files(__package__).joinpath("html_player.html").read_text(encoding="utf-8"))
        colours = {name: self.paint(name) for name in ("paper", "panel", "ink", "faint", "settled")}
        # Without these two openings, the data cannot end the script that holds it.
        text = json.dumps(data, separators=(",", ":")).replace("</", "<\\/").replace("<!", "\\u003c!")
        width = round(self._last_page.size[0] * self.scale)
        opening = svg_opening(self._last_page, self.scale)
        return template.substitute(colours, svg=opening, width=width, data=text, motion=motion_script())
