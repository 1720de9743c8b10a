"""A notebook's slides as a file to take away."""

from ..errors import InputError
from ..export.formats import Export
from ..files.disk import FileName, as_path, writing
from .deck import read_deck
from .deck_html import deck_html
from .deck_pdf import deck_pdf

FORMATS = {".html": deck_html, ".pdf": deck_pdf}


def write_deck(
    notebook: FileName, name: FileName, theme: str = "light", speed: float = 1, short: bool = False
) -> list[str]:
    """Returns a warning for each slide that shows an error."""
    path = as_path(name)
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        raise InputError(
            f"Cannot write slides to {path.name}. End the name in .html for a deck, or .pdf for a handout."
        )
    if suffix == ".pdf" and speed != 1:
        raise InputError("A handout does not move, so it has no speed. Leave that out, or export to .html.")
    export = Export(suffix, speed=speed, theme=theme)
    with writing(path) as file:
        deck = read_deck(notebook, short, chosen_only=suffix == ".pdf")
        file.write(FORMATS[suffix](deck, export))
    return [
        f"Slide {number} shows an error. Mend its cell, and export again."
        for number, slide in enumerate(deck.slides, 1)
        if slide.has_failed
    ]
