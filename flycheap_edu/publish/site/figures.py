"""The players of a page. The frames of each are a file of their own, which loads when the reader nears it."""

import json
from html import escape
from urllib.parse import quote

from ...export.page import Page
from .frame import Files

CONTROLS_HEIGHT = 46
"""A guess, which holds the player's place until it has loaded."""


class Figures:
    def __init__(self, page_name: str) -> None:
        self.page_name = page_name
        self.files: Files = {}

    def add(self, packed: str, first: Page, opening: int, name: str, caption: str) -> str:
        """Returns what stands for it on the page. It opens at the frame `opening`, and `caption` is HTML."""
        number = len(self.files) + 1
        path = f"figures/{self.page_name}-{number}.js"
        # A script, because a page that is opened from the disk may fetch nothing else.
        self.files[path] = f"document.currentScript.receive({json.dumps(packed)});"
        width, height = first.size
        place = (
            f'<div data-frames="{quote(path)}" data-opening="{opening}" tabindex="0" role="group" '
            f'aria-label="Figure {number}: {escape(name)}"><noscript>This figure needs JavaScript.</noscript></div>'
        )
        under = f"<figcaption>{caption}</figcaption>" if caption else ""
        size = f"--width: {width:g}px; --height: {height + CONTROLS_HEIGHT:g}px"
        return f'<figure class="player" style="{size}">{place}{under}</figure>'
