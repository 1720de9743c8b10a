"""Pages as one HTML file that plays them, with no kernel and no network."""

import json
from collections.abc import Iterable
from importlib.resources import files
from string import Template

from ..model.errors import InputError
from .page import Page
from .svg import Paint, svg_opening, svg_parts

MOST_LETTERS = 60_000_000


def player_html(pages: Iterable[Page], paint: Paint, scale: float, milliseconds: float) -> str:
    """Steps have most of their elements in common, so each element is stored once and steps list them by number."""
    numbers: dict[str, int] = {}
    steps: list[list[int]] = []
    sentences, letters = [], 0
    for page in pages:
        parts = svg_parts(page, paint)
        if (letters := letters + sum(len(part) for part in parts if part not in numbers)) > MOST_LETTERS:
            raise InputError(
                f"The file would pass {MOST_LETTERS // 10**6} MB. Export fewer steps, as in steps=range({len(steps)})."
            )
        steps.append([numbers.setdefault(part, len(numbers)) for part in parts])
        sentences.append(page.description)
    data = {"parts": list(numbers), "steps": steps, "sentences": sentences, "milliseconds": milliseconds}
    template = Template(files(__package__).joinpath("player.html").read_text(encoding="utf-8"))
    colours = {name: paint(name) for name in ("paper", "panel", "ink", "faint", "settled")}
    # Without these two openings, the data cannot end the script that holds it.
    text = json.dumps(data, separators=(",", ":")).replace("</", "<\\/").replace("<!", "\\u003c!")
    return template.substitute(colours, svg=svg_opening(page, scale), width=round(page.size[0] * scale), data=text)
