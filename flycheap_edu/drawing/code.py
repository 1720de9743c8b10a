"""Python source as coloured HTML."""

import inspect
from html import escape
from textwrap import dedent
from typing import Any

from pygments.lexers.python import PythonLexer
from pygments.token import Comment, Keyword, Name, Number, String

from .palette import css_colour

COLOURS = ((Comment, "muted"), (String, "path"), (Keyword, "settled"), (Name.Function, "chosen"), (Number, "fresh"))


def source_of(function: Any) -> str:
    return dedent(inspect.getsource(function))


def python_html(source: str) -> str:
    def span(kind: Any, text: str) -> str:
        colour = next((colour for family, colour in COLOURS if kind in family), None)
        return f'<span style="color:{css_colour(colour)}">{escape(text)}</span>' if colour else escape(text)

    return f'<pre class="fc-python">{"".join(span(*token) for token in PythonLexer().get_tokens(source))}</pre>'
