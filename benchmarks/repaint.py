"""Click to repaint in Chromium: each stepper at 200 airports, beside a bare bqplot figure."""

from collections.abc import Iterator
from statistics import median

from benchmarks.measuring import Row
from flycheap_edu.scenes.search.methods import STORIES
from tests.browser.jupyter import running_lab

BARE = """
import bqplot, ipywidgets, numpy as np
rng, ring = np.random.default_rng(0), np.exp(2j * np.pi * np.arange(6) / 6) / 40
scales = {axis: bqplot.LinearScale(min=0, max=1) for axis in "xy"}
points, polygons = bqplot.Scatter(scales=scales), bqplot.Lines(scales=scales, fill="inside", close_path=True)
def move(_=None):
    z = rng.random(200) + 1j * rng.random(200)
    with points.hold_sync():
        points.x, points.y = z.real, z.imag
    with polygons.hold_sync():
        polygons.x, polygons.y = (z[:, None] + ring).real, (z[:, None] + ring).imag
move()
button = ipywidgets.Button(tooltip="Next")
button.on_click(move)
ipywidgets.VBox([button, bqplot.Figure(marks=[polygons, points])])
"""
STEPPER = """
import flycheap_edu as fc
stepper = fc.Stepper(fc.example("random", 200), fc.PowerCost(3), method={method!r})
stepper.step = len(stepper.trace) // 2
stepper
"""
# From the click to the frame after the last change that it causes in the page.
TIME_CLICKS = """async (clicks) => {
    const output = document.querySelector(".jp-OutputArea-output"), times = [];
    const pause = (ms) => new Promise(done => setTimeout(done, ms));
    let painted = 0;
    new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => { painted = performance.now(); })))
        .observe(output, { subtree: true, attributes: true, childList: true });
    for (let i = 0; i < clicks; i++) {
        const clicked = performance.now();
        output.querySelector('button[title^="Next"]').click();
        while (painted < clicked || performance.now() - painted < 150) await pause(20);
        times.push(painted - clicked);
    }
    return times;
}"""


def milliseconds_to_repaint(lab, cell: str) -> float:
    page = lab.run_cells([cell])
    page.wait_for_selector(".bqplot path.dot", state="attached")
    page.wait_for_timeout(1500)
    times = page.evaluate(TIME_CLICKS, 24)
    lab.close_pages()
    return median(times[3:])


def repaints() -> Iterator[Row]:
    with running_lab() as lab:
        bare = milliseconds_to_repaint(lab, BARE)
        for method in STORIES:
            ratio = milliseconds_to_repaint(lab, STEPPER.format(method=method)) / bare
            yield Row(f"Click to repaint, `{method}`", "A bare figure", f"{ratio:.1f} times as long", "2", ratio <= 2)
