"""Saved scenarios: a widget's state as a small JSON file. Opening one only ever builds known costs from numbers."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..arrays import is_precise
from ..errors import InputError
from ..model.airports import Airports
from ..model.costs import Cost, LandingFeeCost, PowerCost, ShortRangeCost
from ..model.fuel import FuelCost
from ..model.problem import Problem
from ..model.wind import WindCost
from ..tables.text import decode

FORMAT = "flycheap-scenario"
VERSION = 1
COSTS: dict[str, tuple[type[Cost], tuple[str, ...]]] = {
    "power": (PowerCost, ("alpha",)),
    "landing fee": (LandingFeeCost, ("fee",)),
    "short range": (ShortRangeCost, ("reach",)),
    "wind": (WindCost, ("wind", "airspeed", "alpha")),
    "fuel": (FuelCost, ("aircraft", "table")),
}


class Scenario(dict[str, Any]):
    def take(self, name: str, *kinds: type | None) -> Any:
        """A field that must be of one of these kinds."""
        if name not in self:
            raise InputError(f"its {name!r} is missing")
        if (None if self[name] is None else type(self[name])) not in kinds:
            raise InputError(f"its {name!r} is {str(self[name])[:40]}")
        return Scenario(self[name]) if isinstance(self[name], dict) else self[name]

    def optional(self, name: str, default: Any, *kinds: type | None) -> Any:
        """A field that older files lack. Unless `kinds` are given, it must be of the default's kind."""
        return self.take(name, *(kinds or [type(default)])) if name in self else default

    def airports(self) -> Airports:
        saved = self.take("airports", dict)
        names = saved.take("names", list)
        if "latlon" in saved:
            lat, lon = Airports(saved["latlon"]).points.T
            return Airports.from_latlon(lat, lon, names)
        airports = Airports(saved.take("points", list), names)
        airports.distortion = saved.take("distortion", float, int, None)
        return airports

    def cost(self) -> Cost:
        saved = self.take("cost", dict)
        if saved.take("kind", str) not in COSTS:
            raise InputError(f"its cost is of the unknown kind {saved['kind']!r}")
        kind, fields = COSTS[saved["kind"]]
        return kind(*(saved.take(field, str, list, float, int) for field in fields))

    def problem(self) -> Problem:
        return Problem.of(self.airports(), self.cost(), self.take("source", int), self.take("target", int, None))


def airports_json(airports: Airports) -> dict[str, Any]:
    if is_precise(airports.points):
        raise InputError(
            "A scenario holds floats, and these coordinates are mpmath numbers. Round them, or share the code."
        )
    if airports.latlon is not None:
        return {"names": airports.names, "latlon": airports.latlon}
    return {"names": airports.names, "points": airports.points, "distortion": airports.distortion}


def cost_json(cost: Cost) -> dict[str, Any]:
    for name, (kind, fields) in COSTS.items():
        if type(cost) is kind:
            return {"kind": name, **{field: getattr(cost, field) for field in fields}}
    raise InputError(
        "This cost is your own Python function, and a scenario holds no code, so that it is safe to open. "
        "Choose a cost from the menu, or share the notebook."
    )


def problem_json(problem: Problem) -> dict[str, Any]:
    cost = cost_json(problem.cost)
    airports = airports_json(problem.airports)
    return {"cost": cost, "source": problem.source, "target": problem.target, "airports": airports}


def scenario_bytes(widget: str, state: dict[str, Any]) -> bytes:
    """One field a line, so that the file is easy to read and to edit."""
    fields = {"format": FORMAT, "version": VERSION, "widget": widget, **state}
    lines = (
        f' "{name}": {json.dumps(value, allow_nan=False, default=lambda array: array.tolist())}'
        for name, value in fields.items()
    )
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def parse_scenario(data: bytes, name: str) -> Scenario:
    with opening(name):
        fields = json.loads(decode(data)[0], parse_constant=_refuse_constant)
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise InputError(f"{name} is not a saved scenario. Make one with a widget's .save(path), or its Files menu.")
    with opening(name):
        scenario = Scenario(fields)
        version = scenario.take("version", int)
        _ = scenario.take("widget", str)
        if version < 1:
            raise InputError(f"its version is {version}")
    if version > VERSION:
        raise InputError(
            f"{name} was saved in format {version} by a newer flycheap_edu; this one reads up to {VERSION}. Upgrade "
            "to open it."
        )
    return scenario


def _refuse_constant(word: str) -> None:
    raise InputError(f"it holds {word}")


@contextmanager
def opening(name: str) -> Iterator[None]:
    """Whatever goes wrong while a scenario's fields are put to use, the file is the cause."""
    try:
        yield
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError) as error:
        raise InputError(
            f"{name} is damaged: {str(error).rstrip('.')}. Save it again, or ask for a new copy."
        ) from error
