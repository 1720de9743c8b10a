"""A notebook's slides as plain data, once their cells have run."""

import re
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from ..drawing.prose import data_address
from ..drawing.slides import Arrangement, Block
from ..errors import InputError
from ..files.disk import FileName, as_path
from ..solvers.guard import describe_failure
from ..widgets.parts.talk import Page, Talk
from .filming import Film, can_film, film_of, still_of
from .html_tree import parse

ON_THE_WEB = re.compile(r'<img [^>]*?src="(https?://[^"]*)"[^>]*>')
WEB_NOTE = r"[The image \1 is on the web. Put it beside the notebook to have it here.]"


@dataclass(frozen=True)
class DeckSlide:
    title: str
    """In HTML, as `notes` are."""
    notes: str
    blocks: list[Block]
    arrangement: Arrangement
    fragments: int
    is_optional: bool
    film: Film | None

    @property
    def has_failed(self) -> bool:
        return any('class="fc-failure"' in block.html for block in self.blocks)


class Deck(NamedTuple):
    title: str
    slides: list[DeckSlide]


def read_deck(notebook: FileName, short: bool = False, chosen_only: bool = False) -> Deck:
    """`short` leaves out the optional slides, whose cells still run. `chosen_only` films no steps in between."""
    talk = Talk(notebook)
    slides = []
    try:
        for number, slide in enumerate(talk.slides):
            talk.ready_one()
            if not (short and slide.is_optional):
                slides.append(_recorded(talk.pages[number], talk.notes_html(number), chosen_only))
    finally:
        talk.close()
    if not slides:
        raise InputError("Every slide is optional, so the short path has none. Leave out --short.")
    return Deck(parse(slides[0].title).text.strip() or as_path(notebook).stem, slides)


def _recorded(page: Page, notes: str, chosen_only: bool) -> DeckSlide:
    blocks = [Block(fragment, ON_THE_WEB.sub(WEB_NOTE, html)) for fragment, html in page.blocks]
    due = page.figure_cell.fragment if page.figure_cell else 0
    film = None
    try:
        film = film_of(page, chosen_only)
        blocks += [Block(due, _stand_in(widget)) for widget in page.widgets if not can_film(widget)]
    except Exception as error:  # A cue can set anything, and a figure can run a user's code.
        blocks.append(Block(due, f'<pre class="fc-failure">This figure {escape(describe_failure(error))}</pre>'))
    arrangement = page.arrangement
    if page.widgets and not film:
        arrangement = "words"
    elif arrangement == "alone" and blocks:
        arrangement = "under"
    return DeckSlide(page.title, notes, blocks, arrangement, page.slide.fragments, page.slide.is_optional, film)


def _stand_in(widget: object) -> str:
    still = still_of(widget)
    if still:
        return f'<p><img alt="A picture of the widget" src="{data_address(*still)}"></p>'
    name = escape(type(widget).__name__)
    return f"<p><em>The live talk has a widget here ({name}), which needs Python.</em></p>"
