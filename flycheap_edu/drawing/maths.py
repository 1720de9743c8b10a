"""Formulas within plain text. HTML gets them as MathML, which browsers draw themselves; all else gets Unicode."""

import re
from functools import lru_cache
from html import escape
from xml.etree import ElementTree

from ..libraries import latex2mathml

# Private-use letters, which no font or keyboard has. With no spaces in it, a formula is never split across lines.
OPEN, CLOSE, SPACE = "\ue000", "\ue001", "\ue002"
FORMULA = re.compile(f"{OPEN}([^{OPEN}{CLOSE}]*){CLOSE}")
DOLLARS = re.compile(r"\$([^$]+)\$")

TAGS = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "msup", "msub", "msubsup", "mfrac", "msqrt", "mstyle"}
TAGS |= {"mroot", "munder", "mover", "munderover", "mtable", "mtr", "mtd", "mpadded", "mphantom"}
ATTRIBUTES = {"stretchy", "mathvariant", "width", "displaystyle", "scriptlevel", "lspace", "rspace", "display"}
ATTRIBUTES |= {"accent", "columnalign", "linethickness", "fence", "form"}
RAISED = dict(zip("0123456789+−()/αεnki", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟᵅᵋⁿᵏⁱ", strict=True))
LOWERED = dict(zip("0123456789+−()ijkpn", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₚₙ", strict=True))
FRACTIONS = {"1/2": "½", "1/4": "¼"}
FUNCTIONS = ("log", "ln", "sin", "cos", "tan", "exp", "min", "max")
SPACED = set("+−=<>≤≥×∈∉∖→")


def maths(latex: str) -> str:
    r"""A formula, to put in a sentence or a panel.

    >>> plain("Inequality (2) is " + maths(r"(A + n\delta)^\alpha - A^\alpha < 1"))
    'Inequality (2) is (A + nδ)ᵅ − Aᵅ < 1'
    """
    return OPEN + latex.replace(" ", SPACE) + CLOSE


def with_maths(text: str) -> str:
    """Our own prose, with its formulas between dollar signs. Never give it a user's text."""
    return DOLLARS.sub(lambda found: maths(found[1]), text)


def typeset(text: str) -> str:
    """Text as HTML: escaped, but for its formulas."""
    pieces = FORMULA.split(text)
    pieces[0::2] = map(escape, pieces[0::2])
    pieces[1::2] = map(mathml, pieces[1::2])
    return "".join(pieces)


def plain(text: str) -> str:
    return FORMULA.sub(lambda found: _unicode(_tree(found[1])), text) if OPEN in text else text


@lru_cache(maxsize=512)
def _tree(latex: str) -> ElementTree.Element:
    """Only known tags survive, so even a name that imitates a formula stays harmless."""
    latex = latex.replace(SPACE, " ").replace("{aligned}", "{align*}")
    try:
        tree = ElementTree.fromstring(latex2mathml.convert(latex))
    except Exception:  # The converter's errors have no common class.
        tree = ElementTree.Element("math")
        ElementTree.SubElement(tree, "mtext").text = latex
    for node in tree.iter():
        tag = node.tag.rpartition("}")[2]
        node.tag = tag if tag in TAGS else "mrow"
        node.attrib = {name: value for name, value in node.attrib.items() if name in ATTRIBUTES}
        if node.tag == "mo" and node.text in tuple("()[]{}|") and "fence" not in node.attrib:
            node.set("stretchy", "false")
        if node.text == "\N{REVERSE SOLIDUS OPERATOR}":  # Few fonts have this one.
            node.tag = "mo"
            node.text = "\N{SET MINUS}"
        if node.tag == "mi" and node.text in FUNCTIONS:
            node.tag = "mo"
            node.attrib = {"lspace": "0.17em", "rspace": "0.17em"}
        if node.tag == "mo" and node.text in ("/", "|"):
            node.attrib |= {"lspace": "0", "rspace": "0"}
    return tree


def mathml(latex: str, displayed: bool = False) -> str:
    """A formula within a line, or on a line of its own."""
    markup = ElementTree.tostring(_tree(latex), encoding="unicode", short_empty_elements=False)
    return markup.replace('display="inline"', 'display="block"', 1) if displayed else markup


def _unicode(node: ElementTree.Element) -> str:
    parts = [_unicode(child) for child in node]
    match node.tag, parts:
        case "msup", [base, above]:
            return base + _shifted(above, RAISED, "^")
        case "msub", [base, below]:
            return base + _shifted(below, LOWERED, "_")
        case "msubsup", [base, below, above]:
            return base + _shifted(below, LOWERED, "_") + _shifted(above, RAISED, "^")
        case "mfrac", [above, below]:
            fraction = f"{_grouped(above)}/{_grouped(below)}"
            return FRACTIONS.get(fraction, fraction)
        case "msqrt", _:
            return "√" + _grouped("".join(parts))
        case "mspace", _:
            return " "
    text = node.text or ""
    if text in SPACED or text in FUNCTIONS:
        return f" {text} "
    return f"{text} " if text == "," else text + "".join(parts)


def _shifted(text: str, letters: dict[str, str], sign: str) -> str:
    text = text.replace(" ", "")
    if set(text) <= letters.keys():
        return "".join(letters[letter] for letter in text)
    return sign + _grouped(text)


def _grouped(text: str) -> str:
    return text if len(text) == 1 or text.isdigit() else f"({text})"
