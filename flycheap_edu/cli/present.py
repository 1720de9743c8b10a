"""`flycheap-edu present`: the lecture, in Voilà."""

import os
import shutil
import tempfile
import threading
import webbrowser
from argparse import Namespace
from pathlib import Path
from typing import Any

from ..course.handing_out import shipped_lessons
from .kernels import tidy_kernels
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
    from ..widgets.load import load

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
            f"--Voila.open_browser={not given.no_browser}",
            f"--port={given.port}",
            f"--theme={given.theme}",
        ]
        _serve(options)
    return 0


def _serve(options: list[str]) -> None:
    from voila.app import Voila
    from voila.configuration import VoilaConfiguration

    class LectureServer(Voila):
        def launch_browser(self) -> None:
            """Voilà's own leaves the token out, and so opens a login page."""
            address = f"{self.connection_url}?token={self.identity_provider.token}"
            # Some browsers return only when they are closed, and the server must be answering by then.
            threading.Thread(target=_open, args=[address], daemon=True).start()

    configuration = VoilaConfiguration().config
    configuration.VoilaConfiguration.prelaunch_hook = tidy_kernels
    LectureServer.launch_instance(options, config=configuration, tornado_settings=ONLY_OUR_STYLES)


def _open(address: str) -> None:
    if not webbrowser.open(address, new=2):
        print(f"No browser would start. Open this address in one: {address}", flush=True)
