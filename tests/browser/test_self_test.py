from playwright.sync_api import expect

from tests.browser.pointing import button, sentence

TO_THE_LAST_NUMBER = """
import flycheap_edu as fc
test = fc.SelfTest(seed=3)
test._drawn.sort(key=lambda drawn: not drawn.question.options)
for drawn in test._drawn[:-1]:
    test.check(drawn.question.answer)
    test.advance()
test
"""


def test_enter_answers_and_the_report_opens_a_lesson(lab):
    page = lab.run_cells([TO_THE_LAST_NUMBER])
    test = page.locator(".fc-worksheet")
    answer = test.get_by_label("answer", exact=True)
    answer.press_sequentially("-17")
    answer.press("Enter")
    expect(sentence(test)).to_contain_text("Not quite. Answer:")
    button(test, "Go on").click()
    link = test.get_by_role("link")
    lesson = link.get_attribute("href").split("?")[0].rpartition("/")[2]
    link.click()
    expect(page.locator(".lm-TabBar-tab.lm-mod-current", has_text=lesson)).to_be_visible()
