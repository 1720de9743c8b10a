"""The lecture in Chromium: its first slide beside an empty notebook in Voilà, and its slowest turn of the page."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from time import perf_counter

import nbformat

from benchmarks.measuring import Row
from tests.browser.jupyter import running_lab
from tests.server import PATIENCE, running_lecture, running_plain_jupyter

LOADS = 3
# From the key to the frame after the slide's number has changed and its figure, if it has one, is on show.
TIME_TURNS = """async () => {
    const lecture = document.querySelector(".fc-lecture"), times = [];
    const place = () => lecture.querySelector(".fc-folio").textContent.split(" / ");
    const frame = () => new Promise(requestAnimationFrame);
    const awaitsFigure = () => lecture.querySelector(".fc-slide:is(.fc-alone, .fc-under, .fc-beside)")
        && !lecture.querySelector(".fc-figure-frame:not(.fc-offstage)");
    while (place()[0] !== place()[1]) {
        const [before] = place(), pressed = performance.now();
        lecture.dispatchEvent(new KeyboardEvent("keydown", { key: ".", bubbles: true }));
        while (place()[0] === before) await frame();
        const changed = performance.now();
        while (awaitsFigure() && performance.now() - changed < 1000) await frame();
        await frame();
        const isHeldBack = awaitsFigure();  // A fragment will reveal it.
        times.push((isHeldBack ? changed : performance.now()) - pressed);
        await new Promise((done) => setTimeout(done, 500));
    }
    return times;
}"""


def seconds_until(page, address: str, selector: str) -> float:
    page.goto("about:blank")
    began = perf_counter()
    page.goto(address, wait_until="commit")
    page.wait_for_selector(selector, state="attached", timeout=PATIENCE * 1000)
    return perf_counter() - began


def lecture() -> Iterator[Row]:
    with running_lab() as lab, tempfile.TemporaryDirectory() as folder, lab.browser.new_context() as context:
        home = Path(folder)
        page = context.new_page()
        nbformat.write(nbformat.v4.new_notebook(), home / "empty.ipynb")
        with running_plain_jupyter(home) as server:
            address = server.address("voila/render/empty.ipynb")
            empty = median(seconds_until(page, address, "#rendered_cells:not([style*=none])") for _ in range(LOADS))
        with running_lecture(home) as address:
            first = median(seconds_until(page, address, ".fc-title") for _ in range(LOADS)) / empty
            yield Row(
                "The lecture's first slide", "An empty notebook", f"{first:.1f} times as long", "1.5", first <= 1.5
            )
            live = seconds_until(page, address, ".fc-lecture .fc-title")
            yield Row("Until its keys act", "The same", f"{live / empty:.1f} times as long")
            began = perf_counter()
            page.wait_for_selector('.fc-screen[data-unready="0"]', timeout=5 * PATIENCE * 1000)
            yield Row("From then until every slide is ready", "", f"{perf_counter() - began:.0f} s")
            page.wait_for_timeout(5000)
            slowest = max(page.evaluate(TIME_TURNS))
            yield Row("Its slowest turn of the page, after that", "", f"{slowest:.0f} ms", "300", slowest <= 300)
