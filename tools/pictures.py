"""The README's pictures. The screenshot needs Chromium.

Run it from the checkout: python -m tools.pictures
"""

from pathlib import Path

import flycheap_edu as fc
from tests.browser.jupyter import running_lab
from tests.browser.pointing import widget_on

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"

if __name__ == "__main__":
    groups = fc.Stepper(fc.example("random", 13), method="voronoi_groups")
    groups.export(FOLDER / "groups.gif", steps=range(1, 23), width=900)
    fc.LowerBoundLab(6, mode="free").export(FOLDER / "blow-up.png", width=1040)
    with running_lab() as lab:
        page = lab.run_cells(
            ["import flycheap_edu as fc\nstepper = fc.Stepper()\nstepper.step = 16\nstepper"], sidebar=True
        )
        widget = widget_on(page)
        page.wait_for_timeout(1000)
        widget.screenshot(path=FOLDER / "stepper.png")
