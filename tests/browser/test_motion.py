"""Motion as a viewer sees it, in a widget and in the HTML player."""

from playwright.sync_api import expect

import flycheap_edu as fc
from tests.browser.pointing import button, expect_step, widget_on

STEPPER = "import flycheap_edu as fc\ns = fc.Stepper(example='stopover'{})\ns.step = 2\ns"

# Notes, at every frame, the length of the tree's moving flight and where the airport that joins S is in the lists.
RECORD = """(root) => {
    const frames = window.frames_ = [];
    const look = () => {
        const moving = [...root.querySelectorAll("g > :is(path, svg:not([width='20']))")]
            .map((part) => part.firstElementChild ?? part)
            .findLast((path) => path.matches("[stroke-width='2.5'][fill=none]"));
        const airport = root.querySelector("[data-key='airport 1']");
        frames.push({ length: moving?.getTotalLength() ?? null, top: airport?.getBoundingClientRect().top ?? null });
        requestAnimationFrame(look);
    };
    look();
}"""


def lengths(page):
    return [frame["length"] for frame in page.evaluate("frames_.splice(0)") if frame["length"]]


def let_it_play(widget):
    widget.locator(".fc-motion").wait_for(state="attached")
    widget.locator(".fc-motion").wait_for(state="detached")


def test_a_flight_draws_itself_then_the_airport_travels_and_back_undoes_it(lab):
    page = lab.run_cells([STEPPER.format("")])
    widget = widget_on(page)
    widget.evaluate(RECORD)
    button(widget, "Next").click()
    let_it_play(widget)
    frames = page.evaluate("frames_.splice(0)")
    drawn = [frame["length"] for frame in frames if frame["length"]]
    assert drawn == sorted(drawn)
    assert drawn[0] < drawn[-1]
    in_t, in_s = frames[0]["top"], frames[-1]["top"]
    travelling = [frame for frame in frames if in_s + 0.5 < frame["top"] < in_t - 0.5]
    assert travelling
    assert all(frame["length"] == drawn[-1] for frame in travelling)
    button(widget, "Back").click()
    let_it_play(widget)
    undrawn = lengths(page)
    assert undrawn == sorted(undrawn, reverse=True)
    assert undrawn[0] > undrawn[-1]
    expect(widget.locator(".fc-ghost")).to_have_count(0)


def test_a_key_finishes_the_motion_at_once_and_jumps_cut(lab):
    page = lab.run_cells([STEPPER.format("")])
    widget = widget_on(page)
    button(widget, "Next").click()
    still_moving = widget.evaluate("""async (root) => {
        while (!root.querySelector(".fc-motion")) await new Promise(requestAnimationFrame);
        root.dispatchEvent(new KeyboardEvent("keydown", {key: "Shift", bubbles: true}));
        return root.querySelectorAll(".fc-motion, .fc-ghost").length;
    }""")
    assert still_moving == 0
    widget.evaluate(RECORD)
    button(widget, "First").click()
    expect_step(widget, 0)
    button(widget, "Last").click()
    expect(widget.locator(".fc-sentence")).to_contain_text("search stops")
    assert lengths(page) == []


def test_motion_can_be_turned_off_by_argument_or_by_preference(lab):
    page = lab.run_cells([STEPPER.format(", motion=False"), STEPPER.format("")])
    for index in (0, 1):
        page.emulate_media(reduced_motion="reduce" if index else "no-preference")
        widget = widget_on(page, index)
        widget.evaluate(RECORD)
        button(widget, "Next").click()
        expect_step(widget, 3)
        page.wait_for_timeout(200)
        assert lengths(page) == []


def test_the_player_moves_and_loops_a_range(lab, tmp_path):
    stepper = fc.Stepper(example="stopover")
    stepper.export(tmp_path / "run.html", speed=2)
    stepper.close()
    page = lab.browser.new_page()
    page.goto((tmp_path / "run.html").as_uri() + "#loop=2-3")
    page.locator("main").evaluate(RECORD)
    seen = []
    for step in "2323":
        expect(page.locator("#counter")).to_have_text(step)
        seen.append(page.locator("#sentence").text_content())
    assert seen[:2] == seen[2:]
    assert len(set(lengths(page))) > 2
    page.close()
