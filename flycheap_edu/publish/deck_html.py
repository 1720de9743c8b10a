"""A deck as one HTML file. It has the live lecture's screen, and the exported player for its figures."""

from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from math import inf
from string import Template
from typing import Any

from ..drawing.markup import stylesheet
from ..drawing.slides import slide_html
from ..drawing.svg import Paint
from ..export.formats import Export
from ..export.html_player import player_markup, player_script, script_data
from ..widgets.lecture import Screen
from .deck import Deck, DeckSlide
from .filming import Film
from .packing import packed


def deck_html(deck: Deck, export: Export) -> bytes:
    slides = [slide_data(slide, export.paint, export.milliseconds) for slide in deck.slides]
    return deck_page(deck.title, slides, export.theme).encode(errors="replace")


def deck_page(title: str, slides: list[dict[str, Any]], theme: str = "light", first_script: str = "") -> str:
    here = files(__package__)
    screen_script, screen_styles = str(Screen._esm), str(Screen._css)  # noqa: SLF001
    script = first_script + screen_script + player_script() + here.joinpath("deck.js").read_text(encoding="utf-8")
    return Template(here.joinpath("deck.html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        is_light="true" if theme == "light" else "false",
        styles=stylesheet() + screen_styles,
        player=player_markup(),
        data=script_data(slides),
        script=script,
        digest=b64encode(sha256(script.encode()).digest()).decode(),
    )


def slide_data(slide: DeckSlide, paint: Paint, milliseconds: float) -> dict[str, Any]:
    return {
        "title": slide.title,
        "html": slide_html(slide.title, slide.blocks, slide.arrangement, inf),
        "notes": slide.notes,
        "arrangement": slide.arrangement,
        "fragments": slide.fragments,
        "isOptional": slide.is_optional,
        "figure": _figure_data(slide.film, paint, milliseconds) if slide.film else None,
    }


def _figure_data(film: Film, paint: Paint, milliseconds: float) -> dict[str, Any]:
    frames = packed(film.frames, paint, milliseconds)
    return {"due": film.due, "poses": film.poses, "stops": film.stops, "note": film.note, "packed": frames}
