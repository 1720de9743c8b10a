"""The README's pictures.

Run it from the checkout: python -m tools.pictures
"""

from pathlib import Path

import flycheap_edu as fc

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"

if __name__ == "__main__":
    fc.Stepper(front=True).export(FOLDER / "front.gif", steps=range(2, 31), width=900, speed=2, motion=True)
    fc.Stepper(method="voronoi_groups").export(
        FOLDER / "groups.gif", steps=range(1, 22), width=800, speed=1.5, motion=True
    )
    fc.MapExplorer(fc.example("random", 9), view="surface").export(FOLDER / "surface.png", width=1040)
    fc.LowerBoundLab(6, mode="free").export(FOLDER / "blow-up.png", width=1040)
