"""MathML set in type, for a page that no browser draws. Lengths are in ems, of the look's size."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from ..export.fonts import has_glyph
from ..export.page import Writing
from .boxes import Box, arranged, in_a_column, in_a_row, padded
from .html_tree import Node

AXIS = 0.31
SCRIPT = 0.72
RELATIONS = set("=<>≤≥≠≈≡∼≪≫∈∉⊂⊆⊃⊇→←↦⇒⇐⇔⟹⟺⟶⩽⩾∣:")
SIGNS = set("+−±×·⋅∖⧵∪∩∧∨∘")
OPENINGS = set("([{⌈⌊⟨,")
LARGE = set("∑∏∫⋃⋂")
WITH_LIMITS = {"∑", "∏", "⋃", "⋂", "min", "max", "lim", "inf", "sup"}
ACCENTS = {"¯": "¯", "‾": "¯", "―": "¯", "^": "ˆ", "~": "˜", "˙": "˙", "→": "→"}
LOOKALIKES = str.maketrans({"-": "−", "⧵": "∖", "\u2061": "", "\u2062": ""})
SHARE_LEFT = {"left": 0, "center": 0.5, "right": 1}

# Tall brackets are drawn, within a unit square. Those that close are mirror images.
ARC = [(1 - np.sin(turn), (1 - np.cos(turn)) / 2) for turn in np.linspace(0.5, np.pi - 0.5, 15)]
HALF_BRACE = [(1, 0), (0.65, 0.02), (0.5, 0.07), (0.5, 0.42), (0.35, 0.48), (0, 0.5)]
BRACKETS = {
    "()": [(2 * x, (y - 0.06) / 0.88) for x, y in ARC],
    "[]": [(1, 0), (0.2, 0), (0.2, 1), (1, 1)],
    "⌈⌉": [(0.2, 0), (0.2, 1), (1, 1)],
    "⌊⌋": [(1, 0), (0.2, 0), (0.2, 1)],
    "{}": HALF_BRACE + [(x, 1 - y) for x, y in reversed(HALF_BRACE)],
    "||": [(0.5, 0), (0.5, 1)],
}


def formula(math: Node, look: Writing) -> Box:
    return _Setter(look, math.attributes.get("display") == "block").box(math)


class _Setter:
    def __init__(self, look: Writing, is_displayed: bool, is_script: bool = False) -> None:
        self.look = replace(look, italic=False)
        self.em = look.size
        self.is_displayed = is_displayed
        self.is_script = is_script

    def box(self, node: Node) -> Box:
        takes_limits = bool(node.elements) and self.is_displayed and node.elements[0].text in WITH_LIMITS
        match node.tag, node.elements:
            case "mi" | "mn" | "mo" | "mtext", _:
                return self._token(node)
            case "mspace", _:
                ems = re.fullmatch(r"(\d*\.?\d+)em", node.attributes.get("width", ""))
                return Box.blank(float(ems[1]) * self.em if ems else 0)
            case "mfrac", [above, below]:
                return self._fraction(above, below, node.attributes.get("linethickness") != "0")
            case "msqrt", inside:
                return self._root(self._row(inside))
            case "mroot", [inside, index]:
                return in_a_row([arranged([(self._script(index), 0, 0.5 * self.em)]), self._root(self.box(inside))])
            case "msup", [base, above] if above.text in ("′", "″"):  # A prime is raised already.
                return self._row([base, above])
            case "msup", [base, above]:
                return self._scripts(base, Node(), above)
            case "msub" | "munder", [base, below]:
                return (self._limits if takes_limits or node.tag == "munder" else self._scripts)(base, below, Node())
            case "msubsup" | "munderover", [base, below, above]:
                return (self._limits if takes_limits or node.tag == "munderover" else self._scripts)(base, below, above)
            case "mover", [base, above]:
                return self._accented(base, above.text) if above.text in ACCENTS else self._limits(base, Node(), above)
            case "mtable", rows:
                return self._table(rows)
            case "mphantom", inside:
                return replace(self._row(inside), ink=Box.blank().ink)
        return self._row(node.elements)

    def _token(self, node: Node) -> Box:
        text = node.text if node.tag == "mtext" else node.text.translate(LOOKALIKES)
        text = "".join(letter if has_glyph(letter) else unicodedata.normalize("NFKC", letter) for letter in text)
        if text in LARGE and self.is_displayed:
            return self._on_axis(Box.of_text(text, replace(self.look, size=1.5 * self.em)))
        is_variable = node.tag == "mi" and len(text) == 1 and node.attributes.get("mathvariant") != "normal"
        is_upright = not is_variable or not text.isalpha() or "Α" <= text <= "Ω" or not has_glyph(text, italic=True)
        box = Box.of_text(text, replace(self.look, italic=not is_upright))
        return box if is_upright else replace(box, width=box.width + 0.04 * self.em)

    def _row(self, nodes: list[Node]) -> Box:
        boxes = [self.box(node) for node in nodes]
        reach = max((max(box.above - AXIS * self.em, box.below + AXIS * self.em) for box in boxes), default=0)
        spaced = []
        for k, (node, box) in enumerate(zip(nodes, boxes, strict=True)):
            if node.tag == "mo" and node.attributes.get("stretchy") != "false" and reach > 0.85 * self.em:
                box = self._bracket(node.text, reach) or box
            before, after = self._spaces(nodes, k)
            spaced += [Box.blank(before * self.em), box, Box.blank(after * self.em)]
        return in_a_row(spaced)

    def _spaces(self, nodes: list[Node], k: int) -> tuple[float, float]:
        node = nodes[k]
        while node.tag in ("msub", "msup", "msubsup", "munder", "munderover") and node.elements:
            node = node.elements[0]
        text = node.text.translate(LOOKALIKES)
        previous = nodes[k - 1].text.translate(LOOKALIKES) if k else "("
        follows_a_term = previous not in RELATIONS | SIGNS | OPENINGS
        if node.tag in ("mo", "mi") and (text in LARGE or (len(text) > 1 and text.isalpha())):
            is_called = k + 1 < len(nodes) and nodes[k + 1].text.startswith("(")
            return 0.17 if follows_a_term else 0, 0 if is_called else 0.17
        if self.is_script or node.tag not in ("mo", "mi"):
            return 0, 0
        if text in RELATIONS:
            return 0.25, 0.25
        if text in SIGNS and follows_a_term:
            return 0.18, 0.18
        return 0, 0.17 if text in (",", ";") else 0

    def _bracket(self, letter: str, reach: float) -> Box | None:
        pair = next((pair for pair in BRACKETS if letter in tuple(pair)), None)
        if pair is None:
            return None
        outline = [(x if letter == pair[0] else 1 - x, y) for x, y in BRACKETS[pair]]
        points = [((0.1 + 0.3 * x) * self.em, AXIS * self.em + (2 * y - 1) * reach) for x, y in outline]
        return replace(Box.of_line(points, self.look), width=0.5 * self.em)

    def _script(self, node: Node) -> Box:
        return _Setter(replace(self.look, size=SCRIPT * self.em), False, is_script=True).box(node)

    def _scripts(self, base: Node, below: Node, above: Node) -> Box:
        body = self.box(base)
        drop = max((0.3 if above.tag else 0.2) * self.em, body.below - 0.1 * self.em) if below.tag else 0
        rise = max(0.42 * self.em, body.above - 0.38 * self.em) if above.tag else 0
        left = body.width + 0.02 * self.em
        return arranged([(body, 0, 0), (self._script(below), left, -drop), (self._script(above), left, rise)])

    def _limits(self, base: Node, below: Node, above: Node) -> Box:
        body = self.box(base)
        under = self._script(below)
        over = self._script(above)
        gap = 0.06 * self.em
        return _centred([(body, 0), (under, -body.below - gap - under.above), (over, body.above + gap + over.below)])

    def _accented(self, base: Node, mark: str) -> Box:
        body = self.box(base)
        if ACCENTS[mark] == "¯":
            return _centred([(body, 0), (self._rule(body.width), body.above + 0.08 * self.em)])
        rise = body.above - (0.15 if mark == "→" else 0.6) * self.em
        return _centred([(body, 0), (Box.of_text(ACCENTS[mark], self.look), rise)])

    def _fraction(self, above: Node, below: Node, has_rule: bool) -> Box:
        part = _Setter(self.look, False).box if self.is_displayed else self._script
        top = part(above)
        bottom = part(below)
        axis = AXIS * self.em
        gap = 0.12 * self.em
        width = max(top.width, bottom.width) + gap
        rule = self._rule(width) if has_rule else Box.blank(width)
        whole = _centred([(top, axis + gap + top.below), (rule, axis), (bottom, axis - gap - bottom.above)])
        return padded(whole, width + 2 * gap, 0.5)

    def _root(self, inside: Box) -> Box:
        em = self.em
        top = inside.above + 0.1 * em
        tick = [(0.05 * em, 0.3 * em), (0.17 * em, 0.37 * em), (0.33 * em, -inside.below), (0.58 * em, top)]
        sign = Box.of_line([*tick, (0.68 * em + inside.width, top)], self.look)
        return arranged([(sign, 0, 0), (inside, 0.62 * em, 0)])

    def _table(self, rows: list[Node]) -> Box:
        cells = [
            [(self.box(cell), cell.attributes.get("columnalign", "center")) for cell in row.elements] for row in rows
        ]
        columns = range(max(map(len, cells), default=0))
        widths = [max(row[k][0].width for row in cells if k < len(row)) for k in columns]
        lines = []
        for row in cells:
            boxes = []
            for width, (box, side) in zip(widths, row, strict=False):
                gap = Box.blank(0 if side == "right" else 0.8 * self.em)  # In an alignment, the relation follows.
                boxes += [padded(box, width, SHARE_LEFT.get(side, 0.5)), gap]
            lines += [in_a_row(boxes[:-1]), Box.blank(0, 0.4 * self.em)]
        return self._on_axis(in_a_column(lines[:-1]))

    def _rule(self, width: float) -> Box:
        return Box.of_line([(0, 0), (width, 0)], self.look)

    def _on_axis(self, box: Box) -> Box:
        return arranged([(box, 0, AXIS * self.em - (box.above - box.below) / 2)])


def _centred(parts: list[tuple[Box, float]]) -> Box:
    """Boxes, each with how far up it goes."""
    width = max(box.width for box, _ in parts)
    return arranged((box, (width - box.width) / 2, up) for box, up in parts)
