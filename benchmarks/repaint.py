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
stepper = fc.Stepper(fc.example("random", 200), fc.PowerCost(3), method={method!r}, motion={motion})
stepper.step = len(stepper.trace) // 2
stepper
"""
# From the click to the frame after the last change that it causes in the page.
TIME_CLICKS = """async (clicks) => {
    const output = document.querySelector(".jp-OutputArea-output:has(.bqplot)"), times = [];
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


# For each click: the time to the frame after the picture's first change. Also the frame rate, idle and in motion.
TIME_MOTIONS = """async (clicks) => {
    const output = document.querySelector(".jp-OutputArea-output:has(.bqplot)"), delays = [];
    const picture = output.querySelector(".fc-canvas") ?? output.querySelector(".bqplot");
    const frame = () => new Promise(requestAnimationFrame);
    const count = async (goOn) => {
        const began = await frame();
        let frames = 0, now = began;
        while (goOn(now - began)) { now = await frame(); frames++; }
        return [frames, now - began];
    };
    const idle = await count((time) => time < 2000), moving = [0, 0];
    for (let i = 0; i < clicks; i++) {
        const changed = new Promise((done) => {
            const watcher = new MutationObserver(() => { watcher.disconnect(); done(); });
            watcher.observe(picture, { subtree: true, attributes: true, childList: true });
            setTimeout(done, 1000);
        });
        const clicked = performance.now();
        output.querySelector('button[title^="Next"]').click();
        await changed;
        await frame();
        await new Promise((done) => setTimeout(done));
        delays.push(performance.now() - clicked);
        (await count(() => output.querySelector(".fc-motion"))).forEach((value, k) => { moving[k] += value; });
        await count((time) => time < 200);
    }
    return [delays, (moving[0] / moving[1]) / (idle[0] / idle[1])];
}"""


def settled_page(lab, cell: str):
    page = lab.run_cells([cell])
    page.wait_for_selector(".bqplot path.dot", state="attached")
    page.locator(".jp-OutputArea-output").last.scroll_into_view_if_needed()
    page.wait_for_timeout(1500)
    return page


def delay_and_frame_rate(lab, cell: str) -> tuple[float, float]:
    delays, rate = settled_page(lab, cell).evaluate(TIME_MOTIONS, 14)
    lab.close_pages()
    return median(delays[3:]), rate


def motions() -> Iterator[Row]:
    with running_lab() as lab:
        bare, _ = delay_and_frame_rate(lab, BARE)
        for method in STORIES:
            delay, rate = delay_and_frame_rate(lab, STEPPER.format(method=method, motion=True))
            ratio = delay / bare
            yield Row(
                f"Click to first change, `{method}`", "A bare figure", f"{ratio:.1f} times as long", "1.5", ratio <= 1.5
            )
            yield Row("Its frame rate in motion", "An idle page", f"{rate:.2f} times", "0.8", rate >= 0.8)


def milliseconds_to_repaint(lab, cell: str) -> float:
    times = settled_page(lab, cell).evaluate(TIME_CLICKS, 24)
    lab.close_pages()
    return median(times[3:])


def repaints() -> Iterator[Row]:
    with running_lab() as lab:
        bare = milliseconds_to_repaint(lab, BARE)
        for method in STORIES:
            ratio = milliseconds_to_repaint(lab, STEPPER.format(method=method, motion=False)) / bare
            yield Row(f"Click to repaint, `{method}`", "A bare figure", f"{ratio:.1f} times as long", "2", ratio <= 2)
