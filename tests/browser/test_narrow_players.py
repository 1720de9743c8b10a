"""The exported player and the exported deck on a phone."""

import pytest
from playwright.sync_api import expect

import flycheap_edu as fc
from flycheap_edu.cli import main
from tests.browser.access import Fingers, axe_script, axe_violations, phone_faults, small_text, touch_screen
from tests.browser.pointing import centre
from tests.cli.test_export_deck import SMALL_TALK
from tests.decks import deck

DESKTOP = {"width": 1366, "height": 768}
WATCH_FOR_MOTION = """picture => new MutationObserver(() => { window.moved ||= Boolean(picture.querySelector("g")); })
    .observe(picture, { childList: true })"""
OVERLAPS = """picture => {
    const boxes = [...picture.querySelectorAll("text:not([visibility=hidden])")].map(text => text.getBBox());
    const share = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
    const clash = (a, b) => share(a, b, "x", "width") > 0 && share(a, b, "y", "height") > a.height / 4;
    return boxes.filter((a, k) => boxes.slice(0, k).some(b => clash(a, b))).length;
}"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exported")
    stepper = fc.Stepper()
    stepper.export(folder / "run.html", steps=range(18, 22), theme="dark")
    stepper.close()
    assert main(["export", str(deck(folder, *SMALL_TALK)), str(folder / "talk.html")]) == 0
    return folder


@pytest.fixture
def phone(lab):
    errors = []
    with touch_screen(lab.browser) as context:
        context.on("weberror", lambda event: errors.append(event.error))
        yield context.new_page()
    assert errors == []


def test_the_player_stacks_moves_and_zooms(phone, exported):
    phone.goto((exported / "run.html").as_uri())
    picture = phone.get_by_role("img", name="Picture")
    controls = phone.locator("#controls").bounding_box()
    picture.evaluate(WATCH_FOR_MOTION)
    for _ in range(2):
        phone.get_by_role("button", name="Next").tap()
    expect(phone.locator("#counter")).to_have_text("20 / 37")
    expect(picture.locator("g")).to_have_count(0)
    assert phone.evaluate("window.moved")
    assert phone_faults(phone) == []
    assert picture.evaluate(OVERLAPS) == 0
    assert phone.locator("#controls").bounding_box() == controls
    expect(phone.get_by_role("group", name="Panels")).to_contain_text("Queue: best offers")

    def gap():
        return centre(picture.get_by_text("DFW"))[0] - centre(picture.get_by_text("SLC"))[0]

    fingers = Fingers(phone)
    usual = gap()
    fingers.pinch(centre(picture), 80, 160)
    assert gap() == pytest.approx(2 * usual, rel=0.15)
    x, y = centre(picture.get_by_text("DFW"))
    fingers.drag((200, 150), (170, 120))
    assert centre(picture.get_by_text("DFW")) == pytest.approx((x - 30, y - 30), abs=3)
    phone.get_by_role("button", name="Zoom").tap()
    assert gap() == pytest.approx(usual, abs=1)
    fingers.drag((200, 200), (200, 130))
    assert phone.evaluate("scrollY") > 30

    phone.set_viewport_size(DESKTOP)
    expect(phone.locator("#page")).to_contain_text("20 / 37")
    expect(picture).to_have_count(0)


def test_a_finger_goes_through_the_deck(phone, exported):
    phone.goto((exported / "talk.html").as_uri())
    for _ in range(2):
        phone.get_by_role("button", name="Go on").tap()
    expect(phone.get_by_text("It begins.")).to_be_visible()
    expect(phone.get_by_role("img", name="Picture")).to_be_visible()
    assert phone_faults(phone) == []


def test_axe_finds_no_fault_in_the_player_or_the_deck(phone, exported):
    axe_script()
    for size in (phone.viewport_size, DESKTOP):
        phone.set_viewport_size(size)
        for address in ((exported / "run.html").as_uri(), (exported / "talk.html").as_uri() + "#2.1"):
            phone.goto(address)
            expect(phone.locator("#controls")).to_be_visible()
            assert axe_violations(phone) == []


def test_the_checks_see_what_is_wrong(phone):
    phone.set_content("""<meta name="viewport" content="width=device-width"><div style="width: 900px">Wide</div>
        <svg viewBox="0 0 200 40" width="100"><text y="20" font-size="16">Shrunk</text></svg><button>Low</button>""")
    faults = "\n".join(phone_faults(phone))
    assert all(word in faults for word in ("Wide", "Shrunk", "Low"))
    assert small_text(phone, least=8) == []
