import json

from playwright.sync_api import expect

from tests.browser.pointing import button, expect_step, sentence, widget_on


def upload(widget, path):
    button(widget, "Files").click()
    with widget.page.expect_file_chooser() as chooser:
        widget.get_by_role("button", name="up to 5 MB").click()
    chooser.value.set_files(path)


def test_uploading_airports_and_downloading_and_reopening_a_scenario(lab, tmp_path):
    page = lab.run_cells(["import flycheap_edu as fc\nfc.Stepper()"])
    widget = widget_on(page)
    (tmp_path / "mine.csv").write_text("name;x;y\n<b>A;0;0\nB&B;1,5;2\n", encoding="utf-16")
    upload(widget, tmp_path / "mine.csv")
    expect(sentence(widget)).to_contain_text("Read 2 airports from mine.csv")
    expect(widget.locator("text.label", has_text="<b>A")).to_be_visible()
    button(widget, "Last").click()
    button(widget, "Files").click()
    with page.expect_download() as download:
        button(widget, "Download this moment").click()
    download.value.save_as(tmp_path / "moment.json")
    assert json.loads((tmp_path / "moment.json").read_text())["step"] == 4

    (tmp_path / "huge.csv").write_bytes(b"1,2\n" * 3_000_000)
    upload(widget, tmp_path / "huge.csv")
    expect(sentence(widget)).to_contain_text("huge.csv is 12.0 MB")
    button(widget, "First").click()
    expect_step(widget, 0)
    upload(widget, tmp_path / "moment.json")
    expect_step(widget, 4)


def test_the_route_planner(lab):
    widget = widget_on(lab.run_cells(["import flycheap_edu as fc\nfc.RoutePlanner()"]))
    expect(sentence(widget)).to_contain_text("With 1 stop")
    widget.get_by_label("to", exact=True).fill("kennedy new york")
    widget.page.keyboard.press("Enter")
    expect(sentence(widget)).to_contain_text("LHR to JFK is best flown direct")
    widget.get_by_label("aircraft").select_option("A320: Airbus A320")
    expect(sentence(widget)).to_contain_text("beyond the A320's fuel table")
    expect(widget.locator("tbody tr")).to_have_count(2)


def test_picking_columns_from_the_preview(lab, tmp_path):
    widget = widget_on(lab.run_cells(["import flycheap_edu as fc\nfc.Stepper(example='stopover')"]))
    (tmp_path / "mine.csv").write_text("place,across,up\nA,8.5,50.5\nB,11.75,48.25\n")
    upload(widget, tmp_path / "mine.csv")
    expect(widget.locator(".fc-preview")).to_contain_text("11.75")
    widget.get_by_label("latitude").select_option("up")
    widget.get_by_label("longitude").select_option("across")
    button(widget, "Read these columns").click()
    expect(sentence(widget)).to_contain_text("latitude from “up”, longitude from “across”")
    expect(widget.locator(".fc-preview")).to_be_hidden()
    button(widget, "Files").click()
    button(widget, "Choose the columns").click()
    expect(widget.get_by_label("latitude")).to_have_value("up")
