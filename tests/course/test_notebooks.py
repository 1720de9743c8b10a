"""Every notebook runs from top to bottom with its exercises blank, offline and within Binder's memory."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from flycheap_edu.course.coding import CODING
from flycheap_edu.course.questions import QUESTIONS

FOLDER = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("0*.ipynb"))
RUN = """
import json, socket, sys
from IPython.core.interactiveshell import InteractiveShell

def refuse(*_):
    raise OSError("a lesson must not use the network")

socket.socket.connect = socket.getaddrinfo = refuse
shell = InteractiveShell.instance()
for cell in json.load(sys.stdin):
    shell.run_cell(cell).raise_error()
if sys.platform == "linux":
    print(next(line for line in open("/proc/self/status") if line.startswith("VmHWM")).split()[1])
"""


def cells(path, kind):
    return ["".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == kind]


def run_cells(sources, folder):
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", RUN],
        input=json.dumps(sources),
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_alone(path, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    output = run_cells(cells(path, "code"), tmp_path)
    if sys.platform == "linux":
        assert int(output.split()[-1]) < 330_000  # In kB. Jupyter's server needs the rest of Binder's 450 MB.
    for link in re.findall(r'\]\(([^)]+)\)|src="([^"]+)"', "".join(cells(path, "markdown"))):
        assert (FOLDER / "".join(link)).is_file()


def test_each_lesson_sets_two_questions_and_a_coding_task_of_its_own():
    set_by = [re.findall(r'Exercise\("(\w+)"', "".join(cells(path, "code"))) for path in NOTEBOOKS[1:]]
    assert [sorted(name in CODING for name in names) for names in set_by] == [[False, False, True]] * 8
    assert {name for names in set_by for name in names} == {*QUESTIONS, *CODING}


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    pages = [FOLDER.parent / "README.md", *(FOLDER.parent / "docs").glob("*.md")]
    examples = [code for page in pages for code in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S)]
    assert len(examples) > 5
    run_cells([f"exec({code!r}, {{}})" for code in examples], tmp_path)
