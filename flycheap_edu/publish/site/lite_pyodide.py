"""Pyodide, which is Python for the browser: the official one, or a copy of the part of it that the lessons use."""

import json
import shutil
from pathlib import Path
from typing import Any

from ...errors import InputError

LOCK = "pyodide-lock.json"
RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
FROM_PYODIDE = ("contourpy", "matplotlib", "micropip", "mpmath", "numpy", "pandas", "pillow", "scipy")
"""These, and what they need, come from Pyodide. Every other package is copied from this environment."""


def official_pyodide() -> str:
    """The address of the version that the kernel was made for."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL

    return f"{PYODIDE_CDN_URL}/"


def check_pyodide(folder: Path) -> None:
    _used_part(folder)


def bundle_pyodide(folder: Path, copy: Path) -> None:
    """A whole Pyodide has hundreds of packages. The copy's lock names only those that it holds."""
    lock = _used_part(folder)
    copy.mkdir(exist_ok=True)
    for name in _files(lock):
        shutil.copyfile(folder / name, copy / name)
    (copy / LOCK).write_text(json.dumps(lock), encoding="utf-8")


def _used_part(folder: Path) -> dict[str, Any]:
    """The folder's lock, cut down to what the lessons use."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION, PYODIDE_VERSION

    remedy = (
        f"Unpack pyodide-{PYODIDE_VERSION}.tar.bz2, from Pyodide's releases, and give the folder that holds {LOCK}."
    )
    try:
        whole = json.loads((folder / LOCK).read_bytes())
        python = whole["info"]["python"].rpartition(".")[0]
        lock = {"info": whole["info"], "packages": _with_their_needs(whole["packages"])}
        missing = [name for name in _files(lock) if Path(name).name != name or not (folder / name).is_file()]
    except OSError as error:
        raise InputError(f"Cannot read {folder / LOCK}: {error.strerror}. {remedy}") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{folder / LOCK} is not the list of a full Pyodide's packages. {remedy}") from None
    if python != PYODIDE_PYTHON_VERSION:
        raise InputError(f"{folder} has Python {python}, and JupyterLite needs {PYODIDE_PYTHON_VERSION}. {remedy}")
    if missing:
        others = f" and {len(missing) - 1} more of its files" if len(missing) > 1 else ""
        raise InputError(f"{folder} lacks {missing[0]}{others}. {remedy}")
    return lock


def _with_their_needs(packages: dict[str, Any]) -> dict[str, Any]:
    used = {}
    waiting = list(FROM_PYODIDE)
    while waiting:
        name = waiting.pop().lower().replace("_", "-")
        if name not in used:
            used[name] = packages[name]
            waiting += used[name]["depends"]
    return used


def _files(lock: dict[str, Any]) -> list[str]:
    return [*RUNTIME, *(package["file_name"] for package in lock["packages"].values())]
