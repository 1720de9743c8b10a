"""No key typed in one of our controls is a command to the notebook."""

import pytest
from playwright.sync_api import expect

from tests.browser.pointing import button, widget_on

CELLS = ["import flycheap_edu as fc", "fc.Stepper(method='voronoi_groups', mode='edit')", "fc.Exercise('faces_at_one')"]
COMMANDS = ["x", "a", "b", "d", "d", "m", "1", "v", "z", "j", "k", "Shift+M", "Control+a", "Control+Shift+ArrowUp"]
NOTEBOOK = """() => {
    const notebook = window.notebookUnderTest.content;
    return [notebook.widgets.map(cell => [cell.model.id, cell.model.type, notebook.isSelected(cell)]), notebook.mode];
}"""
CONTROLS = "select:visible, button:visible:enabled, input:visible, [role=slider]:visible"


def test_no_control_gives_its_keys_to_the_notebook(lab):
    page = lab.run_cells(CELLS)
    widget_on(page)
    before = page.evaluate(NOTEBOOK)
    for widget in page.locator(".fc-widget").all():
        kinds = widget.locator(CONTROLS).evaluate_all("all => all.map(el => el.tagName + el.className + el.type)")
        for control in (widget, *(widget.locator(CONTROLS).nth(kinds.index(kind)) for kind in set(kinds))):
            control.focus()
            for key in COMMANDS:
                page.keyboard.press(key)
            assert page.evaluate(NOTEBOOK) == before


@pytest.mark.parametrize(("keys", "cells"), [(["Escape", "b"], 3), (["Shift+Enter"], 3)])
def test_escape_and_shift_enter_keep_their_meaning(lab, keys, cells):
    page = lab.run_cells(CELLS[:2])
    button(widget_on(page), "Next").click()
    page.locator(".fc-widget select").first.focus()
    for key in keys:
        page.keyboard.press(key)
    expect(page.locator(".jp-Cell")).to_have_count(cells)
