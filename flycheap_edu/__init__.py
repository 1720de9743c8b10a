"""Widgets and solvers that teach "Fly Cheaply: On the Minimum Fuel Consumption Problem".

The paper is by Timothy M. Chan, Alon Efrat and Sariel Har-Peled.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .files.examples import example
from .files.real import real_airports
from .maps.chart import cheapest_path_map
from .maps.lower_bound import LowerBound
from .model.airports import Airports
from .model.costs import GeneralCost, PowerCost, RadialCost
from .model.errors import InputError
from .model.wind import WindCost
from .solvers.methods import solve, trace

if TYPE_CHECKING:
    from .widgets.explorer import MapExplorer
    from .widgets.lab import LowerBoundLab
    from .widgets.stepper import Stepper

__all__ = [
    "Airports",
    "GeneralCost",
    "InputError",
    "LowerBound",
    "LowerBoundLab",
    "MapExplorer",
    "PowerCost",
    "RadialCost",
    "Stepper",
    "WindCost",
    "cheapest_path_map",
    "example",
    "real_airports",
    "solve",
    "trace",
]

# Loaded on first use, so that a script that only solves imports no widget library.
_LAZY = {"LowerBoundLab": "widgets.lab", "MapExplorer": "widgets.explorer", "Stepper": "widgets.stepper"}


def __getattr__(name: str) -> Any:
    if name in _LAZY:
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
