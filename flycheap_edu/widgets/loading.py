"""Reopening a saved scenario."""

from ..errors import InputError
from ..files.disk import FileName, as_path, read_bytes
from ..files.scenario import parse_scenario
from .document import Document
from .explorer import MapExplorer
from .lab import LowerBoundLab
from .planner import RoutePlanner
from .race import Race
from .stepper import Stepper

WIDGETS = {kind.__name__: kind for kind in (Stepper, MapExplorer, LowerBoundLab, RoutePlanner, Race)}


def load(path: FileName) -> Document:
    """The widget that was saved in this file, just as it was. The file's contents are never run as code."""
    name = as_path(path).name
    scenario = parse_scenario(read_bytes(path), name)
    if scenario["widget"] not in WIDGETS:
        raise InputError(f"{name} is for a {scenario['widget']!r}, which this version lacks. Upgrade flycheap_edu.")
    widget = WIDGETS[scenario["widget"]]()
    try:
        widget._wiring.wait_for(widget._open(scenario, name))
    except BaseException:
        widget.close()
        raise
    return widget
