"""HTML as a tree, however its tags are left open."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

VOID = ("br", "col", "hr", "img", "input", "link", "meta", "wbr")
UNSEEN = ("script", "style", "template")
MOST_DEPTH = 60


@dataclass
class Node:
    """Text has no tag."""

    tag: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    data: str = ""

    @property
    def text(self) -> str:
        return self.data + "".join(child.text for child in self.children)

    @property
    def elements(self) -> list["Node"]:
        return [child for child in self.children if child.tag]


def parse(html: str) -> Node:
    builder = _Builder()
    builder.feed(html)
    builder.close()
    return builder.open[0]


class _Builder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Node("div")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        node = Node(tag, {name: value or "" for name, value in attrs})
        if tag not in UNSEEN:
            self.open[-1].children.append(node)
        if tag not in VOID and len(self.open) < MOST_DEPTH:
            self.open.append(node)

    def handle_endtag(self, tag: str) -> None:
        depths = [depth for depth, node in enumerate(self.open) if depth and node.tag == tag]
        if depths:
            del self.open[depths[-1] :]

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(Node(data=data))
