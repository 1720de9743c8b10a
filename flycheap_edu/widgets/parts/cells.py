"""Running a notebook's code cells for a lecture, and catching what each one shows."""

import ast
import linecache
import sys
from base64 import b64decode
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from html import escape
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import Any, TypeAlias

from IPython import get_ipython
from IPython.core.formatters import DisplayFormatter
from IPython.core.inputtransformer2 import TransformerManager
from IPython.display import display
from IPython.utils.capture import capture_output
from ipywidgets import Widget, widget_serialization

from ...drawing.prose import data_address, prose_html
from ...solvers.guard import describe_failure
from .hosts import WIDGET_VIEW

MOST_PRINTED = 5_000

Output: TypeAlias = str | Widget
"""HTML, or a live widget."""

_serial = count(1)


class Cells:
    """The cells share one namespace, and run in the notebook's folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.namespace: dict[str, Any] = {"__name__": "__main__", "display": display, "get_ipython": get_ipython}

    def run(self, source: str) -> list[Output]:
        """A failure is one more output, so that the rest of the talk goes on."""
        last: list[Output] = []
        with self._in_folder(), capture_output() as captured:
            try:
                last += self._outputs_of(self._execute(source))
            except (Exception, SystemExit) as error:
                last.append(f'<pre class="fc-failure">This cell {escape(describe_failure(error))}</pre>')
            plots = _take_plots()
        printed = [_preformatted(captured.stdout)] if captured.stdout.strip() else []
        # An update replaces the output with its id, in its place.
        bundles = {(each.transient or {}).get("display_id", k): each.data for k, each in enumerate(captured.outputs)}
        displayed = [self._output_of(bundle) for bundle in bundles.values()]
        return [output for output in (*printed, *displayed, *plots, *last) if output]

    def _execute(self, source: str) -> Any:
        """The value of the cell's last line, if that is an expression."""
        python = TransformerManager().transform_cell(source)
        name = f"<slide cell {next(_serial)}>"
        linecache.cache[name] = (len(python), None, python.splitlines(keepends=True), name)
        tree = ast.parse(python, name)
        ending = tree.body[-1] if tree.body else None
        if not isinstance(ending, ast.Expr) or source.rstrip().endswith(";"):
            exec(compile(tree, name, "exec"), self.namespace)
            return None
        tree.body.pop()
        exec(compile(tree, name, "exec"), self.namespace)
        return eval(compile(ast.Expression(ending.value), name, "eval"), self.namespace)

    def _outputs_of(self, value: Any) -> list[Output]:
        if value is None:
            return []
        if isinstance(value, Widget):
            return [value]
        shell = get_ipython()
        bundle, _ = (shell.display_formatter if shell else DisplayFormatter()).format(value)
        return [self._output_of(bundle)]

    def _output_of(self, bundle: Mapping[str, Any]) -> Output:
        if WIDGET_VIEW in bundle:
            widget = widget_serialization["from_json"](f"IPY_MODEL_{bundle[WIDGET_VIEW]['model_id']}", None)
            return widget if isinstance(widget, Widget) else ""
        if "text/html" in bundle:
            return "" if "fc-stand-in" in bundle["text/html"] else str(bundle["text/html"])
        if "image/svg+xml" in bundle:
            return _image("image/svg+xml", bundle["image/svg+xml"].encode())
        for kind in ("image/png", "image/jpeg", "image/gif"):
            if kind in bundle:
                return _image(kind, bundle[kind] if isinstance(bundle[kind], bytes) else b64decode(bundle[kind]))
        for kind in ("text/markdown", "text/latex"):
            if kind in bundle:
                return prose_html(bundle[kind], self.folder)
        return _preformatted(bundle["text/plain"]) if bundle.get("text/plain") else ""

    @contextmanager
    def _in_folder(self) -> Iterator[None]:
        sys.path.insert(0, str(self.folder))
        try:
            with chdir(self.folder):
                yield
        finally:
            sys.path.remove(str(self.folder))


def _take_plots() -> list[Output]:
    """The pyplot figures that the cell left open."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    plots: list[Output] = []
    for number in pyplot.get_fignums() if pyplot else ():
        assert pyplot
        file = BytesIO()
        pyplot.figure(number).savefig(file, format="png", dpi=150, bbox_inches="tight")
        pyplot.close(number)
        plots.append(_image("image/png", file.getvalue()))
    return plots


def _image(kind: str, content: bytes) -> str:
    return f'<p><img alt="A picture that the slide\'s code made" src="{data_address(kind, content)}"></p>'


def _preformatted(text: str) -> str:
    return f"<pre>{escape(text.rstrip()[:MOST_PRINTED])}</pre>"
