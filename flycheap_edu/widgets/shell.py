"""What every widget has: a frame, a caption that also shows errors, and a `close` that frees everything."""

from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from threading import RLock
from typing import Any

from ipywidgets import HTML, Button, DOMWidget, Dropdown, HBox, VBox, Widget
from traitlets import Bool

from ..model.errors import InputError
from .browser import Remote

VERDICTS = {
    None: ("", ""),
    True: (" fc-right-answer", "<b>✓ Right.</b> "),
    False: (" fc-wrong-answer", "<b>✗ Not quite.</b> "),
}


class Shell(VBox):
    large = Bool(False, help="Whether type and marks are sized for a projector.")

    def __init__(self, label: str, large: bool = False) -> None:
        super().__init__()
        self.observe(lambda change: set_class(self, "fc-large", change.new), "large")
        self.large = bool(large)
        self.add_class("fc-widget")
        self._remote = Remote(label=label)
        self._caption = styled(HTML(), "fc-caption")
        self._lock = RLock()  # A kernel may run a click on one thread while a cell runs on another.
        self._syncing = False
        self._waiting: dict[Widget, Callable[[], object]] = {}
        self._echoes = 0
        self._remote.handlers["echo"] = self._guarded(self._echoed)

    def _lay_out(self, *rows: DOMWidget) -> None:
        self.children = (*rows, self._remote)

    def _say(self, text: str, problem: bool = False, verdict: bool | None = None) -> None:
        """A `verdict` says whether a learner's answer was right."""
        tone, opening = VERDICTS[verdict]
        self._caption.value = f'<div class="fc-sentence{" fc-problem" * problem}{tone}">{opening}{escape(text)}</div>'

    def _guarded(self, action: Callable[..., object]) -> Callable[..., None]:
        """`action` as a callback. Its errors show in the caption, for otherwise only a log would get them."""

        def callback(*arguments: Any) -> None:
            with self._lock:
                if self._syncing:
                    return
                try:
                    action(*arguments)
                except InputError as error:
                    self._recover(str(error))
                except KeyboardInterrupt:
                    self._recover("Interrupted. Everything is as it was before.")
                except Exception as error:
                    self._recover(f"That failed unexpectedly ({type(error).__name__}: {error}).")
                    raise

        return callback

    def _recover(self, message: str) -> None:
        self._refresh()
        self._say(message, problem=True)

    def _refresh(self) -> None:
        """Make the controls and the pictures agree with the widget's state."""
        with self._quietly():
            self._show()

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Changes made in here are the widget's own, so they set off no callbacks."""
        with self._lock:
            was_syncing, self._syncing = self._syncing, True
            try:
                yield
            finally:
                self._syncing = was_syncing

    def _show(self) -> None:
        raise NotImplementedError

    def _button(self, tooltip: str, action: Callable[[], object], icon: str = "", text: str = "") -> Button:
        button = Button(description=text, icon=icon, tooltip=tooltip)
        button.on_click(self._guarded(lambda _: action()))
        return button if text else styled(button, "fc-icon")

    def _on_change(self, control: Widget, action: Callable[[Any], object], trait: str = "value") -> None:
        """Call `action` with each value that the user gives the control."""
        control.observe(self._guarded(lambda change: action(change.new)), trait)

    def _on_settled(self, control: Widget, action: Callable[[Any], object]) -> None:
        """Like `_on_change`, for slow actions: of a burst of values from the browser, only the last is acted on.

        Each value waits for an echo from the browser, which arrives behind all the values that are already queued.
        """

        def changed(value: Any) -> None:
            if "value" not in control._property_lock:  # Code set it, so no browser need be listening.
                action(value)
                return
            self._waiting[control], self._echoes = lambda: action(value), self._echoes + 1
            self._remote.send({"echo": self._echoes})

        self._on_change(control, changed)

    def _echoed(self, echo: int) -> None:
        while echo == self._echoes and self._waiting:
            self._waiting.pop(next(iter(self._waiting)))()

    def close(self) -> None:
        """Remove the widget and free all its parts."""
        parts = list(dict.fromkeys(_parts(self))) if self.comm else []
        super().close()
        for part in parts:
            part.close()

    def _still(self) -> bytes | None:
        """A PNG of the widget as it is."""
        return None

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The live widget, and a picture of it for viewers that have no kernel."""
        bundle = super()._repr_mimebundle_(**options)
        still = self._still() if self.comm else None
        return dict(bundle) | ({"image/png": b64encode(still).decode()} if still else {})

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell in Jupyter to use it>"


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
    (widget.add_class if on else widget.remove_class)(name)


def show_if(widget: DOMWidget, shown: bool) -> None:
    """Hidden parts stay among the children, where `close` finds them."""
    set_class(widget, "fc-hidden", not shown)


def _parts(widget: Widget) -> Iterator[Widget]:
    """Children, layouts, styles, marks and scales, to any depth."""
    for key in widget.keys:
        value = getattr(widget, key)
        members = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else [value]
        for member in members:
            if isinstance(member, Widget):
                yield member
                yield from _parts(member)
