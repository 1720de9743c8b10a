"""Set everything up in .venv, then run it. Needs only Python.

python3 start.py lab [FOLDER] [Jupyter options]    open the lessons
python3 start.py test [pytest options]             run the tests, except the slow ones
python3 start.py site OUT [--pyodide FOLDER]       write the course as a web site
"""

import hashlib
import io
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

# Checked first, in a file that Python 3.6 can still parse, so that an old Python gets this far.
if sys.version_info < (3, 11):  # noqa: UP036
    found = ".".join(map(str, sys.version_info[:2]))
    sys.exit(f"The lessons need Python 3.11 or later, and this is {found}. Run this with a newer one.")

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
RECEIPT = VENV / "flycheap-installed"  # Written last, so an interrupted install leaves none.
DEBIAN_WHEELS = Path("/usr/share/python-wheels")
TEST_DEFAULTS = ["--numprocesses", "2", "-m", "not slow"]  # Of an option given twice, pytest takes the later.

NO_PIP = (
    "This Python has neither ensurepip nor pip, so it cannot install anything.\n"
    f"On Debian or Ubuntu, run `sudo apt install python3.{sys.version_info[1]}-venv`, then try again."
)


def main(words: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # A Windows console may lack some letters of this folder's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    command = words[:1]
    options = words[1:]
    if command == ["lab"]:
        set_up(set())
        return become_python(["-m", "flycheap_edu", "lab", *options])
    if command == ["site"]:
        set_up({"site"})
        return become_python(["-m", "flycheap_edu", "site", *options])
    if command == ["test"]:
        set_up({"test"})
        os.chdir(ROOT)
        return become_python(["-m", "pytest", *TEST_DEFAULTS, *options])
    print(__doc__)
    return 0 if command in (["-h"], ["--help"]) else 2


def set_up(extras: set[str]) -> None:
    if not PYTHON.exists():
        make_environment()
    present = installed_extras()
    if present is not None and extras <= present:
        return
    print(f"Installing into {VENV} (the first time takes a minute or two)", flush=True)
    RECEIPT.unlink(missing_ok=True)
    if not succeeds(PYTHON, "-c", "import sys; sys.exit(sys.version_info < (3, 11))"):
        sys.exit(f"The Python in {VENV} is broken or too old. Delete that folder and try again.")
    add_pip()
    extras = extras | (present or set())
    requirement = ".[" + ",".join(sorted(extras)) + "]" if extras else "."
    if subprocess.call([PYTHON, "-m", "pip", "install", "--editable", requirement], cwd=ROOT) != 0:
        sys.exit("The install failed; pip says why above. Check the network, then run this command again.")
    RECEIPT.write_text(recipe_digest() + " " + requirement)


def recipe_digest() -> str:
    """What an install depends on. That includes the place, since it points back at this folder."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    return hashlib.sha256(recipe).hexdigest()


def installed_extras() -> set[str] | None:
    """None if the package itself has to be installed."""
    digest, _, requirement = RECEIPT.read_text().partition(" ") if RECEIPT.exists() else ("", "", "")
    return set(re.findall(r"\w+", requirement)) if digest == recipe_digest() else None


def make_environment() -> None:
    """Make .venv, or remake one whose Python has gone. Debian's venv works only without pip."""
    clear = ["--clear"] if (VENV / "pyvenv.cfg").exists() else []
    if subprocess.call([sys.executable, "-m", "venv", "--without-pip", *clear, VENV]) != 0:
        sys.exit(f"Could not make {VENV}. Move this project to a folder you can write to.")


def add_pip() -> None:
    """Debian leaves ensurepip out, so fall back on any other installer that is at hand."""
    attempts: list[tuple[str | Path, ...]] = [
        (PYTHON, "-m", "pip", "--version"),
        (PYTHON, "-m", "ensurepip"),
        *((PYTHON, wheel / "pip", "install", "--no-index", wheel) for wheel in DEBIAN_WHEELS.glob("pip-*")),
        (sys.executable, "-m", "pip", "--python", PYTHON, "install", "pip"),
        ("uv", "pip", "install", "--python", PYTHON, "pip"),
    ]
    if not any(succeeds(*attempt) for attempt in attempts):
        sys.exit(NO_PIP)


def succeeds(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def become_python(arguments: list[str]) -> int:
    """Hand over to the environment's Python, Ctrl-C and exit status included."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows cannot exec; the child hears Ctrl-C itself.
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again to finish setting up.")
