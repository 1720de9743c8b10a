"""The README's commands as it types them, with no flag added. tests/test_start.py covers start.py's own part."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

import flycheap_edu as fc
from flycheap_edu.course.handing_out import shipped_lessons
from flycheap_edu.files.slides import read_slides
from tests.server import COMMAND, opening_a_browser

README = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
LINES = re.findall(r"^    (?:flycheap-edu|python3 start\.py) (.+)$", README, re.MULTILINE)
FIRST_TITLE = read_slides(shipped_lessons() / "talk.ipynb")[0].title
WORDS = {line.split()[0]: shlex.split(line, comments=True) for line in LINES}


@pytest.mark.parametrize(
    ("command", "place", "text"),
    [("lab", ".lm-TabBar-tab.jp-mod-current", "00-start.ipynb"), ("present", ".fc-lecture .fc-title", FIRST_TITLE)],
    ids=["lab", "present"],
)
def test_the_browser_is_handed_an_address_that_opens_the_page(lab, tmp_path, command, place, text):
    with opening_a_browser(tmp_path, WORDS[command]) as address, lab.browser.new_context() as without_cookies:
        page = without_cookies.new_page()
        page.goto(address, wait_until="commit")
        expect(page.locator(place)).to_have_text(text, timeout=90_000)


def test_route_prints_the_saving_that_the_readme_promises(tmp_path):
    (line,) = (line for line in LINES if line.startswith("route"))
    saving = re.search(r"[\d,]+ kg", line)[0]
    assert saving in subprocess.check_output([*COMMAND, *WORDS["route"]], cwd=tmp_path, text=True)


def test_sheet_writes_the_problems_and_their_answers(tmp_path):
    subprocess.run([*COMMAND, *WORDS["sheet"]], cwd=tmp_path, check=True)
    assert [path.read_bytes()[:4] for path in tmp_path.glob("*.pdf")] == [b"%PDF"] * 2


def test_export_writes_the_animation(tmp_path, closing):
    _, scenario, animation = WORDS["export"]
    closing(fc.Stepper(example="stopover")).save(tmp_path / scenario)
    subprocess.run([*COMMAND, *WORDS["export"]], cwd=tmp_path, check=True)
    assert (tmp_path / animation).read_bytes().startswith(b"GIF89a")
