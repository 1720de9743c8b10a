from playwright.sync_api import expect

from tests.browser.pointing import centre, drag, sentence, widget_on


def test_the_surface_turns_and_the_front_sweeps(lab):
    page = lab.run_cells(['import flycheap_edu as fc\nfc.MapExplorer(example="stopover", view="surface")'])
    widget = widget_on(page)
    name = widget.locator('.fc-turnable text:text-is("cost")')
    x, y = centre(widget.locator(".fc-turnable"))
    for turn in (lambda: drag(page, (x + 250, y + 150), (x + 150, y + 170)), lambda: page.keyboard.press("ArrowLeft")):
        before = name.get_attribute("x")
        turn()
        expect(name).not_to_have_attribute("x", before)

    widget.get_by_role("button", name="Plane").press("Enter")
    expect(widget.get_by_role("button", name="Front")).to_be_enabled()
    widget.get_by_role("button", name="Front").press("Enter")
    expect(sentence(widget)).to_contain_text("of fuel")
    widget.press("Space")
    expect(sentence(widget)).to_contain_text("with 5 airports")
    assert widget.bounding_box()["height"] < 600
