"""This runs in the browser's Python, before the kernel. It makes each package arrive when it is first imported.

So a lesson downloads only what it uses, and whatever a student types or clicks still finds what it needs.
"""

import sys
from collections.abc import Callable, Mapping
from importlib import import_module, invalidate_caches
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


class OnDemand(MetaPathFinder, Loader):
    """The last place where Python looks for a module. `install` takes a package's name, and says if it arrived."""

    def __init__(self, package_of: Mapping[str, str], install: Callable[[str], bool]) -> None:
        self._package_of = dict(package_of)
        self._install = install

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """Asking whether a module exists downloads nothing."""
        return ModuleSpec(name, self) if name in self._package_of else None

    def exec_module(self, module: ModuleType) -> None:
        """The real module takes the place of this empty one."""
        name = module.__name__
        package = self._package_of[name]
        if not self._install(package):
            raise ImportError(f"{package} could not be downloaded. Check the connection, and try again.", name=name)
        del self._package_of[name]
        del sys.modules[name]
        invalidate_caches()
        import_module(name)


def import_bqplot_without_pandas() -> None:
    """bqplot imports pandas for dates and for its radar chart, and that takes longer than all the rest together."""
    put_off = {name: ModuleType(name) for name in ("pandas", "bqplot.plotting_widgets")}
    sys.modules.update(put_off)
    try:
        bqplot = import_module("bqplot")
    finally:
        for name in put_off:
            del sys.modules[name]
    vars(put_off["pandas"])["__getattr__"] = _from_pandas
    vars(bqplot)["__getattr__"] = _from_plotting_widgets


def warm_up() -> None:
    """If the student is still reading, import what the first cell will."""
    if import_module("IPython").get_ipython().execution_count == 1:
        import_module("flycheap_edu.widgets.stepper")


class _NoTimestamp:
    """bqplot asks of every ragged array whether it holds pandas' dates. Until pandas is loaded, it cannot."""


def _from_pandas(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    if name == "Timestamp" and "pandas" not in sys.modules:
        return _NoTimestamp
    return getattr(import_module("pandas"), name)


def _from_plotting_widgets(name: str) -> Any:
    if name != "Radar":
        raise AttributeError(f"module 'bqplot' has no attribute {name!r}")
    return import_module("bqplot.plotting_widgets").Radar
