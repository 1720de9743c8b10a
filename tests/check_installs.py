"""Install from a built wheel, then from a git URL, and use each outside the checkout.

Slow, and needs the network, so pytest leaves it to CI: python -m tests.check_installs
The wheel is built from the working tree, by way of the sdist; the git URL gives the last commit.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.server import assert_private, running_server

ROOT = Path(__file__).resolve().parent.parent
USE_THE_PACKAGE = """
import flycheap_edu as fc
assert fc.solve([(0, 0), (1, 0), (2, 0)], fc.PowerCost(2)).path_to(2) == [0, 1, 2]
fc.Stepper().close()
"""


def output_of(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def committed_files(folder):
    return output_of("git", "ls-tree", "-rz", "--name-only", "HEAD", cwd=ROOT / folder).split("\0")[:-1]


def check_install(requirement, venv, home):
    home.mkdir()
    python = venv / "bin" / "python"
    output_of(python, "-m", "pip", "install", "--no-compile", requirement, cwd=home)
    (package,) = venv.glob("lib/*/site-packages/flycheap_edu")
    missing = [name for name in committed_files("flycheap_edu") if not (package / name).is_file()]
    assert not missing, f"Not installed: {missing}"
    output_of(python, "-c", USE_THE_PACKAGE, cwd=home)

    lessons = sorted(name for name in committed_files("notebooks") if name.endswith(".ipynb"))
    with running_server(home, command=[venv / "bin" / "flycheap-edu"]) as server:
        assert_private(server)
        for name in lessons:
            assert server.ask(f"api/contents/{name}")["content"]["cells"], f"{name} is empty"
        assert f"/lab/tree/{lessons[0]}" in server.start_page()
    output_of(python, "-m", "pip", "uninstall", "--yes", "flycheap-edu", cwd=home)
    print(f"{requirement}: works, with {len(lessons)} lesson(s)", flush=True)


def main():
    with tempfile.TemporaryDirectory(prefix="flycheap-") as folder:
        scratch = Path(folder)
        output_of(sys.executable, "-m", "build", "--outdir", scratch, ROOT, cwd=scratch)
        (wheel,) = scratch.glob("*.whl")
        output_of(sys.executable, "-m", "venv", "venv", cwd=scratch)
        check_install(wheel, scratch / "venv", scratch / "from-wheel")
        check_install(f"git+{ROOT.as_uri()}", scratch / "venv", scratch / "from-git")


if __name__ == "__main__":
    main()
