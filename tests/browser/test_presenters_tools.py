"""A teacher's own notebook under `present`, with real keys."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.pointing import expect_step
from tests.browser.test_presenting import offline_page
from tests.decks import code, deck, words
from tests.server import PATIENCE, running_lecture

CELLS = [
    words("# My talk", "slide"),
    words("# A run\nFirst line", "slide"),
    code('import flycheap_edu as fc\nfc.Stepper(example="stopover")', steps=[3]),
    words("Held back", "fragment"),
    words("Ask the room", "notes"),
    words("# A file", "slide"),
    code("len(open('private.txt').read())"),
]


def test_the_clicker_the_overview_the_notes_the_pointer_and_a_reload(lab, tmp_path):
    (tmp_path / "private.txt").write_text("the exam")
    deck(tmp_path, *CELLS)
    with running_lecture(tmp_path, "deck.ipynb") as address, offline_page(lab, address.split("?")[0]) as page:
        title = page.locator(".fc-lecture .fc-title")
        page.goto(address, wait_until="commit")
        expect(page.locator(".fc-title").first).to_have_text("My talk", timeout=PATIENCE * 1000)
        page.keyboard.press("PageDown")  # The kernel has not started yet.
        expect(title).to_have_text("A run", timeout=PATIENCE * 1000)
        expect(page.get_by_text("Held back")).to_be_hidden()
        page.keyboard.press("PageDown")
        expect(page.get_by_text("Held back")).to_be_visible()
        page.keyboard.press("PageDown")
        expect_step(page.locator(".fc-figure-frame"), 3)

        with page.expect_popup() as opened:
            page.keyboard.press("s")
        expect(opened.value.locator("article")).to_have_text("Ask the room")
        expect(opened.value.locator(".fc-next")).to_contain_text("A file")
        opened.value.close()

        page.keyboard.press("l")
        page.mouse.move(300, 300)
        expect(page.locator(".fc-laser")).to_be_in_viewport()
        page.keyboard.press("l")

        page.keyboard.press("o")
        page.get_by_role("button", name="3 A file").click()
        expect(page.locator(".fc-lecture .fc-prose")).to_have_text("8")
        page.reload(wait_until="commit")
        expect(title).to_have_text("A file", timeout=PATIENCE * 1000)
        expect(page.locator(".fc-lecture .fc-folio")).to_have_text("3 / 3")

        server = urlsplit(address)
        for path in ("private.txt", "files/private.txt", "voila/files/private.txt"):
            assert "the exam" not in page.request.get(server._replace(path=f"/{path}").geturl()).text()
