"""How the things that every subject draws look. The colours that they name are in `drawing/palette.py`."""

from ..drawing.picture import Style

IN_S = Style("settled", fill="settled", marker="circle", legend="in S")
IN_T = Style("muted", fill="paper", marker="circle", legend="in T")
SOURCE = Style("paper", 1, fill="settled", marker="star", legend="source s")
TARGET = Style("ink", 1.5, marker="diamond", legend="target t")
TREE = Style("settled", 2.5, legend="tree", motion="draw")
PATH = Style("path", 8, opacity=0.6, legend="cheapest path", motion="draw")
CHOSEN = Style("chosen", 3, legend="pair (u, v)", motion="draw")
HALO = Style("chosen", 2, fill="chosen", fill_opacity=0.2, marker="circle")
DISK = Style("chosen", 1.2, fill="chosen", fill_opacity=0.1, motion="grow", beat=2)
