"""Run `flycheap-edu lab` apart from the user's own Jupyter. Needs only the standard library."""

import json
import os
import re
import shlex
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

PATIENCE = 120  # Seconds; spent only when something is wrong.
COMMAND = (sys.executable, "-m", "flycheap_edu")
PRIVATE_FOLDERS = {
    "IPYTHONDIR": "ipython",
    "JUPYTER_CONFIG_DIR": "config",
    "JUPYTER_DATA_DIR": "data",
    "JUPYTER_RUNTIME_DIR": "runtime",
    "JUPYTERLAB_SETTINGS_DIR": "settings",
    "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
}


@dataclass
class Server:
    home: Path
    info: dict  # What Jupyter says of itself: url, hostname, port, token, root_dir.

    @property
    def folder(self):
        return Path(self.info["root_dir"])

    def address(self, path):
        return f"{self.info['url']}{path}?token={self.info['token']}"

    def open(self, path, method="GET", with_token=True):
        request = Request(self.address(path) if with_token else self.info["url"] + path, method=method)
        return build_opener(ProxyHandler({})).open(request, timeout=PATIENCE)

    def ask(self, path, method="GET"):
        with self.open(path, method) as response:
            return json.loads(response.read() or "null")

    def start_page(self):
        """Where a browser that opens the server's address is sent."""
        with self.open("") as response:
            return response.url


def assert_private(server):
    """The server is on loopback, and shows no file without its token."""
    assert server.info["hostname"] == "127.0.0.1"
    assert server.info["token"]
    try:
        status = server.open("api/contents", with_token=False).status
    except HTTPError as refusal:
        status = refusal.code
    assert status == 403


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_server(home, options=(), command=COMMAND, environment=()):
    """A server started in `home`, which also holds all of its settings and its log."""
    words = [*command, "lab", "--no-browser", "--port", str(free_port()), *options]
    with _running(words, home, home / "server.log", environment) as process:
        yield _wait_for_server(home, process)


@contextmanager
def running_plain_jupyter(home):
    """JupyterLab as Binder starts it: not through our command, so it knows only the configuration in `home`."""
    words = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    with _running([*words, f"--port={free_port()}"], home, home / "server.log") as process:
        yield _wait_for_server(home, process)


@contextmanager
def opening_a_browser(home, words):
    """The command with these words and no others. It gives the address that the user's browser is handed."""
    record = home / "address"
    script = home / "browser.py"
    script.write_text("import pathlib, sys\npathlib.Path(sys.argv[1]).write_text(sys.argv[2])")
    browser = shlex.join([sys.executable, str(script), str(record), "%s"])
    log = home / "server.log"
    with _running([*COMMAND, *words], home, log, {"BROWSER": browser}) as process:
        deadline = time.monotonic() + PATIENCE
        while not (record.exists() and record.read_text()):
            assert process.poll() is None, log.read_text(errors="replace")
            assert time.monotonic() < deadline, log.read_text(errors="replace")
            time.sleep(0.1)
        yield record.read_text()


@contextmanager
def _running(words, home, log_path, environment=()):
    variables = {name: value for name, value in os.environ.items() if not name.startswith("JUPYTER")}
    variables |= {name: str(home / folder) for name, folder in PRIVATE_FOLDERS.items()}
    variables.update(environment)
    with log_path.open("wb") as log:
        process = subprocess.Popen(words, cwd=home, env=variables, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
    try:
        yield process
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(20)
        process.kill()
        process.wait()


def _wait_for_server(home, process):
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        for announcement in home.glob("runtime/jpserver-*.json"):
            with suppress(OSError, ValueError):  # Half written, or not listening yet.
                server = Server(home, json.loads(announcement.read_bytes()))
                server.ask("api/status")
                return server
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{(home / 'server.log').read_text(errors='replace')}")


@contextmanager
def running_lecture(home, *words):
    """`flycheap-edu present`, started in `home`. It gives the address that the command prints."""
    log = home / "lecture.log"
    with _running([*COMMAND, "present", "--no-browser", "--port", str(free_port()), *words], home, log) as process:
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"http://127\.0\.0\.1\S+token=\w+", log.read_text(errors="replace"))):
            assert process.poll() is None, log.read_text(errors="replace")
            assert time.monotonic() < deadline, log.read_text(errors="replace")
            time.sleep(0.1)
        yield found[0]
