"""A structure made of a learner's methods, with ours in place of the rest."""

import dis
from collections.abc import Callable
from typing import Any

from ...errors import InputError

IDLE_INSTRUCTIONS = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}


def is_blank(function: Any) -> bool:
    """Whether it is still a stub: a docstring, with at most `...`, `pass` or `return None`."""
    if not hasattr(function, "__code__"):
        return False
    steps = list(dis.get_instructions(function))
    return all(step.opname in IDLE_INSTRUCTIONS and step.argval in (None, ..., 0) for step in steps)


def assemble(model: type, *methods: Callable[..., Any]) -> type:
    """A subclass of `model` with your functions as its methods of the same names. Ours stand in for blank ones.

    >>> from flycheap_edu.course.projects import Groups
    >>> def insert(self, p): ...
    >>> assemble(Groups, insert).insert is Groups.insert
    True
    """
    if not isinstance(model, type):
        raise InputError(f"{model!r} is not a class. Give the project's class first: assemble(Groups, insert).")
    known = [name for name in vars(model) if not name.startswith("_")]
    for method in methods:
        if getattr(method, "__name__", None) not in known:
            raise InputError(f"{model.__name__} has no method like {method!r}. Give functions named as in {known}.")
    written = {method.__name__: method for method in methods if not is_blank(method)}
    return type("Mine" if written else "Ours", (model,), written)
