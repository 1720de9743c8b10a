"""Pages as one HTML file that plays them, with no kernel and no network."""

import json
from importlib.resources import files
from string import Template
from typing import Any

from ..drawing.svg import Paint, motion_script, track_data
from ..errors import InputError
from .page import Page
from .page_motion import PageMotion
from .svg import FONTS, shape_element, svg_parts, text_element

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

    def film(self) -> dict[str, Any]:
        """What `player.js` loads."""
        return {
            "size": self._last_page.size,
            "font": FONTS[False],
            "parts": list(self._numbers),
            "steps": self._steps,
            "motions": self._motions,
            "sentences": self._sentences,
            "milliseconds": self.milliseconds,
        }

    def html(self) -> str:
        colours = ("paper", "panel", "ink", "faint", "settled")
        return Template(_text_of("html_player.html")).substitute(
            colours="".join(f"--fc-{name}:{self.paint(name)};" for name in colours),
            width=round(self._last_page.size[0] * self.scale),
            player=player_markup(),
            data=script_data(self.film()),
            script=player_script(),
        )


def player_markup() -> str:
    return _text_of("player.html")


def player_script() -> str:
    return motion_script() + _text_of("player.js")


def script_data(data: Any) -> str:
    """JSON without the two openings that could end the script that holds it."""
    return json.dumps(data, separators=(",", ":")).replace("</", "<\\/").replace("<!", "\\u003c!")


def _text_of(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
