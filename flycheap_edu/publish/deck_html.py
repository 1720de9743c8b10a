"""A deck as one HTML file. It has the live lecture's screen, and the exported player for its figures."""

import gzip
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from math import inf
from string import Template
from typing import Any

from ..drawing.markup import stylesheet
from ..drawing.slides import slide_html
from ..export.formats import Export
from ..export.html_player import HtmlPlayer, player_markup, player_script, script_data
from ..export.page_motion import PageMotion
from ..widgets.lecture import Screen
from .deck import Deck, DeckSlide
from .filming import Film


def deck_html(deck: Deck, export: Export) -> bytes:
    here = files(__package__)
    screen_script, screen_styles = str(Screen._esm), str(Screen._css)  # noqa: SLF001
    script = screen_script + player_script() + here.joinpath("deck.js").read_text(encoding="utf-8")
    page = Template(here.joinpath("deck.html").read_text(encoding="utf-8")).substitute(
        title=escape(deck.title),
        is_light="true" if export.theme == "light" else "false",
        styles=stylesheet() + screen_styles,
        player=player_markup(),
        data=script_data([_slide_data(slide, export) for slide in deck.slides]),
        script=script,
        digest=b64encode(sha256(script.encode()).digest()).decode(),
    )
    return page.encode(errors="replace")


def _slide_data(slide: DeckSlide, export: Export) -> dict[str, Any]:
    return {
        "title": slide.title,
        "html": slide_html(slide.title, slide.blocks, slide.arrangement, inf),
        "notes": slide.notes,
        "arrangement": slide.arrangement,
        "fragments": slide.fragments,
        "isOptional": slide.is_optional,
        "figure": _figure_data(slide.film, export) if slide.film else None,
    }


def _figure_data(film: Film, export: Export) -> dict[str, Any]:
    """The frames are most of the file, so they are compressed."""
    player = HtmlPlayer(export.paint, 1, export.milliseconds)
    for k, (page, moves) in enumerate(film.frames):
        player.add(page, PageMotion(film.frames[k - 1].page, page) if moves else None)
    packed = b64encode(gzip.compress(script_data(player.film()).encode(), compresslevel=6, mtime=0)).decode()
    return {"due": film.due, "poses": film.poses, "stops": film.stops, "note": film.note, "packed": packed}
