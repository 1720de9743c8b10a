from playwright.sync_api import expect

from tests.browser.pointing import button, expect_pieces, jump, sentence, slide, widget_on


def stepper_on(lab, arguments):
    stepper = widget_on(lab.run_cells([f"import flycheap_edu as fc\nfc.Stepper({arguments})"]))
    assert stepper.bounding_box()["height"] < 620
    return stepper


def test_voronoi_groups(lab):
    stepper = stepper_on(lab, 'method="voronoi_groups"')
    jump(stepper, "insert")
    expect(sentence(stepper)).to_contain_text("A is located in 4 diagrams")
    expect_pieces(stepper, "fresh", 8)
    jump(stepper, "re-evaluate")
    expect(stepper.locator(".fc-gauge")).to_contain_text("5 of 5")
    expect(stepper.locator(".fc-entry")).to_have_count(0)
    button(stepper, "Next").click()
    expect(stepper.locator('.fc-entry.fc-came[title^="δ(S₀, {"]')).to_have_count(15)
    stepper.get_by_label("cells of").select_option("T₄")
    expect_pieces(stepper, "ink", 5, fill="paper")
    slide(stepper, "b", "ArrowLeft")
    button(stepper, "First").click()
    button(stepper, "Next").click()
    expect(sentence(stepper)).to_contain_text("T is split into 3 groups")


def test_delaunay(lab):
    stepper = stepper_on(lab, 'method="delaunay"')
    jump(stepper, "drop edge")
    expect(sentence(stepper)).to_contain_text("is inside the disk")
    expect_pieces(stepper, "chosen", 2, fill="chosen")  # The disk, and the halo on its witness.
    slide(stepper, "α", "ArrowLeft")
    expect(sentence(stepper)).to_contain_text("not superquadratic")
    stepper.get_by_label("Run anyway").check()
    stepper.get_by_label("cost").select_option("distance, short range")
    expect(stepper.locator("text.label", has_text="Run anyway")).to_be_visible()
    button(stepper, "Last").click()
    expect(sentence(stepper)).to_contain_text("came out wrong")


def test_closest_pair(lab):
    stepper = stepper_on(lab, 'method="closest_pair"')
    stepper.get_by_label("cost").select_option("flying time in a wind")
    jump(stepper, "merge")
    expect(sentence(stepper)).to_contain_text("5 subsets are too many")
    expect(stepper.locator("tbody tr")).to_have_count(4)
    button(stepper, "Last").click()
    expect(sentence(stepper)).to_contain_text("The cheapest path is SFO →")
