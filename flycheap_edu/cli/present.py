"""`flycheap-edu present`: the lecture, in Voilà."""

import os
import shutil
import tempfile
from argparse import Namespace
from pathlib import Path
from typing import Any

from ..lessons import shipped_lessons
from .lab import prefer_this_python

# Voilà's page asks another site for styles that it also has itself. On a bad network, that would hold the lecture up.
ONLY_OUR_STYLES = {
    "headers": {"Content-Security-Policy": "frame-ancestors 'self'; style-src 'self' 'unsafe-inline' blob:"}
}


def add_command(commands: Any) -> None:
    command = commands.add_parser("present", help="open the lecture", description="Open the lecture, a widget a page.")
    command.add_argument("scenario", nargs="?", metavar="SCENARIO", help="a saved scenario, to open as the first page")
    command.add_argument("--theme", choices=("light", "dark"), default="light")
    command.add_argument("--port", type=int, default=8866)
    command.add_argument("--no-browser", action="store_true", help="only print the address")
    command.set_defaults(run=run)


def run(given: Namespace) -> int:
    from voila.app import Voila

    from ..widgets.loading import load

    os.environ.pop("FLYCHEAP_SCENARIO", None)
    if given.scenario:
        load(given.scenario).close()  # A bad file is better refused here than on the projector.
        os.environ["FLYCHEAP_SCENARIO"] = str(Path(given.scenario).expanduser().absolute())
    prefer_this_python()
    with tempfile.TemporaryDirectory(prefix="flycheap-") as folder:  # Voilà serves its notebook's folder.
        notebook = shutil.copy(shipped_lessons() / "lecture.ipynb", folder)
        options = [
            notebook,
            "--Voila.ip=127.0.0.1",
            "--Voila.auto_token=True",
            f"--port={given.port}",
            f"--theme={given.theme}",
        ]
        Voila.launch_instance([*options, *["--no-browser"] * given.no_browser], tornado_settings=ONLY_OUR_STYLES)
    return 0
