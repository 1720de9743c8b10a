"""What a notebook shows after its page is reloaded."""

from playwright.sync_api import expect

from tests.browser.pointing import button, expect_step, widget_on

CELL = 'import flycheap_edu as fc\nstepper = fc.Stepper(example="stopover")\nstepper'
KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
# JupyterLab waits four seconds for all widgets' states, and then asks for them one by one.
SLOW_ANSWER = """import ipywidgets, time
ipywidgets.Widget.get_manager_state = staticmethod(lambda: time.sleep(8))"""


def saved_page(lab):
    page = lab.run_cells([CELL])
    widget_on(page)
    expect(page.locator(".fc-stand-in")).to_be_attached()
    expect(page.locator(".fc-stand-in")).to_be_hidden()
    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    return page


def expect_stand_in(page):
    stand_in = page.locator(".fc-stand-in")
    expect(stand_in).to_be_visible(timeout=60_000)
    expect(stand_in).to_contain_text("run the cell again")
    assert stand_in.locator("img").evaluate("picture => picture.naturalWidth") > 500


def test_a_picture_stands_in_until_a_slow_kernel_gives_the_widget_back(lab):
    page = saved_page(lab)
    page.evaluate(f"async code => {{ await {KERNEL}.requestExecute({{code}}).done; }}", SLOW_ANSWER)
    page.reload()
    expect_stand_in(page)
    expect(page.locator(".fc-widget")).to_be_visible(timeout=120_000)
    expect(page.locator(".fc-stand-in")).to_be_hidden()
    widget = widget_on(page)
    button(widget, "Next").click()
    expect_step(widget, 1)


def test_a_picture_stands_in_for_a_widget_whose_kernel_has_gone(lab):
    page = saved_page(lab)
    kernel = page.evaluate(f"{KERNEL}.id")
    lab.server.ask(f"api/kernels/{kernel}/restart", method="POST")
    page.reload()
    expect_stand_in(page)


def test_a_closed_widget_leaves_no_picture(lab):
    page = saved_page(lab)
    page.evaluate(f"async () => {{ await {KERNEL}.requestExecute({{code: 'stepper.close()'}}).done; }}")
    expect(page.locator(".fc-widget")).to_have_count(0)
    expect(page.locator(".fc-stand-in")).to_have_css("display", "none")
