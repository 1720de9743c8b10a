"""A notebook's Markdown as HTML that stands alone: formulas are MathML, images are inside it, and scripts are gone."""

import mimetypes
from base64 import b64encode
from collections.abc import Callable, Mapping
from html import escape, unescape
from html.parser import HTMLParser
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import mistune
from mistune.plugins.math import math

from .code import python_html
from .maths import ATTRIBUTES as MATH_ATTRIBUTES
from .maths import TAGS as MATH_TAGS
from .maths import mathml

BLOCKS = "blockquote center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary ul"
INLINES = "a b br code del em font i img kbd mark s small span strong sub sup u"
TABLES = "table tbody td tfoot th thead tr"
TAGS = MATH_TAGS | set(f"{BLOCKS} {INLINES} {TABLES}".split())
ATTRIBUTES = MATH_ATTRIBUTES | {"align", "alt", "color", "colspan", "height", "rowspan", "start", "style", "title"}
VOID = ("br", "hr", "img")
MOST_IMAGE_BYTES = 20_000_000

Relink = Callable[[str], str | None]
"""From a link beside the notebook to the address that it should have, or to None if it leads nowhere."""


def _maths(md: Any) -> None:
    math(md)
    md.inline.register("inline_display", r"\$\$(?P<displayed>[\s\S]+?)\$\$", _displayed, before="inline_math")
    md.renderer.register("inline_math", lambda _, latex: mathml(latex))
    md.renderer.register("block_math", lambda _, latex: mathml(latex, displayed=True))


def _displayed(_: Any, found: Any, state: Any) -> int:
    state.append_token({"type": "block_math", "raw": found.group("displayed")})
    return int(found.end())


class _Renderer(mistune.HTMLRenderer):
    def block_code(self, code: str, info: str | None = None) -> str:
        return python_html(code.rstrip()) if info == "python" else super().block_code(code, info)


_markdown = mistune.create_markdown(renderer=_Renderer(escape=False), plugins=["table", "strikethrough", _maths])


def prose_html(
    text: str, folder: Path, attachments: Mapping[str, Any] | None = None, relink: Relink | None = None
) -> str:
    """`folder` is where the images that it names are."""
    cleaner = _Cleaner(folder, attachments or {}, relink)
    cleaner.feed(str(_markdown(text)))
    cleaner.close()
    return "".join(cleaner.parts)


def line_html(text: str, folder: Path) -> str:
    """One line, such as a title, which is no paragraph and starts no list."""
    return prose_html(f"# {text}", folder).strip().removeprefix("<h1>").removesuffix("</h1>")


def data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{b64encode(content).decode()}"


class _Cleaner(HTMLParser):
    """Known tags stay, and are closed if they were left open. Any other is shown as the text that it is."""

    def __init__(self, folder: Path, attachments: Mapping[str, Any], relink: Relink | None) -> None:
        super().__init__()
        self.folder = folder
        self.attachments = attachments
        self.relink = relink
        self.parts: list[str] = []
        self._open: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in TAGS:
            self.handle_data(unescape(self.get_starttag_text() or ""))
            return
        given = {name: value or "" for name, value in attrs}
        kept = {name: value for name, value in given.items() if name in ATTRIBUTES}
        if tag == "img":
            source = self._image(given.get("src", ""))
            if not source:
                self.handle_data(f"[The image {given.get('src', '')} was not found beside the notebook.]")
                return
            kept["src"] = source
        if tag == "a" and given.get("href", "").startswith(("http://", "https://", "mailto:")):
            kept |= {"href": given["href"], "target": "_blank", "rel": "noopener"}
        elif tag == "a" and self.relink and (address := self.relink(given.get("href", ""))):
            kept["href"] = address
        self.parts.append(f"<{tag}" + "".join(f' {name}="{escape(value)}"' for name, value in kept.items()) + ">")
        if tag not in VOID:
            self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag not in TAGS:
            self.handle_data(f"</{tag}>")
        while tag in self._open:
            closed = self._open.pop()
            self.parts.append(f"</{closed}>")
            if closed == tag:
                break

    def handle_data(self, data: str) -> None:
        self.parts.append(escape(data, quote=False))

    def close(self) -> None:
        super().close()
        self.parts += [f"</{tag}>" for tag in reversed(self._open)]

    def _image(self, source: str) -> str:
        if source.startswith(("data:image/", "http://", "https://")):
            return source
        if source.startswith("attachment:"):
            bundle = self.attachments.get(unquote(source.removeprefix("attachment:")), {})
            return next((f"data:{kind};base64,{''.join(data)}" for kind, data in bundle.items()), "")
        try:
            path = self.folder / unquote(urlsplit(source).path)
            kind = mimetypes.guess_type(path.name)[0] or ""
            if kind.startswith("image/") and path.stat().st_size <= MOST_IMAGE_BYTES:
                return data_address(kind, path.read_bytes())
        except (OSError, ValueError):
            pass
        return ""
