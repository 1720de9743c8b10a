import re

import pytest
from playwright.sync_api import expect

from tests.browser.pointing import airport, button, sentence, widget_on
from tests.course.test_notebooks import NOTEBOOKS, cells


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_draws_its_widgets_its_figures_and_its_mathematics(lab, path):
    page = lab.run_lesson(path.name)
    made = re.findall(
        r"fc\.(?:Stepper|MapExplorer|LowerBoundLab|RoutePlanner|Race|Exercise)\(", "".join(cells(path, "code"))
    )
    expect(page.locator(".fc-widget")).to_have_count(len(made))
    for k in range(len(made)):
        if page.locator(".fc-widget").nth(k).locator(".fc-canvas:visible").count():
            widget_on(page, k)
    expect(page.locator(".fc-problem")).to_have_count(0)
    for text in page.locator(".jp-MarkdownOutput").all():
        text.scroll_into_view_if_needed()
        expect(text).not_to_contain_text("$")
        for figure in text.locator("img").all():
            expect(figure).to_have_js_property("naturalWidth", 340)
    assert page.locator("mjx-container").count() > 0
    expect(page.locator("mjx-merror")).to_have_count(0)


def test_predicting_and_answering_an_exercise(lab):
    page = lab.run_cells(
        ['import flycheap_edu as fc\nfc.Stepper(example="stopover", mode="predict")', 'fc.Exercise("faces_at_one")']
    )
    stepper = widget_on(page)
    page.mouse.click(*airport(stepper, 2))
    expect(sentence(stepper)).to_contain_text("Not quite. A → C costs 0 + 20 = 20")
    button(stepper, "Go to the next question").click()
    expect(sentence(stepper)).to_contain_text("Which airport joins S next?")
    stepper.locator("tr", has_text="A → C").click()
    expect(stepper).to_contain_text("Score: 1 of 2")
    exercise = page.locator(".fc-worksheet")
    exercise.get_by_label("answer", exact=True).fill("1")
    button(exercise, "Check").click()
    expect(sentence(exercise)).to_contain_text("Right. One.")
