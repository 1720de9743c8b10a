"""Small chores on ipywidgets' controls."""

from collections.abc import Iterator, Sequence
from typing import Any

from ipywidgets import DOMWidget, HBox, Widget

from .hosts import Dropdown


def styled(widget: Any, *classes: str) -> Any:
    for name in classes:
        widget.add_class(name)
    return widget


def bar(*controls: DOMWidget) -> HBox:
    return styled(HBox(controls), "fc-bar")


def offer(menu: Dropdown, options: Sequence[tuple[str, Any]], value: Any) -> None:
    """Setting a menu's options resets it, so they are set only when they differ."""
    if tuple(options) != menu.options:
        menu.options = tuple(options)
    menu.value = value


def set_class(widget: DOMWidget, name: str, on: bool) -> None:
    if on:
        widget.add_class(name)
    else:
        widget.remove_class(name)


def show_if(widget: DOMWidget, shown: bool) -> None:
    """Hidden parts stay among the children, where `close` finds them."""
    set_class(widget, "fc-hidden", not shown)


def parts_of(widget: Widget) -> list[Widget]:
    """Children, layouts, styles, marks and scales, to any depth, each once."""
    return list(dict.fromkeys(_descendants(widget)))


def _descendants(widget: Widget) -> Iterator[Widget]:
    for key in widget.keys:
        for member in _members(getattr(widget, key)):
            if isinstance(member, Widget):
                yield member
                yield from _descendants(member)


def _members(value: Any) -> Sequence[Any]:
    if isinstance(value, dict):
        return list(value.values())
    return value if isinstance(value, list | tuple) else [value]
