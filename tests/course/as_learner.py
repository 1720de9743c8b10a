"""Model answers as a learner would type them, perhaps with a slip. Only such code is guarded and counted."""

import inspect
import linecache

from flycheap_edu.drawing.code import source_of


def retyped(model, *changes):
    """`changes` are old text, new text, old text, new text, and so on."""
    source = source_of(model)
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    filename = f"<cell {hash(source)}>"
    linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
    names = dict(vars(inspect.getmodule(model)))
    exec(compile(source, filename, "exec"), names)
    return names[model.__name__]
