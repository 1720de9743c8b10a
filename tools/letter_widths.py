"""Write the table of letter widths that pages are laid out with: python -m tools.letter_widths"""

import json

from matplotlib.font_manager import get_font
from matplotlib.ft2font import LoadFlags

from flycheap_edu.export.fonts import font_file
from flycheap_edu.export.letters import EM, WIDTHS_FILE


def widths_of(bold: bool) -> dict[int, list[int]]:
    """In the font's own units, in runs of consecutive letters. Each run is filed under its first letter's code."""
    font = get_font(font_file(bold, mono=False))
    font.set_size(EM, 72)
    runs: dict[int, list[int]] = {}
    run: list[int] = []
    glyphs = font.get_charmap()
    for code, glyph in sorted(glyphs.items()):
        if code - 1 not in glyphs:
            run = runs[code] = []
        run.append(font.load_glyph(glyph, LoadFlags.NO_HINTING).linearHoriAdvance // 2**16)
    return runs


if __name__ == "__main__":
    table = {"regular": widths_of(bold=False), "bold": widths_of(bold=True)}
    WIDTHS_FILE.write_text(json.dumps(table, separators=(",", ":")) + "\n")
