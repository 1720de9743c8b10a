"""Class names of Jupyter and its widgets on which our scripts and styles rely, though nobody promises them."""

BORROWED = [
    ".noUi-handle, .ui-slider-handle",
    ".jupyter-widgets",
    ".jupyter-button.mod-active",
    ".widget-box",
    ".widget-checkbox label",
    ".widget-dropdown > select",
    ".widget-html > .widget-html-content",
    ".widget-inline-hbox .widget-label",
    ".widget-slider .widget-readout",
    ".widget-text input",
    ".widget-toggle-button",
    ".widget-toggle-buttons > div",
    ".bqplot svg",
]


def test_the_borrowed_class_names_are_still_in_use(lab):
    page = lab.run_cells(["import flycheap_edu as fc", "fc.Stepper()", "fc.RoutePlanner()"])
    page.wait_for_selector(".fc-widget .widget-text input")
    page.wait_for_selector(".fc-canvas svg")
    ours = page.locator(".jp-Cell .jp-OutputArea-output > .fc-widget")
    assert [selector for selector in BORROWED if not ours.locator(selector).count()] == []
