"""Pages as SVG. Every piece of text is escaped here."""

import re
from collections.abc import Callable
from html import escape

import numpy as np

from ..drawing.picture import Shape
from .page import Page, Writing

Paint = Callable[[str], str]
"""From a name in the palette to a colour."""

FONTS = {False: "'DejaVu Sans',Verdana,sans-serif", True: "'DejaVu Sans Mono',Menlo,Consolas,monospace"}
NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def svg(page: Page, paint: Paint, scale: float = 1) -> str:
    width, height = page.size
    paper = f'<rect width="{width:g}" height="{height:g}" fill="{paint("paper")}"/>'
    parts = "".join(svg_parts(page, paint))
    return f"{svg_opening(page, scale)}<title>{_safe(page.description)}</title>{paper}{parts}</svg>"


def svg_opening(page: Page, scale: float = 1) -> str:
    width, height = page.size
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" width="{width * scale:g}" '
        f'height="{height * scale:g}" role="img" font-family="{FONTS[False]}" stroke-linejoin="round">'
    )


def svg_parts(page: Page, paint: Paint) -> list[str]:
    """The page's elements in order. Each stands alone, so a player can share those that steps have in common."""
    parts = []
    for window in page.windows:
        x, y = window.corner
        width, height = window.size
        frame = f'<svg x="{x:g}" y="{y:g}" width="{width:g}" height="{height:g}">'
        parts += [f"{frame}{_path(shape, height, paint)}</svg>" for shape in window.shapes if len(shape.path)]
    return parts + [_text(writing, paint) for writing in page.writings if writing.text.strip()]


def _path(shape: Shape, height: float, paint: Paint) -> str:
    style = shape.style
    pieces = (np.column_stack([piece[:, 0], height - piece[:, 1]]) for piece in shape.pieces())
    moves = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in piece.tolist()) for piece in pieces if len(piece))
    fill = f'fill="{paint(style.fill)}" fill-opacity="{style.fill_opacity:g}"' if style.fill else 'fill="none"'
    ends = 'stroke-dasharray="4 4.5"' if style.dashed else 'stroke-linecap="round"'
    stroke = f'stroke="{paint(style.stroke)}" stroke-width="{style.width:.3g}"'
    return f'<path d="{moves}" {fill} {stroke} opacity="{style.opacity:g}" {ends}/>'


def _text(writing: Writing, paint: Paint) -> str:
    looks = f'font-size="{writing.size:g}" fill="{paint(writing.colour)}"' + ' font-weight="bold"' * writing.bold
    looks += f' font-family="{FONTS[True]}"' * writing.mono
    looks += f' stroke="{paint("paper")}" stroke-width="3" paint-order="stroke"' * writing.halo
    anchor = {0: "start", 0.5: "middle", 1: "end"}[writing.anchor]
    place = f'x="{writing.x:.1f}" y="{writing.baseline:.1f}" text-anchor="{anchor}"'
    return f'<text {place} style="white-space:pre" {looks}>{_safe(writing.text)}</text>'


def _safe(text: str) -> str:
    return escape(NOT_XML.sub(" ", text))
