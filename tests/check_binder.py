"""Check the Dockerfile that repo2docker makes, and carry out binder/'s steps in a clean environment. No image is built.

Slow, and needs the network, so pytest leaves it to CI: python -m tests.check_binder
"""

import re
import sys
import tempfile
from pathlib import Path

from tests.check_installs import ROOT, USE_THE_PACKAGE, output_of


def main():
    with tempfile.TemporaryDirectory(prefix="flycheap-") as folder:
        scratch = Path(folder)
        repository, python = scratch / "repository", scratch / "venv" / "bin" / "python"
        output_of("git", "clone", "--quiet", ROOT, repository, cwd=scratch)
        dockerfile = output_of(sys.executable, "-m", "repo2docker", "--no-build", repository, cwd=scratch)
        (install,) = re.finditer(r'pip install .*-r "binder/requirements.txt"', dockerfile)
        copy = re.search(r"^COPY .*src/? \$\{REPO_DIR\}/?$", dockerfile, re.MULTILINE)
        assert copy.start() < install.start(), "The package would be installed before the repository is copied in"
        assert "py-3.11" in dockerfile.replace("-2d", "-").replace("-2e", "."), "Binder would not use Python 3.11"

        output_of(sys.executable, "-m", "venv", "venv", cwd=scratch)
        output_of(python, "-m", "pip", "install", "--no-compile", "-r", "binder/requirements.txt", cwd=repository)
        assert "binder/postBuild" in dockerfile, "The server would not get its configuration"
        output_of(python, "-c", USE_THE_PACKAGE, cwd=scratch)
        output_of(python, "-m", "jupyter", "execute", "notebooks/00-start.ipynb", cwd=repository)
    print("binder/: the Dockerfile is in order, and its steps work")


if __name__ == "__main__":
    main()
