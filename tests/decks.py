"""Small notebooks to give as talks."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook


def _metadata(role, tags, cues):
    return {"slideshow": {"slide_type": role}, "tags": list(tags), "flycheap": cues}


def words(source, role="", tags=(), **cues):
    return new_markdown_cell(source, metadata=_metadata(role, tags, cues))


def code(source, role="", tags=(), **cues):
    return new_code_cell(source, metadata=_metadata(role, tags, cues))


def deck(folder, *cells, name="deck.ipynb"):
    nbformat.write(new_notebook(cells=list(cells)), folder / name)
    return folder / name
