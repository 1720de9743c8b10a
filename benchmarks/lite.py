"""From following a link to a drawn widget, in JupyterLite with an empty cache. FLYCHEAP_PYODIDE names the Pyodide."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from benchmarks.measuring import Row
from benchmarks.starting import BARE
from flycheap_edu.publish.site.lite import build_lite
from tests.browser.lite import NO_PYODIDE, Site, offline_chromium, pyodide_folder, run, serving

STEPPER = "import flycheap_edu as fc\nfc.Stepper()"
IS_IMPORTED = "import sys\nprint('flycheap_edu' in sys.modules)"
ROUNDS = 2


class Visit(NamedTuple):
    seconds: float
    processor_seconds: float
    """Of all the browser's processes. A busy machine changes this less than it does the wait."""
    megabytes: float


def first_visit(site: Site, cell: str) -> Visit:
    browser = site.browser.new_browser_cdp_session()

    def processor_times() -> dict[int, float]:
        return {each["id"]: each["cpuTime"] for each in browser.send("SystemInfo.getProcessInfo")["processInfo"]}

    site.sent.clear()
    with site.student() as student:
        before = processor_times()
        start = perf_counter()
        page = student.open("00-start.ipynb")
        run(page, cell)
        page.locator(".bqplot .dot").first.wait_for(state="attached")
        seconds = perf_counter() - start
        worked = sum(time - before.get(process, 0) for process, time in processor_times().items())
        assert ("flycheap_edu" in cell) == ("True" in run(page, IS_IMPORTED)), "The kernel warmed up first."
    return Visit(seconds, worked, sum(size for _, size in site.sent) / 1e6)


def lite() -> Iterator[Row]:
    from playwright.sync_api import sync_playwright

    job = "JupyterLite, from the link to a `Stepper`"
    if pyodide_folder() is None:
        yield Row(job, "", f"Not measured: {NO_PYODIDE}")
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        build_lite(Path(folder), pyodide_folder())
        with offline_chromium(playwright.chromium) as browser, serving(folder, browser) as site:
            rounds = [(first_visit(site, BARE), first_visit(site, STEPPER)) for _ in range(ROUNDS)]
    bare, ours = (Visit(*map(min, zip(*visits, strict=True))) for visits in zip(*rounds, strict=True))
    beside = "A bare figure in the same site"
    ratio = ours.seconds / bare.seconds
    yield Row(job, beside, f"{ours.seconds:.0f} s, {ratio:.2f} times as long", "1.5", ratio <= 1.5)
    ratio = ours.processor_seconds / bare.processor_seconds
    yield Row("Its processor time", beside, f"{ours.processor_seconds:.0f} s, {ratio:.2f} times as much")
    measured = f"{ours.megabytes:.1f} MB, against {bare.megabytes:.1f} MB"
    yield Row("Its download, uncompressed", beside, measured, "32 MB", ours.megabytes <= 32)
