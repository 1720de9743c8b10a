"""No number in a panel is cut off, however long it is."""

CELLS = [
    "import flycheap_edu as fc\nfar = fc.example('random').points * 1e21",
    "stepper = fc.Stepper(far, fc.PowerCost(5))\nstepper.step = 14\nstepper",
    "stepper = fc.Stepper(far, fc.PowerCost(5), method='voronoi_groups')\nstepper.step = 30\nstepper",
    "fc.LowerBoundLab(9, 2.1, mode='free')",
    "fc.LowerBoundLab(2, 2.1, mode='free')",
    "fc.LowerBoundLab(12, 12, mode='free')",
]
CUT_OFF = """() => [...document.querySelectorAll(".fc-text span, .fc-table td, .fc-table table, .fc-bars b")]
    .filter(part => /\\d/.test(part.textContent))
    .filter(part => part.scrollWidth > part.clientWidth + 1
        || part.getBoundingClientRect().right > part.closest(".fc-panels").getBoundingClientRect().right + 1)
    .map(part => part.textContent)"""


def test_long_numbers_are_shown_whole(lab):
    page = lab.run_cells(CELLS)
    cut_off = []
    for cell in range(1, len(CELLS)):
        page.evaluate("cell => window.notebookUnderTest.content.scrollToItem(cell)", cell)
        page.locator(f'[data-windowed-list-index="{cell}"] .fc-panels', has_text="×10").wait_for()
        cut_off += page.evaluate(CUT_OFF)
    assert set(cut_off) == set()
