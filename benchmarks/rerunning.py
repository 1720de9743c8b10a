"""What a hundred runs of one cell leave behind: the kernel's memory, and the time to reload the page."""

from collections.abc import Iterator

from benchmarks.measuring import Row, seconds
from tests.browser.jupyter import running_lab
from tests.browser.pointing import widget_on

RUNS = 100
CELLS = ["import flycheap_edu as fc, psutil", "fc.Stepper()", "print('bytes:', psutil.Process().memory_info().rss)"]
RUN_CELL = """async (index) => {
    jupyterapp.shell.currentWidget.content.activeCellIndex = index;
    await jupyterapp.commands.execute("notebook:run-cell");
}"""


def memory_and_reload(page) -> tuple[int, float]:
    def reload() -> None:
        page.reload()
        widget_on(page)

    page.evaluate(RUN_CELL, 2)
    memory = int(page.locator(".jp-OutputArea-output", has_text="bytes:").inner_text().split()[-1])
    page.evaluate("() => jupyterapp.commands.execute('docmanager:save')")
    return memory, seconds(reload, best_of=3)


def reruns() -> Iterator[Row]:
    with running_lab() as lab:
        page = lab.run_cells(CELLS)
        widget_on(page)
        first = memory_and_reload(page)
        for _ in range(RUNS):
            page.evaluate(RUN_CELL, 1)
            widget_on(page)
        last = memory_and_reload(page)
    for what, before, after in zip(("Kernel memory", "Reload time"), first, last, strict=True):
        ratio = after / before
        yield Row(f"{what}, after {RUNS} runs of a cell", "After one", f"{ratio:.2f} times", "1.2", ratio <= 1.2)
