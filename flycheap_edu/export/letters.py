"""How wide text is in DejaVu. A table stands in for the fonts, so that a page is laid out without matplotlib."""

import json
from functools import cache
from pathlib import Path

WIDTHS_FILE = Path(__file__).with_name("letter_widths.json")
"""Written by `tools/letter_widths.py`."""

EM = 2048
MONOSPACED = 1233
MISSING = 1229  # The box that stands for a letter which the font lacks.


def text_width(text: str, bold: bool, mono: bool) -> float:
    """In ems."""
    if mono:
        return len(text) * MONOSPACED / EM
    widths = _widths("bold" if bold else "regular")
    return sum(widths.get(letter, MISSING) for letter in text) / EM


@cache
def _widths(face: str) -> dict[str, int]:
    runs = json.loads(WIDTHS_FILE.read_bytes())[face]
    return {chr(code): width for first, run in runs.items() for code, width in enumerate(run, int(first))}
