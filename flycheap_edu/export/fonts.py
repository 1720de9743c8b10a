"""Matplotlib's own copy of DejaVu, so that a page looks the same on every machine."""

from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.font_manager import FontProperties, get_font


@cache
def font_file(bold: bool, mono: bool, italic: bool = False) -> Path:
    family = "DejaVuSansMono" if mono else "DejaVuSans"
    face = ("Bold" if bold else "") + ("Oblique" if italic else "")
    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"{family}-{face}.ttf" if face else f"{family}.ttf")


def has_glyph(letter: str, italic: bool = False) -> bool:
    return bool(get_font(font_file(False, False, italic)).get_char_index(ord(letter)))


@cache
def font_for(bold: bool, mono: bool, italic: bool, size: float) -> FontProperties:
    return FontProperties(fname=font_file(bold, mono, italic), size=size)
